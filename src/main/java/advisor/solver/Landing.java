package advisor.solver;

/**
 * A cash flow and the spline after it, as the floats that a {@link Kernel} reads.
 *
 * @param starts the savings at which the draw's slope changes
 * @param bends by how much it changes there
 * @param perBottom one over the balance of the spline's first node
 * @param top its last node over its first
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Landing(
        float payment, float leastDraw, float[] starts, float[] bends, float perBottom, float top, float perStep) {
    /** Keeps every sum finite. Savings that are so many times the goal cannot fail. */
    static final float RICHEST = 1e30f;

    /** The bits of √½. A logarithm's series is summed for a number from there to √2. */
    static final int ROOT_HALF = Float.floatToRawIntBits((float) Math.sqrt(0.5));

    static final int FRACTION_BITS = 23;
    static final int ONE = Float.floatToRawIntBits(1);
    static final float LN2 = 0.6931472f;

    /** Adding this to a small float rounds it, and leaves the whole number in the low bits. */
    static final float ROUNDER = 0x1.8p23f;

    static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);
}
