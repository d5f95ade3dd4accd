package advisor.hitting;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * A row of large whole numbers, stored digit by digit across the row. Adding a multiple of another row is then a few
 * plain loops, with no object for each number.
 */
final class BigNumbers {
    private static final int BITS = 26;
    private static final long MASK = (1L << BITS) - 1;
    /** So many products of two digits fit in a long. */
    private static final int MOST_UNCARRIED = 1 << (Long.SIZE - 2 - 2 * BITS);

    private final long[][] digits;
    private int uncarried;

    /** Zeros, with room for numbers up to {@code largest}. */
    BigNumbers(int length, BigInteger largest) {
        digits = new long[width(largest.bitLength())][length];
    }

    static int width(long bits) {
        return (int) Math.min(Integer.MAX_VALUE, (bits + BITS - 1) / BITS);
    }

    void setFirst(long digit) {
        digits[0][0] = digit;
    }

    /** Adds {@code weight × other[i − shift]} to each number i, reading the first of {@code other} further left. */
    void add(BigInteger weight, BigNumbers other, int shift) {
        for (int w = 0; w < width(weight.bitLength()); w++) {
            long factor = weight.shiftRight(w * BITS).longValue() & MASK;
            for (int d = 0; d < other.digits.length && d + w < digits.length; d++) {
                long[] from = other.digits[d];
                long[] to = digits[d + w];
                long first = factor * from[0];
                for (int i = 0; i < shift; i++) {
                    to[i] += first;
                }
                for (int i = shift; i < to.length; i++) {
                    to[i] += factor * from[i - shift];
                }
            }
            if (++uncarried == MOST_UNCARRIED) {
                carry();
            }
        }
    }

    /** Must follow the last addition, before a number is read. */
    void carry() {
        for (int d = 1; d < digits.length; d++) {
            long[] low = digits[d - 1];
            long[] high = digits[d];
            for (int i = 0; i < low.length; i++) {
                high[i] += low[i] >>> BITS;
                low[i] &= MASK;
            }
        }
        uncarried = 0;
    }

    void clear() {
        for (long[] digit : digits) {
            Arrays.fill(digit, 0);
        }
    }

    int compare(int i, BigNumbers other) {
        int d = digits.length - 1;
        while (d > 0 && digits[d][i] == other.digits[d][i]) {
            d--;
        }
        return Long.compare(digits[d][i], other.digits[d][i]);
    }

    void copy(int i, BigNumbers other) {
        for (int d = 0; d < digits.length; d++) {
            digits[d][i] = other.digits[d][i];
        }
    }

    /** Each number as a share of the first, which is the largest. */
    double[] shares() {
        double[] shares = new double[digits[0].length];
        for (long[] digit : digits) {
            for (int i = 0; i < shares.length; i++) {
                shares[i] = shares[i] / (1L << BITS) + digit[i];
            }
        }
        for (int i = shares.length - 1; i >= 0; i--) {
            shares[i] /= shares[0];
        }
        return shares;
    }
}
