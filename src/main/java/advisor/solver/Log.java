package advisor.solver;

/** A quick logarithm with the same bits on every machine, which {@link Math#log} does not promise. */
final class Log {
    private static final int BITS = 8;
    private static final long FRACTION = (1L << 52) - 1;
    private static final long ONE = Double.doubleToRawLongBits(1);
    private static final double LN2 = StrictMath.log(2);
    private static final double[] INVERSES = new double[1 << BITS];
    private static final double[] LOGS = new double[1 << BITS];

    static {
        for (int i = 0; i < LOGS.length; i++) {
            double middle = 1 + (i + 0.5) / LOGS.length;
            INVERSES[i] = 1 / middle;
            LOGS[i] = StrictMath.log(middle);
        }
    }

    private Log() {}

    /** Within 1e-11 for any normal x above 0. Gives about -709 for 0. */
    static double of(double x) {
        long bits = Double.doubleToRawLongBits(x);
        int i = (int) (bits >>> (52 - BITS)) & ((1 << BITS) - 1);
        double rest = Double.longBitsToDouble((bits & FRACTION) | ONE) * INVERSES[i] - 1;
        return ((int) (bits >>> 52) - 1023) * LN2 + LOGS[i] + rest * (1 + rest * (rest * (1.0 / 3) - 0.5));
    }
}
