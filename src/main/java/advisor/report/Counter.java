package advisor.report;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Allocation;
import advisor.advice.Fund;
import advisor.advice.Income;
import advisor.advice.IncomeSource;
import advisor.advice.Menu;
import advisor.advice.Mix;
import advisor.advice.Option;
import advisor.advice.Phase;
import advisor.advice.Position;
import advisor.advice.ResolvedStatement;
import advisor.advice.Rounding;
import advisor.advice.Sources;
import advisor.advice.Status;
import advisor.report.Tally.Measure;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts one advisor's advice into a tally. Not thread-safe. */
public final class Counter {

    static final int DECADES_LEFT = 20;
    static final int YEARS_NEAR = 5;
    static final double LITTLE_GROWTH = 0.4;
    static final double MUCH_GROWTH = 0.75;
    static final BigDecimal NEARLY_ALL = new BigDecimal("0.9");

    /** Where a fund gives no growth shares, this volatility counts as all growth. It is about that of shares. */
    private static final double GROWTH_VOLATILITY = 0.17;
    /** The decimals of a share of money where weights, such as thirds, have none that end. */
    private static final int DECIMALS = 18;

    /** Members who are counted alike. Adding them up first spares a run most of the tally's look-ups. */
    private record Cell(int yearsBand, int ageBand, int balanceBand, Status status, LocalDate validUntil) {}

    private static final class Sums {
        long members;
        long rated;
        BigDecimal assets = BigDecimal.ZERO;
        BigDecimal chance = BigDecimal.ZERO;
    }

    /** An allocation, and those who are advised it. */
    private static final class Advised {
        final Mix mix;
        BigDecimal assets = BigDecimal.ZERO;
        long members;
        long early;
        long late;

        Advised(Mix mix) {
            this.mix = mix;
        }
    }

    private final Advisor advisor;
    private final Fund fund;
    private final Map<Cell, Sums> cells = new HashMap<>();
    /** A fund has few allocations, and advice holds the very same objects. */
    private final IdentityHashMap<Allocation, Advised> allocations = new IdentityHashMap<>();
    /** By option: of all members, and of those who have no advice and so stay put. */
    private final BigDecimal[] held;

    private final BigDecimal[] staying;

    private final Tally incomes = new Tally();
    private BigDecimal moved = BigDecimal.ZERO;
    private long atMinimum;
    private long mayBeDrawing;

    public Counter(Advisor advisor) {
        this.advisor = advisor;
        fund = advisor.fund();
        held = zeros();
        staying = zeros();
    }

    /** @param resolved null if the statement is lost: the member is then taken to hold what is advised, or equal parts */
    public void count(Advice advice, @Nullable ResolvedStatement resolved) {
        BigDecimal balance = advice.balance();
        Sums sums = cells.computeIfAbsent(
                new Cell(
                        Bands.ofYears(advice),
                        Bands.ofAge(advice, resolved),
                        Bands.ofBalance(advice),
                        advice.status(),
                        advice.validUntil()),
                first -> new Sums());
        sums.members++;
        sums.assets = sums.assets.add(balance);
        atMinimum += advice.incomeSource() == IncomeSource.MINIMUM ? 1 : 0;
        mayBeDrawing += resolved != null && mayBeDrawing(advice, resolved) ? 1 : 0;
        List<BigDecimal> parts = resolved == null ? parts(advice.allocation()) : resolved.held();
        spread(balance, parts, held);
        if (advice.allocation() == null || advice.probability() == null) {
            spread(balance, parts, staying);
            return;
        }
        if (advice.phase() == Phase.DRAWING && resolved != null) {
            countIncome(advisor.position(resolved));
        }
        sums.rated++;
        sums.chance = sums.chance.add(advice.probability());
        Advised advised = allocations.computeIfAbsent(advice.allocation(), first -> new Advised(mix(first)));
        advised.members++;
        advised.assets = advised.assets.add(balance);
        advised.early += advice.yearsRemaining() >= DECADES_LEFT ? 1 : 0;
        advised.late += advice.yearsRemaining() <= YEARS_NEAR ? 1 : 0;
        BigDecimal move = advice.move() != null || resolved == null
                ? advice.move()
                : Advisor.move(resolved.held(fund, advice.year() + 1), advised.mix);
        moved = move == null ? moved : moved.add(balance.multiply(move));
    }

