package advisor.projection;

import advisor.projection.Spread.Bins;
import advisor.projection.Spread.Move;
import advisor.solver.CashFlow;
import advisor.solver.Problem;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** The projection of one who aims at a target. */
public final class TargetProjection implements PointProjection {
    private final Problem problem;

    private final IntUnaryOperator points;
    private final boolean followsWinners;
    private final boolean mixesHoldings;

    /** Those who have not succeeded yet, and those who have. */
    private Spread open;

    private Spread won;
    private int year;

    /**
     * @param points how finely the distribution is kept after each year, counted from 0
     * @param followsWinners false if only the chance is wanted
     * @param mixesHoldings whether what is held decides what is advised, so that its spread must be kept too
     */
    public TargetProjection(
            Problem problem, int holding, IntUnaryOperator points, boolean followsWinners, boolean mixesHoldings) {
        this.mixesHoldings = mixesHoldings;
        this.problem = problem;
        this.points = points;
        this.followsWinners = followsWinners;

        boolean there = problem.balance() >= problem.success().early();
        open = there ? Spread.EMPTY : Spread.of(problem.balance(), holding);
        won = there ? Spread.of(problem.balance(), holding) : Spread.EMPTY;
    }

    @Override
    public void advance(int[] choices, int calmest, IntFunction<double[]> growth) {
        double[] weights = problem.year(year).market().weights();
        int count = points.applyAsInt(year);
        CashFlow flow = problem.year(year++).flow();
        double goal = year == problem.size()
                ? problem.success().last()
                : problem.success().early();
        Move trying = new Move(open, choices, growth, flow);
        int[] rest = new int[won.size()];
        Arrays.fill(rest, calmest);
        Move resting = new Move(won, rest, growth, flow);
        double[] range = {Double.MAX_VALUE, 0};
        trying.widen(range);
        Bins under = new Bins(range[0], Math.min(range[1], goal), count, mixesHoldings);
        range[0] = 1;
        resting.widen(range);
        Bins over = new Bins(range[0], range[1], followsWinners ? count : 1, false);
        trying.pour(weights, goal, under, over);
        resting.pour(weights, goal, over, over);
        open = under.spread();
        won = over.spread();
    }

    @Override
    public Spread points() {
        return open;
    }

    @Override
    public double reached() {
        return won.total();
    }

    @Override
    public double percentile(double share) {
        return open.percentile(share, won);
    }
}
