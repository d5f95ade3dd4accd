package advisor.outlook;

import advisor.advice.Engine;
import advisor.advice.Menu.Item;
import advisor.advice.Position;
import advisor.advice.Rounding;
import advisor.advice.Target;
import advisor.outlook.Outlook.Choices;
import advisor.projection.Projection;
import advisor.projection.Spread;
import advisor.projection.TargetProjection;
import advisor.solver.Problem;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where following the advice every year leads.
 *
 * @param ends today, and then the end of each year
 */
record Future(Position position, AdvisedPolicy policy, List<YearEnd> ends, Projection end) {
    /**
     * @param open for an income, the share that has paid every draw, if all live
     * @param reached as {@link Projection#reached} has it
     */
    record YearEnd(Balances balances, double open, double reached) {}

    /** How far ahead one who draws is shown a final balance, and how far into retirement anyone the later advice. */
    private static final int YEARS_OF_DRAWING = 10;

    private static final int POLICY_BALANCES = 20;

    /**
     * @param first what is held in the coming year
     * @param years how far to look, at least to the {@link #horizon}
     */
    static Future of(Position position, AdvisedPolicy policy, Item first, int years, Percentiles percentiles) {
        BigDecimal today = position.savings().total();
        double paid = policy.problem().balance() < 0 ? 0 : 1;
        List<YearEnd> ends =
                new ArrayList<>(List.of(new YearEnd(new Balances(today, today, today, today), paid, paid)));
        Projection end = policy.foresight()
                .follow(
                        policy,
                        first,
                        years,
                        projection -> ends.add(new YearEnd(
                                Balances.of(
                                        projection,
                                        percentiles,
                                        position.schedule().money(ends.size())),
                                projection.open(),
                                projection.reached())));
        return new Future(position, policy, ends, end);
    }

    /** The balance at the {@link #horizon}. */
    Balances last() {
        return ends.get(horizon(position, policy.problem())).balances();
    }

    /** The years to the final balance. */
    static int horizon(Position position, Problem problem) {
        return position.yearsRemaining() > 0 ? position.yearsRemaining() : Math.min(YEARS_OF_DRAWING, problem.size());
    }

    /** No policy beats the best chance, so a projection that does is only noise, and could contradict the status. */
    List<Outlook.Year> byYear(BigDecimal best) {
        return IntStream.range(1, ends.size())
                .mapToObj(k -> {
                    Balances at = ends.get(k).balances();
                    return new Outlook.Year(
                            position.year() + k,
                            at.low(),
                            at.middle(),
                            at.high(),
                            position.goal() instanceof Target
                                    ? Rounding.fourDecimals(ends.get(k).reached())
                                            .min(best)
                                    : null);
                })
                .toList();
    }

    Outlook.@Nullable IfMissed ifMissed(Percentiles percentiles) {
        Spread missed = end instanceof TargetProjection target ? target.points() : Spread.EMPTY;
        double low = Percentiles.share(percentiles.low());
        return missed.size() == 0
                ? null
                : new Outlook.IfMissed(
                        money(missed.percentile(0.5, Spread.EMPTY)), money(missed.percentile(low, Spread.EMPTY)));
    }

    /** Up to the target, or half as far again where the choice still matters above it. */
    Outlook.Policy table(BigDecimal target, Item held, Engine engine) {
        double reach = Math.min(position.goal().success().early(), 1.5);
        BigDecimal stride = target.multiply(BigDecimal.valueOf(reach / POLICY_BALANCES));
        List<BigDecimal> balances = new ArrayList<>();
        for (int row = 1; row <= POLICY_BALANCES; row++) {
            balances.add(stride.multiply(BigDecimal.valueOf(row)).setScale(2, RoundingMode.HALF_EVEN));
        }
        // A member looks for their own first.
        int place = -1 - Collections.binarySearch(balances, position.savings().total());
        if (place >= 0
                && position.savings().total().signum() > 0
                && (engine.listsOwnBalance() || place % POLICY_BALANCES == 0)) {
            balances.add(place, position.savings().total());
        }
        List<List<Optional<Item>>> rows = IntStream.range(
                        1, Math.min(policy.problem().size(), position.yearsRemaining() + YEARS_OF_DRAWING))
                .mapToObj(k -> balances.stream()
                        .map(balance -> policy.at(k, invested(k, balance), held))
                        .toList())
                .toList();
        List<Item> used = rows.stream()
                .flatMap(List::stream)
                .flatMap(Optional::stream)
                .distinct()
                .sorted(Comparator.comparingInt(Item::id))
                .toList();
        List<Choices> years = new ArrayList<>();
        for (List<Optional<Item>> row : rows) {
            years.add(new Choices(
                    position.year() + 2 + years.size(),
                    row.stream()
                            .map(choice -> choice.map(used::indexOf).orElse(null))
                            .toList()));
        }
        return new Outlook.Policy(
                List.copyOf(balances), used.stream().map(Item::allocation).toList(), List.copyOf(years));
    }

    /** What is left of savings at the start of year k, once its draw is made. */
    private double invested(int k, BigDecimal savings) {
        double share = savings.doubleValue() / position.schedule().money(k);
        return share - policy.problem().year(k - 1).flow().draws().at(share);
    }

    private BigDecimal money(double share) {
        return Rounding.cents(share * position.goal().unit());
    }
}
