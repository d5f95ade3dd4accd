package advisor.outlook;

import static java.util.Objects.requireNonNull;

import advisor.advice.Engine;
import advisor.advice.Menu.Item;
import advisor.advice.Mix;
import advisor.advice.Position;
import advisor.advice.Rounding;
import advisor.outlook.Outlook.Choices;
import advisor.solver.Market;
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
 * @param open the share that has neither won nor lost, today and at the end of each year
 * @param last the balance at the {@link #horizon}
 */
record Future(
        Position position,
        AdvisedPolicy policy,
        List<Outlook.Year> byYear,
        List<Double> open,
        Balances last,
        Projection end) {
    /** How far ahead one who draws is shown a final balance, and how far into retirement anyone the later advice. */
    private static final int YEARS_OF_DRAWING = 10;

    /** Points times outcomes, for each year. An income has no edge to resolve, and takes half. */
    private static final int WORK = 40_000;

    private static final int POLICY_BALANCES = 20;

    /** @param first what is held in the coming year */
    static Future of(Position position, AdvisedPolicy policy, Item first, Percentiles percentiles) {
        Market market = policy.menus().all().market();
        int points = Math.max(500, Math.min((position.draws() == null ? WORK : WORK / 2) / market.outcomes(), 4000));
        Problem problem = policy.problem();
        Projection projection =
                Projection.of(problem, first.id(), points, true, policy.rule().hurdle() > 0);
        List<Outlook.Year> byYear = new ArrayList<>();
        List<Double> open = new ArrayList<>(List.of(projection.open().total()));
        Balances last = null;
        for (int k = 0; k < problem.size(); k++) {
            int[] choices = k == 0 ? new int[] {first.id()} : policy.choose(k, projection.open());
            projection.advance(choices, policy.menu(k).item(0).id(), market::growth);
            Balances now = Balances.of(projection, percentiles, position.goal());
            byYear.add(new Outlook.Year(
                    position.year() + k + 1,
                    now.low(),
                    now.middle(),
                    now.high(),
                    position.draws() == null ? Rounding.fourDecimals(projection.reached()) : null));
            open.add(projection.open().total());
            last = k < horizon(position, problem) ? now : last;
        }
        return new Future(position, policy, byYear, open, requireNonNull(last), projection);
    }

    /** The years to the final balance. */
    static int horizon(Position position, Problem problem) {
        return position.yearsRemaining() > 0 ? position.yearsRemaining() : Math.min(YEARS_OF_DRAWING, problem.size());
    }

    /** No policy beats the best chance, so a projection that does is only noise, and could contradict the status. */
    List<Outlook.Year> byYear(BigDecimal best) {
        return byYear.stream()
                .map(at -> new Outlook.Year(
                        at.year(),
                        at.p10(),
                        at.p50(),
                        at.p90(),
                        at.reached() == null ? null : at.reached().min(best)))
                .toList();
    }

    Outlook.@Nullable IfMissed ifMissed(Percentiles percentiles) {
        Spread missed = end.open();
        double low = Percentiles.share(percentiles.low());
        return missed.size() == 0 || position.draws() != null
                ? null
                : new Outlook.IfMissed(
                        money(missed.percentile(0.5, Spread.EMPTY)), money(missed.percentile(low, Spread.EMPTY)));
    }

    /** Up to the target, or half as far again where the choice still matters above it. */
    Outlook.Policy table(BigDecimal target, Mix held) {
        double reach = Math.min(position.success().early(), 1.5);
        BigDecimal stride = target.multiply(BigDecimal.valueOf(reach / POLICY_BALANCES));
        List<BigDecimal> balances = new ArrayList<>();
        for (int row = 1; row <= POLICY_BALANCES; row++) {
            balances.add(stride.multiply(BigDecimal.valueOf(row)).setScale(2, RoundingMode.HALF_EVEN));
        }
        // A member looks for their own first.
        int place = -1 - Collections.binarySearch(balances, position.balance());
        if (place >= 0
                && position.balance().signum() > 0
                && (policy.engine() != Engine.ONE || place % POLICY_BALANCES == 0)) {
            balances.add(place, position.balance());
        }
        List<List<Optional<Item>>> rows = IntStream.range(
                        1, Math.min(policy.problem().size(), position.yearsRemaining() + YEARS_OF_DRAWING))
                .mapToObj(k -> balances.stream()
                        .map(balance -> policy.at(
                                k,
                                balance.doubleValue() / position.goal()
                                        - policy.problem().year(k - 1).draw(),
                                held))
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

    private BigDecimal money(double share) {
        return Rounding.cents(share * position.goal());
    }
}
