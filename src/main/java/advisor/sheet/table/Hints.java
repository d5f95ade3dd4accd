package advisor.sheet.table;

import java.nio.charset.Charset;
import java.time.MonthDay;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled by hand. Null leaves it to the file.
 *
 * @param columns header to option id or field
 * @param ignored headers to leave out
 */
public record Hints(
        Map<String, String> columns,
        List<String> ignored,
        @Nullable Scale scale,
        @Nullable DecimalMark decimal,
        @Nullable DateOrder dateOrder,
        @Nullable MonthDay yearEnd,
        @Nullable String sheet,
        @Nullable Charset encoding) {

    /** What a rate without a percent sign is. */
    public enum Scale {
        PERCENT,
        FRACTION
    }

    /** What stands between the whole part of an amount and its cents. */
    public enum DecimalMark {
        POINT,
        COMMA
    }

    /** The order of day, month and year in a date written in digits. */
    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }
}
