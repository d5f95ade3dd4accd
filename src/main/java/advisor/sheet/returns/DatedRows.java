package advisor.sheet.returns;

import advisor.sheet.table.Cell;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Names;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Numeral;
import advisor.sheet.table.Period;
import advisor.sheet.table.Periods;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sorts the rows under a header into those of a year or a date, and the summaries, part years and footnotes. */
final class DatedRows {
    /** A row of figures, and when it is of. {@code days} is 0 unless a column gives its start or its months. */
    record Dated(Period period, long days, Cell label, Row row) {}

    private static final Pattern SUMMARY = Pattern.compile(
            "total|average|avg|mean|median|\\bsum|\\bmin|\\bmax|best|worst"
                    + "|high|low|st(an)?d|volatil|cagr|annuali|cumul|compound|since|inception|p\\.?a\\b|\\b\\d{1,2}[ -]?(y|m)"
                    + "|\\d{4} ?(-|/|to) ?(\\d{4}|\\d\\d)$|ytd|to.date|\\bpart|so far|incomplete|\\b(to|through|thru|from|h1|h2)\\b");
    private static final Pattern PART_YEAR = Pattern.compile(
            "ytd|year.to.date|\\bpart(ial)?.(of.(a.|the.)?)?(year|period)|partial|incomplete|not a full");
    private static final Pattern PART_YEAR_NOTE = Pattern.compile(
            PART_YEAR.pattern()
                    + "|inception|launch|commenc|\\b([1-9]|1[01]|two|three|four|five|six|seven|eight|nine|ten|eleven).months"
                    + "|\\b(to|through|until|from|since|as at|as of) (\\d+[/.-]\\d+[/.-]|(\\d+\\w* )?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))");
    private static final Pattern PART_CODE = Pattern.compile("(?i)m(0[1-9]|1[0-3])|q0?[1-4]|a01");
    private static final Pattern MISSING_CODE = Pattern.compile("-?\\b99+([.,]9+)?\\b");

    final Notes titles;
    final Notes footnotes;
    private final ReturnsTable table;
    private final Reading reading;
    private final List<Cell> others;
    private final Set<Double> missingCodes = new HashSet<>();
    private final int months;
    private final int lengths;
    private final Periods periods;
    private final List<Row> body;
    private final List<Dated> dated = new ArrayList<>();

    /** @param text the sheet is a text file, whose rows may have more cells than they should */
    DatedRows(ReturnsTable table, List<Row> sheet, Reading reading, boolean text) {
        this.table = table;
        this.reading = reading;
        others = sheet.stream()
                .filter(row -> !Character.isDigit(row.first().text().charAt(0))
                        || row.filled().count() == 1)
                .filter(row -> row.number() < table.header().number()
                        || row.filled().noneMatch(Cell::isFigure)
                        || row.filled().count() == 1)
                .map(Notes::whole)
                .toList();
        titles = new Notes(
                sheet.stream()
                        .takeWhile(row -> row.number() < table.header().number())
                        .filter(table::isTitle)
                        .map(Notes::whole)
                        .toList(),
                reading);
        footnotes = new Notes(
                others.stream()
                        .filter(note -> note.row() > table.header().number())
                        .toList(),
                reading);
        titles.and(footnotes.cells())
                .find("missing|not available|no data")
                .ifPresent(note -> MISSING_CODE
                        .matcher(Names.fold(note.text()))
                        .results()
                        .forEach(code ->
                                missingCodes.add(Double.valueOf(code.group().replace(',', '.')))));
        Set<Cell> ignored = Columns.ignored(
                table.body().stream()
                        .map(row -> row.get(table.periods()))
                        .filter(label -> table.turned())
                        .toList(),
                reading);
        body = table.body().stream()
                .filter(row -> !ignored.contains(row.get(table.periods())))
                .filter(Columns.where(table.header(), reading))
                .toList();
        months = column(at -> table.isNamed(at, "month|mon|monat|quarter|qtr")
                || (!body.isEmpty()
                        && PART_CODE.matcher(body.get(0).get(at).text()).matches()));
        lengths = column(
                at -> table.isNamed(at, "(period|year|date)?(from|start|begin(ning)?)(date|year)?|(numberof)?months"));
        periods = new Periods(reading.hints().dateOrder(), reading.today().getYear() + 1);
        body.forEach(row -> List.of(label(row), row.get(lengths < 0 ? Integer.MAX_VALUE : lengths))
                .forEach(periods::see));
        periods.settle(reading);
        for (Row row : body) {
            Period period = periods.read(label(row), header().text());
            if (period != null && row.filled().count() > 1) {
                dated.add(new Dated(period, lengths < 0 ? 0 : days(period, row.get(lengths)), label(row), row));
            }
        }
        // Under the years 2022 and 2023, "2022-2023" is their average.
        Set<Period> all = dated.stream().map(Dated::period).collect(Collectors.toSet());
        dated.removeIf(row -> row.period().kind() == Period.Kind.FISCAL_YEAR
                && SUMMARY.matcher(Names.plain(row.label().text())).find()
                && all.contains(Period.year(row.period().end().getYear(), false))
                && all.contains(Period.year(row.period().end().getYear() - 1, false)));
        refuseSecondTable();
        if (text && !dated.isEmpty()) {
            List<Row> lines = table.turned()
                    ? sheet.stream()
                            .dropWhile(row -> row.number() < table.header().number())
                            .toList()
                    : dated.stream().map(Dated::row).toList();
            int usual = Row.usualWidth(lines);
            lines.stream()
                    .filter(row -> row.filled().anyMatch(Cell::isNumber))
                    .forEach(row -> row.checkWidth(table.turned() ? lines.get(0) : table.header(), usual));
        }
    }

