package advisor.json;

import java.util.Locale;

/** Why advice was issued. */
public enum Cause {
    YEAR_CLOSED,
    RESTATEMENT,
    FUND_CHANGED,
    OPERATOR,
    STATEMENT;

    private final String spelling = name().toLowerCase(Locale.ROOT).replace('_', '-');

    @Override
    public String toString() {
        return spelling;
    }
}
