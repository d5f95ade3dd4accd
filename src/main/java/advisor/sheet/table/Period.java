package advisor.sheet.table;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;

/**
 * What a label such as {@code FY24}, {@code Dec-23} or {@code 31/12/2023} stands for, from its first day to its last. A
 * year has the calendar's, until the fund's year end is known.
 */
public record Period(Kind kind, LocalDate start, LocalDate end) {
    public enum Kind {
        YEAR,
        /** A year that is written so as to say that it need not end in December. */
        FISCAL_YEAR,
        /** A day, a month or a quarter. */
        DATE
    }

    public static Period year(int year, boolean fiscal) {
        return new Period(fiscal ? Kind.FISCAL_YEAR : Kind.YEAR, LocalDate.of(year, 1, 1), LocalDate.of(year, 12, 31));
    }

    /** So many days, up to and with the last. */
    public static Period upTo(LocalDate end, long days) {
        return new Period(Kind.DATE, end.minusDays(days - 1), end);
    }

    static Period months(int year, int last, int count) {
        YearMonth month = YearMonth.of(year, last);
        return new Period(Kind.DATE, month.minusMonths(count - 1L).atDay(1), month.atEndOfMonth());
    }

    static Period day(int year, int month, int day) {
        return upTo(LocalDate.of(year, month, day), 1);
    }

    public boolean isYear() {
        return kind != Kind.DATE;
    }

    public long days() {
        return start.until(end, ChronoUnit.DAYS) + 1;
    }
}
