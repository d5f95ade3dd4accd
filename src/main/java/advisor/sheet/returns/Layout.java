package advisor.sheet.returns;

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
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the series out of a table, which has either a column for each option or a row for each year and option. */
final class Layout {
    /** Headers of a column that names options, the likeliest last. */
    private static final List<Pattern> OPTION_NAMES = Stream.of(
                    "fund|fonds|product|plan|category|item|variable|key",
                    "(fund|option|investment|investmentoption|portfolio|asset|series)?name|asset(class)?|series|portfolio|strategy",
                    "(investment)?option|investment|ticker|symbol|(fund|option|investmentoption|asset)?(id|code)")
            .map(Pattern::compile)
            .toList();

    private static final Pattern RETURN_NAME = Pattern.compile(
            "(annual|yearly|monthly|net|total|investment|crediting|1y(ea)?r)*(returns?|performance|rate(ofreturn)?|value|rendite)(pa|1y(ea)?r|12m(onths?)?|ytd)?");
    private static final Pattern PRICE_NAME = Pattern.compile("(unit|share|closing)?(price|value)|nav|close|level");
    private static final String INCOME = "adj(usted)?(close|price|nav)|dividends?|distributions?|(stock)?splits?";
    private static final String QUALIFIER =
            "(price)?(currency|ccy)|units?|scale|freq(uency)?|basis|shareclass|country|seriesid|(return|price)type|measure|horizon|period";

    private static final Pattern PART_OF_YEAR = Pattern.compile("q[1-4]|h[12]");

    private final ReturnsTable table;
    private final DatedRows rows;
    private final Reading reading;
    private final boolean prices;

    private final List<String> partYears = new ArrayList<>();
    private final List<String> missing = new ArrayList<>();
    private final Set<String> marked = new LinkedHashSet<>();
    private final List<Integer> figures = new ArrayList<>();
    private final List<Integer> words = new ArrayList<>();
    String description = "";

    Layout(ReturnsTable table, DatedRows rows, Reading reading, boolean prices) {
        this.table = table;
        this.rows = rows;
        this.reading = reading;
        this.prices = prices;

        int width = rows.all().stream().mapToInt(row -> row.row().size()).max().orElse(0);
        for (int column = 0; column < width; column++) {
            if (rows.isLabel(column) || cells(column).findAny().isEmpty()) {
                continue;
            }
            (cells(column).anyMatch(Cell::isNumber) && !isOtherPeriod(column) ? figures : words).add(column);
        }
    }

    /** A second column of years, beside the dates. */
    private boolean isOtherPeriod(int column) {
        return key(column).matches(".*(year|date|period).*|fy") && cells(column).allMatch(Periods::looksLike);
    }

    /** As a market's are published: open, high, low and close. */
    boolean isQuotes() {
        return figures.stream().anyMatch(column -> key(column).matches("(adj(usted)?)?close"));
    }

    /** @param valueHeader the column of figures, where there is a row for each year and option */
    List<Series> series(@Nullable String valueHeader) {
        int options = optionColumn(valueHeader != null);
        Stream<String> named = options < 0
                ? Stream.empty()
                : names(options).map(Columns::key).sorted().distinct();
        Stream<Cell> top = Stream.concat(
                rows.titles.cells().stream(),
                table.above().stream()
                        .filter(row -> table.turned() || !table.isTitle(row))
                        .flatMap(Row::filled));
        reading.mapping().layout(Stream.concat(top.map(Cell::text), named));
        List<Cell> labels = new ArrayList<>(table.header().cells());
        table.body().stream()
                .filter(row -> table.turned() || options >= 0)
                .forEach(row -> labels.add(row.get(Math.max(0, options))));
        Columns.checkNamed(labels, reading);
        List<Series> series = options < 0 ? wide() : tall(options, valueColumn(options, valueHeader));
        series.removeIf(each -> each.points().isEmpty());
        if (series.isEmpty()) {
            throw rows.header()
                    .refuse(
                            "",
                            "has no column with figures beside it that matches an option or inflation. Map each with --column \"HEADER=id\".");
        }
        description = options >= 0
                ? "a row for each option and date"
                : table.turned() ? "a row for each option" : "a column for each option";
        reading.leftOut("as part years, by the file's notes", partYears);
        if (!missing.isEmpty()) {
            reading.notice("No figure for " + Names.some(missing, 10) + ".");
        }
        if (!marked.isEmpty()) {
            reading.notice("Read in spite of a footnote mark: " + Names.some(marked, 10)
                    + ". Check that each is a whole year.");
        }
        return series;
    }

