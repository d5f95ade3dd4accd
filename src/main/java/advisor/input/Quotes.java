package advisor.input;

import java.math.BigDecimal;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * What a refusal may repeat of its input. Refusals are logged, stored and published, and a birth date or a salary can land
 * in any field. So a refusal repeats only names and small numbers, and no other value.
 */
public final class Quotes {
    private static final Pattern NAME =
            Pattern.compile("(?=.*\\p{L})(?!(?:\\D*+\\d){5})[\\p{L}\\p{M}\\d _&+$%().'-]{1,64}");
    private static final Pattern SEX = Pattern.compile("(?i)\\b(fe)?male\\b");
    private static final BigDecimal SMALL = BigDecimal.valueOf(1000);

    private Quotes() {}

    /** A key of the sender's, if it looks like the name of a field or an option. */
    public static String name(String key) {
        return NAME.matcher(key.length() > 64 ? "" : key).matches()
                        && !SEX.matcher(key).find()
                ? key
                : "(a name not shown)";
    }

    /** Runs a check that is given the key's {@link #name}. Judging a name is slow, so that waits until the check fails. */
    public static <T> T named(String key, Function<String, T> check) {
        try {
            return check.apply(key);
        } catch (BadInput unjudged) {
            return check.apply(name(key));
        }
    }

    /** Small enough for an age, a count or a percentage, and so not a date or a yearly amount. */
    public static boolean isSmall(BigDecimal number) {
        return number.abs().compareTo(SMALL) < 0;
    }

    /** A refusal that says which rule the number breaks, and gives the number too if it is small. */
    public static BadInput refusal(String field, BigDecimal number, String rule) {
        return new BadInput(field, isSmall(number) ? "is " + number.toPlainString() + ", but " + rule : rule);
    }
}
