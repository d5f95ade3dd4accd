package advisor.report;

import advisor.advice.Advice;
import advisor.advice.ResolvedStatement;
import advisor.report.Report.By;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbers the bands of years left, of age and of balance from 0, and gives their bounds. */
final class Bands {
    /** The band of members with no birth date. */
    static final int NO_AGE = -1;

    private static final int YEARS = 5;
    private static final List<Integer> BALANCES =
            List.of(0, 10_000, 25_000, 50_000, 100_000, 250_000, 500_000, 1_000_000);

    private Bands() {}

    static int ofYears(Advice advice) {
        return advice.yearsRemaining() / YEARS;
    }

    static int ofAge(Advice advice, @Nullable ResolvedStatement resolved) {
        return resolved == null || resolved.bornIn() == null ? NO_AGE : resolved.age(advice.year()) / YEARS;
    }

    static int ofBalance(Advice advice) {
        int band = BALANCES.size() - 1;
        while (band > 0 && advice.balance().compareTo(BigDecimal.valueOf(BALANCES.get(band))) < 0) {
            band--;
        }
        return band;
    }

    static int from(By by, int band) {
        return by == By.BALANCE ? BALANCES.get(band) : band * YEARS;
    }

    /** The last whole number in the band. The highest balances have none. */
    static @Nullable Integer to(By by, int band) {
        return by == By.BALANCE && band == BALANCES.size() - 1 ? null : from(by, band + 1) - 1;
    }
}
