package advisor.sheet.returns;

import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;
import static java.util.Objects.requireNonNull;

import advisor.advice.Figure;
import advisor.input.Spelling;
import advisor.sheet.returns.DatedRows.Dated;
import advisor.sheet.returns.Series.Point;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Names;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Numeral;
import advisor.sheet.table.Periods;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes the series out of a table, which has either a column for each option or a row for each year and option. */
final class Layout {
    /** Headers of a column that names options, the likeliest last. */
    private static final List<String> OPTION_NAMES = List.of(
            "fund|fonds|product|plan|category|item|variable|key",
            "(fund|option|investment|investmentoption|portfolio|asset|series)?name|asset(class)?|series|portfolio|strategy",
            "(investment)?option|investment|ticker|symbol|(fund|option|investmentoption|asset)?(id|code)");

    private static final String RETURN_NAME =
            "(annual|yearly|monthly|net|total|investment|crediting|1y(ea)?r)*(returns?|performance|rate(ofreturn)?|value|rendite)(pa|1y(ea)?r|12m(onths?)?|ytd)?";
    private static final String PRICE_NAME = "(unit|share|closing)?(price|value)|nav|close|level";
    private static final String ADJUSTED = "adj(usted)?(close|price|nav)";
    private static final String INCOME = ADJUSTED + "|dividends?|distributions?|(stock)?splits?";
    private static final String QUALIFIER =
            "(price)?(currency|ccy)|units?|scale|freq(uency)?|basis|shareclass|country|seriesid|(return|price)type|measure|horizon|period";

    /** @param cells of the dated rows, where they are not missing */
    private record Column(int at, Cell header, List<Cell> cells, boolean dates, boolean figures) {
        boolean is(String names) {
            return Columns.key(header.text()).matches(names);
        }

        /** How likely it is to name options, from 0. */
        int rank() {
            return map(OPTION_NAMES, this::is).lastIndexOf(true) + 1;
        }
    }

    /** Where the figures of one name are. */
    private record Source(Column column, List<Dated> rows) {}

    private final DatedRows rows;
    private final Reading reading;
    private final ReturnsTable table;
    private final boolean prices;
    private final List<Column> columns = new ArrayList<>();
    private final Map<String, Set<String>> remarks = new LinkedHashMap<>();
    private final List<String> missingCodes;

    Layout(ReturnsTable table, DatedRows rows, Reading reading, boolean prices) {
        this.table = table;
        this.rows = rows;
        this.reading = reading;
        this.prices = prices;
        String note = String.join("", map(rows.notes.first("missing|not available|no data"), Cell::text));
        List<String> numbers = List.of(Names.fold(note).split("[^-\\d.,]+|[.,](?!\\d)"));
        missingCodes = keep(numbers, code -> code.matches("-?99+([.,]9+)?"));
        int width = Collections.max(map(rows.all, row -> row.row().size()));
        for (int i = 0; i < Math.max(width, table.header().size()); i++) {
            int at = i;
            Cell header = table.header().get(at);
            List<Cell> cells = keep(map(rows.all, row -> row.row().get(at)), cell -> !cell.isMissing());
            boolean dates = cells.stream().limit(20).allMatch(Periods::looksLike);
            boolean years = dates && header.key().matches(".*(year|date|period).*|fy");
            boolean figures = !years && cells.stream().anyMatch(Cell::isNumber);
            if (!rows.isLabel(at) && (figures || !cells.isEmpty() || !header.isEmpty())) {
                columns.add(new Column(at, header, cells, dates, figures));
            }
        }
    }

    /** As a market's are published: open, high, low and close. */
    boolean isQuotes() {
        return columns.stream().anyMatch(column -> column.is("close|" + ADJUSTED));
    }

