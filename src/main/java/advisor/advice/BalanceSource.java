package advisor.advice;

import java.util.Locale;

/** Whether a balance is the statement's own, or was carried forward from it. */
public enum BalanceSource {
    REPORTED,
    PROJECTED;

    private final String spelling = name().toLowerCase(Locale.ROOT).replace('_', '-');

    @Override
    public String toString() {
        return spelling;
    }
}
