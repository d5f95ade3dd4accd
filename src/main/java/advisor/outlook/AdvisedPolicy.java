package advisor.outlook;

import advisor.advice.Menu;
import advisor.advice.Rule;
import advisor.advice.Status;
import advisor.solver.Chances;
import advisor.solver.Curve;
import advisor.solver.Problem;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;

/**
 * What the advisor will say in each year that remains, counted from 0. Balances are shares of the goal.
 *
 * @param pass the solver's, for this problem
 * @param chosen the allocations that {@link #choose} has found so far
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record AdvisedPolicy(Problem problem, List<Curve> pass, Menu menu, Rule rule, double[] held, BitSet chosen) {

    /** Empty where the target is out of reach, so that the advice depends on what is held by then. */
    OptionalInt at(int k, double balance) {
        Chances chances = Chances.at(problem.year(k), balance, pass.get(k));
        Status status = balance >= problem.success().early()
                ? Status.TARGET_REACHED
                : rule.status(k == 0 ? chances.best() : pass.get(k - 1).at(balance));
        return status == Status.OUT_OF_REACH
                ? OptionalInt.empty()
                : OptionalInt.of(rule.choose(status, menu, chances, held));
    }

    /**
     * A choice for each point. Going down from the richest, and so from the calmest, each keeps its neighbour's while
     * that is near the best, and then looks first among those chosen before. Trying every allocation at every point
     * would take seconds.
     */
    int[] choose(int k, Spread spread) {
        int[] choices = new int[spread.size()];
        int choice = 0;
        double allowance = Chances.NEAR;
        for (int i = choices.length - 1; i >= 0; i--) {
            double balance = spread.balance(i);
            double best = pass.get(k - 1).at(balance);
            if (rule.status(best) == Status.OUT_OF_REACH) {
                choices[i] = spread.holding(i);
                continue;
            }
            Chances chances = Chances.at(problem.year(k), balance, pass.get(k));
            if (chances.of(choice) < best - allowance) {
                choice = chosen.stream()
                        .filter(known -> chances.of(known) >= best - Chances.NEAR)
                        .findFirst()
                        .orElseGet(() -> at(k, balance).orElseThrow());
                chosen.set(choice);
                // A choice that only just qualifies would otherwise be made again at the very next point.
                allowance = Math.max(Chances.NEAR, best - chances.of(choice) + Chances.NEAR / 4);
            }
            choices[i] = choice;
        }
        return choices;
    }
}
