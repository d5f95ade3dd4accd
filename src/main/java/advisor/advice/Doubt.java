package advisor.advice;

import java.util.Locale;

/** A year of a history that is hard to believe. docs/fund.md lists the kinds. */
public record Doubt(int year, Kind kind, String detail) {
    /** The grave ones are almost never true. */
    public enum Kind {
        REPEATED_YEAR,
        ZERO_YEAR,
        PERCENT_OR_FRACTION,
        NEAR_TOTAL_LOSS,
        DISTANT_YEAR,
        UNUSUAL_FIGURE,
        SKIPPED_YEAR
    }

    public boolean isGrave() {
        return kind != Kind.UNUSUAL_FIGURE && kind != Kind.SKIPPED_YEAR;
    }

    public Warning warning() {
        return new Warning(kind.name().toLowerCase(Locale.ROOT).replace('_', '-'), detail);
    }
}
