package advisor.sheet.returns;

import advisor.advice.Allocation;
import advisor.advice.Figure;
import advisor.advice.Fund;
import advisor.advice.FundTerms;
import advisor.advice.Guardrail;
import advisor.advice.LeverLimits;
import advisor.advice.LifeTable;
import advisor.advice.Option;
import advisor.advice.Performance;
import advisor.advice.Retirement;
import advisor.advice.Rounding;
import advisor.input.BadInput;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fund's definition, guessed from its returns. docs/importing.md gives the rules.
 *
 * @param pasts of each option, in the fund's order
 * @param review the paths of the guesses
 */
public record Draft(Fund fund, List<Past> pasts, List<String> review) {
    /** An option this volatile is taken to be all shares, whose own volatility is about the second figure. */
    private static final double LIKE_SHARES = 0.14;

    private static final double OF_SHARES = 0.17;
    /** A start for the fund's own view: real returns, which on a nominal basis rise by an assumed inflation. */
    private static final double DEFENSIVE_RETURN = 0.01;

    private static final double GROWTH_RETURN = 0.045;
    private static final double INFLATION = 0.025;
    private static final int RETIREMENT_AGE = 67;
    private static final BigDecimal REPLACEMENT_RATE = new BigDecimal("0.7");
    private static final BigDecimal CONTRIBUTION_RATE = new BigDecimal("0.1");

    /** With none, a member who has no salary could not be advised. */
    private static final BigDecimal MIN_INCOME = BigDecimal.valueOf(20_000);

    private static final BigDecimal STEP = new BigDecimal("0.05");
    private static final BigDecimal HURDLE = new BigDecimal("0.0002");
    private static final List<Guardrail> GUARDRAILS = List.of(
            new Guardrail(0, new BigDecimal("0.2"), new BigDecimal("0.6")),
            new Guardrail(10, new BigDecimal("0.4"), BigDecimal.ONE),
            new Guardrail(25, new BigDecimal("0.7"), BigDecimal.ONE));

    /**
     * What an option has earned, on the fund's basis.
     *
     * @param historicalMean compound, as an expected return is
     * @param standardError of that mean; none for a single year
     */
    public record Past(
            int years,
            @Nullable BigDecimal historicalMean,
            @Nullable BigDecimal standardError) {
        static Past of(Track track) {
            int years = track.returns().size();
            return new Past(
                    years,
                    years < 1 ? null : Rounding.fourDecimals(track.compoundMean()),
                    years < 2 ? null : Rounding.fourDecimals(track.volatility() / Math.sqrt(years)));
        }
    }

    public static Draft of(String id, ReturnsFile file) {
        Map<String, Track> byId = tracks(file.events());
        Track inflation = byId.remove(Figure.INFLATION);
        List<Track> tracks = List.copyOf(byId.values());
        if (tracks.isEmpty()) {
            throw new BadInput("", "The file has only inflation. A draft needs the returns of an option.");
        }
        // A year without inflation would not count on a real basis.
        Track prices = inflation != null
                        && 2 * inflation.returns().size() > file.events().size()
                ? inflation
                : null;
        List<Option> options = tracks.stream()
                .map(track -> option(track, tracks, prices != null))
                .toList();
        List<Allocation> ladder = ladder(options, byId);
        double highest = file.events().stream()
                .flatMap(event -> event.figures().stream())
                .mapToDouble(Draft::value)
                .max()
                .orElse(0);
        Fund usual = Fund.of(id, "any");
        Fund fund = new Fund(
                id,
                null,
                null,
                options,
                ladder == null ? null : STEP,
                null,
                null,
                usual.criterion(),
                usual.basis(),
                null,
                null,
                usual.minYears(),
                BigDecimal.valueOf(Math.max(1, (long) Math.ceil(highest))),
                usual.contributionGrowth(),
                usual.contributionTax(),
                Map.of(),
                usual.onTrack(),
                usual.outOfReach(),
                file.yearEnd(),
                ladder,
                GUARDRAILS,
                HURDLE,
                usual.contributionRate(),
                null,
                true,
                new FundTerms(BigDecimal.ZERO, true, LeverLimits.NONE, null));
        if (prices != null) {
            fund = fund.retiring(
                    new Retirement(
                            RETIREMENT_AGE,
                            REPLACEMENT_RATE,
                            MIN_INCOME,
                            List.of(),
                            prices.last(),
                            LifeTable.named("us-ssa-2022"),
                            null),
                    CONTRIBUTION_RATE);
        }
        return new Draft(
                fund,
                tracks.stream()
                        .map(track -> Past.of(prices == null ? track : track.deflated(prices)))
                        .toList(),
                review(fund));
    }

