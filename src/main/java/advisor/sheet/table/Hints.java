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
 * @param ignored headers to leave out, and notes to pass over, each as {@code row 3}
 * @param units by header
 * @param where by header, the value of the rows that are wanted
 */
public record Hints(
        Map<String, String> columns,
        List<String> ignored,
        Map<String, Unit> units,
        Map<String, String> where,
        @Nullable Scale scale,
        @Nullable DecimalMark decimal,
        @Nullable DateOrder dateOrder,
        @Nullable Dating dating,
        @Nullable MonthDay yearEnd,
        @Nullable String sheet,
        @Nullable Charset encoding) {

    public static Hints of(@Nullable String sheet, @Nullable Charset encoding) {
        return new Hints(Map.of(), List.of(), Map.of(), Map.of(), null, null, null, null, null, sheet, encoding);
    }

    public @Nullable Unit unitOf(String header) {
        return units.entrySet().stream()
                .filter(unit -> Columns.key(unit.getKey()).equals(Columns.key(header)))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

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

    /** Which end of its period a row's date is. */
    public enum Dating {
        START,
        END
    }
}
