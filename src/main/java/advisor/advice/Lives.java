package advisor.advice;

import advisor.solver.Survival;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Who may be alive at each draw, from the next one to the last.
 *
 * @param firstAge the member's, at the next draw: on retiring, or today
 * @param years who lives from each draw to the one after it
 */
public record Lives(int firstAge, List<Survival> years) {
    public int draws() {
        return years.size() + 1;
    }

    /** For each draw, the chance that someone lives to make it. */
    public double[] alive() {
        double[] alive = new double[draws()];
        double[] states = {1};
        for (int k = 0; k < alive.length; k++) {
            states = k == 0 ? states : years.get(k - 1).after(states);
            alive[k] = DoubleStream.of(states).sum();
        }
        return alive;
    }
}