    private List<Series> wide() {
        Map<Cell, Integer> columns = new LinkedHashMap<>();
        int width = Math.max(table.header().size(), figures.isEmpty() ? 0 : Collections.max(figures) + 1);
        for (int column = 0; column < width; column++) {
            Cell header = table.header().get(column);
            if (!rows.isLabel(column) && (figures.contains(column) || !header.isEmpty())) {
                columns.put(header, column);
            }
        }
        List<Cell> headers = List.copyOf(columns.keySet());
        Map<Cell, String> ids = Columns.assign(headers, header -> figures.contains(columns.get(header)), reading);
        List<Cell> months = ids.keySet().stream()
                .filter(header -> Periods.isMonthName(header.text())
                        || PART_OF_YEAR.matcher(Names.key(header.text())).matches())
                .toList();
        if (months.size() > 1) {
            throw months.get(0)
                    .refuse(
                            "",
                            "is part of a year, not an option. Map the year's total with --column, or give each month a row and pass --compound.");
        }
        Columns.report(headers, ids.keySet(), reading);
        List<Series> series = new ArrayList<>();
        List<Integer> read = new ArrayList<>();
        columns.forEach((header, column) -> {
            if (ids.containsKey(header)) {
                series.add(series(ids.get(header), header, column, -1, rows.all()));
                read.add(column);
            }
        });
        rows.checkOthers(read);
        return series;
    }

    private List<Series> tall(int options, int values) {
        Map<String, List<Dated>> byOption = new LinkedHashMap<>();
        for (Dated row : rows.all()) {
            Cell option = row.row().get(options);
            if (!option.isEmpty()) {
                byOption.computeIfAbsent(Columns.key(option.text()), name -> new ArrayList<>())
                        .add(row);
            } else if (!row.row().get(values).isMissing()) {
                throw option.refuse(header(options), "must name the option that the row's figure is of.");
            }
        }
        Map<Cell, List<Dated>> sources = new LinkedHashMap<>();
        byOption.values().forEach(group -> sources.put(group.get(0).row().get(options), group));
        Map<Cell, Integer> inflation = new HashMap<>();
        List<String> unread = new ArrayList<>();
        for (int column = 0; column < table.header().size(); column++) {
            Cell header = table.header().get(column);
            if (column != values && column != options && !rows.isLabel(column) && !header.isEmpty()) {
                if (figures.contains(column) && Columns.isExpected(header.text(), reading)) {
                    sources.put(header, rows.all());
                    inflation.put(header, column);
                } else {
                    unread.add(header.quoted());
                }
            }
        }
        List<Cell> names = List.copyOf(sources.keySet());
        Map<Cell, String> ids = Columns.assign(names, name -> true, reading);
        Columns.report(names, ids.keySet(), reading);
        reading.leftOut("these columns", unread);
        rows.checkOthers(List.of(values));
        List<Series> series = new ArrayList<>();
        sources.forEach((name, source) -> {
            if (ids.containsKey(name)) {
                series.add(series(ids.get(name), name, inflation.getOrDefault(name, values), options, source));
            }
        });
        return series;
    }

    private Series series(String id, Cell header, int column, int options, List<Dated> from) {
        String name = header.text();
        List<Point> points = new ArrayList<>();
        for (Dated row : from) {
            Cell cell = row.row().get(column);
            if (rows.isMissing(cell)) {
                if (!prices) {
                    missing.add(what(name, row));
                }
                continue;
            }
            Numeral.required(cell, name);
            if (!prices && rows.isPartYear(row, cell)) {
                partYears.add(what(name, row));
                continue;
            }
            if (!prices && !(Names.mark(cell.text()) + Names.mark(row.label().text())).isEmpty()) {
                marked.add(what(name, row));
            }
            points.add(new Point(row, cell));
        }
        Notes own = new Notes(table.over(column), reading)
                .and(asides(id.equals(Figure.INFLATION) ? -1 : column, options, from));
        boolean percent = rows.saysPercent()
                || Names.saysPercent(name)
                || own.cells().stream().anyMatch(note -> Names.saysPercent(note.text()));
        return new Series(id, name, percent, own, points);
    }