    /** In the order of the file's columns, as far as its fullest year shows that. */
    private static Map<String, Track> tracks(List<Performance> events) {
        Map<String, Track> tracks = new LinkedHashMap<>();
        events.stream()
                .sorted(Comparator.comparingInt(event -> -event.figures().size()))
                .flatMap(event -> event.figures().stream())
                .forEach(figure -> tracks.computeIfAbsent(figure.option(), option -> new Track(option, new TreeMap<>()))
                        .returns()
                        .put(figure.year(), value(figure)));
        return tracks;
    }

    private static double value(Figure figure) {
        return Objects.requireNonNull(figure.value()).doubleValue();
    }

    private static Option option(Track track, List<Track> all, boolean real) {
        // One that lacks only the latest year is likelier late than closed.
        int open = all.stream().mapToInt(Track::last).max().orElseThrow() - 1;
        int start = all.stream()
                .filter(each -> each.last() >= open)
                .mapToInt(Track::first)
                .min()
                .orElseThrow();
        Integer firstYear = track.first() > start ? track.first() : null;
        Integer lastYear = track.last() < open ? track.last() : null;
        String proxy = firstYear == null && lastYear == null
                ? null
                : all.stream()
                        .filter(each -> each.first() == start && each.last() >= open)
                        .min(Comparator.comparingDouble(track::distance))
                        .orElseThrow()
                        .id();
        double share = growthShare(track, all);
        double expected = DEFENSIVE_RETURN + share * (GROWTH_RETURN - DEFENSIVE_RETURN) + (real ? 0 : INFLATION);
        return new Option(
                track.id(),
                null,
                BigDecimal.ZERO,
                BigDecimal.ZERO,
                BigDecimal.ONE,
                firstYear,
                lastYear,
                proxy,
                BigDecimal.valueOf(share),
                Rounding.fourDecimals(expected),
                null);
    }

    /** To a tenth. Bonds swing too, but not with shares, so a calmer option goes by how far it follows those. */
    private static double growthShare(Track track, List<Track> all) {
        double share = track.volatility() >= LIKE_SHARES
                ? 1
                : all.stream()
                        .filter(each -> each.volatility() >= LIKE_SHARES)
                        .mapToDouble(track::beta)
                        .max()
                        .orElse(track.volatility() / OF_SHARES);
        return share < 0.15 ? 0 : Math.min(10, Math.round(10 * share)) / 10.0;
    }

    /** From the most defensive options to those with most growth, in equal parts, so that no single sector is a stop. */
    private static @Nullable List<Allocation> ladder(List<Option> options, Map<String, Track> tracks) {
        List<Option> open =
                options.stream().filter(option -> option.lastYear() == null).toList();
        NavigableMap<Double, List<Option>> groups = grouped(
                open, option -> Objects.requireNonNull(option.growthShare()).doubleValue());
        if (groups.size() < 2) {
            groups = grouped(
                    open,
                    option -> Objects.requireNonNull(tracks.get(option.id())).volatility());
        }
        return groups.size() < 2
                ? null
                : List.of(
                        evenly(groups.firstEntry().getValue()),
                        evenly(groups.lastEntry().getValue()));
    }

    private static NavigableMap<Double, List<Option>> grouped(List<Option> options, Function<Option, Double> by) {
        return options.stream().collect(Collectors.groupingBy(by, TreeMap::new, Collectors.toList()));
    }

    private static Allocation evenly(List<Option> options) {
        Map<String, BigDecimal> weights = new LinkedHashMap<>();
        for (int j = 0; j < options.size(); j++) {
            weights.put(
                    options.get(j).id(),
                    BigDecimal.valueOf(100 / options.size() + (j < 100 % options.size() ? 1 : 0), 2));
        }
        return new Allocation(weights);
    }

    private static List<String> review(Fund fund) {
        List<String> paths = new ArrayList<>();
        for (int j = 0; j < fund.options().size(); j++) {
            Option option = fund.options().get(j);
            String at = "options[" + j + "].";
            Stream.of(
                            "growthShare",
                            "expectedReturn",
                            option.firstYear() == null ? "" : "firstYear",
                            option.lastYear() == null ? "" : "lastYear",
                            option.proxy() == null ? "" : "proxy")
                    .filter(field -> !field.isEmpty())
                    .forEach(field -> paths.add(at + field));
        }
        if (fund.ladder() != null) {
            paths.add("ladder");
        }
        paths.addAll(List.of("guardrails", "switchHurdle", "mayKeep", "basis", "yearEnd"));
        if (fund.retirement() != null) {
            paths.add("contributionRate");
            Stream.of("age", "replacementRate", "minIncome", "otherIncome", "lifeTable")
                    .forEach(field -> paths.add("retirement." + field));
        }
        return paths;
    }
}
