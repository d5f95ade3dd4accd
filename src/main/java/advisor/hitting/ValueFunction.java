package advisor.hitting;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The best chance of reaching a target, for one state and number of steps: a step function that never rises. */
public final class ValueFunction {
    private final IntFunction<Fraction> end;
    private final int ends;
    private final double[] probabilities;
    private final List<List<String>> actions;

    /**
     * The targets above {@code above}, up to and including {@code upTo}. Null stands for no bound.
     *
     * @param actions every action that attains the probability, sorted
     */
    public record Interval(
            @Nullable Fraction above, @Nullable Fraction upTo, double probability, List<String> actions) {}

    /** With as many probabilities as ends, it is known up to the last end; with one more, everywhere. */
    ValueFunction(IntFunction<Fraction> end, int ends, double[] probabilities, List<List<String>> actions) {
        this.end = end;
        this.ends = ends;
        this.probabilities = probabilities;
        this.actions = actions;
    }

    /** An interval that holds the target. Refuses a target above the mesh. */
    public Interval at(Fraction target) {
        int low = 0;
        int high = ends;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (end.apply(middle).compareTo(target) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        if (low == probabilities.length) {
            throw Mesh.beyond(target, end.apply(ends - 1));
        }
        return interval(low, low);
    }

    /** From the lowest targets to the highest. Neighbours differ in their probability or their actions. */
    public List<Interval> intervals() {
        List<Interval> intervals = new ArrayList<>();
        int first = 0;
        for (int next = 1; next <= probabilities.length; next++) {
            if (next == probabilities.length
                    || probabilities[next] != probabilities[first]
                    || !actions.get(next).equals(actions.get(first))) {
                intervals.add(interval(first, next - 1));
                first = next;
            }
        }
        return intervals;
    }

    List<String> alwaysOptimal() {
        List<String> common = new ArrayList<>(actions.get(0));
        actions.stream().distinct().forEach(common::retainAll);
        return common;
    }

    private Interval interval(int first, int last) {
        return new Interval(
                first == 0 ? null : end.apply(first - 1),
                last == ends ? null : end.apply(last),
                probabilities[first],
                actions.get(first));
    }
}
