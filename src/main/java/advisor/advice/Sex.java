package advisor.advice;

import java.util.Locale;

/** Picks a column of the life table. */
public enum Sex {
    MALE,
    FEMALE;

    private final String spelling = name().toLowerCase(Locale.ROOT);

    @Override
    public String toString() {
        return spelling;
    }
}