    /** Of all that has been counted. */
    public Tally tally() {
        Tally tally = new Tally().add(incomes.sums());
        cells.forEach((cell, sums) -> {
            band(tally, Report.By.YEARS, cell.yearsBand(), cell.status(), sums);
            band(tally, Report.By.AGE, cell.ageBand(), cell.status(), sums);
            band(tally, Report.By.BALANCE, cell.balanceBand(), cell.status(), sums);
            tally.add(Measure.VALID_UNTIL, cell.validUntil().toString(), sums.rated);
        });
        BigDecimal[] advised = staying.clone();
        allocations.forEach((allocation, those) -> {
            spread(those.assets, parts(allocation), advised);
            flag(tally, allocation, those);
        });
        for (int j = 0; j < held.length; j++) {
            tally.add(new Tally.Key(Measure.HELD, fund.options().get(j).id()), held[j]);
            tally.add(new Tally.Key(Measure.ADVISED, fund.options().get(j).id()), advised[j]);
        }
        tally.add(new Tally.Key(Measure.MOVED, ""), moved);
        tally.add(Measure.MINIMUM_INCOME, "", atMinimum);
        tally.add(Measure.MAY_BE_DRAWING, "", mayBeDrawing);
        return tally;
    }

    private void countIncome(Position position) {
        if (position.goal() instanceof Income income) {
            Sources sources = income.sources(0, position.savings().total());
            incomes.add(Measure.DRAWING, "", 1);
            incomes.add(new Tally.Key(Measure.DRAWN, ""), Rounding.cents(sources.draw()));
            incomes.add(new Tally.Key(Measure.PENSION, ""), Rounding.cents(sources.pension()));
            incomes.add(new Tally.Key(Measure.OTHER_INCOME, ""), Rounding.cents(sources.other()));
        }
    }

    private boolean mayBeDrawing(Advice advice, ResolvedStatement resolved) {
        Integer minAge = fund.terms().levers().minAge();
        return minAge != null
                && advice.phase() == Phase.SAVING
                && resolved.age(advice.year()) >= minAge
                && resolved.statement().salary() == null
                && resolved.statement().account().payment() == null;
    }

    private static void band(Tally tally, Report.By by, int band, Status status, Sums sums) {
        tally.add(new Tally.Key(Measure.MEMBERS, by, band, status.name()), BigDecimal.valueOf(sums.members));
        tally.add(new Tally.Key(Measure.ASSETS, by, band, ""), sums.assets);
        tally.add(new Tally.Key(Measure.RATED, by, band, ""), BigDecimal.valueOf(sums.rated));
        tally.add(new Tally.Key(Measure.CHANCE, by, band, ""), sums.chance);
    }

    private void flag(Tally tally, Allocation allocation, Advised those) {
        boolean stated = fund.options().stream().allMatch(option -> option.growthShare() != null);
        double growth = stated ? those.mix.growthShare() : advisor.volatility(those.mix) / GROWTH_VOLATILITY;
        tally.add(Measure.EARLY, "", those.early);
        tally.add(Measure.EARLY_CAUTIOUS, "", growth < LITTLE_GROWTH - Menu.TIE ? those.early : 0);
        tally.add(Measure.LATE, "", those.late);
        tally.add(Measure.LATE_BOLD, "", growth > MUCH_GROWTH + Menu.TIE ? those.late : 0);
        allocation
                .weights()
                .forEach((option, weight) ->
                        tally.add(Measure.ALL_IN, option, weight.compareTo(NEARLY_ALL) >= 0 ? those.members : 0));
    }

    private static void spread(BigDecimal balance, List<BigDecimal> parts, BigDecimal[] byOption) {
        BigDecimal whole = BigDecimal.ZERO;
        for (BigDecimal part : parts) {
            whole = whole.add(part);
        }
        BigDecimal each = whole.compareTo(BigDecimal.ONE) == 0 || whole.signum() == 0
                ? balance
                : balance.divide(whole, DECIMALS, RoundingMode.HALF_EVEN);
        for (int j = 0; j < parts.size(); j++) {
            byOption[j] = byOption[j].add(each.multiply(parts.get(j)));
        }
    }

    private List<BigDecimal> parts(@Nullable Allocation allocation) {
        List<BigDecimal> parts = new ArrayList<>();
        for (Option option : fund.options()) {
            parts.add(allocation == null ? BigDecimal.ONE : allocation.weight(option.id()));
        }
        return parts;
    }

    private Mix mix(Allocation allocation) {
        List<BigDecimal> parts = parts(allocation);
        double whole = parts.stream().mapToDouble(BigDecimal::doubleValue).sum();
        return Mix.of(
                fund,
                parts.stream().mapToDouble(part -> part.doubleValue() / whole).toArray());
    }

    private BigDecimal[] zeros() {
        return fund.options().stream().map(option -> BigDecimal.ZERO).toArray(BigDecimal[]::new);
    }
}
