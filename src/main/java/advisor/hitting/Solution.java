package advisor.hitting;

import java.util.List;
import java.util.Optional;

/** A process solved for every number of steps left, up to its horizon. */
public final class Solution {
    private final DecisionProcess process;
    private final List<List<ValueFunction>> steps;

    Solution(DecisionProcess process, List<List<ValueFunction>> steps) {
        this.process = process;
        this.steps = steps;
    }

    public int horizon() {
        return steps.size();
    }

    /**
     * The chance and the optimal actions, by remaining target. After a reward r that falls short of the target x, the
     * remaining target is (x − r) / discount, with one step fewer left.
     *
     * @param stepsLeft from 1 to the horizon
     */
    public ValueFunction valueFunction(int stepsLeft, String state) {
        return steps.get(stepsLeft - 1).get(process.index(state));
    }

    /** A policy that is optimal for every target at once, if there is one. On a mesh: for every target of the mesh. */
    public Optional<Policy> targetIndependentPolicy() {
        boolean exists = steps.stream()
                .flatMap(List::stream)
                .noneMatch(function -> function.alwaysOptimal().isEmpty());
        Policy policy = (stepsLeft, state) ->
                valueFunction(stepsLeft, state).alwaysOptimal().get(0);
        return exists ? Optional.of(policy) : Optional.empty();
    }
}
