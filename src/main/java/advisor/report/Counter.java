package advisor.report;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Allocation;
import advisor.advice.Fund;
import advisor.advice.IncomeSource;
import advisor.advice.Menu;
import advisor.advice.Mix;
import advisor.advice.Option;
import advisor.advice.Plan;
import advisor.report.Tally.Measure;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts one advisor's advice into a tally. Not thread-safe. */
public final class Counter {
    static final int BAND = 5;
    /** The band of members with no birth date. */
    static final int NO_AGE = -1;

    static final int DECADES_LEFT = 20;
    static final int YEARS_NEAR = 5;
    static final double LITTLE_GROWTH = 0.4;
    static final double MUCH_GROWTH = 0.75;
    static final BigDecimal NEARLY_ALL = new BigDecimal("0.9");

    /** Where a fund gives no growth shares, this volatility counts as all growth. It is about that of shares. */
    private static final double GROWTH_VOLATILITY = 0.17;
    /** The decimals of a share of money where weights, such as thirds, have none that end. */
    private static final int DECIMALS = 18;

    private record Shape(Mix mix, double growth, @Nullable String allIn) {}

    private final Advisor advisor;
    private final Fund fund;
    private final Tally tally;
    /** A fund has few allocations, and advice holds the very same objects. */
    private final IdentityHashMap<Allocation, Shape> shapes = new IdentityHashMap<>();

    public Counter(Advisor advisor, Tally tally) {
        this.advisor = advisor;
        this.tally = tally;
        fund = advisor.fund();
    }

    /** @param plan null if the statement is lost: the member is then taken to hold what is advised, or equal parts */
    public void count(Advice advice, @Nullable Plan plan) {
        BigDecimal balance = advice.balance();
        band(advice, Report.By.YEARS, advice.yearsRemaining() / BAND);
        band(advice, Report.By.AGE, plan == null || plan.bornIn() == null ? NO_AGE : plan.age(advice.year()) / BAND);
        Allocation advised = advice.allocation();
        List<BigDecimal> held = plan == null ? parts(advised) : plan.held();
        spread(Measure.HELD, balance, held);
        spread(Measure.ADVISED, balance, advised == null ? held : parts(advised));
        if (advice.incomeSource() == IncomeSource.MINIMUM) {
            one(Measure.MINIMUM_INCOME, "");
        }
        if (advised == null) {
            return;
        }
        Shape shape = shapes.computeIfAbsent(advised, this::shape);
        BigDecimal move = advice.move() != null || plan == null
                ? advice.move()
                : Advisor.move(plan.held(fund, advice.year() + 1), shape.mix());
        tally.add(new Tally.Key(Measure.MOVED, ""), move == null ? BigDecimal.ZERO : balance.multiply(move));
        one(Measure.VALID_UNTIL, advice.validUntil().toString());
        if (shape.allIn() != null) {
            one(Measure.ALL_IN, shape.allIn());
        }
        if (advice.yearsRemaining() >= DECADES_LEFT) {
            among(Measure.EARLY, Measure.EARLY_CAUTIOUS, shape.growth() < LITTLE_GROWTH - Menu.TIE);
        } else if (advice.yearsRemaining() <= YEARS_NEAR) {
            among(Measure.LATE, Measure.LATE_BOLD, shape.growth() > MUCH_GROWTH + Menu.TIE);
        }
    }

    private void band(Advice advice, Report.By by, int band) {
        tally.add(new Tally.Key(Measure.MEMBERS, by, band, advice.status().name()), BigDecimal.ONE);
        tally.add(new Tally.Key(Measure.ASSETS, by, band, ""), advice.balance());
        if (advice.probability() != null) {
            tally.add(new Tally.Key(Measure.RATED, by, band, ""), BigDecimal.ONE);
            tally.add(new Tally.Key(Measure.CHANCE, by, band, ""), advice.probability());
        }
    }

    private void spread(Measure measure, BigDecimal balance, List<BigDecimal> parts) {
        BigDecimal whole = BigDecimal.ZERO;
        for (BigDecimal part : parts) {
            whole = whole.add(part);
        }
        BigDecimal each = whole.compareTo(BigDecimal.ONE) == 0 || whole.signum() == 0
                ? balance
                : balance.divide(whole, DECIMALS, RoundingMode.HALF_EVEN);
        for (int j = 0; j < parts.size(); j++) {
            if (parts.get(j).signum() != 0) {
                tally.add(new Tally.Key(measure, fund.options().get(j).id()), each.multiply(parts.get(j)));
            }
        }
    }

    private List<BigDecimal> parts(@Nullable Allocation allocation) {
        List<BigDecimal> parts = new ArrayList<>();
        for (Option option : fund.options()) {
            parts.add(allocation == null ? BigDecimal.ONE : allocation.weight(option.id()));
        }
        return parts;
    }

    private Shape shape(Allocation allocation) {
        List<BigDecimal> parts = parts(allocation);
        double whole = parts.stream().mapToDouble(BigDecimal::doubleValue).sum();
        Mix mix = Mix.of(
                fund,
                parts.stream().mapToDouble(part -> part.doubleValue() / whole).toArray());
        boolean stated = fund.options().stream().allMatch(option -> option.growthShare() != null);
        return new Shape(
                mix,
                stated ? mix.growthShare() : advisor.volatility(mix) / GROWTH_VOLATILITY,
                allocation.weights().keySet().stream()
                        .filter(option -> allocation.weight(option).compareTo(NEARLY_ALL) >= 0)
                        .findFirst()
                        .orElse(null));
    }

    private void among(Measure all, Measure some, boolean isOfThose) {
        one(all, "");
        if (isOfThose) {
            one(some, "");
        }
    }

    private void one(Measure measure, String of) {
        tally.add(new Tally.Key(measure, of), BigDecimal.ONE);
    }
}
