package advisor.sheet.table;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A number as it is written, before it is known which mark is the decimal one.
 *
 * @param withPoint its value if that is the point, or null if it cannot be
 * @param withComma its value if that is the comma, or null if it cannot be
 * @param currency its sign or code, or empty
 */
public record Numeral(
        @Nullable BigDecimal withPoint, @Nullable BigDecimal withComma, boolean percent, String currency) {
    private static final int LONGEST = 64;
    private static final Pattern AROUND = Pattern.compile("(?:e([+-]?0?\\d{1,2}))?(\\D*)");
    private static final Pattern CURRENCY = Pattern.compile("[a-z]{0,2}[\\p{Sc}&&[^¢]]|(kr|fr|rs|zł|kč)\\.?(?![a-z])|"
            + Currency.getAvailableCurrencies().stream()
                    .map(currency -> currency.getCurrencyCode().toLowerCase(Locale.ROOT))
                    .collect(Collectors.joining("|")));

    /** Null if the cell holds no number. It is called for every cell of a million rows, and so scans by hand. */
    public static @Nullable Numeral of(Cell cell) {
        if (cell.isEmpty() || cell.text().length() > LONGEST) {
            return null;
        }
        String text = Names.plain(cell.text());
        int start = 0;
        while (start < text.length() && !isDigit(text.charAt(start))) {
            start++;
        }
        int end = start;
        for (int i = start;
                i < text.length() && (isDigit(text.charAt(i)) || ".,'’ ".indexOf(text.charAt(i)) >= 0);
                i++) {
            end = isDigit(text.charAt(i)) ? i + 1 : end;
        }
        if (end == start) {
            return null;
        }
        // The point of ".5" belongs to the number, and that of "Fr.5" does not.
        if (start > 0
                && ".,".indexOf(text.charAt(start - 1)) >= 0
                && (start == 1 || !Character.isLetter(text.charAt(start - 2)))) {
            start--;
        }
        String body = text.substring(start, end);
        BigDecimal withPoint = read(body, '.');
        Numeral digits = new Numeral(withPoint, cell.typed() ? withPoint : read(body, ','), false, "");
        if (withPoint == null && digits.withComma == null) {
            return null;
        }
        return body.length() == text.length() ? digits : digits.between(text.substring(0, start), text.substring(end));
    }

    /** These digits with what stands around them: a sign, a currency, a percent sign, an exponent. */
    private @Nullable Numeral between(String before, String after) {
        Matcher rest = AROUND.matcher(after);
        if (!rest.matches()) {
            return null;
        }
        String around = (before + "#" + rest.group(2)).replace("p.a.", "").replace(" ", "");
        String signs = switch (around) {
            case "#%", "-#", "-#%" -> around;
            case "$#", "£#", "€#", "#€", "¤#" -> "#";
            default -> CURRENCY.matcher(around).replaceFirst("");
        };
        int sign = switch (signs.replace("%", "")) {
            case "#", "+#" -> 1;
            case "-#", "#-", "(#)" -> -1;
            default -> 0;
        };
        String exponent = rest.group(1);
        BigDecimal unit = BigDecimal.valueOf(sign, exponent == null ? 0 : -Integer.parseInt(exponent));
        return sign == 0
                ? null
                : new Numeral(
                        times(withPoint, unit),
                        times(withComma, unit),
                        signs.contains("%"),
                        signs.equals(around) ? "" : around.replaceAll("[-+#%().]", ""));
    }

    public boolean money() {
        return !currency.isEmpty();
    }

    /** Nobody groups the digits before an exponent, which rules out the larger reading. */
    private @Nullable BigDecimal times(@Nullable BigDecimal value, BigDecimal unit) {
        return value == null || (unit.scale() != 0 && value.compareTo(small()) != 0) ? null : value.multiply(unit);
    }

    public static Numeral required(Cell cell) {
        Numeral numeral = of(cell);
        if (numeral == null) {
            throw cell.refuse(cell.isMissing() ? "needs a number." : "is not a number. Correct it, or empty the cell.");
        }
        return numeral;
    }

    /** Null unless all other marks group the whole part in threes, or in the Indian way, as in 12,34,567. */
    private static @Nullable BigDecimal read(String body, char decimalMark) {
        StringBuilder digits = new StringBuilder(body.length());
        boolean fraction = false;
        char grouping = 0;
        int run = 0;
        for (int i = 0; i < body.length(); i++) {
            char c = body.charAt(i);
            if (isDigit(c)) {
                digits.append(c);
                run++;
                continue;
            }
            boolean fits = c == decimalMark
                    ? grouping == 0 || run == 3
                    : grouping == 0
                            ? run >= 1 && run <= 3 && body.charAt(0) != '0'
                            : c == grouping && (run == 3 || (run == 2 && c == ','));
            if (fraction || !fits) {
                return null;
            }
            fraction = c == decimalMark;
            grouping = c;
            digits.append(fraction ? "." : "");
            run = 0;
        }
        return fraction || grouping == 0 || run == 3 ? new BigDecimal(digits.toString()) : null;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    /** As 1,234 is, and 1.234. */
    public boolean isAmbiguous() {
        return withPoint != null && withComma != null && withPoint.compareTo(withComma) != 0;
    }

    /** Its value as a rate or a weight, which never runs to thousands; a percent sign is not applied. */
    public BigDecimal small() {
        if (withPoint == null || withComma == null) {
            return Objects.requireNonNull(withPoint == null ? withComma : withPoint);
        }
        return withPoint.abs().compareTo(withComma.abs()) <= 0 ? withPoint : withComma;
    }
}
