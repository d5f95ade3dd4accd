package advisor.input;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;

/** The limits on single values. Each check returns the value as it is kept, or throws {@link BadInput}. */
public final class Checks {
    public static final int FIRST_YEAR = 1500;
    public static final int LAST_YEAR = 9998;

    private static final int LONGEST_ID = 128;
    private static final BigDecimal LARGEST_AMOUNT = BigDecimal.TEN.pow(12);
    private static final BigDecimal MINUS_ONE = BigDecimal.ONE.negate();

    private Checks() {}

    public static String id(String field, String id) {
        int length = id.codePointCount(0, id.length());
        if (length < 1 || length > LONGEST_ID) {
            throw new BadInput(field, "has " + length + " characters. An id has 1 to " + LONGEST_ID + ".");
        }
        if (id.indexOf('/') >= 0) {
            throw new BadInput(field, "holds a /, which an id may not.");
        }
        return printable(field, id);
    }

    /** Callers need not know the form of an id that the service gave, so a malformed one is simply not found. */
    public static UUID issued(String id, String ifUnknown) {
        try {
            return UUID.fromString(id);
        } catch (IllegalArgumentException malformed) {
            throw new NotFound(ifUnknown);
        }
    }

    public static String printable(String field, String text) {
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int character = text.codePointAt(i);
            if (!isPrintable(character)) {
                throw new BadInput(field, "holds the unprintable character U+%04X. Remove it.".formatted(character));
            }
        }
        return text;
    }

    public static boolean isPrintable(int character) {
        return switch (Character.getType(character)) {
            case Character.CONTROL, Character.SURROGATE, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                false;
            default -> character != 0xFEFF && character != 0x200B;
        };
    }

    public static int year(String field, int year) {
        if (year < FIRST_YEAR || year > LAST_YEAR) {
            throw Quotes.refusal(
                    field, BigDecimal.valueOf(year), "must be a year of four digits, from " + FIRST_YEAR + " on.");
        }
        return year;
    }

    /** Refuses a list in which two items have the same value of a field. */
    public static <T> void distinct(String list, String field, List<T> items, Function<T, Object> value) {
        Set<Object> seen = new HashSet<>();
        for (T item : items) {
            if (!seen.add(value.apply(item))) {
                throw new BadInput(
                        list + "[" + seen.size() + "]." + field,
                        "is " + value.apply(item) + ", as in an earlier entry. Keep one.");
            }
        }
    }

    public static int atLeast(String field, int value, int least) {
        if (value < least) {
            throw Quotes.refusal(field, BigDecimal.valueOf(value), "must be at least " + least + ".");
        }
        return value;
    }

    /** Money of either sign. A sender's binary rounding noise, as in 114.99999999999999, is forgiven. */
    public static BigDecimal signedAmount(String field, BigDecimal amount) {
        if (amount.abs().compareTo(LARGEST_AMOUNT) > 0) {
            throw new BadInput(field, "is beyond the limit of 10^12.");
        }
        BigDecimal cents = amount.setScale(2, RoundingMode.HALF_EVEN);
        if (amount.scale() > 2
                && amount.subtract(cents).abs().doubleValue() > 1e-9 + 1e-15 * Math.abs(cents.doubleValue())) {
            throw new BadInput(
                    field,
                    Quotes.isSmall(amount)
                            ? "is " + amount.toPlainString() + ". Money is exact to the cent: did you mean " + cents
                                    + "?"
                            : "has a fraction of a cent. Money is exact to the cent: round it.");
        }
        return cents;
    }

    public static BigDecimal amount(String field, BigDecimal amount) {
        BigDecimal cents = signedAmount(field, amount);
        if (cents.signum() < 0) {
            throw Quotes.refusal(field, cents, "may not be negative.");
        }
        return cents;
    }

    public static BigDecimal positive(String field, BigDecimal value) {
        if (value.signum() <= 0) {
            throw Quotes.refusal(
                    field, value.stripTrailingZeros(), value.signum() == 0 ? "must be above it." : "must be above 0.");
        }
        return value;
    }

    /** A fraction from 0 to 1. */
    public static BigDecimal share(String field, BigDecimal share) {
        if (share.signum() < 0) {
            throw Quotes.refusal(field, share, "may not be negative.");
        }
        return rate(field, share, BigDecimal.ONE);
    }

    /** A fraction from 0 to the limit. */
    public static BigDecimal share(String field, BigDecimal share, String limit) {
        BigDecimal most = new BigDecimal(limit);
        BigDecimal likely = share.movePointLeft(2).stripTrailingZeros();
        if (share.compareTo(most) > 0) {
            throw new BadInput(
                    field,
                    "is %sabove the limit of %s. Rates are fractions%s"
                            .formatted(
                                    Quotes.isSmall(share) ? share.toPlainString() + ", " : "",
                                    limit,
                                    share.compareTo(BigDecimal.ONE) >= 0 && likely.compareTo(most) <= 0
                                            ? ": did you mean " + likely.toPlainString() + "?"
                                            : ", so 0.01 is 1%."));
        }
        return share(field, share);
    }

    /** A yearly change: above -1, and at most {@code limit}. */
    public static BigDecimal rate(String field, BigDecimal rate, BigDecimal limit) {
        boolean high = rate.compareTo(limit) > 0;
        if (high || rate.compareTo(MINUS_ONE) <= 0) {
            String beyond = high ? "above the limit of " + limit.toPlainString() : "at or below the limit of -1";
            String likely = rate.movePointLeft(2).stripTrailingZeros().toPlainString();
            throw new BadInput(
                    field,
                    Quotes.isSmall(rate)
                            ? "is %s, %s. Rates and weights are fractions: did you mean %s?"
                                    .formatted(rate.toPlainString(), beyond, likely)
                            : "is far " + beyond + ". Rates and weights are fractions, so 0.01 is 1%.");
        }
        return rate.stripTrailingZeros();
    }
}
