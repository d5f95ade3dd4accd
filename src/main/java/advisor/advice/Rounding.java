package advisor.advice;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Where doubles become published figures. */
public final class Rounding {
    /** Money is counted to the cent, so this much less will do. */
    static final double HALF_A_CENT = 0.005;

    /** Stands in for a goal of nothing, so that amounts can still be shares of it. */
    static final double LEAST_UNIT = 1e-9;

    private static final int MANY_DECIMALS = 12;

    private Rounding() {}

    /** The most that a double holds stands in for a balance that has compounded past it. */
    public static BigDecimal cents(double amount) {
        return BigDecimal.valueOf(amount < Double.MAX_VALUE ? amount : Double.MAX_VALUE)
                .setScale(2, RoundingMode.HALF_EVEN);
    }

    public static BigDecimal cents(BigDecimal amount) {
        return amount.setScale(2, RoundingMode.HALF_EVEN);
    }

    /** The same bits as {@code doubleValue}, which before Java 21 takes an amount with many decimals through text. */
    static double toDouble(BigDecimal amount) {
        if (amount.scale() < MANY_DECIMALS || amount.signum() <= 0) {
            return amount.doubleValue();
        }
        BigInteger tens = BigDecimal.ONE.setScale(amount.scale()).unscaledValue();
        int shift = Math.max(
                0, Long.SIZE + tens.bitLength() - amount.unscaledValue().bitLength());
        BigInteger[] parts = amount.unscaledValue().shiftLeft(shift).divideAndRemainder(tens);
        // With a remainder it is no tie, which the last bit says.
        return Math.scalb(parts[0].or(BigInteger.valueOf(parts[1].signum())).doubleValue(), -shift);
    }

    public static BigDecimal fourDecimals(double value) {
        return BigDecimal.valueOf(Math.round(value * 10_000), 4);
    }
}
