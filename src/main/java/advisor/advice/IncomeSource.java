package advisor.advice;

import java.util.Locale;

/** Where an income goal came from. */
public enum IncomeSource {
    STATED,
    /** The fund's replacement rate times the final salary. */
    SALARY,
    /** The fund's minimum income, which is the greater. */
    MINIMUM;

    private final String spelling = name().toLowerCase(Locale.ROOT);

    @Override
    public String toString() {
        return spelling;
    }
}
