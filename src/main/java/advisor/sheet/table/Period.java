package advisor.sheet.table;

import java.time.LocalDate;
import java.time.YearMonth;

/**
 * What a label such as {@code FY24}, {@code Dec-23} or {@code 31/12/2023} stands for.
 *
 * @param end its last day; for a year, 31 December stands in for the fund's year end
 */
public record Period(Kind kind, LocalDate end) {
    public enum Kind {
        YEAR,
        /** A year that is written so as to say that it need not end in December. */
        FISCAL_YEAR,
        /** A day, a month or a quarter. */
        DATE
    }

    public static Period year(int year, boolean fiscal) {
        return new Period(fiscal ? Kind.FISCAL_YEAR : Kind.YEAR, LocalDate.of(year, 12, 31));
    }

    static Period month(int year, int month) {
        return new Period(Kind.DATE, YearMonth.of(year, month).atEndOfMonth());
    }

    static Period day(int year, int month, int day) {
        return new Period(Kind.DATE, LocalDate.of(year, month, day));
    }

    public boolean isYear() {
        return kind != Kind.DATE;
    }

    public LocalDate endAt(YearEnd yearEnd) {
        return isYear() ? yearEnd.of(end.getYear()) : end;
    }
}
