package advisor.sheet;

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
 */
record Numeral(@Nullable BigDecimal withPoint, @Nullable BigDecimal withComma, boolean percent, boolean money) {
    private static final int LONGEST = 64;
    private static final Pattern PARTS =
            Pattern.compile("(\\D*?)([.,]?\\d(?:[\\d.,'’ ]*\\d)?)(?:e([+-]?0?\\d{1,2}))?(\\D*)");
    private static final Pattern CURRENCY = Pattern.compile("[a-z]{0,2}[\\p{Sc}&&[^¢]]|(kr|fr|rs|zł|kč)\\.?(?![a-z])|"
            + Currency.getAvailableCurrencies().stream()
                    .map(currency -> currency.getCurrencyCode().toLowerCase(Locale.ROOT))
                    .collect(Collectors.joining("|")));
    private static final Pattern POINT = Pattern.compile(
            "(\\d*|[1-9]\\d{0,2}([,'’ ])\\d{3}(\\2\\d{3})*|[1-9]\\d?(,\\d\\d)+,\\d{3})(\\.\\d+)?");
    private static final Pattern COMMA = Pattern.compile("(\\d*|[1-9]\\d{0,2}([.'’ ])\\d{3}(\\2\\d{3})*)(,\\d+)?");

    /** Null if the cell holds no number. */
    static @Nullable Numeral of(Cell cell) {
        String text = cell.text();
        if (text.isEmpty() || text.length() > LONGEST) {
            return null;
        }
        int point = text.indexOf('.');
        if (isSimple(text, point)) {
            BigDecimal value = new BigDecimal(text);
            return new Numeral(value, point < 0 || cell.typed() ? value : null, false, false);
        }
        Matcher parts = PARTS.matcher(Names.plain(text));
        if (!parts.matches()) {
            return null;
        }
        String around = (parts.group(1) + "#" + parts.group(4)).replace("p.a.", "").replace(" ", "");
        String signs = around.length() == 1 ? around : CURRENCY.matcher(around).replaceFirst("");
        int sign = switch (signs.replaceFirst("%", "")) {
            case "#", "+#" -> 1;
            case "-#", "#-", "(#)" -> -1;
            default -> 0;
        };
        int exponent = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
        BigDecimal unit = BigDecimal.valueOf(sign).scaleByPowerOfTen(exponent);
        BigDecimal withPoint = read(parts.group(2), POINT, '.', unit);
        BigDecimal withComma = cell.typed() ? withPoint : read(parts.group(2), COMMA, ',', unit);
        if (parts.group(3) != null && withPoint != null && withComma != null && !withPoint.equals(withComma)) {
            // Nobody groups the digits before an exponent.
            return parts.group(2).contains(".")
                    ? new Numeral(withPoint, null, signs.contains("%"), false)
                    : new Numeral(null, withComma, signs.contains("%"), false);
        }
        return sign == 0 || (withPoint == null && withComma == null)
                ? null
                : new Numeral(withPoint, withComma, signs.contains("%"), !signs.equals(around));
    }

    static Numeral required(Cell cell, String header) {
        Numeral numeral = of(cell);
        if (numeral == null) {
            throw cell.refuse(header, cell.isMissing() ? "needs a number." : "is not a number. Correct it, or empty the cell.");
        }
        return numeral;
    }

    /** Digits with at most one point that cannot separate thousands: nearly every cell of a large file. */
    private static boolean isSimple(String text, int point) {
        for (int i = 0; i < text.length(); i++) {
            if (i != point && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
                return false;
            }
        }
        return point < 0 || (point > 0 && text.length() - point != 4);
    }

    private static @Nullable BigDecimal read(String body, Pattern form, char mark, BigDecimal unit) {
        if (!form.matcher(body).matches()) {
            return null;
        }
        StringBuilder digits = new StringBuilder();
        body.chars().filter(c -> c == mark || Character.isDigit(c)).forEach(c -> digits.append(c == mark ? '.' : (char) c));
        return new BigDecimal(digits.toString()).multiply(unit);
    }

    /** As 1,234 is, and 1.234. */
    boolean isAmbiguous() {
        return withPoint != null && withComma != null && withPoint.compareTo(withComma) != 0;
    }

    /** Its value as a rate or a weight, which never runs to thousands; a percent sign is not applied. */
    BigDecimal small() {
        if (withPoint == null || withComma == null) {
            return Objects.requireNonNull(withPoint == null ? withComma : withPoint);
        }
        return withPoint.abs().compareTo(withComma.abs()) <= 0 ? withPoint : withComma;
    }
}
