package advisor.hitting;

import advisor.hitting.DecisionProcess.Action;
import advisor.hitting.DecisionProcess.Outcome;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;

/**
 * Solves on the jump points. With V the chance of success, and V(j, y) read as 1 for y ≤ 0,
 *
 * <pre>V_k(i, x) = max over a of Σ p(i, a, j, r) · V_(k−1)(j, (x − r) / β)</pre>
 *
 * so a jump of V_(k−1) at u becomes one at β·u + r. Within a step, all targets share one denominator and all chances
 * another, which leaves only whole numbers to add and compare.
 */
final class ExactMethod {
    private static final int MOST_JUMPS = 2_000_000;
    private static final double MOST_OPERATIONS = 2e8;

    private final DecisionProcess process;
    private final Policy policy;
    private final Budget budget = new Budget(
            MOST_OPERATIONS,
            "Shorten the horizon, or add a mesh such as \"mesh\": {\"max\": 100, \"points\": 1001},"
                    + " which needs a discount of 1 and no negative reward.");
    private BigInteger targetScale;
    private BigInteger certain = BigInteger.ONE;
    private int jumps;

    /** Just above {@code target}, the chance falls by {@code fall}. */
    private record Jump(BigInteger target, BigInteger fall) {}

    /** Walks through the jumps that one outcome passes on to its action. */
    private static final class Cursor {
        final int action;
        final BigInteger weight;
        final BigInteger reward;
        final List<Jump> jumps;
        int index;
        BigInteger target;

        Cursor(int action, BigInteger weight, BigInteger reward, List<Jump> jumps) {
            this.action = action;
            this.weight = weight;
            this.reward = reward;
            this.jumps = jumps;
            target = jumps.get(0).target().add(reward);
        }

        boolean advance() {
            if (++index == jumps.size()) {
                return false;
            }
            target = jumps.get(index).target().add(reward);
            return true;
        }
    }

    ExactMethod(DecisionProcess process, Policy policy) {
        this.process = process;
        this.policy = policy;
        targetScale = process.commonDenominator(Transition::reward);
    }

    List<List<ValueFunction>> solve(int horizon) {
        int states = process.states().size();
        budget.keep(4.0 * Budget.OBJECT_BYTES * horizon * states);
        List<List<Jump>> later = process.states().stream()
                .map(state -> List.of(new Jump(BigInteger.ZERO, BigInteger.ONE)))
                .toList();
        List<List<ValueFunction>> steps = new ArrayList<>();
        double laterBytes = 0;
        for (int stepsLeft = 1; stepsLeft <= horizon; stepsLeft++) {
            certain = certain.multiply(process.totalWeight());
            List<List<Jump>> passedOn = new ArrayList<>();
            List<ValueFunction> functions = new ArrayList<>();
            for (int state = 0; state < states; state++) {
                List<Jump> found = new ArrayList<>();
                functions.add(merge(process.open(policy, stepsLeft, state), later, found));
                passedOn.add(found);
            }
            steps.add(functions);
            budget.keep(-laterBytes);
            laterBytes = passedOn.stream().mapToDouble(List::size).sum() * jumpBytes();
            later = passedOn;
            targetScale = targetScale.multiply(process.discount().denominator());
        }
        return steps;
    }

    /** Sweeps the targets upwards, through the jumps of all outcomes in order. */
    private ValueFunction merge(List<Action> actions, List<List<Jump>> later, List<Jump> passedOn) {
        PriorityQueue<Cursor> cursors = cursors(actions, later);
        BigInteger[] chances = new BigInteger[actions.size()];
        Arrays.fill(chances, certain);
        ActionSets sets = new ActionSets(actions, budget);
        BigInteger best = chances[sets.addBest((a, b) -> 0)];
        List<BigInteger> ends = new ArrayList<>();
        DoubleStream.Builder probabilities = DoubleStream.builder().add(1);
        while (!cursors.isEmpty()) {
            BigInteger target = cursors.element().target;
            while (!cursors.isEmpty() && cursors.element().target.equals(target)) {
                Cursor cursor = cursors.remove();
                BigInteger fall = cursor.jumps.get(cursor.index).fall().multiply(cursor.weight);
                chances[cursor.action] = chances[cursor.action].subtract(fall);
                if (cursor.advance()) {
                    cursors.add(cursor);
                }
            }
            budget.spend(actions.size() / 8.0);
            BigInteger fall = best.subtract(chances[sets.addBest((a, b) -> chances[a].compareTo(chances[b]))]);
            if (fall.signum() > 0) {
                best = best.subtract(fall);
                passOn(target, fall, passedOn);
            } else if (sets.dropRepeat()) {
                continue;
            }
            if (++jumps > MOST_JUMPS) {
                throw budget.refusal("its jump points pass the limit of " + MOST_JUMPS);
            }
            budget.keep(Budget.OBJECT_BYTES + target.bitLength() / 8.0);
            ends.add(target);
            probabilities.add(Fraction.quotient(best, certain));
        }
        BigInteger scale = targetScale;
        return new ValueFunction(
                i -> new Fraction(ends.get(i), scale),
                ends.size(),
                probabilities.build().toArray(),
                sets.all());
    }

    private PriorityQueue<Cursor> cursors(List<Action> actions, List<List<Jump>> later) {
        PriorityQueue<Cursor> cursors = new PriorityQueue<>(Comparator.comparing(cursor -> cursor.target));
        for (int action = 0; action < actions.size(); action++) {
            for (Outcome outcome : actions.get(action).outcomes()) {
                List<Jump> next = later.get(outcome.to());
                budget.spend(next.size() * jumpBytes() / (2 * Budget.OBJECT_BYTES));
                cursors.add(
                        new Cursor(action, outcome.weight(), outcome.reward().scaledBy(targetScale), next));
            }
        }
        return cursors;
    }

    /**
     * Records a jump as the step before will see it: discounted, and no lower than 0, since a remaining target that
     * is not positive has been reached already.
     */
    private void passOn(BigInteger target, BigInteger fall, List<Jump> passedOn) {
        if (target.signum() <= 0 && !passedOn.isEmpty()) {
            passedOn.set(0, new Jump(BigInteger.ZERO, passedOn.get(0).fall().add(fall)));
        } else {
            budget.keep(jumpBytes());
            passedOn.add(new Jump(
                    target.max(BigInteger.ZERO).multiply(process.discount().numerator()), fall));
        }
    }

    private double jumpBytes() {
        return 2 * Budget.OBJECT_BYTES + (targetScale.bitLength() + certain.bitLength()) / 8.0;
    }
}
