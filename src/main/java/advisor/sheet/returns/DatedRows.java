package advisor.sheet.returns;

import advisor.sheet.table.Cell;
import advisor.sheet.table.Names;
import advisor.sheet.table.Period;
import advisor.sheet.table.Periods;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sorts the rows under a header into those of a year or a date, and the summaries, part years and footnotes. */
final class DatedRows {
    /** A row of figures, and when it is of. */
    record Dated(Period period, Cell label, Row row) {}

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
    private static final Pattern MONTH_HEADER = Pattern.compile("month|mon|monat|quarter|qtr");
    private static final Pattern LENGTH_HEADER =
            Pattern.compile("(period|year)?(from|start|beginning)(date)?|(numberof)?months");

    private final ReturnsTable table;
    private final Reading reading;
    private final List<String> footnotes;
    private final int months;
    private final int lengths;
    private final long usualDays;
    private final Periods periods;
    private final List<Dated> dated = new ArrayList<>();

    DatedRows(ReturnsTable table, List<Row> sheet, Reading reading) {
        this.table = table;
        this.reading = reading;
        footnotes = sheet.stream()
                .filter(row -> !Character.isDigit(row.first().text().charAt(0))
                        || row.filled().count() == 1)
                .map(row -> Names.fold(row.text()))
                .toList();
        months = columnNamed(MONTH_HEADER.asMatchPredicate());
        lengths = columnNamed(LENGTH_HEADER.asMatchPredicate());
        periods = new Periods(reading.hints().dateOrder(), reading.today().getYear() + 1);
        table.body().forEach(row -> periods.see(label(row)));
        for (Row row : table.body()) {
            Period period = periods.read(label(row), name());
            if (period != null && row.filled().count() > 1) {
                dated.add(new Dated(period, label(row), row));
            }
        }
        // Under the years 2022 and 2023, "2022-2023" is their average.
        Set<Period> all = dated.stream().map(Dated::period).collect(Collectors.toSet());
        dated.removeIf(row -> row.period().kind() == Period.Kind.FISCAL_YEAR
                && SUMMARY.matcher(Names.plain(row.label().text())).find()
                && all.contains(Period.year(row.period().end().getYear(), false))
                && all.contains(Period.year(row.period().end().getYear() - 1, false)));
        usualDays = dated.stream().mapToLong(this::days).max().orElse(0);
        refuseSecondTable();
    }

    private int columnNamed(Predicate<String> name) {
        return IntStream.range(0, table.header().size())
                .filter(column -> column != table.periods()
                        && name.test(Names.key(table.header().get(column).text())))
                .findFirst()
                .orElse(-1);
    }

    /** The figures of a table that stands beside this one would be taken for this one's years. */
    private void refuseSecondTable() {
        int twin = name().isEmpty() ? -1 : columnNamed(Names.key(name())::equals);
        for (Dated row : dated) {
            Cell other = row.row().get(twin < 0 ? table.periods() : twin);
            if (twin >= 0
                    && !other.isEmpty()
                    && !other.text().equals(row.label().text())) {
                throw other.refuse(name(), "seems to belong to another table. Import one table at a time.");
            }
        }
    }

    /** How long a row's period is, where a column gives its start or its months; else 0. */
    private long days(Dated row) {
        if (lengths < 0) {
            return 0;
        }
        Cell cell = row.row().get(lengths);
        if (cell.text().matches("\\d\\d?")) {
            return 30L * Integer.parseInt(cell.text());
        }
        Period start = row.period().isYear() ? null : periods.read(cell, "");
        return start == null
                ? 0
                : ChronoUnit.DAYS.between(start.end(), row.period().end());
    }

    List<Dated> all() {
        return dated;
    }

    /** Whether a column says when, and not how much. */
    boolean isLabel(int column) {
        return column == table.periods() || column == months || column == lengths;
    }

    String name() {
        return table.header().get(table.periods()).text();
    }

    /** A year with a month beside it is that month. */
    private Cell label(Row row) {
        Cell label = row.get(table.periods());
        Period period = months < 0 ? null : Periods.guess(label);
        if (period == null || !period.isYear() || row.get(months).isEmpty()) {
            return label;
        }
        String part = row.get(months).text();
        boolean quarter = Names.key(table.header().get(months).text()).startsWith("q") && part.matches("[1-4]");
        boolean fiscal = Names.key(name()).matches("fy.*|fiscal.*|financial.*");
        return label.withText((quarter ? "Q" : "") + part + (fiscal ? " of " : "/") + label.text());
    }

    /** Refuses any other row that may hide a year's figures in the columns that are read, and lists the rest. */
    void checkOthers(Collection<Integer> columns) {
        Set<Row> isDated = Collections.newSetFromMap(new IdentityHashMap<>());
        dated.forEach(row -> isDated.add(row.row()));
        List<String> summaries = new ArrayList<>();
        int passed = 0;
        for (Row row : table.body()) {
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
                        name(), "is not a year or a date, but has figures. Write it as 2024, 2023-24 or 2024-06-30.");
            }
        }
        reading.leftOut("as not one whole year", summaries);
    }

    /** Whether a footnote on the figure or its year, or a cell beside it, says that it covers part of a year. */
    boolean isPartYear(Dated row, Cell figure) {
        long days = days(row);
        return (days > 0 && days < usualDays - 7)
                || Stream.of(row.label(), figure)
                        .map(cell -> Names.fold(Names.mark(cell.text())))
                        .filter(mark -> !mark.isEmpty())
                        .anyMatch(mark -> footnotes.stream()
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