    /** @param valueHeader the column of figures, where there is a row for each year and option */
    List<Series> series(@Nullable String valueHeader) {
        Column options = table.turned() ? null : optionColumn(valueHeader != null);
        Map<Cell, Source> sources = new LinkedHashMap<>();
        Column values = options == null ? null : valueColumn(options, valueHeader);
        if (options != null && values != null) {
            Map<String, Cell> firsts = new HashMap<>();
            for (Dated row : rows.all) {
                Cell option = row.row().get(options.at);
                if (!option.isEmpty()) {
                    Cell name = firsts.computeIfAbsent(Columns.key(option.text()), key -> option);
                    sources.computeIfAbsent(name, key -> new Source(values, new ArrayList<>()))
                            .rows
                            .add(row);
                } else if (!row.row().get(values.at).isMissing()) {
                    throw option.refuse(options.header.text(), "must name the option that the row's figure is of.");
                }
            }
        }
        List<Column> others = keep(columns, column -> !column.equals(options) && !column.equals(values));
        Predicate<Column> named =
                column -> options == null || (column.figures && Columns.isExpected(column.header.text(), reading));
        keep(others, named).forEach(column -> sources.put(column.header, new Source(column, rows.all)));
        List<Cell> names = List.copyOf(sources.keySet());
        List<Cell> labels = new ArrayList<>(rows.titles.cells());
        keep(table.above(), row -> !table.isTitle(row)).forEach(row -> labels.addAll(row.cells()));
        reading.mapping().layout(labels, names);
        labels.addAll(names);
        labels.addAll(map(table.turned() ? table.body() : List.of(), Row::first));
        Columns.checkNamed(labels, reading);

        Map<Cell, String> ids =
                Columns.assign(names, name -> requireNonNull(sources.get(name)).column.figures, reading);
        List<Cell> months = keep(
                ids.keySet(),
                name -> Periods.isMonthName(name.text()) || name.key().matches("q[1-4]|h[12]"));
        if (months.size() > 1) {
            String fix = "Map the year's total with --column, or give each month a row and pass --compound.";
            throw months.get(0).refuse("is part of a year, not an option. " + fix);
        }
        List<Cell> headers = new ArrayList<>(names);
        headers.addAll(map(keep(others, named.negate()), Column::header));
        Columns.report(headers, ids.keySet(), reading);
        sources.keySet().retainAll(ids.keySet());
        rows.checkOthers(map(sources.values(), source -> source.column.at));
        List<Series> series = new ArrayList<>();
        sources.forEach(
                (name, source) -> series.add(series(requireNonNull(ids.get(name)), name.text(), source, others)));
        remarks.forEach((remark, figures) -> reading.notice(remark + " " + Names.some(figures, 10) + "."));
        series.removeIf(each -> each.points().isEmpty());
        if (series.isEmpty()) {
            throw rows.header.refuse("has no option or inflation beside it. Map each with --column \"HEADER=id\".");
        }
        return series;
    }

    private Series series(String id, String name, Source source, List<Column> others) {
        List<Point> points = new ArrayList<>();
        for (Dated row : source.rows) {
            Cell cell = row.row().get(source.column.at);
            String remark = null;
            if (cell.isMissing()
                    || missingCodes.contains(Names.plain(cell.text()).replaceFirst("[.,]0+$|%$", ""))) {
                remark = "No figure for";
            } else if (!prices && rows.isPartYear(row, cell)) {
                remark = "Left out as part years, by the file's notes:";
            } else {
                Numeral.required(cell, name);
                points.add(new Point(row, cell));
                boolean marked =
                        !(Names.mark(cell.text()) + Names.mark(row.label().text())).isEmpty();
                remark = marked ? "Check that each is a whole year, in spite of its footnote mark:" : null;
            }
            if (remark != null && !prices) {
                String what = Names.quote(name) + " in "
                        + Spelling.shorten(row.label().text());
                remarks.computeIfAbsent(remark, first -> new LinkedHashSet<>()).add(what);
            }
        }
        List<Cell> said = new ArrayList<>(table.over(source.column.at));
        Set<Cell> ignored = Columns.ignored(table.header().cells(), reading);
        keep(others, column -> !ignored.contains(column.header)).forEach(column -> heed(column, source, id, said));
        Notes own = new Notes(said, reading);
        Notes all = rows.notes.and(own.cells()).and(List.of(rows.header, rows.header.withText(name)));
        return new Series(id, name, all.saysPercent(), own, points);
    }

