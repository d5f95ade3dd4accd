package advisor.sheet.returns;

import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;

import advisor.sheet.returns.DatedRows.Dated;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Mapping.Dating;
import advisor.sheet.table.Names;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Period;
import advisor.sheet.table.Periods;
import advisor.sheet.table.Reading;
import advisor.sheet.table.YearEnd;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
    Timeline(DatedRows rows, Reading reading, boolean byStart) {
        this.rows = rows;
        this.reading = reading;
        for (Dated row : keep(rows.all, each -> !each.period().isYear())) {
            dates.put(row.period().end(), row);
        }
        List<Long> days = map(dates.keySet(), LocalDate::toEpochDay);
        long[] gaps = new long[Math.max(0, days.size() - 1)];
        Arrays.setAll(gaps, i -> days.get(i + 1) - days.get(i));
        Arrays.sort(gaps);
        long usual = gaps.length == 0 || gaps[gaps.length / 2] > 300 ? YEAR : gaps[(gaps.length - 1) / 2];
        // Beside rows of whole years, a few months of each year are still months.
        step = usual == YEAR
                        && gaps.length > 0
                        && gaps[0] < 300
                        && any(rows.all, row -> row.period().isYear())
                ? gaps[0]
                : usual;
        known = dates.isEmpty() ? stated(rows.titles) : reading.yearEnd;
        dating = dating(byStart);
        yearEnd = known != null ? known : step < YEAR ? YearEnd.DECEMBER : inferred();
        if (known == null && !dates.isEmpty()) {
            reading.notice("Took the fund's year to end on " + yearEnd + " (--year-end changes that).");
        }
    }

    /** The fund's year end, which a table of years must not contradict; or else the one that its titles give. */
    private @Nullable YearEnd stated(Notes titles) {
        YearEnd given = reading.yearEnd;
        String fix = "is not of years that end on " + given + ", as the fund's do. Correct its yearEnd or --year-end.";
        for (Cell title : titles.and(List.of(rows.header)).cells()) {
            Matcher ending = ENDING.matcher(Names.fold(title.text()).replaceFirst(".*calendar.*", "year to 31 dec"));
            Period day = ending.find() ? Periods.guess(title.withText(ending.group(1) + " 2001")) : null;

            if (day != null && given != null && !given.closes(day.end())) {
                titles.ask(true, title, fix);
            } else if (day != null) {
                return given == null ? YearEnd.near(day.end()) : given;
            }
        }
        Cell label = rows.all.get(0).label();
        if (YearEnd.DECEMBER.equals(given) && Names.fold(label.text()).matches(".*\\d ?[-/] ?(fy)?\\d.*")) {
            titles.ask(true, label, fix);
        }
        return given;
    }

    /** The first of a month may start its period or end the one before, and the two differ by a whole period. */
    private @Nullable Dating dating(boolean byStart) {
        boolean starts = rows.header.has("start");
        int firsts = keep(dates.keySet(), date -> date.getDayOfMonth() == 1).size();
        boolean doubtful = step > 27
                && 2 * firsts > dates.size()
                && (known == null || known.day().getDayOfMonth() > 1);
        if (reading.mapping.dating != null || !(doubtful || starts)) {
            return reading.mapping.dating;
        }
        if ((byStart && step < 32) || starts || rows.header.is("starts_period")) {
            return Dating.START;
        }
        Cell first = dates.firstEntry().getValue().label();
        String fix = "Pass --dated start if each figure is of the period that begins then, or else --dated end.";
        throw first.refuse("is the first of a month. " + fix);
    }

    /** The year end that most dates close. The first days of a month are likelier just after one. */
    private YearEnd inferred() {
        List<LocalDate> ends = map(dates.values(), this::end);
        List<YearEnd> likely = new ArrayList<>(List.of(YearEnd.DECEMBER));
        likely.addAll(map(keep(ends, end -> end.getDayOfMonth() > 3), YearEnd::near));
        return Collections.max(
                likely, Comparator.comparingInt(end -> keep(ends, end::closes).size()));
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
    boolean hasEnded(int year) {
        if (known == null && rows.all.get(0).period().kind() == Period.Kind.FISCAL_YEAR) {
            return year <= reading.today.getYear();
        }
        boolean last = dates.isEmpty()
                && year >= Collections.max(map(rows.all, row -> of(row).end())).getYear();
        for (Cell note : last ? rows.notes.cells() : List.<Cell>of()) {
            Period day = Notes.dateAfter("\\b(as at|as of|through|thru" + (known == null ? "" : "|to") + ")\\b", note);
            if (day != null && yearEnd.yearOf(day.end()) == year && !yearEnd.closes(day.end())) {
                String early = "is before the year end, " + yearEnd + ", so " + year + " is a part year.";
                reading.notice(note.note(early));
                return false;
            }
        }
        return yearEnd.of(year).isBefore(reading.today);
    }

    /** A note that names a year may say anything of it, unless it only gives the table's span or a year end. */
    void askAboutNotes(List<Integer> years) {
        for (Cell note : rows.notes.cells()) {
            List<Integer> named = Notes.years(note);
            Period day = Notes.dateAfter("\\b(as at|as of|to|ended|ending)\\b", note);
            boolean span =
                    named.size() > 1 && named.get(0) <= years.get(0) && named.get(1) >= years.get(years.size() - 1);
            int closed = day != null && yearEnd.closes(day.end()) ? day.end().getYear() : 0;
            List<Integer> doubted = keep(named, year -> years.contains(year) && year != closed);
            if (named.isEmpty()
                    && note.has("some_year")
                    && rows.footnotes.cells().contains(note)
                    && !note.text().matches("(?s)[*†‡].*")) {
                rows.notes.ask(
                        false,
                        note,
                        "may qualify a year's figures. To leave a year out, pass --ignore with that year.");
            } else if (!span && !doubted.isEmpty()) {
                rows.notes.ask(
                        false,
                        note,
                        "names %1$d, whose figures it may qualify. To leave that year out, pass --ignore %1$d."
                                .formatted(doubted.get(0)));
            }
        }
    }
}
