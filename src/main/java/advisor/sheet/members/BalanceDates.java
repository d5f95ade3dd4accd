package advisor.sheet.members;

import advisor.input.BadInput;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Period;
import advisor.sheet.table.Periods;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.YearEnd;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the year at whose end a row's balance stands, and holds every other date of it that the file gives against that. */
final class BalanceDates {
    private static final String YEAR_ENDS =
            " Advice rests on year-end balances, so give those. State a member who has joined since at the last year end,"
                    + " with a balance of 0 and the transfer in the first of their contributions.";

    private final MemberColumns columns;
    private final Reading reading;
    private final @Nullable Integer givenYear;
    private final List<Cell> others;
    private final Periods periods;
    /** The dates that the balance's header or a title gives for every row. */
    private final Map<Cell, Period> said = new LinkedHashMap<>();

    BalanceDates(MemberColumns columns, Asides asides, Notes titles, @Nullable Integer givenYear) {
        this.columns = columns;
        this.reading = titles.reading();
        this.givenYear = givenYear;
        others = asides.dates();
        periods = new Periods(reading.hints().dateOrder(), reading.today().getYear() + 1);
        // Beside a column of years, a title's date is likelier that of the extract.
        String lead = columns.fields().containsKey(Field.AS_OF_YEAR)
                ? "balances? (as )?(at|of|on)\\b"
                : "\\bas (at|of)\\b|balances? (at|on)\\b";
        titles.cells().forEach(title -> note(title, Notes.dateAfter(lead, title)));
        for (Cell header :
                new Notes(Stream.ofNullable(columns.fields().get(Field.BALANCE)).toList(), reading).cells()) {
            note(header, Notes.dateAfter("", header));
            Pattern.compile("(?i)fy ?\\d\\d\\b|\\d{4}([-/]\\d\\d\\b)?")
                    .matcher(header.text())
                    .results()
                    .map(year -> Periods.guess(header.withText(year.group())))
                    .filter(Objects::nonNull)
                    .forEach(year -> said.putIfAbsent(header, year));
        }
    }

    private void note(Cell cell, @Nullable LocalDate date) {
        if (date != null) {
            said.put(cell, Period.upTo(date, 1));
        }
    }

    void see(Row row) {
        periods.see(columns.cell(row, Field.AS_OF_YEAR));
        others.forEach(header -> periods.see(row.get(header.column())));
        Integer year = said.isEmpty() ? null : guess(row);
        said.forEach((cell, period) -> {
            if (!closes(period) || (year != null && year != yearOf(period))) {
                throw Notes.doubt(
                        cell,
                        closes(period)
                                ? "dates the balances in " + yearOf(period) + ", not in " + year + ". Correct the year."
                                : offYearEnd(period));
            }
        });
    }

    void settle() {
        periods.settle(reading);
    }

    /** It needs nothing to be settled. */
    @Nullable
    Integer guess(Row row) {
        Period year = Periods.guess(columns.cell(row, Field.AS_OF_YEAR));
        return year == null ? givenYear : Integer.valueOf(year.end().getYear());
    }

    int year(Row row) {
        Cell cell = columns.cell(row, Field.AS_OF_YEAR);
        int year = givenYear != null && cell.isEmpty() ? givenYear : stated(cell, columns.name(Field.AS_OF_YEAR));
        if (givenYear != null && givenYear != year) {
            throw cell.refuse(columns.name(Field.AS_OF_YEAR), "is not the year that --as-of gives.");
        }
        for (Cell header : others) {
            Cell other = row.get(header.column());
            if (!other.isMissing() && stated(other, header.text()) != year) {
                throw other.refuse(
                        header.text(),
                        "is not in " + year + ", the row's year. Correct one, or pass --ignore " + header.quoted()
                                + ".");
            }
        }
        YearEnd yearEnd = reading.yearEnd();
        if (year >= reading.today().getYear()) {
            Period period = Objects.requireNonNullElse(Periods.guess(cell), Period.year(year, false));
            LocalDate end = yearEnd != null
                    ? yearEnd.of(year)
                    : period.kind() == Period.Kind.FISCAL_YEAR ? LocalDate.of(year, 1, 1) : period.end();
            if (!end.isBefore(reading.today())) {
                throw new BadInput(
                        "", "row %d: asOfYear is %d, which has not ended.%s".formatted(row.number(), year, YEAR_ENDS));
            }
        }
        return year;
    }

    private int stated(Cell cell, String header) {
        Period period = periods.read(cell, header);
        if (period == null || !closes(period)) {
            throw cell.refuse(
                    header,
                    period == null ? "is not a year. Write it as 2024, 2023-24 or a date." : offYearEnd(period));
        }
        return yearOf(period);
    }

    private String offYearEnd(Period period) {
        return "is not at the year end, " + yearEnd(period.end()) + "." + YEAR_ENDS
                + (reading.yearEnd() == null ? " If the fund's year does end then, pass --year-end." : "");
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
        return Objects.requireNonNullElse(
                reading.yearEnd(), near.endsMonth() && likely.getMonthValue() % 3 == 0 ? near : YearEnd.DECEMBER);
    }
}