    /** A column that is not read may correct a series, part it in two, or give its unit, which is then added to what is said. */
    private void heed(Column other, Source source, String id, List<Cell> said) {
        if (prices && other.is(INCOME) && !source.column.is(INCOME + "|.*total.*") && !id.equals(Figure.INFLATION)) {
            String fix = "Read prices that include them, or pass --ignore " + other.header.quoted() + ".";
            throw other.header.refuse("shows that the prices may lack income or splits. " + fix);
        }
        boolean qualifies = other.is(QUALIFIER) && !other.dates;
        boolean tells = !other.figures && (qualifies || !Names.isRemark(other.header.text()));
        Map<Object, Cell> seen = new HashMap<>();
        for (Dated row : tells && !id.equals(Figure.INFLATION) ? source.rows : List.<Dated>of()) {
            Cell cell = row.row().get(other.at);
            Cell first = cell.isMissing() ? cell : seen.computeIfAbsent(qualifies ? "" : row.period(), none -> cell);
            // GBp is a hundredth of GBP.
            if (!first.text().equals(cell.text())
                    && (cell.text().length() == 3 || !first.key().equals(cell.key()))) {
                String choice = Names.quote(other.header.text() + "=" + first.text());
                String fix = ", so these are two series. Make them one, or choose with --where " + choice + ".";
                throw cell.refuse(
                        other.header.text(), "differs from " + first.quoted() + " in row " + first.row() + fix);
            }
        }
        said.addAll(qualifies ? seen.values() : List.of());
    }

    /** The column that names each row's option, if the options are not in the header. */
    private @Nullable Column optionColumn(boolean insist) {
        List<Column> figures = keep(columns, Column::figures);
        List<Column> values = keep(figures, column -> column.is(prices ? PRICE_NAME : RETURN_NAME));
        List<String> mapped = map(reading.hints().columns().keySet(), Names::key);
        boolean oneValue = !values.isEmpty()
                && keep(values, column -> mapped.stream().anyMatch(column::is)).isEmpty();
        int periods = new HashSet<>(map(rows.all, Dated::period)).size();
        Column best = null;
        int[] bestScore = {};
        for (Column column : keep(columns, each -> !each.cells.isEmpty() && !Names.isRemark(each.header.text()))) {
            boolean named = column.rank() > 0;
            List<Object> keys = map(
                    rows.all,
                    row -> Map.entry(row.period(), row.row().get(column.at).text()));
            boolean parts = new HashSet<>(keys).size() > periods && (named || oneValue || figures.size() == 1);
            Set<String> names = new HashSet<>(map(column.cells, Cell::text));
            if ((named || !(column.figures || column.dates)) && (insist || (named && oneValue) || parts)) {
                int expected =
                        keep(names, name -> Columns.isExpected(name, reading)).size();
                int[] score = {expected, named && names.size() > 1 ? 1 : 0, names.size(), column.rank()};
                best = Arrays.compare(score, bestScore) > 0 ? column : best;
                bestScore = column.equals(best) ? score : bestScore;
            }
        }
        return best;
    }

    private Column valueColumn(Column options, @Nullable String given) {
        Set<Cell> ignored = Columns.ignored(table.header().cells(), reading);
        List<Column> all = keep(
                columns,
                column -> column.figures
                        && !column.equals(options)
                        && !ignored.contains(column.header)
                        && !Columns.isInflation(column.header.text())
                        && Columns.mayBeOption(column.header.text()));
        List<Cell> named = given == null ? List.of() : Columns.required(map(columns, Column::header), given, "--value");
        for (List<Column> fit : List.of(
                keep(columns, column -> named.indexOf(column.header) == 0),
                keep(all, column -> prices && column.is(ADJUSTED)),
                all,
                keep(all, column -> column.is(prices ? PRICE_NAME : RETURN_NAME)))) {
            if (fit.size() == 1) {
                return fit.get(0);
            }
        }
        throw options.header.refuse(
                "names each row's option, but which column holds the figures? Pass --value HEADER.");
    }
}
