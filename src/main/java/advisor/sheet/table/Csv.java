package advisor.sheet.table;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Values as a spreadsheet should get them. */
public final class Csv {
    /** What a spreadsheet would run as a formula, or spoil as a number. A leading apostrophe keeps it text. */
    private static final Pattern NOT_TEXT = Pattern.compile("(?s)\\s*[=+@-].*|0\\d+|\\d{12,}|\\d+[eE]\\d+");

    private Csv() {}

    public static String cell(@Nullable Object value) {
        if (value instanceof String text && NOT_TEXT.matcher(text).matches()) {
            return "'" + text;
        }
        return value == null ? "" : value instanceof BigDecimal number ? number.toPlainString() : value.toString();
    }
}
