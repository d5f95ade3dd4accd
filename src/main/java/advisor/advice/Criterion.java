package advisor.advice;

import java.util.Locale;

/** What counts as success. */
public enum Criterion {
    /** The balance reaches the target at any year end up to retirement. */
    FIRST_HIT,
    /** The balance is at the target in the retirement year. */
    AT_RETIREMENT;

    private final String spelling = name().toLowerCase(Locale.ROOT).replace('_', '-');

    @Override
    public String toString() {
        return spelling;
    }
}
