package advisor.solver;

import java.util.stream.IntStream;

/**
 * A curve held at the balances {@code top × exp(−(i + ½) × step)}, and a straight line from the last of them to 0.
 * The half puts the top, where the chance may jump to 1, midway between two nodes.
 */
public final class Grid implements Curve {
    public static final int COARSEST = -2;
    public static final int FINEST = 22;

    /** From 2^−5 down to 2^−17, each finer than the last by √2. */
    private static final double[] STEPS = IntStream.rangeClosed(COARSEST, FINEST)
            .mapToDouble(level -> StrictMath.pow(2, -6 - level / 2.0))
            .toArray();

    public final int level;
    private final float[] values;
    private final double sure;
    private final double origin;
    private final double perStep;
    private final double bottom;
    private final double atZero;
    private final double slope;

    /** @param values at least two */
    Grid(int level, double top, float[] values, double atZero, double sure) {
        this.level = level;
        this.values = values;
        this.atZero = atZero;
        this.sure = sure;
        perStep = 1 / step(level);
        origin = Log.of(top) * perStep - 0.5;
        bottom = top * StrictMath.exp((0.5 - values.length) * step(level));
        slope = (values[values.length - 1] - atZero) / bottom;
    }

    public static double step(int level) {
        return STEPS[level - COARSEST];
    }

    /** The coarsest level whose step is no more than this, if there is one. */
    public static int level(double step) {
        int level = COARSEST;
        while (level < FINEST && step(level) > step) {
            level++;
        }
        return level;
    }

    @Override
    public double at(double balance) {
        return at(balance, Log.of(balance));
    }

    /** For one who reads several grids at one balance. */
    public double at(double balance, double log) {
        if (balance >= sure) {
            return 1;
        }
        if (balance <= bottom) {
            return atZero + slope * balance;
        }
        double place = origin - log * perStep;
        int node = Math.min((int) place, values.length - 2);
        double part = place - node;
        double high = values[node];
        double low = values[node + 1];
        double chance = high + part * (low - high);
        if (node == 0 || node == values.length - 2) {
            return chance < 1 ? chance : 1;
        }
        // A straight line would blur the curve a little at every stage. This is a parabola's bend, by the mean of the
        // two nodes' second differences. It may not overshoot beside a jump.
        chance -= 0.25 * part * (1 - part) * (values[node - 1] - high - low + values[node + 2]);
        return chance > high ? high : chance < low ? low : chance;
    }

    @Override
    public double sure() {
        return sure;
    }

    @Override
    public int bytes() {
        return Float.BYTES * values.length;
    }
}
