package advisor.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Who lives through one year. A <em>state</em> says who is alive: one person has one, and a couple up to three. States are
 * numbered anew each year, and number 0 is that of everyone who can still be alive.
 */
public final class Survival {
    public static final Survival CERTAIN = of(1);

    private final double[][] chances;
    private final double[] none;
    private int hash;

    /** @param chances by the state at the year's start, and then by that at its end. The rest is the chance that no one is left */
    public Survival(double[][] chances) {
        this.chances = chances;
        none = new double[chances.length];
        for (int from = 0; from < none.length; from++) {
            none[from] = 1;
            for (double chance : chances[from]) {
                none[from] -= chance;
            }
        }
    }

    /** Of one person. */
    public static Survival of(double chance) {
        return new Survival(new double[][] {{chance}});
    }

    /** How many states the year can start in. */
    public int states() {
        return chances.length;
    }

    public double chance(int from, int to) {
        return chances[from][to];
    }

    public double noneLeft(int from) {
        return none[from];
    }

    /** The chance of each state at the year's end, given those at its start. */
    public double[] after(double[] before) {
        double[] after = new double[chances[0].length];
        for (int from = 0; from < before.length; from++) {
            for (int to = 0; to < after.length; to++) {
                after[to] += before[from] * chances[from][to];
            }
        }
        return after;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this || (other instanceof Survival survival && Arrays.deepEquals(chances, survival.chances));
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            hash = Arrays.deepHashCode(chances);
        }
        return hash;
    }
}
