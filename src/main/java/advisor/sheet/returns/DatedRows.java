package advisor.sheet.returns;

import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;

import advisor.sheet.table.Cell;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Names;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Period;
import advisor.sheet.table.Periods;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Sorts the rows of a table into those of a year or a date, and the titles, summaries, part years and footnotes. */
final class DatedRows {
    /** A row of figures, and when it is of. {@code days} is 0 unless a column gives its start or its months. */
    record Dated(Period period, long days, Cell label, Row row) {}

    private static final Pattern SUMMARY = Pattern.compile(
            "total|average|avg|mean|median|\\bsum|\\bmin|\\bmax|best|worst"
                    + "|high|low|st(an)?d|volatil|cagr|annuali|cumul|compound|since|inception|p\\.?a\\b|\\b\\d{1,2}[ -]?(y|m)"
                    + "|\\d{4} ?(-|/|to) ?(\\d{4}|\\d\\d)$|ytd|to.date|\\bpart|so far|incomplete|\\b(to|through|thru|from|h1|h2)\\b");
    private static final Pattern PART_YEAR = Pattern.compile(
            "ytd|year.to.date|\\bpart(ial)?.(of.(a.|the.)?)?(year|period)|partial|incomplete|not a full");
    private static final String PART_YEAR_NOTE = PART_YEAR.pattern()
            + "|inception|launch|commenc|\\b([1-9]|1[01]|two|three|four|five|six|seven|eight|nine|ten|eleven).months"
            + "|\\b(to|through|until|from|since|as at|as of) (\\d+[/.-]\\d+[/.-]|(\\d+\\w* )?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))";
    private static final int NONE = Integer.MAX_VALUE;

    final Notes titles;
    final Notes footnotes;
    final Notes notes;
    final Cell header;
    final List<Dated> all = new ArrayList<>();
    private final ReturnsTable table;
    private final int months;
    private final int starts;
    private final List<Row> body;

    DatedRows(ReturnsTable table, List<Row> sheet, Reading reading) {
        this.table = table;
        header = table.header().get(table.periods());
        titles = Notes.of(keep(sheet, table::isTitle), reading);
        List<Row> below = keep(sheet, row -> row.number() > table.header().number());
        footnotes =
                Notes.of(keep(below, row -> row.count() == 1 || !row.has(Cell::isNumber) || row.isFootnote()), reading);
        notes = titles.and(footnotes.cells());
        // A column of the file is a row of a table that was turned.
        Set<Cell> ignored = Columns.ignored(map(table.turned() ? table.body() : List.of(), Row::first), reading);
        body = keep(table.body(), Columns.where(table.header(), reading).and(row -> !ignored.contains(row.first())));
        months = column("month|mon|monat|quarter|qtr", "m(0[1-9]|1[0-3])|q0?[1-4]|a01");
        starts = column("(period|year|date)?(from|start|begin(ning)?)(date|year)?|(numberof)?months", "-");
        Periods periods =
                new Periods(reading.hints().dateOrder(), reading.today().getYear() + 1);
        body.forEach(row -> List.of(label(row), row.get(starts)).forEach(periods::see));
        periods.settle(reading);
        int twin = column(header.key().isEmpty() ? "-" : header.key(), "-");
        for (Row row : body) {
            Period period = periods.read(label(row), header.text());
            if (period != null && row.count() > 1) {
                all.add(new Dated(period, days(period, row.get(starts), periods), label(row), row));
                // The figures of a table that stands beside this one would be taken for this one's years.
                if (!List.of("", label(row).text()).contains(row.get(twin).text())) {
                    throw row.get(twin).refuse("seems to belong to another table. Import one table at a time.");
                }
            }
        }
        // Under the years 2022 and 2023, "2022-2023" is their average.
        Set<Period> found = new HashSet<>(map(all, Dated::period));
        all.removeIf(row -> row.period().kind() == Period.Kind.FISCAL_YEAR
                && row.label().has(SUMMARY)
                && found.contains(Period.year(row.period().end().getYear(), false))
                && found.contains(Period.year(row.period().end().getYear() - 1, false)));
    }

    /** Another column than the periods', with such a name above it or such a code in its first row. */
    private int column(String names, String codes) {
        for (int at = 0; at < table.header().size() && !body.isEmpty(); at++) {
            boolean named = table.over(at).stream().anyMatch(cell -> cell.key().matches(names));
            if (at != table.periods() && (named || body.get(0).get(at).key().matches(codes))) {
                return at;
            }
        }
        return NONE;
    }

    /** @param cell a start, which may be the last day of the period before, or a number of months */
    private static long days(Period end, Cell cell, Periods periods) {
        if (cell.text().matches("\\d\\d?")) {
            return Math.round(30.4 * Integer.parseInt(cell.text()));
        }
        Period start = periods.read(cell, "");
        if (start == null || start.isYear() != end.isYear()) {
            return 0;
        }
        long days = end.end().toEpochDay() - (start.isYear() ? start.end() : start.start()).toEpochDay();
        return Math.max(start.isYear() ? 365 : 1, days + 1);
    }

    /** Whether a column says when, and not how much. */
    boolean isLabel(int column) {
        return column == table.periods() || column == months || column == starts;
    }

    /** A year with a month beside it is that month. */
    private Cell label(Row row) {
        Cell label = row.get(table.periods());
        Period period = months == NONE ? null : Periods.guess(label);
        if (period == null || !period.isYear() || row.get(months).key().matches("|m13|a01|annual")) {
            return label;
        }
        String part = row.get(months).text().replaceFirst("(?i)^m(?=\\d)|(?<=^q)0", "");
        boolean quarter = table.header().get(months).key().startsWith("q") && part.matches("[1-4]");
        boolean fiscal = header.key().matches("fy.*|fiscal.*|financial.*");
        return label.withText((quarter ? "Q" : "") + part + (fiscal ? " of " : "/") + label.text());
    }

    /** Refuses any other row that may hide a year's figures in the columns that are read, and lists the rest. */
    void checkOthers(List<Integer> columns) {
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
            List<Cell> cells = keep(map(columns, row::get), cell -> !cell.isMissing());
            if (cells.isEmpty() || row.repeats(table.header()) || row.isFootnote()) {
                continue;
            }
            if (cells.stream().noneMatch(Cell::isNumber)) {
                if (inside && row.count() > 1 && !cells.stream().allMatch(cell -> Names.isUnit(cell.text()))) {
                    throw cells.get(0).refuse("seems to start another table. Import one table at a time.");
                }
            } else if (shown.has(SUMMARY) || !(inside || label.key().matches(".*\\d.*"))) {
                summaries.add(shown.quoted() + " (" + shown.place() + ")");
            } else {
                String fix = "Write it as 2024, 2023-24 or 2024-06-30.";
                throw label.refuse(header.text(), "is not a year or a date, but has figures. " + fix);
            }
        }
        notes.reading().leftOut("as not one whole year", summaries);
    }

    /** Whether a footnote on the figure or its year, or a cell beside it, says that it covers part of a year. */
    boolean isPartYear(Dated row, Cell figure) {
        Notes marked = notes.on(figure).and(notes.on(row.label()).cells());
        boolean beside = row.row().has(cell -> Character.isLetter(cell.text().charAt(0)) && cell.has(PART_YEAR));
        return (beside && !table.turned()) || marked.find(PART_YEAR_NOTE).isPresent();
    }
}
