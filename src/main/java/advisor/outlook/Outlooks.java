package advisor.outlook;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Allocation;
import advisor.advice.Case;
import advisor.advice.Fund;
import advisor.advice.Menu;
import advisor.advice.Position;
import advisor.advice.Rounding;
import advisor.advice.Rule;
import advisor.advice.Statement;
import advisor.advice.Status;
import advisor.outlook.Outlook.Alternative;
import advisor.outlook.Outlook.Choices;
import advisor.outlook.Outlook.IfMissed;
import advisor.outlook.Outlook.Levers;
import advisor.outlook.Outlook.WorstYear;
import advisor.solver.Curve;
import advisor.solver.Problem;
import advisor.solver.Solver;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Explains advice. A what-if is the outlook of a changed statement. */
public record Outlooks(Position position, Menu menu, Problem problem, List<Curve> pass) {
    /** How far the outlook's chance may fall below the recommendation's through standing still when out of reach. */
    private static final double MOST_FORGONE = 0.002;
    /** Points times outcomes, for each year of the advised policy. */
    private static final int WORK = 40_000;

    private static final int POLICY_BALANCES = 20;

    private record Future(AdvisedPolicy policy, List<Outlook.Year> byYear, Projection end) {}

    /** Thread-safe. Like the advice, the outlook does not depend on what the solver has cached. */
    public static Outlook of(Case of, Solver solver) {
        Fund fund = of.fund();
        Statement statement = of.statement();
        Advisor advisor = of.advisor(solver);
        Advice advice = advisor.advise(statement);
        if (advice.status() == Status.NEEDS_DATA) {
            List<String> why =
                    List.of("There is no outlook until the data is complete. " + advice.reason(), Assumptions.PAST);
            return new Outlook(
                    advice, List.of(), null, null, List.of(), new Levers(null, null, null), List.of(), null, why);
        }
        LeverSearch search = new LeverSearch(advisor, statement, advice, fund.onTrack());
        Levers levers = search.levers();
        List<Outlook.RetirementYear> byRetirementYear = search.byRetirementYear(levers.retirementYear());
        Position position = advisor.position(statement);
        List<String> assumptions =
                Assumptions.of(fund, position.plan(), advice, advisor.outcomes().years());
        Allocation allocation = advice.allocation();
        if (allocation == null) {
            return new Outlook(advice, List.of(), null, null, List.of(), levers, byRetirementYear, null, assumptions);
        }
        Menu menu = advisor.menu(position);
        Problem problem = position.problem(menu);
        Outlooks member = new Outlooks(position, menu, problem, solver.pass(problem));
        int advised = member.menu.nearest(Menu.weights(allocation));
        Future future = member.follow(Rule.of(fund), advised);
        double forgone = Objects.requireNonNull(advice.probability()).doubleValue()
                - future.end().reached();
        if (forgone > MOST_FORGONE) {
            Rule neverStill = new Rule(0, fund.onTrack().doubleValue());
            Future striving = member.follow(
                    neverStill,
                    member.policy(neverStill).at(0, member.problem.balance()).orElseThrow());
            if (striving.end().reached() > future.end().reached() + MOST_FORGONE / 4) {
                future = striving;
                assumptions.add(
                        0,
                        "The stated chance, and this outlook, take risks even where the target is out of"
                                + " reach. The advice there is to keep what is held, which lowers the chance further.");
            }
        }
        return new Outlook(
                advice,
                future.byYear(),
                member.ifMissed(future.end().open()),
                member.worstYear(member.menu.market().growth(advised)),
                member.alternatives(fund),
                levers,
                byRetirementYear,
                member.table(future.policy()),
                List.copyOf(assumptions));
    }

    private AdvisedPolicy policy(Rule rule) {
        return new AdvisedPolicy(problem, pass, menu, rule, position.held(), new BitSet());
    }

    private Future follow(Rule rule, int first) {
        AdvisedPolicy policy = policy(rule);
        int points = Math.max(500, Math.min(WORK / menu.market().outcomes(), 4000));
        Projection projection = new Projection(problem, first, points, true);
        List<Outlook.Year> byYear = new ArrayList<>();
        for (int k = 0; k < problem.size(); k++) {
            projection.advance(
                    k == 0 ? new int[] {first} : policy.choose(k, projection.open()),
                    problem.year(k).market()::growth);
            byYear.add(new Outlook.Year(
                    position.year() + k + 1,
                    money(projection.percentile(0.1)),
                    money(projection.percentile(0.5)),
                    money(projection.percentile(0.9)),
                    Rounding.fourDecimals(projection.reached())));
        }
        return new Future(policy, List.copyOf(byYear), projection);
    }

    private @Nullable IfMissed ifMissed(Spread missed) {
        return missed.size() == 0
                ? null
                : new IfMissed(
                        money(missed.percentile(0.5, Spread.EMPTY)), money(missed.percentile(0.1, Spread.EMPTY)));
    }

    private WorstYear worstYear(double[] growth) {
        int worst = 0;
        for (int t = 1; t < growth.length; t++) {
            worst = growth[t] < growth[worst] ? t : worst;
        }
        return new WorstYear(menu.outcomes().years().get(worst), Rounding.fourDecimals(growth[worst]));
    }

    private List<Alternative> alternatives(Fund fund) {
        return Strategy.all(fund, position, menu).stream()
                .map(strategy -> {
                    Projection end = strategy.project(problem, menu);
                    return new Alternative(
                            strategy.name(),
                            strategy.label(),
                            strategy.firstAllocation(fund),
                            Rounding.fourDecimals(end.reached()),
                            money(end.percentile(0.1)),
                            money(end.percentile(0.5)));
                })
                .toList();
    }

    /** Up to the target, or half as far again where the choice still matters above it. */
    private Outlook.Policy table(AdvisedPolicy policy) {
        BigDecimal stride = position.target()
                .multiply(BigDecimal.valueOf(Math.min(problem.success().early(), 1.5) / POLICY_BALANCES));
        List<BigDecimal> balances = IntStream.rangeClosed(1, POLICY_BALANCES)
                .mapToObj(row -> stride.multiply(BigDecimal.valueOf(row)).setScale(2, RoundingMode.HALF_EVEN))
                .toList();
        List<OptionalInt[]> rows = IntStream.range(1, problem.size())
                .mapToObj(k -> balances.stream()
                        .map(balance -> policy.at(k, balance.doubleValue() / position.goal()))
                        .toArray(OptionalInt[]::new))
                .toList();
        List<Integer> used = rows.stream()
                .flatMap(Arrays::stream)
                .flatMapToInt(OptionalInt::stream)
                .distinct()
                .sorted()
                .boxed()
                .toList();
        List<Choices> years = new ArrayList<>();
        for (OptionalInt[] row : rows) {
            years.add(new Choices(
                    position.year() + 2 + years.size(),
                    Arrays.stream(row)
                            .map(choice -> choice.isPresent() ? Integer.valueOf(used.indexOf(choice.getAsInt())) : null)
                            .toList()));
        }
        return new Outlook.Policy(balances, used.stream().map(menu::allocation).toList(), List.copyOf(years));
    }

    private BigDecimal money(double share) {
        return Rounding.cents(share * position.goal());
    }
}
