package advisor.outlook;

import static java.util.Objects.requireNonNull;

import advisor.advice.Improvement;
import advisor.advice.Income;
import advisor.advice.LifeTable;
import advisor.advice.Pension;
import advisor.advice.Position;
import advisor.advice.Retirement;
import advisor.advice.Rounding;
import advisor.advice.Sources;
import advisor.outlook.Future.YearEnd;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What an outlook adds for an income goal. */
final class Lifetime {
    /** A smaller chance of a miss is within the projection's noise. */
    private static final double NO_MISS = 2e-5;

    private final Position position;
    private final Income goal;

    /** At each draw. */
    private final List<YearEnd> draws;

    Lifetime(Future future, Income goal) {
        this.goal = goal;
        position = future.position();
        draws = future.ends()
                .subList(
                        position.yearsRemaining(),
                        position.yearsRemaining() + goal.lives().draws());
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
        boolean assets = pension != null && pension.applies(Pension.Terms::assets);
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
}