    private int column(IntPredicate fits) {
        return IntStream.range(0, table.header().size())
                .filter(at -> at != table.periods() && fits.test(at))
                .findFirst()
                .orElse(-1);
    }

    /** The figures of a table that stands beside this one would be taken for this one's years. */
    private void refuseSecondTable() {
        String name = header().text();
        int twin = column(at ->
                !name.isEmpty() && Names.key(table.header().get(at).text()).equals(Names.key(name)));
        for (Dated row : dated) {
            Cell other = row.row().get(twin < 0 ? table.periods() : twin);
            if (twin >= 0
                    && !other.isEmpty()
                    && !other.text().equals(row.label().text())) {
                throw other.refuse(name, "seems to belong to another table. Import one table at a time.");
            }
        }
    }

    /** @param cell a start, which may be the last day of the period before, or a number of months */
    private long days(Period end, Cell cell) {
        if (cell.text().matches("\\d\\d?")) {
            return Math.round(30.4 * Integer.parseInt(cell.text()));
        }
        Period start = periods.read(cell, "");
        if (start == null || start.isYear() || end.isYear()) {
            return start == null || !start.isYear()
                    ? 0
                    : 365L * Math.max(1, end.end().getYear() - start.end().getYear());
        }
        return Math.max(1, ChronoUnit.DAYS.between(start.start(), end.end()) + 1);
    }

    List<Dated> all() {
        return dated;
    }

    /** Whether a column says when, and not how much. */
    boolean isLabel(int column) {
        return column == table.periods() || column == months || column == lengths;
    }

    Cell header() {
        return table.header().get(table.periods());
    }

    /** Also by a code such as -99.99, where a note says so. */
    boolean isMissing(Cell cell) {
        Numeral number = missingCodes.isEmpty() ? null : Numeral.of(cell);
        return cell.isMissing()
                || (number != null && missingCodes.contains(number.small().doubleValue()));
    }

    boolean saysPercent() {
        return Names.saysPercent(header().text())
                || titles.and(footnotes.cells()).cells().stream().anyMatch(note -> Names.saysPercent(note.text()));
    }

    /** A year with a month beside it is that month. */
    private Cell label(Row row) {
        Cell label = row.get(table.periods());
        Period period = months < 0 ? null : Periods.guess(label);
        if (period == null || !period.isYear() || row.get(months).text().matches("(?i)|m13|a01|annual")) {
            return label;
        }
        String part = row.get(months).text().replaceFirst("(?i)^m(?=\\d)|(?<=^q)0", "");
        boolean quarter = Names.key(table.header().get(months).text()).startsWith("q") && part.matches("[1-4]");
        boolean fiscal = Names.key(header().text()).matches("fy.*|fiscal.*|financial.*");
        return label.withText((quarter ? "Q" : "") + part + (fiscal ? " of " : "/") + label.text());
    }

    /** Refuses any other row that may hide a year's figures in the columns that are read, and lists the rest. */
    void checkOthers(Collection<Integer> columns) {
        Set<Row> isDated = Collections.newSetFromMap(new IdentityHashMap<>());
        dated.forEach(row -> isDated.add(row.row()));
        List<String> summaries = new ArrayList<>();
        int passed = 0;
        for (Row row : body) {
            if (isDated.contains(row)) {
                passed++;
                continue;
            }
            boolean inside = passed > 0 && passed < dated.size();
            Cell label = label(row);
            Cell shown = label.isEmpty() ? row.first() : label;
            List<Cell> cells = columns.stream()
                    .map(row::get)
                    .filter(cell -> !cell.isMissing())
                    .toList();
            if (cells.isEmpty() || row.repeats(table.header()) || row.isFootnote()) {
                continue;
            }
            if (cells.stream().noneMatch(Cell::isNumber)) {
                if (inside && row.filled().count() > 1 && !cells.stream().allMatch(cell -> Names.isUnit(cell.text()))) {
                    throw cells.get(0).refuse("", "seems to start another table. Import one table at a time.");
                }
            } else if (SUMMARY.matcher(Names.plain(shown.text())).find()
                    || !(inside || label.text().chars().anyMatch(Character::isDigit))) {
                summaries.add(shown.quoted() + (table.turned() ? " (column " + shown.letter() : " (row " + shown.row())
                        + ")");
            } else {
                throw label.refuse(
                        header().text(),
                        "is not a year or a date, but has figures. Write it as 2024, 2023-24 or 2024-06-30.");
            }
        }
        reading.leftOut("as not one whole year", summaries);
    }

    /** Whether a footnote on the figure or its year, or a cell beside it, says that it covers part of a year. */
    boolean isPartYear(Dated row, Cell figure) {
        return Stream.of(row.label(), figure)
                        .map(cell -> Names.fold(Names.mark(cell.text())))
                        .filter(mark -> !mark.isEmpty())
                        .anyMatch(mark -> others.stream()
                                .map(note -> Names.fold(note.text()))
                                .anyMatch(note -> explains(note, mark)
                                        && PART_YEAR_NOTE.matcher(note).find()))
                || (!table.turned()
                        && row.row()
                                .filled()
                                .filter(cell -> Character.isLetter(cell.text().charAt(0)))
                                .anyMatch(cell -> PART_YEAR
                                        .matcher(Names.plain(cell.text()))
                                        .find()));
    }

    private static boolean explains(String note, String mark) {
        String text = note.replaceFirst("^(foot)?notes?:? ?", "");
        return text.startsWith(mark) && !text.startsWith(mark + mark.charAt(0));
    }
}
