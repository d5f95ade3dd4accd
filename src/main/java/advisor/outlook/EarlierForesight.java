package advisor.outlook;

import advisor.advice.Advisor;
import advisor.advice.Position;
import advisor.earlier.DrawProjection;
import advisor.earlier.DrawSolver;
import advisor.projection.PointProjection;
import advisor.solver.Curve;
import advisor.solver.Market;
import advisor.solver.Year;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;

/** Foresees an income as engines 1 and 2 do: by points, as for a target, though by fewer of them. */
final class EarlierForesight extends PointForesight {
    private static final int POINTS_TO_SHOW = 240;

    private final DrawSolver solver;

    EarlierForesight(Advisor advisor, Position position) {
        super(advisor, position);
        solver = new DrawSolver(advisor.solver());
    }

    @Override
    List<Curve> pass() {
        return solver.pass(problem());
    }

    @Override
    PointProjection start(int holding, IntUnaryOperator points, boolean followsWinners, boolean mixesHoldings) {
        return new DrawProjection(problem(), holding, points.applyAsInt(0), mixesHoldings);
    }

    @Override
    OptionalInt level(Year year, Curve curve) {
        return DrawSolver.level(year, curve);
    }

    /** Past the horizon no balance is looked at, and the shared tables tell the rest of the chance. */
    @Override
    double chanceFrom(PointProjection atHorizon, Strategy strategy) {
        if (horizon == problem().size()) {
            return atHorizon.reached();
        }
        Market market = advisor.outcomes().market(strategy.mix(horizon, horizon));
        List<Year> rest = problem().years().stream()
                .skip(horizon)
                .map(year -> year.in(market))
                .toList();
        return ((DrawProjection) atHorizon).reached(solver.curve(rest));
    }

    @Override
    int work() {
        return super.work() / 2;
    }

    @Override
    int pointsToShow() {
        return POINTS_TO_SHOW;
    }
}
