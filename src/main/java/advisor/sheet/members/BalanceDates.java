package advisor.sheet.members;

import static advisor.sheet.table.Lists.all;
import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.both;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;
import static java.util.Objects.requireNonNullElse;

import advisor.advice.DatedBalance;
import advisor.input.BadInput;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Column;
import advisor.sheet.table.Mapping.Dating;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Period;
import advisor.sheet.table.Periods;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.YearEnd;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds when a row's balance stands, and holds every other date of it that the file gives against that. */
final class BalanceDates {
    private static final String UNDATED = " Advice rests on year-end balances, unless it is told their day: pass ";
    private static final int MOST_KEPT = 2000;

    private final MemberColumns columns;
    private final Reading reading;
    private final Notes titles;
    private final @Nullable Integer givenYear;
    private final @Nullable LocalDate givenDay;
    private final List<Column> dated;
    private final Periods periods;

    /** A row for each different set of dates. */
    private final Map<List<String>, Row> kinds = new HashMap<>();

    /** Of the file's newest balance; with none, the end of the year that is given or has just ended. */
    AsOf latest;

    private boolean asked;

    BalanceDates(MemberColumns columns, Notes titles, @Nullable Integer givenYear, @Nullable LocalDate givenDay) {
        this.columns = columns;
        this.reading = titles.reading();
        this.titles = titles;
        this.givenYear = givenYear;
        this.givenDay = givenDay;
        List<Column> others = keep(columns.free(), column -> column.header.is("dates_balance"));
        others.forEach(column -> column.heeded = true);
        dated = both(columns.of(Field.BALANCE_DATE), both(columns.of(Field.AS_OF_YEAR), others));
        periods = Periods.under(map(dated, column -> column.header), reading.mapping, reading.today.getYear() + 1);
        latest = givenYear == null
                ? new AsOf(yearBefore(requireNonNullElse(givenDay, reading.today.minusDays(1))), givenDay)
                : new AsOf(givenYear, givenDay);
    }

    /** Whether a flag or a column dates the balances, or the user has been asked for the flag. */
    boolean isGiven() {
        boolean byColumn = columns.has(Field.AS_OF_YEAR) || columns.has(Field.BALANCE_DATE);
        return givenYear != null || givenDay != null || byColumn || asked;
    }

    void see(Row row) {
        dated.forEach(column -> periods.see(row.get(column.at)));
        if (kinds.size() < MOST_KEPT) {
            kinds.putIfAbsent(map(dated, column -> row.get(column.at).text()), row);
        }
    }

    void settle() {
        periods.settle(reading.mapping);
        NavigableSet<AsOf> all = new TreeSet<>(AsOf.ORDER);
        // A row whose date cannot be read is reported when it is read.
        kinds.values().forEach(row -> all.addAll(Cell.ifReadable(() -> read(row))));
        latest = all.isEmpty() ? latest : all.last();
        // Beside a column of years, a title's date is likelier that of the extract.
        String lead = columns.has(Field.AS_OF_YEAR)
                ? "balances? (as )?(at|of|on)\\b"
                : "\\bas (at|of)\\b|balances? (at|on)\\b";
        titles.cells().forEach(title -> check(title, Notes.dateAfter(lead, title), all));
        for (Column column : columns.of(Field.BALANCE)) {
            Cell header = column.header;
            Period day = Notes.dateAfter("", header);
            List<Integer> years = Notes.years(header);
            Period said = day != null || years.isEmpty() ? day : Period.year(years.get(0), false);
            check(header, said, all);
            if (said == null
                    && header.is("balance_at")
                    && !header.has("year_end")
                    && !column.mapped
                    && reading.mapping.dating == null) {
                column.doubt(
                        false,
                        "is taken to stand at the end of its row's year. If it does, pass --dated end; if at the start, --dated start.");
            }
        }
    }

    /** Holds the date that a title or a header gives for every row against the rows' own. */
    private void check(Cell note, @Nullable Period said, Set<AsOf> rows) {
        if (said == null || columns.has(Field.BALANCE_DATE) || columns.onlyCloses() || titles.passesOver(note)) {
            return;
        }
        if (givenDay == null ? !closes(said) : !said.isYear() && !said.end().equals(givenDay)) {
            titles.ask(true, note, offYearEnd(said, "--balance-date " + said.end()));
            asked = true;
        } else if (givenDay == null && (!isGiven() || any(rows, row -> row.year() != yearOf(said)))) {
            String fix =
                    dated.isEmpty() ? ". Pass --as-of " + yearOf(said) + "." : ", unlike the rows. Correct the year.";
            titles.ask(true, note, "dates the balances in " + yearOf(said) + fix);
            asked = true;
        }
    }

