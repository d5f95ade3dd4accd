package advisor.sheet.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a workbook's number format says about a cell: 0.075 may be 7.5%, 45291 a date, and 123 the id 00123.
 *
 * @param width how many digits a whole number is padded to
 * @param currency the sign of money
 */
public record CellFormat(Kind kind, int width, String currency) {
    enum Kind {
        NUMBER,
        PERCENT,
        /** A percent sign that is only printed after the number. */
        PERCENT_SIGN,
        MONEY,
        DAY,
        MONTH,
        YEAR
    }

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|general");
    private static final MathContext STORED_DIGITS = new MathContext(15);
    private static final int LAST_SERIAL = 2_958_465;

    /** Some formats are known by their number alone, and depend on the reader's country. */
    static String code(@Nullable Integer id, @Nullable String code) {
        if (code != null || id == null) {
            return Objects.requireNonNullElse(code, "");
        }
        return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "y-m-d" : "";
    }

    public static CellFormat of(String code) {
        String positive = code.toLowerCase(Locale.ROOT).split(";", 2)[0];
        String bare = LITERALS.matcher(positive).replaceAll("");
        String currency = positive.replace("[$", "").replaceAll("\\P{Sc}", "");
        Kind kind = Kind.NUMBER;
        if (positive.contains("%")) {
            kind = bare.contains("%") ? Kind.PERCENT : positive.contains("_%") ? Kind.NUMBER : Kind.PERCENT_SIGN;
        } else if (bare.contains("d") || bare.contains("y")) {
            kind = bare.contains("d") ? Kind.DAY : bare.contains("m") ? Kind.MONTH : Kind.YEAR;
        } else if (!currency.isEmpty() || positive.matches(".*\\[\\$[^-].*")) {
            kind = Kind.MONEY;
        }
        return new CellFormat(
                kind, bare.matches("0{2,40}") ? bare.length() : 0, currency.isEmpty() ? "¤" : currency.substring(0, 1));
    }

    /** The number as text that the readers of text files understand, with all its digits but no binary noise. */
    public String show(BigDecimal stored, boolean from1904) {
        BigDecimal number = stored.round(STORED_DIGITS).stripTrailingZeros();
        String digits = number.toPlainString();
        return switch (kind) {
            case NUMBER ->
                number.signum() < 0 || number.scale() > 0
                        ? digits
                        : "0".repeat(Math.max(0, width - digits.length())) + digits;
            case PERCENT -> number.movePointRight(2).toPlainString() + "%";
            case PERCENT_SIGN -> digits + "%";
            case MONEY -> currency + digits;
            case DAY, MONTH, YEAR ->
                number.signum() <= 0 || number.doubleValue() > LAST_SERIAL ? digits : date(number.intValue(), from1904);
        };
    }

    private String date(int serial, boolean from1904) {
        LocalDate date = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).plusDays(serial);
        if (kind == Kind.YEAR) {
            return String.valueOf(date.getYear());
        }
        // Typing Dec-23 stores the first of the month, but means the month.
        return (kind == Kind.MONTH && date.getDayOfMonth() == 1
                        ? YearMonth.from(date).atEndOfMonth()
                        : date)
                .toString();
    }
}
