package advisor.earlier;

import advisor.projection.PointProjection;
import advisor.projection.Spread;
import advisor.projection.Spread.Bins;
import advisor.projection.Spread.Move;
import advisor.solver.Curve;
import advisor.solver.Problem;
import advisor.solver.Year;
import java.util.function.IntFunction;

/** The projection of one who draws, and lives on. A balance that fails to pay one draw is 0 from then on. */
public final class DrawProjection implements PointProjection {
    /** The ages that fewer live to are followed more roughly. */
    private static final double FEW_ALIVE = 0.005;

    private final Problem problem;
    private final int points;
    private final boolean mixesHoldings;

    /** At the last year end, before its draw: those who could not pay it, and those who could. */
    private Spread failing = Spread.EMPTY;

    private Spread paying = Spread.EMPTY;
    private Spread open;
    private double alive = 1;

    /** The chance of having died with every draw paid. */
    private double died;

    private int year;

    public DrawProjection(Problem problem, int holding, int points, boolean mixesHoldings) {
        this.problem = problem;
        this.points = points;
        this.mixesHoldings = mixesHoldings;
        open = problem.balance() < 0 ? Spread.EMPTY : Spread.of(problem.balance(), holding);
    }

    @Override
    public void advance(int[] choices, int calmest, IntFunction<double[]> growth) {
        Year now = problem.year(year++);
        died += alive * now.survival().noneLeft(0) * open.total();
        alive *= now.survival().chance(0, 0);
        Move move = new Move(open, choices, growth, now.flow());
        double[] range = {Double.MAX_VALUE, 0};
        move.widen(range);
        int count = alive < FEW_ALIVE ? points / 4 : points;
        Bins under = new Bins(range[0], now.flow().leastDraw(), 1 + count / 16, false);
        Bins over = new Bins(Math.max(range[0], now.flow().leastDraw()), range[1], count, mixesHoldings);
        move.pour(now.market().weights(), now.flow().leastDraw(), under, over);
        failing = under.spread();
        paying = over.spread();
        open = paying.less(now.flow().leastDraw());
    }

    @Override
    public Spread points() {
        return open;
    }

    @Override
    public double reached() {
        return died + alive * open.total();
    }

    /** The chance of success in the end, given the curve for the years that are still to pass. */
    public double reached(Curve later) {
        double chance = 0;
        for (int i = 0; i < open.size(); i++) {
            chance += open.chances()[i] * later.at(open.balance(i));
        }
        return died + alive * chance;
    }

    @Override
    public double percentile(double share) {
        double left = failing.total() + paying.total();
        return share <= 1 - left ? 0 : failing.percentile(1 - (1 - share) / left, paying);
    }
}
