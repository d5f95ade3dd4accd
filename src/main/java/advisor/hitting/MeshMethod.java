package advisor.hitting;

import advisor.hitting.DecisionProcess.Action;
import advisor.hitting.DecisionProcess.Outcome;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The paper's "enhanced DP". A remaining target between two points of the mesh takes the upper one's value, so a
 * reward r moves every point down by the same ⌊r / spacing⌋ places. Chances are whole numbers over one denominator a
 * step, which keeps ties between actions exact.
 */
final class MeshMethod {
    private static final double MOST_OPERATIONS = 1e11;
    private static final int BYTES_A_POINT = Double.BYTES + Integer.BYTES;

    private final DecisionProcess process;
    private final Policy policy;
    private final int points;
    private final Fraction spacing;
    private final Budget budget = new Budget(MOST_OPERATIONS, "Lower mesh.points, or shorten the horizon.");
    private final IdentityHashMap<Outcome, Integer> shifts = new IdentityHashMap<>();

    MeshMethod(DecisionProcess process, Mesh mesh, Policy policy) {
        this.process = process;
        this.policy = policy;
        points = mesh.points();
        spacing = mesh.spacing();
    }

    List<List<ValueFunction>> solve(int horizon) {
        int states = process.states().size();
        int mostActions = charge(horizon);
        BigInteger certain = BigInteger.ONE;
        BigNumbers none = new BigNumbers(points, certain);
        none.setFirst(1);
        List<BigNumbers> later = Collections.nCopies(states, none);
        List<List<ValueFunction>> steps = new ArrayList<>();
        for (int stepsLeft = 1; stepsLeft <= horizon; stepsLeft++) {
            certain = certain.multiply(process.totalWeight());
            BigNumbers[] chances = new BigNumbers[mostActions];
            for (int action = 0; action < mostActions; action++) {
                chances[action] = new BigNumbers(points, certain);
            }
            List<BigNumbers> rows = new ArrayList<>();
            List<ValueFunction> functions = new ArrayList<>();
            for (int state = 0; state < states; state++) {
                BigNumbers best = new BigNumbers(points, certain);
                functions.add(choose(process.open(policy, stepsLeft, state), later, chances, best));
                rows.add(best);
            }
            steps.add(functions);
            later = rows;
        }
        return steps;
    }

    private ValueFunction choose(List<Action> actions, List<BigNumbers> later, BigNumbers[] chances, BigNumbers best) {
        for (int action = 0; action < actions.size(); action++) {
            chances[action].clear();
            for (Outcome outcome : actions.get(action).outcomes()) {
                chances[action].add(
                        outcome.weight(), later.get(outcome.to()), shifts.computeIfAbsent(outcome, this::shift));
            }
            chances[action].carry();
        }
        ActionSets sets = new ActionSets(actions, budget);
        for (int i = 0; i < points; i++) {
            int point = i;
            best.copy(point, chances[sets.addBest((a, b) -> chances[a].compare(point, chances[b]))]);
        }
        return new ValueFunction(i -> spacing.times(Fraction.of(i)), points, best.shares(), sets.all());
    }

    private int shift(Outcome outcome) {
        Fraction places = outcome.reward().over(spacing);
        return places.numerator()
                .divide(places.denominator())
                .min(BigInteger.valueOf(points))
                .intValue();
    }

    /** The whole cost is known beforehand. Returns the most actions that a state has. */
    private int charge(int horizon) {
        int states = process.states().size();
        List<List<Action>> actions = IntStream.range(0, states)
                .mapToObj(state -> process.open(Policy.OPTIMAL, horizon, state))
                .toList();
        int mostActions = actions.stream().mapToInt(List::size).max().orElseThrow();
        double outcomes = actions.stream()
                .flatMap(List::stream)
                .mapToDouble(action -> action.outcomes().size())
                .sum();
        int weightBits = process.totalWeight().subtract(BigInteger.ONE).bitLength();
        double width = BigNumbers.width((long) weightBits * horizon + 1);
        budget.keep((double) horizon * states * (4.0 * Budget.OBJECT_BYTES + (double) BYTES_A_POINT * points));
        budget.keep((2.0 * states + mostActions) * width * (Long.BYTES * (double) points + Budget.OBJECT_BYTES));
        budget.spend(horizon * outcomes * (points + 16.0) * (width + 1) / 2 * BigNumbers.width(weightBits + 1L));
        return mostActions;
    }
}
