package advisor.input;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How amounts and shares are written for people, whatever the machine's locale. */
public final class Numbers {
    private Numbers() {}

    /** As in 1,234.50. */
    public static String money(BigDecimal amount) {
        return String.format(Locale.ROOT, "%,.2f", amount);
    }

    /** As in 1,235. */
    public static String whole(Number number) {
        return String.format(Locale.ROOT, "%,.0f", decimal(number));
    }

    /** With all its digits, as in 7.25%. A missing share is a dash. */
    public static String percent(@Nullable BigDecimal share) {
        return share == null
                ? "-"
                : share.movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }

    /** With so many decimals, as in 7.0%. */
    public static String percent(@Nullable Number share, int decimals) {
        return share == null ? "-" : decimal(share).movePointRight(2).setScale(decimals, RoundingMode.HALF_UP) + "%";
    }

    private static BigDecimal decimal(Number number) {
        return number instanceof BigDecimal exact ? exact : BigDecimal.valueOf(number.doubleValue());
    }
}
