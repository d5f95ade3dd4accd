package advisor.projection;

import java.util.function.IntFunction;

/** A projection that follows a number of balances, each of which stands for those near it. */
public interface PointProjection extends Projection {
    /** A year in which each open point holds its own choice, and those who have won for good {@code calmest}. */
    void advance(int[] choices, int calmest, IntFunction<double[]> growth);

    /** A year in which everyone holds the same. */
    default void advance(double[] growth) {
        advance(new int[points().size()], 0, allocation -> growth);
    }

    /** Those who have neither won nor lost yet. */
    Spread points();

    @Override
    default double open() {
        return points().total();
    }
}
