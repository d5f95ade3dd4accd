package advisor.hitting;

import advisor.input.BadInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The paper's retirement model. The state is the interval that holds the wealth, an action is an allocation, and the
 * reward is the year's gain if one of the historical years, all equally likely, comes again.
 *
 * @param intervals in rising order; the first and the last also hold whatever lies beyond them
 * @param history for each year, each option's return
 * @param allocations by name, each option's weight
 */
public record RetirementModel(
        List<Interval> intervals, List<List<Fraction>> history, Map<String, List<Fraction>> allocations) {

    /** Wealth up to and including {@code upTo} counts as {@code wealth}, which also names the state. */
    public record Interval(Fraction upTo, Fraction wealth) {}

    public RetirementModel {
        intervals = List.copyOf(intervals);
        history = history.stream().map(List::copyOf).toList();
        allocations = Map.copyOf(allocations);
        if (intervals.isEmpty() || history.isEmpty() || allocations.isEmpty()) {
            throw new BadInput("", "A model needs an interval, a year of history and an allocation.");
        }
        for (int i = 1; i < intervals.size(); i++) {
            Interval below = intervals.get(i - 1);
            Interval interval = intervals.get(i);
            if (interval.upTo().compareTo(below.upTo()) <= 0
                    || interval.wealth().compareTo(below.wealth()) <= 0) {
                throw new BadInput("intervals[" + i + "]", "must lie above the one before it.");
            }
        }
        for (Map.Entry<String, List<Fraction>> allocation : allocations.entrySet()) {
            List<Fraction> weights = allocation.getValue();
            if (history.stream().anyMatch(year -> year.size() != weights.size())
                    || !weights.stream().reduce(Fraction.ZERO, Fraction::plus).equals(Fraction.ONE)) {
                throw new BadInput(
                        "allocations." + allocation.getKey(), "needs one weight for each option, and a sum of 1.");
            }
        }
    }

    /** The name of the state that holds this wealth. */
    public String state(Fraction wealth) {
        return intervals.get(holding(wealth)).wealth().toString();
    }

    /** The model as a process with no discount. Its targets count gains only. */
    public DecisionProcess process() {
        Fraction probability = Fraction.of(1, history.size());
        List<String> names =
                intervals.stream().map(interval -> interval.wealth().toString()).toList();
        List<Transition> transitions = new ArrayList<>();
        for (int from = 0; from < intervals.size(); from++) {
            Fraction wealth = intervals.get(from).wealth();
            for (Map.Entry<String, List<Fraction>> allocation : allocations.entrySet()) {
                for (List<Fraction> year : history) {
                    Fraction gain = wealth.times(mix(allocation.getValue(), year));
                    String to = names.get(holding(wealth.plus(gain)));
                    transitions.add(new Transition(names.get(from), allocation.getKey(), to, gain, probability));
                }
            }
        }
        return new DecisionProcess(transitions, Fraction.ONE);
    }

    private int holding(Fraction wealth) {
        int index = 0;
        while (index < intervals.size() - 1
                && wealth.compareTo(intervals.get(index).upTo()) > 0) {
            index++;
        }
        return index;
    }

    private static Fraction mix(List<Fraction> weights, List<Fraction> returns) {
        Fraction sum = Fraction.ZERO;
        for (int option = 0; option < weights.size(); option++) {
            sum = sum.plus(weights.get(option).times(returns.get(option)));
        }
        return sum;
    }
}
