package advisor.sheet.table;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.time.YearMonth;

/** The day on which a fund's year ends. */
public record YearEnd(MonthDay day) {
    public static final YearEnd DECEMBER = new YearEnd(MonthDay.of(12, 31));

    /** Weekends and holidays put the last business day up to this long before the year end. */
    private static final int SLACK_DAYS = 6;

    /** The year end that a date stands for: 28 June for the end of June, but 5 April for itself. */
    public static YearEnd near(LocalDate date) {
        boolean monthEnd = date.lengthOfMonth() - date.getDayOfMonth() <= SLACK_DAYS;
        return new YearEnd(
                MonthDay.of(date.getMonth(), monthEnd ? date.getMonth().maxLength() : date.getDayOfMonth()));
    }

    public LocalDate of(int year) {
        return day.equals(MonthDay.of(2, 28)) ? YearMonth.of(year, 2).atEndOfMonth() : day.atYear(year);
    }

    /** Whether it is one of the last days that a month can have. */
    public boolean endsMonth() {
        return day.getDayOfMonth() >= Month.FEBRUARY.minLength();
    }

    /** The fund year that the date lies in. */
    public int yearOf(LocalDate date) {
        return date.isAfter(of(date.getYear())) ? date.getYear() + 1 : date.getYear();
    }

    /** Whether the date may be the last business day of its year. */
    public boolean closes(LocalDate date) {
        return !date.plusDays(SLACK_DAYS).isBefore(of(yearOf(date)));
    }

    /** The weekdays of the date's year that come after it. */
    public long weekdaysLeft(LocalDate date) {
        return date.plusDays(1)
                .datesUntil(of(yearOf(date)).plusDays(1))
                .filter(next -> next.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0)
                .count();
    }

    @Override
    public String toString() {
        return "%02d-%02d".formatted(day.getMonthValue(), day.getDayOfMonth());
    }
}
