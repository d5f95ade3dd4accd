package advisor.outlook;

import advisor.solver.Choice;
import advisor.solver.Curve;
import advisor.solver.Market;
import advisor.solver.Problem;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;

/** What the advisor will say in the years after the first, counted from 0. Balances are shares of the goal. */
final class AdvisedPolicy {
    /** The contract's allowance for choosing a calmer allocation than the best. */
    private static final double NEAR = 0.0001;

    private final Problem problem;
    private final List<Curve> pass;
    private final double outOfReach;
    private final double[][] growth;
    private final BitSet chosen = new BitSet();

    /** @param pass the solver's, for this problem */
    AdvisedPolicy(Problem problem, List<Curve> pass, double outOfReach) {
        this.problem = problem;
        this.pass = pass;
        this.outOfReach = outOfReach;
        Market market = problem.market();
        growth = new double[market.allocations()][market.outcomes()];
        for (int a = 0; a < growth.length; a++) {
            for (int t = 0; t < growth[a].length; t++) {
                growth[a][t] = market.growth(a, t);
            }
        }
    }

    double[] growth(int allocation) {
        return growth[allocation];
    }

    /** Empty where the target is out of reach, so that the advice is to keep what is held. */
    OptionalInt at(int k, double balance) {
        if (problem.firstHit() && balance >= 1) {
            return OptionalInt.of(0);
        }
        return k > 0 && pass.get(k - 1).at(balance) < outOfReach
                ? OptionalInt.empty()
                : OptionalInt.of(Choice.at(problem.market(), balance, problem.payments()[k], pass.get(k))
                        .allocation());
    }

    /**
     * A choice for each point. Going down from the richest, and so from the calmest, each keeps its neighbour's while
     * that is near the best, and then looks first among those chosen before. Trying every allocation at every point
     * would take seconds.
     */
    int[] choose(int k, Spread spread) {
        int[] choices = new int[spread.size()];
        int choice = 0;
        double allowance = NEAR;
        for (int i = choices.length - 1; i >= 0; i--) {
            double balance = spread.balance(i);
            double best = pass.get(k - 1).at(balance);
            if (best < outOfReach) {
                choices[i] = spread.holding(i);
                continue;
            }
            if (chance(k, balance, choice) < best - allowance) {
                choice = chosen.stream()
                        .filter(known -> chance(k, balance, known) >= best - NEAR)
                        .findFirst()
                        .orElseGet(() -> at(k, balance).orElseThrow());
                chosen.set(choice);
                // A choice that only just qualifies would otherwise be made again at the very next point.
                allowance = Math.max(NEAR, best - chance(k, balance, choice) + NEAR / 4);
            }
            choices[i] = choice;
        }
        return choices;
    }

    private double chance(int k, double balance, int allocation) {
        double sum = 0;
        for (int t = 0; t < growth[allocation].length; t++) {
            double next = balance * growth[allocation][t] + problem.payments()[k];
            sum += problem.market().weight(t) * pass.get(k).at(Math.max(0, next));
        }
        return sum;
    }
}
