package advisor.solver;

import java.util.stream.IntStream;

/**
 * A rising function of the balance, held at nodes that are uniform in log balance and read by the cubic through the four
 * nearest. Below its nodes it is a straight line to its value at 0, and above them it is level.
 */
public final class Spline implements Curve {
    public static final int FINEST = 26;

    /**
     * Where each part starts in {@code values}. Failure and the line are four values each, so that a kernel reads them as it
     * does any cubic.
     */
    static final int FAILED = 0;

    static final int LINE = 4;
    static final int CUBICS = 8;

    /** In log balance: 1/8 at level 0, and finer by √2 with each level. */
    private static final double[] STEPS = IntStream.rangeClosed(0, FINEST)
            .mapToDouble(level -> StrictMath.pow(2, -3 - level / 2.0))
            .toArray();

    /** The chance of one who cannot fail. */
    static final Spline CERTAIN = of(0, 0, 1, new float[] {1, 1, 1, 1}, 0, 4, 1);

    final float[] values;
    private final int level;
    private final int enough;

    /** The balances of the first node and the last. There is one more value beyond each, since a cubic needs it. */
    private final double bottom;

    private final double top;

    private Spline(int level, int enough, double bottom, double top, float[] values) {
        this.level = level;
        this.enough = enough;
        this.bottom = bottom;
        this.top = top;
        this.values = values;
    }

    /**
     * From a range of at least four values.
     *
     * @param enough the coarsest level that might have served
     * @param bottom the balance of the second of them
     */
    static Spline of(int level, int enough, double bottom, float[] nodes, int from, int to, float atZero) {
        float[] values = new float[CUBICS + to - from + 1];
        for (int i = 0; i < 4; i++) {
            values[LINE + i] = atZero + (i - 1) * (nodes[from + 1] - atZero);
        }
        System.arraycopy(nodes, from, values, CUBICS, to - from);
        values[values.length - 2] = Math.max(nodes[to - 1], nodes[to - 2]);
        values[values.length - 1] = values[values.length - 2];
        return new Spline(level, enough, bottom, bottom * Log.inverse((to - from - 3) * step(level)), values);
    }

    public static double step(int level) {
        return STEPS[level];
    }

    /** The coarsest level whose step is no more than this, or else the finest. */
    public static int level(double step) {
        int level = 0;
        while (level < FINEST && step(level) > step) {
            level++;
        }
        return level;
    }

    /** So far from {@code low} to {@code high}, on the cubic through all four. It may not overshoot beside a jump. */
    public static float cubic(float before, float low, float high, float after, float part) {
        float rise = high - low;
        float bend = ((part - 2) * (low - before - rise) + (part + 1) * (after - high - rise)) * (part - 1) * (1f / 6);
        float value = (rise + bend) * part + low;
        value = value > low ? value : low;
        return value < high ? value : high;
    }

    @Override
    public double at(double balance) {
        double place = balance < bottom
                ? LINE + balance / bottom
                : CUBICS + Math.max(0, Log.of(Math.min(balance, top) / bottom) / step(level));
        int node = (int) place;
        return cubic(values[node], values[node + 1], values[node + 2], values[node + 3], (float) (place - node));
    }

    @Override
    public double sure() {
        return this == CERTAIN ? 0 : values[values.length - 3] >= 1 ? top : Double.POSITIVE_INFINITY;
    }

    /** Up to this balance it is a straight line. */
    double bottom() {
        return bottom;
    }

    int enough() {
        return enough;
    }

    Landing after(CashFlow flow) {
        return new Landing(
                (float) flow.payment(),
                (float) flow.leastDraw(),
                flow.draws().starts(),
                flow.draws().bends(),
                (float) (1 / bottom),
                (float) (top / bottom),
                (float) (1 / step(level)));
    }

    /** The same for balances that are so many times as large. */
    Spline scaled(double times) {
        return new Spline(level, enough, bottom * times, top * times, values);
    }

    @Override
    public int bytes() {
        return Float.BYTES * values.length;
    }
}
