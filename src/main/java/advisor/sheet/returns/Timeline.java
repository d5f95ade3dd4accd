package advisor.sheet.returns;

import static java.time.temporal.ChronoUnit.DAYS;

import advisor.sheet.returns.DatedRows.Dated;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Hints.Dating;
import advisor.sheet.table.Names;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Period;
import advisor.sheet.table.Periods;
import advisor.sheet.table.Reading;
import advisor.sheet.table.YearEnd;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each row of a table its period, from a first day to a last, and finds the day on which its years end. */
final class Timeline {
    private static final int YEAR = 365;
    private static final Pattern ENDING =
            Pattern.compile("years? (?:end(?:ed|ing|s)?|to) (?:on )?(\\d\\d?\\w* \\p{L}+|\\p{L}+ \\d\\d?\\b|\\p{L}+)");

    private final DatedRows rows;
    private final Reading reading;
    private final NavigableMap<LocalDate, Dated> dates = new TreeMap<>();
    /** The usual days from one date to the next. */
    final long step;

    private final @Nullable Dating dating;
    private final @Nullable YearEnd known;
    final YearEnd yearEnd;

    /** @param byStart a date that is the first of a month is known to stand for the period that it starts */
    Timeline(DatedRows rows, Notes titles, Reading reading, boolean byStart) {
        this.rows = rows;
        this.reading = reading;
        rows.all().stream()
                .filter(row -> !row.period().isYear())
                .forEach(row -> dates.put(row.period().end(), row));
        long[] gaps = dates.keySet().stream()
                .skip(1)
                .mapToLong(date -> DAYS.between(dates.lowerKey(date), date))
                .sorted()
                .toArray();
        step = gaps.length == 0 || gaps[gaps.length / 2] > 300 ? YEAR : gaps[(gaps.length - 1) / 2];
        known = dates.isEmpty() ? stated(titles) : reading.yearEnd();
        dating = dating(byStart);
        yearEnd = known != null ? known : step < YEAR ? YearEnd.DECEMBER : inferred();
        if (known == null && !dates.isEmpty()) {
            reading.notice("Took the fund's year to end on " + yearEnd + " (--year-end changes that).");
        }
    }

    /** The fund's year end, which a table of years must not contradict; or else the one that its titles give. */
    private @Nullable YearEnd stated(Notes titles) {
        YearEnd given = reading.yearEnd();
        String fix = "is not of years that end on " + given + ", as the fund's do. Correct its yearEnd or --year-end.";
        for (Cell title : titles.and(List.of(rows.header())).cells()) {
            Matcher ending = ENDING.matcher(Names.fold(title.text()));
            Period day = ending.find() ? Periods.guess(title.withText(ending.group(1) + " 2001")) : null;
            LocalDate end = Names.fold(title.text()).contains("calendar")
                    ? LocalDate.of(2001, 12, 31)
                    : day == null ? null : day.end();
            if (end != null && given != null && !given.closes(end)) {
                throw Notes.doubt(title, fix);
            } else if (end != null) {
                return given == null ? YearEnd.near(end) : given;
            }
        }
        if (YearEnd.DECEMBER.equals(given)) {
            new Notes(List.of(rows.all().get(0).label()), reading).ask("\\d ?[-/] ?(fy)?\\d", fix);
        }
        return given;
    }

    /** The first of a month may start its period or end the one before, and the two differ by a whole period. */
    private @Nullable Dating dating(boolean byStart) {
        String name = Names.key(rows.header().text());
        long firsts = dates.keySet().stream()
                .filter(date -> date.getDayOfMonth() == 1)
                .count();
        boolean doubtful = step > 27
                && 2 * firsts > dates.size()
                && (known == null || known.day().getDayOfMonth() > 1);
        if (reading.hints().dating() != null || !(doubtful || name.matches(".*(start|begin|from).*"))) {
            return reading.hints().dating();
        }
        if ((byStart && step < 32) || name.matches(".*(start|begin|from).*|observationdate|month")) {
            return Dating.START;
        }
        throw dates.firstEntry()
                .getValue()
                .label()
                .refuse(
                        rows.header().text(),
                        "is the first of a month. Pass --dated start if each figure is of the month, quarter or year that begins then, or --dated end if it stands at that day.");
    }

    /** The year end that most dates close. The first days of a month are likelier just after one. */
    private YearEnd inferred() {
        List<LocalDate> ends = dates.values().stream().map(this::end).toList();
        return Stream.concat(Stream.of(YearEnd.DECEMBER), ends.stream().filter(end -> end.getDayOfMonth() > 3).map(YearEnd::near))
                .distinct()
                .max(Comparator.comparingLong(
                        end -> ends.stream().filter(end::closes).count()))
                .orElseThrow();
    }

    private LocalDate end(Dated row) {
        LocalDate date = row.period().end();
        if (dating == null || row.period().days() > 1) {
            return date;
        }
        LocalDate next = step < 27 ? date.plusDays(step) : date.plusMonths(Math.round(step / 30.4));
        return dating == Dating.START ? next.minusDays(1) : date.minusDays(date.getDayOfMonth() == 1 ? 1 : 0);
    }

    /** A row that does not say how long it is lasts as long as the rows are apart. */
    Period of(Dated row) {
        Period label = row.period();
        long days = label.isYear() || step == YEAR ? YEAR : label.days() > 1 ? label.days() : step;
        return Period.upTo(
                label.isYear() ? yearEnd.of(label.end().getYear()) : end(row), row.days() > 0 ? row.days() : days);
    }

    /** A first date within a year is a launch, so the return at that year's end is not a whole year's. */
    boolean isLaunchYear(int year) {
        Period first = dates.isEmpty() ? null : of(dates.firstEntry().getValue());
        return first != null && step == YEAR && !yearEnd.closes(first.end()) && yearEnd.yearOf(first.end()) == year;
    }

    /** By today, or by the day that a note says the table is as at. With no fund to ask, FY26 may end on any day of 2026. */
    boolean hasEnded(int year, Notes notes) {
        if (known == null && rows.all().get(0).period().kind() == Period.Kind.FISCAL_YEAR) {
            return year <= reading.today().getYear();
        }
        boolean last = dates.isEmpty()
                && rows.all().stream().allMatch(row -> row.period().end().getYear() <= year);
        for (Cell note : last ? notes.cells() : List.<Cell>of()) {
            LocalDate day =
                    Notes.dateAfter("\\b(as at|as of|through|thru" + (known == null ? "" : "|to") + ")\\b", note);
            if (day != null && yearEnd.yearOf(day) == year && !yearEnd.closes(day)) {
                reading.notice(
                        note.note("", "is before the year end, " + yearEnd + ", so " + year + " is a part year."));
                return false;
            }
        }
        return yearEnd.of(year).isBefore(reading.today());
    }
}
