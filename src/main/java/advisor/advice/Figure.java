package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.input.Quotes;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One revision of one number of a history.
 *
 * @param option an option's id, or {@link #INFLATION}
 * @param value null withdraws the figure
 */
public record Figure(
        int year, String option, int revision, @Nullable BigDecimal value) {
    /** No option can have this id. */
    public static final String INFLATION = "/inflation";

    public Figure {
        Checks.year("year", year);
        Checks.atLeast("revision", revision, 0);
        if (value == null && revision == 0) {
            throw new BadInput(
                    field(option),
                    "is null. Leave out a figure that is not known; null at a higher revision withdraws one.");
        }
        value = value == null ? null : value.stripTrailingZeros();
    }

    public boolean isInflation() {
        return option.equals(INFLATION);
    }

    /** Its place in a performance event. */
    public String field() {
        return field(option);
    }

    private static String field(String option) {
        return option.equals(INFLATION) ? "inflation" : "returns." + Quotes.name(option);
    }
}
