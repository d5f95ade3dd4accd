package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.input.Quotes;
import advisor.input.Spelling;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A menu of investment options and the rules for advising on it. docs/fund.md explains them. */
public record Fund(
        String id,
        @Nullable String name,
        @Nullable String currency,
        List<Option> options,
        @Nullable BigDecimal step,
        @Nullable List<Allocation> portfolios,
        @Nullable Allocation defaultAllocation,
        Criterion criterion,
        Basis basis,
        @Nullable Integer window,
        @Nullable BigDecimal halfLife,
        int minYears,
        BigDecimal maxReturn,
        BigDecimal contributionGrowth,
        BigDecimal contributionTax,
        Map<String, BigDecimal> riskProfiles,
        BigDecimal onTrack,
        BigDecimal outOfReach,
        MonthDay yearEnd,
        @Nullable List<Allocation> ladder,
        @Nullable List<Guardrail> guardrails,
        BigDecimal switchHurdle,
        BigDecimal contributionRate,
        @Nullable Retirement retirement,
        boolean holdDoubtful,
        FundTerms terms) {

    private static final int MOST_OPTIONS = 32;
    private static final BigDecimal HIGHEST_HURDLE = new BigDecimal("0.005");
    private static final BigDecimal HIGHEST_MAX_RETURN = BigDecimal.valueOf(1000);

    public Fund {
        Checks.id("id", id);
        Checks.printable("name", Objects.requireNonNullElse(name, ""));
        Checks.printable("currency", Objects.requireNonNullElse(currency, ""));
        options = List.copyOf(options);
        checkOptions(options);
        if (defaultAllocation != null) {
            checkNames(options, "defaultAllocation", defaultAllocation);
        }
        portfolios = portfolios == null ? null : List.copyOf(portfolios);
        ladder = ladder == null ? null : List.copyOf(ladder);
        new Allowed(options, step, portfolios, ladder).check();
        guardrails = guardrails == null || guardrails.isEmpty() ? null : List.copyOf(guardrails);
        if (guardrails != null) {
            Guardrail.check(guardrails, options);
        }
        if (switchHurdle.signum() < 0 || switchHurdle.compareTo(HIGHEST_HURDLE) > 0) {
            throw new BadInput(
                    "switchHurdle",
                    "is " + switchHurdle.toPlainString()
                            + ", but must be from 0 to 0.005. It is a chance: 0.001 is a tenth of a point.");
        }
        switchHurdle = switchHurdle.stripTrailingZeros();
        if (terms.mayKeep() && switchHurdle.signum() == 0) {
            throw new BadInput(
                    "mayKeep",
                    "needs a switchHurdle above 0, such as 0.0002. Without one, keeping a mix earns nothing.");
        }
        Checks.atLeast("minYears", minYears, 1);
        if (window != null && window < minYears) {
            throw new BadInput("window", "is " + window + ", but must be at least minYears, " + minYears + ".");
        }
        if (halfLife != null && !(halfLife.doubleValue() > 0)) {
            throw new BadInput("halfLife", "must be above 0. Leave it out to weigh all years equally.");
        }
        if (maxReturn.signum() <= 0 || maxReturn.compareTo(HIGHEST_MAX_RETURN) > 0) {
            throw new BadInput("maxReturn", "must be above 0 and at most " + HIGHEST_MAX_RETURN + ".");
        }
        contributionGrowth = Checks.rate("contributionGrowth", contributionGrowth, BigDecimal.ONE);
        contributionTax = Checks.share("contributionTax", contributionTax);
        contributionRate = Checks.share("contributionRate", contributionRate);
        Map<String, BigDecimal> caps = new LinkedHashMap<>();
        riskProfiles.forEach((profile, cap) ->
                caps.put(Checks.id("riskProfiles", profile), Checks.share("riskProfiles." + profile, cap)));
        riskProfiles = Collections.unmodifiableMap(caps);
        onTrack = Checks.share("onTrack", onTrack);
        outOfReach = Checks.share("outOfReach", outOfReach);
        if (outOfReach.compareTo(onTrack) > 0) {
            throw new BadInput("outOfReach", "is " + outOfReach + ", above onTrack, which is " + onTrack + ".");
        }
    }

    /** A fund with no charges, and none of the other {@link FundTerms}. */
    public Fund(
            String id,
            @Nullable String name,
            @Nullable String currency,
            List<Option> options,
            @Nullable BigDecimal step,
            @Nullable List<Allocation> portfolios,
            @Nullable Allocation defaultAllocation,
            Criterion criterion,
            Basis basis,
            @Nullable Integer window,
            @Nullable BigDecimal halfLife,
            int minYears,
            BigDecimal maxReturn,
            BigDecimal contributionGrowth,
            BigDecimal contributionTax,
            Map<String, BigDecimal> riskProfiles,
            BigDecimal onTrack,
            BigDecimal outOfReach,
            MonthDay yearEnd,
            @Nullable List<Allocation> ladder,
            @Nullable List<Guardrail> guardrails,
            BigDecimal switchHurdle,
            BigDecimal contributionRate,
            @Nullable Retirement retirement,
            boolean holdDoubtful) {
        this(
                id,
                name,
                currency,
                options,
                step,
                portfolios,
                defaultAllocation,
                criterion,
                basis,
                window,
                halfLife,
                minYears,
                maxReturn,
                contributionGrowth,
                contributionTax,
                riskProfiles,
                onTrack,
                outOfReach,
                yearEnd,
                ladder,
                guardrails,
                switchHurdle,
                contributionRate,
                retirement,
                holdDoubtful,
                FundTerms.NONE);
    }

    /** A fund with no house view and no retirement. */
    public Fund(
            String id,
            @Nullable String name,
            @Nullable String currency,
            List<Option> options,
            @Nullable BigDecimal step,
            @Nullable List<Allocation> portfolios,
            @Nullable Allocation defaultAllocation,
            Criterion criterion,
            Basis basis,
            @Nullable Integer window,
            @Nullable BigDecimal halfLife,
            int minYears,
            BigDecimal maxReturn,
            BigDecimal contributionGrowth,
            BigDecimal contributionTax,
            Map<String, BigDecimal> riskProfiles,
            BigDecimal onTrack,
            BigDecimal outOfReach,
            MonthDay yearEnd) {
        this(
                id,
                name,
                currency,
                options,
                step,
                portfolios,
                defaultAllocation,
                criterion,
                basis,
                window,
                halfLife,
                minYears,
                maxReturn,
                contributionGrowth,
                contributionTax,
                riskProfiles,
                onTrack,
                outOfReach,
                yearEnd,
                null,
                null,
                BigDecimal.ZERO,
                BigDecimal.ZERO,
                null,
                false);
    }

    /** A fund of these options, under the default rules. */
    public static Fund of(String id, String... options) {
        return new Fund(
                id,
                null,
                null,
                Arrays.stream(options).map(Option::of).toList(),
                null,
                null,
                null,
                Criterion.FIRST_HIT,
                Basis.NOMINAL,
                null,
                null,
                3,
                BigDecimal.ONE,
                BigDecimal.ZERO,
                BigDecimal.ZERO,
                Map.of(),
                new BigDecimal("0.75"),
                new BigDecimal("0.01"),
                MonthDay.of(12, 31));
    }

    /** The same on a real basis, for members whose goal is an income. */
    public Fund retiring(Retirement rules, BigDecimal usualRate) {
        return with(Basis.REAL, usualRate, rules, terms);
    }

    public Fund with(FundTerms other) {
        return with(basis, contributionRate, retirement, other);
    }

    private Fund with(Basis basis, BigDecimal contributionRate, @Nullable Retirement retirement, FundTerms terms) {
        return new Fund(
                id,
                name,
                currency,
                options,
                step,
                portfolios,
                defaultAllocation,
                criterion,
                basis,
                window,
                halfLife,
                minYears,
                maxReturn,
                contributionGrowth,
                contributionTax,
                riskProfiles,
                onTrack,
                outOfReach,
                yearEnd,
                ladder,
                guardrails,
                switchHurdle,
                contributionRate,
                retirement,
                holdDoubtful,
                terms);
    }

    /** The option whose return and fee count for {@code option} in that year: itself, or a proxy. */
    public Option standIn(Option option, int year) {
        return standIn(options, option, year);
    }

    static Option standIn(List<Option> options, Option option, int year) {
        Option open = option;
        while (!open.isOpenIn(year)) {
            open = find(options, "proxy", Objects.requireNonNull(open.proxy()));
        }
        return open;
    }

    /** What may be advised for a year, before any risk profile; more weight in earlier options comes first. */
    public List<Allocation> allocations(int year) {
        return new Allowed(options, step, portfolios, ladder).in(year).allocations();
    }

    /** The step that gives that year's allocations, be it the fund's own or a default. Null for portfolios. */
    public @Nullable BigDecimal stepIn(int year) {
        return new Allowed(options, step, portfolios, ladder).in(year).step();
    }

    /** The name of the option with this id, or else the id. */
    public String label(String id) {
        return options.stream()
                .filter(option -> option.id().equals(id))
                .map(Option::label)
                .findFirst()
                .orElse(id);
    }

    public LocalDate endOf(int year) {
        return yearEnd.atYear(year);
    }

    /** Refuses a statement that this fund cannot advise on. */
    public void check(Statement statement) {
        ResolvedStatement.of(this, statement);
    }

    /** Refuses a statement that names an option or a risk profile which this fund lacks. */
    public void checkNames(Statement statement) {
        Allocation held = statement.allocation();
        if (held != null) {
            checkNames(options, "allocation", held);
        }
        String profile = statement.riskProfile();
        if (profile != null && !riskProfiles.containsKey(profile)) {
            throw new BadInput(
                    "riskProfile", "is not one that the fund has: " + Spelling.hint(profile, riskProfiles.keySet()));
        }
    }

    /** Refuses an event that names an unknown option, or holds a figure that cannot be a fraction. */
    public void check(Performance event) {
        for (Figure figure : event.figures()) {
            if (!figure.isInflation()) {
                find(options, figure.field(), figure.option());
            }
            BigDecimal value = figure.value();
            if (value != null) {
                Checks.rate(figure.field(), value, maxReturn);
            }
        }
    }

    private static void checkOptions(List<Option> options) {
        if (options.isEmpty() || options.size() > MOST_OPTIONS) {
            throw new BadInput("options", "has " + options.size() + " entries. A fund has 1 to " + MOST_OPTIONS + ".");
        }
        Set<String> ids = new HashSet<>();
        for (int i = 0; i < options.size(); i++) {
            Option option = options.get(i);
            if (!ids.add(option.id())) {
                throw new BadInput("options[" + i + "].id", "is " + option.id() + ", as an earlier option's is.");
            }
            String field = "options[" + i + "].proxy";
            for (int hops = 0; option.proxy() != null; hops++) {
                if (hops == options.size()) {
                    throw new BadInput(field, "leads into a cycle of proxies. End it at an option that has none.");
                }
                option = find(options, field, option.proxy());
            }
        }
    }

    static void checkNames(List<Option> options, String field, Allocation allocation) {
        allocation.weights().keySet().forEach(id -> Quotes.named(id, name -> find(options, field + "." + name, id)));
    }

    private static Option find(List<Option> options, String field, String id) {
        for (Option option : options) {
            if (option.id().equals(id)) {
                return option;
            }
        }
        throw new BadInput(
                field,
                "names no option of the fund: "
                        + Spelling.hint(id, options.stream().map(Option::id).toList()));
    }
}