    /** Whether a member's further row leaves its date to the first. */
    boolean isBlank(Row row) {
        return all(dated, column -> row.get(column.at).isEmpty());
    }

    AsOf read(Row row) {
        Cell stated = columns.cell(row, Field.BALANCE_DATE);
        LocalDate day = stated.isMissing() ? givenDay : periods.required(stated).end();
        if (day != null) {
            return onDay(row, day);
        }
        Cell cell = columns.has(Field.AS_OF_YEAR) ? columns.cell(row, Field.AS_OF_YEAR) : stated;
        int year = givenYear != null && cell.isEmpty() ? givenYear : atYearEnd(cell, row);
        if (givenYear != null && givenYear != year) {
            throw cell.refuse("is not the year that --as-of gives.");
        }
        for (Column other :
                keep(dated, column -> column.role == null && !column.in(row).isMissing())) {
            if (atYearEnd(other.in(row), row) != year) {
                throw other.in(row)
                        .refuse("is not in " + year + ", the row's year. Correct one, or pass " + other.flag("--ignore")
                                + ".");
            }
        }
        if (year >= reading.today.getYear()) {
            Period period = requireNonNullElse(Periods.guess(cell), Period.year(year, false));
            LocalDate unknown = period.kind() == Period.Kind.FISCAL_YEAR ? period.start() : period.end();
            if (!(reading.yearEnd == null ? unknown : reading.yearEnd.of(year)).isBefore(reading.today)) {
                throw new BadInput(
                        "asOfYear", "is " + year + ", which has not ended." + UNDATED + "--balance-date with it.");
            }
        }
        return new AsOf(year, null);
    }

    /** A year that is given beside a day may be the last that had ended, or the one then under way. */
    private AsOf onDay(Row row, LocalDate day) {
        DatedBalance.checkNotAfter(reading.today, day);
        int year = yearBefore(day);
        Cell cell = columns.cell(row, Field.AS_OF_YEAR);
        Period own =
                cell.isMissing() ? Period.year(requireNonNullElse(givenYear, year), false) : periods.required(cell);
        if (own.isYear()
                ? Math.abs(own.end().getYear() - year - 0.5) > 1
                : !own.end().equals(day)) {
            throw new BadInput(
                    "balanceDate", "is " + day + ", which the row's own year or date, or --as-of, contradicts.");
        }
        return new AsOf(year, day);
    }

    /** The last year that ended on or before the day. */
    private int yearBefore(LocalDate day) {
        return requireNonNullElse(reading.yearEnd, YearEnd.DECEMBER).yearOf(day.plusDays(1)) - 1;
    }

    /** The row's year, as far as it is known before anything is settled; else 0. */
    int guess(Row row) {
        Period year = Periods.guess(columns.cell(row, Field.AS_OF_YEAR));
        return year == null ? requireNonNullElse(givenYear, 0) : year.end().getYear();
    }

    private int atYearEnd(Cell cell, Row row) {
        Period period = periods.required(cell);
        if (closes(period)) {
            return yearOf(period) - (period.isYear() && reading.mapping.dating == Dating.START ? 1 : 0);
        }
        Column column = columns.columns.all.get(cell.column());
        String reason = offYearEnd(period, column.flag("--column", Field.BALANCE_DATE));
        if (!column.mapped && !columns.closes(row)) {
            column.doubt(false, "holds " + cell.quoted() + ", which " + reason);
        }
        throw cell.refuse(reason);
    }

    private String offYearEnd(Period period, String flag) {
        String other = reading.yearEnd == null
                ? " If the fund's year does end then, pass --year-end " + YearEnd.near(period.end()) + "."
                : "";
        return "is not at the year end, " + yearEnd(period.end()) + "." + UNDATED + flag + "." + other;
    }

    private boolean closes(Period period) {
        return period.isYear() || yearEnd(period.end()).closes(period.end());
    }

    private int yearOf(Period period) {
        return period.isYear() ? period.end().getYear() : yearEnd(period.end()).yearOf(period.end());
    }

    /** With no fund to ask, the end of a quarter is taken for a year end. */
    YearEnd yearEnd(LocalDate likely) {
        YearEnd near = YearEnd.near(likely);
        return requireNonNullElse(
                reading.yearEnd, near.endsMonth() && likely.getMonthValue() % 3 == 0 ? near : YearEnd.DECEMBER);
    }
}
