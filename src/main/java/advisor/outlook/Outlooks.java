package advisor.outlook;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Allocation;
import advisor.advice.Fund;
import advisor.advice.History;
import advisor.advice.Menu;
import advisor.advice.Position;
import advisor.advice.Returns;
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
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Explains advice. A what-if is the outlook of a changed statement. */
public final class Outlooks {
    /** How far the outlook's chance may fall below the recommendation's through standing still when out of reach. */
    private static final double MOST_FORGONE = 0.002;
    /** Points times outcomes, for each year of the advised policy. */
    private static final int WORK = 40_000;

    private static final int POLICY_BALANCES = 20;

    private final Position position;
    private final Menu menu;
    private final Problem problem;
    private final List<Curve> pass;

    private record Future(AdvisedPolicy policy, List<Outlook.Year> byYear, Projection end) {}

    private Outlooks(Position position, Menu menu, Solver solver) {
        this.position = position;
        this.menu = menu;
        problem = position.problem(menu);
        pass = solver.pass(problem);
    }

    /** Thread-safe. Like the advice, the outlook does not depend on what the solver has cached. */
    public static Outlook of(Fund fund, History history, Statement statement, Solver solver) {
        Advisor advisor = new Advisor(fund, history, solver);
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
        List<String> assumptions = Assumptions.of(fund, statement, advice, new Returns(fund, history).window());
        Allocation allocation = advice.allocation();
        if (allocation == null) {
            return new Outlook(advice, List.of(), null, null, List.of(), levers, byRetirementYear, null, assumptions);
        }
        Outlooks member = new Outlooks(advisor.position(statement), advisor.menu(statement), solver);
        int advised = member.menu.nearest(Strategy.weights(allocation));
        Future future = member.follow(fund.outOfReach().doubleValue(), advised);
        double forgone = Objects.requireNonNull(advice.probability()).doubleValue()
                - future.end().reached();
        if (forgone > MOST_FORGONE) {
            Future striving = member.follow(
                    0, future.policy().at(0, member.problem.balance()).orElseThrow());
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
                member.worstYear(future.policy().growth(advised)),
                member.alternatives(fund),
                levers,
                byRetirementYear,
                member.table(future.policy()),
                List.copyOf(assumptions));
    }

    private Future follow(double outOfReach, int first) {
        AdvisedPolicy policy = new AdvisedPolicy(problem, pass, outOfReach);
        int points = Math.max(500, Math.min(WORK / problem.market().outcomes(), 4000));
        Projection projection = new Projection(problem, first, points, true);
        List<Outlook.Year> byYear = new ArrayList<>();
        for (int k = 0; k < problem.years(); k++) {
            projection.advance(k == 0 ? new int[] {first} : policy.choose(k, projection.open()), policy::growth);
            byYear.add(new Outlook.Year(
                    position.year() + k + 1,
                    money(projection.percentile(0.1)),
                    money(projection.percentile(0.5)),
                    money(projection.percentile(0.9)),
                    fourDecimals(projection.reached())));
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
        return new WorstYear(menu.years().get(worst), fourDecimals(growth[worst]));
    }

    private List<Alternative> alternatives(Fund fund) {
        return Strategy.all(fund, position, menu).stream()
                .map(strategy -> {
                    Projection end = strategy.project(problem, menu);
                    return new Alternative(
                            strategy.name,
                            strategy.label,
                            strategy.firstAllocation(fund),
                            fourDecimals(end.reached()),
                            money(end.percentile(0.1)),
                            money(end.percentile(0.5)));
                })
                .toList();
    }

    /** Up to the target, or half as far again where the choice still matters above it. */
    private Outlook.Policy table(AdvisedPolicy policy) {
        BigDecimal stride =
                position.target().multiply(BigDecimal.valueOf((problem.firstHit() ? 1 : 1.5) / POLICY_BALANCES));
        List<BigDecimal> balances = IntStream.rangeClosed(1, POLICY_BALANCES)
                .mapToObj(row -> stride.multiply(BigDecimal.valueOf(row)).setScale(2, RoundingMode.HALF_EVEN))
                .toList();
        List<OptionalInt[]> rows = IntStream.range(1, problem.years())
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
        return cents(share * position.goal());
    }

    /** The most that a double holds stands in for a balance that has compounded past it. */
    public static BigDecimal cents(double amount) {
        return BigDecimal.valueOf(amount < Double.MAX_VALUE ? amount : Double.MAX_VALUE)
                .setScale(2, RoundingMode.HALF_EVEN);
    }

    public static BigDecimal fourDecimals(double value) {
        return BigDecimal.valueOf(Math.round(value * 10_000), 4);
    }
}
