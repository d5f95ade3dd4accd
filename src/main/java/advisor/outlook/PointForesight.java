package advisor.outlook;

import advisor.advice.Advisor;
import advisor.advice.Menu;
import advisor.advice.Mix;
import advisor.advice.Position;
import advisor.advice.Schedule;
import advisor.projection.PointProjection;
import advisor.projection.Projection;
import advisor.projection.TargetProjection;
import advisor.solver.Chances;
import advisor.solver.Curve;
import advisor.solver.Grid;
import advisor.solver.Problem;
import advisor.solver.Year;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Foresees a target: by the solver's own pass, and by following points. */
class PointForesight implements Foresight {
    /** Points times outcomes, for each year of the advice. */
    private static final int WORK = 40_000;

    private static final int LEAST_POINTS = 500;
    private static final int POINTS_TO_SHOW = 400;
    private static final int POINTS_FOR_A_CHANCE = 160;
    private static final int POINTS_TO_SCREEN = 32;
    private static final int LAST_YEARS = 2;

    final Advisor advisor;
    final int horizon;
    private final Schedule schedule;
    private final Problem problem;
    private final Map<List<Mix>, Trial> shown = new HashMap<>();
    private @Nullable List<Curve> pass;

    PointForesight(Advisor advisor, Position position) {
        this.advisor = advisor;
        schedule = position.schedule();
        problem = position.problem(advisor.menus(position));
        horizon = Future.horizon(position, problem);
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public double best(int year, double balance) {
        return after(year - 1).at(balance);
    }

    /** A grid around the balance is far quicker for many allocations. */
    @Override
    public Chances chances(int year, double balance) {
        OptionalInt level = year > 0
                        && balance > 0
                        && advisor.engine().takesShortCuts()
                        && problem.year(year).market().smooths()
                ? level(problem.year(year), after(year - 1))
                : OptionalInt.empty();
        return level.isEmpty()
                ? exactly(year, balance)
                : Chances.around(problem.year(year), balance, after(year), level.getAsInt());
    }

    /** Whether later years smooth away what fewer points, or fewer choices, lose in this one. */
    boolean isThinned(int year) {
        return advisor.engine().thinsOut()
                && problem.size() - year > LAST_YEARS
                && problem.year(year).market().smooths();
    }

    Chances exactly(int year, double balance) {
        return Chances.at(problem.year(year), balance, after(year));
    }

    @Override
    public Projection follow(AdvisedPolicy policy, Menu.Item first, int years, Consumer<Projection> eachYear) {
        int points = Math.max(LEAST_POINTS, Math.min(work() / policy.market().outcomes(), 4000));
        PointProjection projection = start(
                first.id(),
                year -> isThinned(year) ? LEAST_POINTS : points,
                true,
                policy.rule().hurdle() > 0);
        PointChoices choices = new PointChoices(policy, this);
        for (int k = 0; k < years; k++) {
            projection.advance(
                    k == 0 ? new int[] {first.id()} : choices.choose(k, projection.points()),
                    policy.menu(k).item(0).id(),
                    policy.market(k)::growth);
            eachYear.accept(projection);
        }
        return projection;
    }

    @Override
    public Trial trial(Strategy strategy, Effort effort) {
        return effort == Effort.SHOW
                ? shown.computeIfAbsent(List.of(strategy.first(), strategy.last()), untried -> tried(strategy, effort))
                : tried(strategy, effort);
    }

    private Trial tried(Strategy strategy, Effort effort) {
        int points = switch (effort) {
            case SCREEN -> isThinned(0) ? POINTS_TO_SCREEN * 3 / 4 : POINTS_TO_SCREEN;
            case CHANCE -> POINTS_FOR_A_CHANCE;
            case SHOW -> forHistory(pointsToShow());
        };
        PointProjection end = hold(
                strategy,
                horizon,
                points,
                effort == Effort.SHOW || advisor.engine().breaksTiesByMedian());
        return new Trial(chanceFrom(end, strategy), () -> end);
    }

    @Override
    public double chanceHolding(Strategy fixed) {
        return hold(fixed, problem.size(), forHistory(POINTS_FOR_A_CHANCE), false)
                .reached();
    }

    /** What a backtest predicts for the strategy. */
    double predict(Strategy strategy) {
        return hold(strategy, horizon, POINTS_FOR_A_CHANCE, false).reached();
    }

    List<Curve> pass() {
        return advisor.solver().pass(problem);
    }

    PointProjection start(int holding, IntUnaryOperator points, boolean followsWinners, boolean mixesHoldings) {
        return new TargetProjection(problem, holding, points, followsWinners, mixesHoldings);
    }

    /** Of the grid of the curve that this year starts with, if it has one. */
    OptionalInt level(Year year, Curve curve) {
        return curve instanceof Grid grid ? OptionalInt.of(grid.level) : OptionalInt.empty();
    }

    /** The chance of success, for those who have followed the strategy to the horizon. */
    double chanceFrom(PointProjection atHorizon, Strategy strategy) {
        return atHorizon.reached();
    }

    int work() {
        return WORK;
    }

    int pointsToShow() {
        return POINTS_TO_SHOW;
    }

    private Curve after(int year) {
        if (pass == null) {
            pass = pass();
        }
        return pass.get(year);
    }

    private PointProjection hold(Strategy strategy, int years, int points, boolean followsWinners) {
        int early = Math.min(points, forHistory(POINTS_FOR_A_CHANCE));
        PointProjection projection = start(0, year -> isThinned(year) ? early : points, followsWinners, false);
        double[] growth = advisor.outcomes().growth(strategy.first());
        for (int k = 0; k < years; k++) {
            double[] whole = strategy.isFixed() ? growth : advisor.outcomes().growth(strategy.mix(k, horizon));
            projection.advance(schedule.growth(k, whole, advisor.outcomes()));
        }
        return projection;
    }

    /** A short history has few, heavy outcomes, and one merged across the target would show. */
    private int forHistory(int usual) {
        return Math.max(usual, 32 * usual / advisor.outcomes().years().size());
    }
}
