package advisor.sheet.returns;

import static advisor.sheet.table.Lists.all;
import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.both;
import static advisor.sheet.table.Lists.first;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;

import advisor.sheet.table.Cell;
import advisor.sheet.table.Column;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Period;
import advisor.sheet.table.Periods;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Sorts the rows of a table into those of a year or a date, and the titles, summaries, part years and footnotes. */
final class DatedRows {
    /** A row of figures, and when it is of. {@code days} is 0 unless a column gives its start or its months. */
    record Dated(Period period, long days, Cell label, Row row) {}

    private static final int NONE = Integer.MAX_VALUE;

    final Notes titles;
    final Notes footnotes;
    final Notes notes;
    final Cell header;
    final Columns columns;
    final List<Dated> all = new ArrayList<>();
    private final ReturnsTable found;
    private final Table table;
    private final int months;
    private final int starts;
    private final List<Column> partFlags;
    private final List<Row> body;

    DatedRows(ReturnsTable found, Reading reading) {
        this.found = found;
        table = found.table();
        header = table.header().get(found.periods());
        titles = Notes.of(table.titles(), reading);
        footnotes = Notes.of(table.notes(), reading);
        notes = titles.and(footnotes.cells());
        columns = new Columns(table.header(), Collections.max(map(table.body(), Row::size)), reading);
        // A column of the file is a row of a table that was turned.
        body = keep(
                table.body(),
                row -> columns.wants(row)
                        && !(found.turned()
                                && reading.mapping.ignores(row.first().text())));
        months = column("month_column", this::isMonth);
        starts = column("start_column", cell -> false);
        Periods periods = Periods.under(List.of(header), reading.mapping, reading.today.getYear() + 1);
        body.forEach(row -> List.of(label(row), row.get(starts)).forEach(periods::see));
        periods.settle(reading.mapping);
        List<Column> twins = keep(
                columns.all, column -> !header.isEmpty() && column.header.key().equals(header.key()));
        for (Row row : body) {
            Cell label = label(row);
            Period period = periods.read(label);
            if (period != null && row.count() > 1) {
                all.add(new Dated(period, days(period, row.get(starts), periods), label, row));
                columns.all.forEach(column -> column.see(row));
                // The figures of a table that stands beside this one would be taken for this one's years.
                Cell other = first(
                        map(twins, twin -> row.get(twin.at)),
                        cell -> !List.of("", row.get(found.periods()).text()).contains(cell.text()));
                if (other != null) {
                    throw other.refuse("seems to belong to another table. Import one table at a time.");
                }
            }
        }
        // Under the years 2022 and 2023, "2022-2023" is their average.
        Set<Period> seen = new HashSet<>(map(all, Dated::period));
        all.removeIf(row -> row.period().kind() == Period.Kind.FISCAL_YEAR
                && row.label().has("summary")
                && seen.contains(Period.year(row.period().end().getYear(), false))
                && seen.contains(Period.year(row.period().end().getYear() - 1, false)));
        partFlags = keep(
                columns.free(),
                column -> column.header.has("part_year")
                        && all(column.values(), cell -> cell.is("yes") || cell.is("no")));
        keep(columns.all, this::isLabel).forEach(column -> column.heeded = true);
    }

    /** A number under no header is a month if the year beside it comes again. */
    private boolean isMonth(Cell cell) {
        Column column = columns.all.get(cell.column());
        List<String> years = map(
                keep(body, row -> !row.isNote()),
                row -> row.get(found.periods()).text());
        boolean numbered = column.header.isEmpty()
                && !column.mapped
                && cell.text().matches("0?[1-9]|1[0-2]")
                && new HashSet<>(years).size() < years.size();
        return numbered || cell.key().matches("m(0[1-9]|1[0-3])|q0?[1-4]|a01") || Periods.isMonthName(cell.text());
    }

    /** Whether a column says when, and not how much. */
    boolean isLabel(Column column) {
        return List.of(found.periods(), months, starts).contains(column.at) || partFlags.contains(column);
    }

    /** Another column than the periods', with such a name above it or such a code in its first row. */
    private int column(String name, Predicate<Cell> code) {
        for (int at = 0; at < table.header().size() && !body.isEmpty(); at++) {
            if (at != found.periods()
                    && (any(over(at), cell -> cell.is(name))
                            || code.test(body.get(0).get(at)))) {
                return at;
            }
        }
        return NONE;
    }

    List<Cell> over(int column) {
        return table.over(column, found.periods() + 1);
    }

    /** @param cell a start, which may be the last day of the period before, or a number of months */
    private static long days(Period end, Cell cell, Periods periods) {
        if (cell.text().matches("\\d\\d?")) {
            return Math.round(30.4 * Integer.parseInt(cell.text()));
        }
        Period start = periods.read(cell);
        if (start == null || start.isYear() != end.isYear()) {
            return 0;
        }
        long days = end.end().toEpochDay() - (start.isYear() ? start.end() : start.start()).toEpochDay();
        return Math.max(start.isYear() ? 365 : 1, days + 1);
    }

    /** A year with a month beside it is that month. */
    private Cell label(Row row) {
        Cell label = row.get(found.periods()).under(header.text());
        Period period = months == NONE ? null : Periods.guess(label);
        if (period == null || !period.isYear() || row.get(months).key().matches("|m13|a01|annual")) {
            return label;
        }
        String part = row.get(months).text().replaceFirst("(?i)^m(?=\\d)|(?<=^q)0", "");
        boolean quarter = table.header().get(months).key().startsWith("q") && part.matches("[1-4]");
        return label.withText((quarter ? "Q" : "") + part + (header.has("fiscal") ? " of " : "/") + label.text());
    }

    /** Accounts for every other row that has figures in the columns that are read. */
    void checkOthers(List<Column> read) {
        List<String> summaries = new ArrayList<>();
        int passed = 0;
        for (Row row : body) {
            if (passed < all.size() && all.get(passed).row().equals(row)) {
                passed++;
                continue;
            }
            boolean inside = passed > 0 && passed < all.size();
            Cell label = label(row);
            Cell shown = label.isEmpty() ? row.first() : label;
            List<Cell> cells = keep(map(read, column -> row.get(column.at)), cell -> !cell.isMissing());
            if (cells.isEmpty() || row.repeats(table.header()) || row.isFootnote()) {
                continue;
            }
            if (!any(cells, Cell::isNumber)) {
                if (inside && row.count() > 1 && !all(cells, cell -> cell.is("unit_row"))) {
                    throw cells.get(0).refuse("seems to start another table. Import one table at a time.");
                }
                continue;
            }
            if (!shown.has("summary") && (inside || label.key().matches(".*\\d.*"))) {
                throw label.refuse(
                        "is not a year or a date, but has figures. Write it as 2024, 2023-24 or 2024-06-30.");
            } else if (!shown.has("summary")) {
                notes.ask(false, shown, "has figures, but is left out, since it is no year. They may be a year's.");
            }
            summaries.add(shown.quoted() + " (" + shown.place() + ")");
        }
        notes.reading().leftOut("as not one whole year", summaries);
    }

    /** Whether a footnote on the figure or its year, or a cell beside it, says that it covers part of a year. */
    boolean isPartYear(Dated row, Cell figure) {
        Predicate<Cell> says = cell -> Character.isLetter(cell.text().charAt(0)) && cell.has("part_year");
        return (!found.turned() && row.row().has(says))
                || any(partFlags, flag -> flag.in(row.row()).is("yes"))
                || any(both(notes.on(figure), notes.on(row.label())), note -> note.has("part_year_note"));
    }
}