    /** A column that is not read may part two series, correct one, or give its unit. Returns what those of the last kind say. */
    private List<Cell> asides(int values, int options, List<Dated> from) {
        Set<Cell> ignored = Columns.ignored(table.header().cells(), reading);
        List<Cell> said = new ArrayList<>();
        for (int column : Stream.concat(words.stream(), figures.stream()).toList()) {
            Cell header = table.header().get(column);
            if (ignored.contains(header) || column == options || values < 0) {
                continue;
            }
            if (prices && key(column).matches(INCOME) && !key(values).matches(INCOME + "|.*total.*")) {
                throw header.refuse(
                        "",
                        "shows that " + Names.quote(header(values))
                                + " may lack income or splits. Read prices that include them, or pass --ignore "
                                + header.quoted() + ".");
            }
            boolean qualifies = key(column).matches(QUALIFIER) && !isOtherPeriod(column);
            Map<Object, Cell> seen = new HashMap<>();
            for (Dated row :
                    words.contains(column) && (qualifies || !Names.isRemark(header.text())) ? from : List.<Dated>of()) {
                Cell cell = row.row().get(column);
                Cell other = cell.isMissing() ? null : seen.putIfAbsent(qualifies ? "" : row.period(), cell);
                // GBp is a hundredth of GBP.
                if (other != null
                        && !(cell.text().length() == 3
                                ? cell.text().equals(other.text())
                                : cell.text().equalsIgnoreCase(other.text()))) {
                    throw cell.refuse(
                            header.text(),
                            "differs from %s in row %d, so the figures are not of one series. Make them one, or choose with --where \"%s=%s\"."
                                    .formatted(
                                            other.quoted(),
                                            other.row(),
                                            Spelling.shorten(header.text()),
                                            Spelling.shorten(other.text())));
                }
            }
            said.addAll(qualifies ? seen.values() : List.of());
        }
        return said;
    }

    private static String what(String name, Dated row) {
        return Names.quote(name) + " in " + Spelling.shorten(row.label().text());
    }

    /** The column that names each row's option, or -1 if the options are in the header. */
    private int optionColumn(boolean insist) {
        long periods = rows.all().stream().map(Dated::period).distinct().count();
        boolean oneValue = figures.stream().anyMatch(this::isValueName)
                && reading.hints().columns().keySet().stream()
                        .noneMatch(name -> figures.stream()
                                .anyMatch(column ->
                                        isValueName(column) && key(column).equals(Names.key(name))));
        return Stream.concat(words.stream(), figures.stream().filter(column -> optionRank(column) > 0))
                .filter(column -> !table.turned()
                        && !Names.isRemark(header(column))
                        && !cells(column)
                                .limit(20)
                                .allMatch(cell -> optionRank(column) == 0 && Periods.looksLike(cell)))
                .filter(column -> {
                    boolean named = optionRank(column) > 0;
                    boolean repeats = rows.all().stream()
                                    .map(row -> Map.entry(
                                            row.period(), row.row().get(column).text()))
                                    .distinct()
                                    .count()
                            > periods;
                    return insist || (named && oneValue) || (repeats && (named || oneValue || figures.size() == 1));
                })
                .max(Comparator.<Integer>comparingLong(column -> names(column)
                                .filter(name -> Columns.isExpected(name, reading))
                                .count())
                        .thenComparing(column ->
                                optionRank(column) > 0 && names(column).count() > 1)
                        .thenComparingLong(column -> names(column).count())
                        .thenComparingInt(this::optionRank))
                .orElse(-1);
    }

    private int valueColumn(int options, @Nullable String given) {
        if (given != null) {
            return Columns.required(table.header().cells(), given, "--value")
                    .get(0)
                    .column();
        }
        List<Integer> all = figures.stream()
                .filter(column -> column != options
                        && !Columns.isInflation(header(column))
                        && Columns.mayBeOption(header(column)))
                .filter(column -> !Columns.ignored(table.header().cells(), reading)
                        .contains(table.header().get(column)))
                .toList();
        List<Integer> named =
                all.size() == 1 ? all : all.stream().filter(this::isValueName).toList();
        List<Integer> adjusted = all.stream()
                .filter(column -> prices && key(column).matches("adj(usted)?(close|price|nav)"))
                .toList();
        named = adjusted.isEmpty() ? named : adjusted;
        if (named.size() != 1) {
            throw table.header()
                    .get(options)
                    .refuse(
                            "",
                            "names each row's option, but it is not clear which column holds the figures. Name it with --value HEADER.");
        }
        return named.get(0);
    }

    private int optionRank(int column) {
        String key = key(column);
        return IntStream.range(0, OPTION_NAMES.size())
                        .filter(rank -> OPTION_NAMES.get(rank).matcher(key).matches())
                        .max()
                        .orElse(-1)
                + 1;
    }

    private boolean isValueName(int column) {
        return (prices ? PRICE_NAME : RETURN_NAME).matcher(key(column)).matches();
    }

    private Stream<String> names(int column) {
        return cells(column).map(Cell::text).distinct();
    }

    private Stream<Cell> cells(int column) {
        return rows.all().stream().map(row -> row.row().get(column)).filter(cell -> !cell.isMissing());
    }

    private String header(int column) {
        return table.header().get(column).text();
    }

    private String key(int column) {
        return Columns.key(header(column));
    }
}
