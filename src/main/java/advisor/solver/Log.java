package advisor.solver;

/** A quick logarithm with the same bits on every machine, which {@link Math#log} does not promise. */
public final class Log {
    private static final int BITS = 8;
    private static final double LARGEST = 700;
    private static final long FRACTION = (1L << 52) - 1;
    private static final long ONE = Double.doubleToRawLongBits(1);
    private static final double LN2 = StrictMath.log(2);
    private static final double[] INVERSES = new double[1 << BITS];
    private static final double[] LOGS = new double[1 << BITS];
    private static final double[] POWERS = new double[1 << BITS];

    static {
        for (int i = 0; i < LOGS.length; i++) {
            double middle = 1 + (i + 0.5) / LOGS.length;
            INVERSES[i] = 1 / middle;
            LOGS[i] = StrictMath.log(middle);
            POWERS[i] = StrictMath.pow(2, (double) i / POWERS.length);
        }
    }

    private Log() {}

    /** Within 1e-11 for any normal x above 0. Gives about -709 for 0. */
    public static double of(double x) {
        long bits = Double.doubleToRawLongBits(x);
        int i = (int) (bits >>> (52 - BITS)) & ((1 << BITS) - 1);
        double rest = Double.longBitsToDouble((bits & FRACTION) | ONE) * INVERSES[i] - 1;
        return ((int) (bits >>> 52) - 1023) * LN2 + LOGS[i] + rest * (1 + rest * (rest * (1.0 / 3) - 0.5));
    }

    /** The exponential, to within 1e-12 of itself, of a number from -700 to 700. Beyond, it stays as it is there. */
    public static double inverse(double number) {
        double log = number < -LARGEST ? -LARGEST : number > LARGEST ? LARGEST : number;
        double parts = Math.rint(log * (POWERS.length / LN2));
        double rest = log - parts * (LN2 / POWERS.length);
        double twos = Double.longBitsToDouble(ONE + ((long) parts >> BITS << 52));
        return twos * POWERS[(int) parts & (POWERS.length - 1)] * (1 + rest * (1 + rest * (0.5 + rest * (1.0 / 6))));
    }
}
