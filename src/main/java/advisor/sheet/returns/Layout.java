package advisor.sheet.returns;

import advisor.input.Spelling;
import advisor.sheet.returns.DatedRows.Dated;
import advisor.sheet.returns.Series.Point;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Names;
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
            "(annual|yearly|monthly|net|total|investment|crediting|1y(ea)?r)*(returns?|performance|rate(ofreturn)?|value|rendite)(pa)?");
    private static final Pattern PRICE_NAME = Pattern.compile("(unit|share|closing)?(price|value)|nav|close|level");
    private static final Pattern PART_OF_YEAR = Pattern.compile("q[1-4]|h[12]");

    private final ReturnsTable table;
    private final DatedRows rows;
    private final Reading reading;
    private final boolean prices;
    private final boolean percentTitle;
    private final List<String> partYears = new ArrayList<>();
    private final List<String> missing = new ArrayList<>();
    private final Set<String> marked = new LinkedHashSet<>();
    private final List<Integer> figures = new ArrayList<>();
    private final List<Integer> words = new ArrayList<>();
    private String description = "";

    Layout(ReturnsTable table, List<Row> sheet, Reading reading, boolean prices) {
        this.table = table;
        this.rows = new DatedRows(table, sheet, reading);
        this.reading = reading;
        this.prices = prices;
        percentTitle = Names.saysPercent(rows.name())
                || sheet.stream()
                        .filter(row -> row.filled().count() == 1)
                        .anyMatch(row -> Names.saysPercent(row.first().text()));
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

    List<Dated> dated() {
        return rows.all();
    }

    String description() {
        return description;
    }

    /** @param valueHeader the column of figures, where there is a row for each year and option */
    List<Series> series(@Nullable String valueHeader) {
        int options = optionColumn(valueHeader != null);
        List<Series> series = options < 0 ? wide() : tall(options, valueColumn(options, valueHeader));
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
        Columns.report(headers, ids, reading);
        List<Series> series = new ArrayList<>();
        List<Integer> read = new ArrayList<>();
        columns.forEach((header, column) -> {
            if (ids.containsKey(header)) {
                series.add(series(ids.get(header), header.text(), column, rows.all()));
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
        Columns.report(names, ids, reading);
        reading.leftOut("these columns", unread);
        rows.checkOthers(List.of(values));
        List<Series> series = new ArrayList<>();
        sources.forEach((name, source) -> {
            if (ids.containsKey(name)) {
                series.add(series(ids.get(name), name.text(), inflation.getOrDefault(name, values), source));
            }
        });
        return series;
    }

    private Series series(String id, String name, int column, List<Dated> from) {
        List<Point> points = new ArrayList<>();
        for (Dated row : from) {
            Cell cell = row.row().get(column);
            if (cell.isMissing()) {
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
            points.add(new Point(row.period(), row.label(), cell));
        }
        boolean percent = percentTitle
                || Names.saysPercent(name)
                || table.above().stream()
                        .anyMatch(row -> Names.saysPercent(row.get(column).text()));
        return new Series(id, name, percent, points);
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
                .toList();
        List<Integer> named =
                all.size() == 1 ? all : all.stream().filter(this::isValueName).toList();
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
