package advisor.advice;

import java.util.Locale;

/** Whether a member with an income goal has retired. */
public enum Phase {
    SAVING,
    DRAWING;

    private final String spelling = name().toLowerCase(Locale.ROOT);

    @Override
    public String toString() {
        return spelling;
    }
}
