package advisor.outlook;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import advisor.advice.Advisor;
import advisor.advice.Improvement;
import advisor.advice.Income;
import advisor.advice.LifeTable;
import advisor.advice.Pension;
import advisor.advice.Position;
import advisor.advice.Retirement;
import advisor.advice.Rounding;
import advisor.advice.Scale;
import advisor.advice.Sources;
import advisor.outlook.Future.YearEnd;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an outlook adds for an income goal. */
final class Lifetime {
    /** An income is found to within this share of itself. */
    private static final double FINE = 5e-4;

    private static final double MOST_MONEY = 1e12;
    private static final int MOST_SECANTS = 8;

    /** A smaller chance of a miss is within the projection's noise. */
    private static final double NO_MISS = 2e-5;

    private final Advisor advisor;
    private final Position position;
    private final Income goal;

    /** At each draw. */
    private final List<YearEnd> draws;

    Lifetime(Advisor advisor, Future future, Income goal) {
        this.advisor = advisor;
        this.goal = goal;
        position = future.position();
        draws = future.ends()
                .subList(
                        position.yearsRemaining(),
                        position.yearsRemaining() + goal.lives().draws());
    }

    /** Null for one who has retired. */
    Outlook.@Nullable Income income() {
        Balances atRetirement = draws.get(0).balances();
        return position.yearsRemaining() == 0
                ? null
                : new Outlook.Income(
                        onTrackWith(atRetirement.low()),
                        onTrackWith(atRetirement.middle()),
                        onTrackWith(atRetirement.high()));
    }

    List<Outlook.Lasts> lasts() {
        double[] alive = goal.lives().alive();
        return IntStream.range(0, alive.length)
                .mapToObj(k -> new Outlook.Lasts(goal.firstAge() + k, Rounding.fourDecimals(alive[k]), funded(k)))
                .toList();
    }

    Outlook.LastsUntil lastsUntil() {
        return new Outlook.LastsUntil(lastAge(position.fund().onTrack()), lastAge(new BigDecimal("0.5")));
    }

    List<Outlook.Source> sources() {
        return IntStream.range(0, draws.size())
                .mapToObj(k -> {
                    Sources at = goal.sources(k, draws.get(k).balances().median());
                    return new Outlook.Source(
                            goal.firstAge() + k,
                            Rounding.cents(at.draw()),
                            Rounding.cents(at.pension()),
                            Rounding.cents(at.other()),
                            Rounding.cents(at.tax()));
                })
                .toList();
    }

    Outlook.@Nullable Shortfall shortfall(Percentiles percentiles) {
        if (missedBy(draws.size() - 1) < NO_MISS) {
            return null;
        }
        int median = firstMiss(0.5);
        return new Outlook.Shortfall(
                new Outlook.Ages(
                        goal.firstAge() + firstMiss(Percentiles.share(percentiles.low())), goal.firstAge() + median),
                withoutSavings(median));
    }

    Outlook.Drawing drawing() {
        List<Outlook.Floor> floors = new ArrayList<>();
        for (int k = 0; k < draws.size(); k++) {
            BigDecimal income = withoutSavings(k);
            if (k == 0 || income.compareTo(floors.get(floors.size() - 1).income()) != 0) {
                floors.add(new Outlook.Floor(goal.firstAge() + k, income));
            }
        }
        Retirement rules = requireNonNull(position.fund().retirement());
        return new Outlook.Drawing(
                goal.firstAge(),
                goal.otherIncome(),
                rules.untilAge() == null ? null : goal.firstAge() + draws.size(),
                floors,
                position.savings().total(),
                uses(rules));
    }

    /** So that a form asks for nothing that could not change the answer. */
    private List<String> uses(Retirement rules) {
        Pension pension = rules.household().pension();
        boolean assets = pension != null
                && Stream.of(pension.single(), requireNonNullElse(pension.partnered(), pension.single()))
                        .anyMatch(terms -> !terms.assets().equals(Scale.NONE));
        LifeTable table = rules.lifeTable();
        Improvement improvement = rules.household().improvement();
        boolean replaces = rules.replacementRate() != null;
        boolean earns = replaces || position.yearsRemaining() > 0;
        return Map.of(
                        "homeowner",
                        assets && requireNonNull(pension).withoutHome().signum() > 0,
                        "otherAssets",
                        assets,
                        "otherIncome.taxedShare",
                        rules.household().tax() != null,
                        "partner.sex",
                        (table != null && table.any() == null) || (improvement != null && improvement.any() == null),
                        "partner.salary",
                        earns,
                        "partner.retirementAge",
                        earns,
                        "partner.contributionRate",
                        position.yearsRemaining() > 0,
                        "partner.lastSalary",
                        replaces && position.resolved().pensionPayment() == null)
                .entrySet()
                .stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    private BigDecimal funded(int draw) {
        return Rounding.fourDecimals(draws.get(draw).open());
    }

    private @Nullable Integer lastAge(BigDecimal chance) {
        int funded = 0;
        while (funded < draws.size() && funded(funded).compareTo(chance) >= 0) {
            funded++;
        }
        return funded == 0 ? null : goal.firstAge() + funded - 1;
    }

    private double missedBy(int draw) {
        return 1 - draws.get(draw).reached();
    }

    /** The draw by which this share of all misses have happened. */
    private int firstMiss(double share) {
        int draw = 0;
        while (missedBy(draw) < share * missedBy(draws.size() - 1)) {
            draw++;
        }
        return draw;
    }

    private BigDecimal withoutSavings(int draw) {
        return Rounding.cents(goal.sources(draw, BigDecimal.ZERO).income());
    }

    /** The highest income for which these savings at retirement are enough. */
    private BigDecimal onTrackWith(BigDecimal savings) {
        // Some income needs no savings, and no more than all of them can be drawn at first.
        double low = goal.certain().doubleValue();
        double high =
                Math.min(goal.sources(0, BigDecimal.ZERO).income().doubleValue() + savings.doubleValue(), MOST_MONEY);
        // What is needed is nearly a straight line in the income, so secants take a third of the passes. Earlier
        // engines halve.
        int secants = advisor.engine().blendsIncomes() ? 0 : MOST_SECANTS;
        double before = low;
        double lackBefore = -savings.doubleValue();
        double next = low + (high - low) / 20;
        while (high - low > FINE * low + 0.01) {
            double tried = secants-- > 0 && next > low && next < high ? next : (low + high) / 2;
            double lack = advisor.target(position.towards(goal.of(BigDecimal.valueOf(tried))))
                    .subtract(savings)
                    .doubleValue();
            if (lack <= 0) {
                low = tried;
            } else {
                high = tried;
            }
            // A little beyond the root, so that the other bound moves too.
            next = tried - lack * (tried - before) / (lack - lackBefore) + (lack <= 0 ? 0.4 : -0.4) * FINE * tried;
            before = tried;
            lackBefore = lack;
        }
        return Rounding.cents(low);
    }
}
