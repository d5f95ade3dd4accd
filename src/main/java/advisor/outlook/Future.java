package advisor.outlook;

import advisor.advice.Menu.Item;
import advisor.advice.Mix;
import advisor.advice.Position;
import advisor.advice.Rounding;
import advisor.outlook.Outlook.Choices;
import advisor.solver.Market;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where following the advice every year leads. */
record Future(Position position, AdvisedPolicy policy, List<Outlook.Year> byYear, Projection end) {
    /** Points times outcomes, for each year. */
    private static final int WORK = 40_000;

    private static final int POLICY_BALANCES = 20;

    /** @param first what is held in the coming year */
    static Future of(Position position, AdvisedPolicy policy, Item first, Percentiles percentiles) {
        Market market = policy.menus().all().market();
        int points = Math.max(500, Math.min(WORK / market.outcomes(), 4000));
        Projection projection = new Projection(
                policy.problem(), first.id(), points, true, policy.rule().hurdle() > 0);
        Future future = new Future(position, policy, new ArrayList<>(), projection);
        for (int k = 0; k < position.yearsRemaining(); k++) {
            int[] choices = k == 0 ? new int[] {first.id()} : policy.choose(k, projection.open());
            projection.advance(choices, policy.menu(k).item(0).id(), market::growth);
            future.byYear.add(new Outlook.Year(
                    position.year() + k + 1,
                    future.at(projection, percentiles.low()),
                    future.at(projection, percentiles.middle()),
                    future.at(projection, percentiles.high()),
                    Rounding.fourDecimals(projection.reached())));
        }
        return future;
    }

    /** No policy beats the best chance, so a projection that does is only noise, and could contradict the status. */
    List<Outlook.Year> byYear(BigDecimal best) {
        return byYear.stream()
                .map(at -> new Outlook.Year(
                        at.year(), at.p10(), at.p50(), at.p90(), at.reached().min(best)))
                .toList();
    }

    /** A percentile of any of this member's projections, in money. */
    BigDecimal at(Projection projection, BigDecimal percent) {
        return money(projection.percentile(Percentiles.share(percent)));
    }

    Outlook.@Nullable IfMissed ifMissed(Percentiles percentiles) {
        Spread missed = end.open();
        double low = Percentiles.share(percentiles.low());
        return missed.size() == 0
                ? null
                : new Outlook.IfMissed(
                        money(missed.percentile(0.5, Spread.EMPTY)), money(missed.percentile(low, Spread.EMPTY)));
    }

    /** Up to the target, or half as far again where the choice still matters above it. */
    Outlook.Policy table(Mix held) {
        double reach = Math.min(position.success().early(), 1.5);
        BigDecimal stride = position.target().multiply(BigDecimal.valueOf(reach / POLICY_BALANCES));
        List<BigDecimal> balances = IntStream.rangeClosed(1, POLICY_BALANCES)
                .mapToObj(row -> stride.multiply(BigDecimal.valueOf(row)).setScale(2, RoundingMode.HALF_EVEN))
                .toList();
        List<List<Optional<Item>>> rows = IntStream.range(1, position.yearsRemaining())
                .mapToObj(k -> balances.stream()
                        .map(balance -> policy.at(k, balance.doubleValue() / position.goal(), held))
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
        return new Outlook.Policy(balances, used.stream().map(Item::allocation).toList(), List.copyOf(years));
    }

    private BigDecimal money(double share) {
        return Rounding.cents(share * position.goal());
    }
}
