package advisor.outlook;

import advisor.solver.Problem;
import advisor.solver.Success;
import java.util.function.IntFunction;

/** Carries the distribution of a balance forward, a year at a time. Balances are shares of the goal. */
sealed interface Projection permits TargetProjection, IncomeProjection {
    /**
     * @param points how finely the distribution is kept
     * @param followsWinners false if only the chance is wanted
     * @param mixesHoldings whether what is held decides what is advised, so that its spread must be kept too
     */
    static Projection of(Problem problem, int holding, int points, boolean followsWinners, boolean mixesHoldings) {
        return problem.success() == Success.DRAWS_PAID
                ? new IncomeProjection(problem, holding, points, mixesHoldings)
                : new TargetProjection(problem, holding, points, followsWinners, mixesHoldings);
    }

    /** A year in which each open point holds its own choice, and those who have won for good {@code calmest}. */
    void advance(int[] choices, int calmest, IntFunction<double[]> growth);

    /** A year in which everyone holds the same. */
    default void advance(double[] growth) {
        advance(new int[open().size()], 0, allocation -> growth);
    }

    /** Those who have neither won nor lost yet. */
    Spread open();

    /** The chance of success, once all years have passed. */
    double reached();

    /** Of everyone's balance at the end of the last year that has passed. */
    double percentile(double share);
}
