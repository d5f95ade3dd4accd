package advisor.sheet.table;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Values as a spreadsheet should get them. */
public final class Csv {
    private static final String MONTH =
            "jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?";

    /** Made only of what numbers, dates and times are written with. A short whole number comes back as it was. */
    private static final String FIGURE =
            "(?!(0|[1-9]\\d{0,10})$)(?=.*\\d)([\\d\\s.,:/%()+\\p{Sc}-]|(?<=[\\d.])e(?=[+-]?\\d)|(?<=[\\d ])[ap]m|"
                    + MONTH + ")++";

    /** What a spreadsheet would run as a formula, or turn into something else. A leading apostrophe keeps it text. */
    private static final Pattern NOT_TEXT =
            Pattern.compile("(?is)\\s*([=+@-].*|(true|false)\\s*|#n/a|#\\S+[!?])|" + FIGURE);

    private Csv() {}

    public static String cell(@Nullable Object value) {
        if (value instanceof String text && NOT_TEXT.matcher(text).matches()) {
            return "'" + text;
        }
        return value == null ? "" : value instanceof BigDecimal number ? number.toPlainString() : value.toString();
    }
}
