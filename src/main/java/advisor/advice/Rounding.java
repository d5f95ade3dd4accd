package advisor.advice;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Where doubles become published figures. */
public final class Rounding {
    /** Money is counted to the cent, so this much less will do. */
    static final double HALF_A_CENT = 0.005;

    /** Stands in for a goal of nothing, so that amounts can still be shares of it. */
    static final double LEAST_UNIT = 1e-9;

    private Rounding() {}

    /** The most that a double holds stands in for a balance that has compounded past it. */
    public static BigDecimal cents(double amount) {
        return BigDecimal.valueOf(amount < Double.MAX_VALUE ? amount : Double.MAX_VALUE)
                .setScale(2, RoundingMode.HALF_EVEN);
    }

    public static BigDecimal cents(BigDecimal amount) {
        return amount.setScale(2, RoundingMode.HALF_EVEN);
    }

    public static BigDecimal fourDecimals(double value) {
        return BigDecimal.valueOf(Math.round(value * 10_000), 4);
    }
}
