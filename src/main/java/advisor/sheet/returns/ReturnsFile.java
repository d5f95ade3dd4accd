package advisor.sheet.returns;

import advisor.advice.Figure;
import advisor.advice.Fund;
import advisor.advice.Performance;
import advisor.input.BadInput;
import advisor.sheet.members.MemberColumns;
import advisor.sheet.returns.Series.Yearly;
import advisor.sheet.table.Amounts;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Names;
import advisor.sheet.table.Rates;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Sheet;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A spreadsheet of returns or unit prices, as performance events.
 *
 * @param description how the file was read
 * @param events one for each year, oldest first
 * @param yearEnd as it was given, or taken from the dates
 */
public record ReturnsFile(String description, List<Performance> events, MonthDay yearEnd) {
    /** What the figures are. */
    public enum Content {
        YEARLY_RETURNS,
        /** Of months or quarters. Never assumed, since a monthly table as often holds the trailing year's return. */
        RETURNS_TO_COMPOUND,
        PRICES
    }

    /** With no fund to ask for its {@code maxReturn}: no pension option has done better in a year. */
    private static final BigDecimal HIGHEST_UNCHECKED = BigDecimal.valueOf(3);

    private static final Pattern PRICE_WORD = Pattern.compile("(?<!consumer )\\b(prices?|nav|unit values?)\\b");

    /** Where there is a row for each year and option, {@code valueHeader} may name the column of figures. */
    public static ReturnsFile read(Path file, Reading reading, Content content, @Nullable String valueHeader)
            throws IOException {
        Sheet sheet = Sheet.open(
                file,
                reading,
                head -> ReturnsTable.find(head, reading) != null && !MemberColumns.hasBalances(head, reading));
        if (MemberColumns.hasBalances(sheet.head(), reading)) {
            throw new BadInput("", "The file has balances and targets, not returns. Use advisor import members.");
        }
        List<Row> rows = new ArrayList<>();
        sheet.forEach(rows::add);
        ReturnsTable table = ReturnsTable.find(rows, reading);
        Layout layout = table == null ? null : new Layout(table, rows, reading, content == Content.PRICES);
        if (table == null || layout == null || layout.dated().isEmpty()) {
            throw new BadInput(
                    "",
                    "Found no table of returns in " + sheet.description()
                            + ". It needs a header that names the options,"
                            + " and figures by year or date (2024, 2023-24, FY24, 2024-06-30), down or across."
                            + " A date that shows as a number, like 45291, needs a date format.");
        }
        if (sheet.separator() != 0) {
            checkWidths(table, layout, rows);
        }
        List<Series> series = layout.series(valueHeader).stream()
                .filter(each -> !each.points().isEmpty())
                .toList();
        if (series.isEmpty()) {
            throw new BadInput(
                    "",
                    "row %d: no column with figures matches an option or inflation. Map each with --column \"HEADER=id\"."
                            .formatted(table.header().number()));
        }
        Timeline timeline =
                new Timeline(layout.dated(), table.header().get(table.periods()).text(), reading);
        if (content == Content.YEARLY_RETURNS && !timeline.isYearly()) {
            throw timeline.notYearly();
        }
        if (content != Content.PRICES && reading.hints().scale() == null) {
            int titles = table.turned() ? 3 : table.above().size();
            refusePrices(series, rows.subList(0, Math.min(rows.size(), titles)));
        }
        List<Performance> events = events(yearly(series, timeline, sheet, reading, content), timeline, reading);
        if (events.isEmpty()) {
            timeline.checkYearEnds();
            throw new BadInput(
                    "",
                    "The file holds no whole year that has ended, with the year end on " + timeline.yearEnd()
                            + " (see --year-end).");
        }
        return new ReturnsFile(
                sheet.description() + ", " + layout.description(),
                events,
                timeline.yearEnd().day());
    }

    private static void checkWidths(ReturnsTable table, Layout layout, List<Row> rows) {
        List<Row> lines = table.turned()
                ? rows.stream()
                        .filter(row -> row.number() >= table.header().number())
                        .toList()
                : layout.dated().stream().map(DatedRows.Dated::row).toList();
        Row header = table.turned() ? lines.get(0) : table.header();
        int usual = Row.usualWidth(lines);
        lines.stream()
                .filter(row -> row.filled().anyMatch(Cell::isNumber))
                .forEach(row -> row.checkWidth(header, usual));
    }

    /** Yearly prices of 10.00, 10.70 and 11.50 would pass for percentages. */
    private static void refusePrices(List<Series> series, List<Row> top) {
        List<Series> options =
                series.stream().filter(each -> !each.isInflation()).toList();
        String titles = Names.fold(top.stream().map(Row::text).collect(Collectors.joining(" ")))
                .replace('_', ' ');
        boolean said = PRICE_WORD.matcher(titles).find() && !titles.contains("return");
        if (!options.isEmpty()
                && options.stream()
                        .noneMatch(each -> each.percent() || each.asLevels().isEmpty())
                && (said || options.stream().allMatch(ReturnsFile::climbs))) {
            throw options.get(0).refuse("may be a unit price or a return. Pass --prices, --percent or --fraction.");
        }
    }

    private static boolean climbs(Series series) {
        List<BigDecimal> levels = series.asLevels();
        double first = levels.get(0).doubleValue();
        double last = levels.get(levels.size() - 1).doubleValue();
        boolean launchPrice = first == 100 || (levels.size() > 2 && (first == 1 || first == 10));
        boolean telling = launchPrice
                || (levels.size() > 2 && Collections.min(levels).doubleValue() >= 10)
                || (levels.size() > 4 && last > first)
                || (levels.size() > 2 && first < 1.3 && series.isSteady(1.01, 1.25))
                || levels.stream()
                        .anyMatch(level -> level.scale() == 4 || (level.scale() == 3 && level.doubleValue() < 2));
        return last > 0.5 && telling && series.isSteady(0.55, 1.5);
    }

    private static Map<Series, List<Yearly>> yearly(
            List<Series> all, Timeline timeline, Sheet sheet, Reading reading, Content content) {
        Amounts amounts = new Amounts(reading, sheet, true);
        Map<String, Rates> rates = new LinkedHashMap<>();
        for (Series series : all) {
            if (series.isInflation() ? isIndex(series, reading, content) : content == Content.PRICES) {
                series.points().forEach(point -> amounts.see(point.cell()));
            } else {
                Rates column = new Rates(series.header(), series.percent(), series.isInflation());
                series.points().forEach(point -> column.see(point.cell()));
                rates.put(series.id(), column);
            }
        }
        Rates.settle(rates.values(), reading);
        Map<Integer, Set<String>> partYears = new TreeMap<>();
        Map<Series, List<Yearly>> yearly = new LinkedHashMap<>();
        for (Series series : all) {
            IntConsumer partYear = year ->
                    partYears.computeIfAbsent(year, y -> new LinkedHashSet<>()).add(Columns.shown(series.id()));
            Rates column = rates.get(series.id());
            if (column == null) {
                Prices prices = new Prices(series, amounts, timeline.yearEnd());
                prices.noteJumps(reading);
                yearly.put(series, prices.returns(partYear));
            } else if (timeline.isYearly()) {
                yearly.put(series, timeline.yearly(series, column, partYear));
            } else if (content == Content.RETURNS_TO_COMPOUND) {
                yearly.put(series, timeline.compounded(series, column, partYear));
            } else {
                throw series.refuse(
                        "is a rate, but not of a year. Give the price index, or leave the column out with --ignore.");
            }
        }
        List<String> parts = new ArrayList<>();
        partYears.forEach(
                (year, ids) -> parts.add(year + (ids.size() == all.size() ? "" : " (" + String.join(", ", ids) + ")")));
        reading.leftOut("as part years, which the file does not cover from end to end", parts);
        return yearly;
    }

    /** A column called CPI holds the index as often as its change. */
    private static boolean isIndex(Series series, Reading reading, Content content) {
        List<BigDecimal> levels = series.asLevels();
        if (levels.isEmpty() || series.percent()) {
            return false;
        }
        boolean steady = series.isSteady(0.85, 1.3);
        double highest = Collections.max(levels).doubleValue();
        boolean prices = content == Content.PRICES;
        if (steady
                && (highest > (prices ? 25 : 100) || Names.key(series.header()).endsWith("index"))) {
            reading.notice("Read " + Names.quote(series.header())
                    + " as a price index, and inflation as its change over each year.");
            return true;
        }
        boolean doubtful = highest > 25
                || (prices && highest >= 1 && !Names.key(series.header()).contains("inflation"));
        if (steady && doubtful && reading.hints().scale() == null) {
            throw series.refuse("may be a price index or a rate. Add \"index\" to its header, or pass --percent.");
        }
        return false;
    }

    private static List<Performance> events(Map<Series, List<Yearly>> yearly, Timeline timeline, Reading reading) {
        Fund fund = reading.fund();
        Map<Integer, List<Figure>> years = new TreeMap<>();
        Set<String> unfinished = new TreeSet<>();
        List<String> closed = new ArrayList<>();
        yearly.forEach((series, returns) -> {
            returns.stream()
                    .min(Comparator.comparingInt(Yearly::year))
                    .filter(first -> first.value().signum() == 0)
                    .ifPresent(first -> reading.notice(first.cell()
                            .note(
                                    series.header(),
                                    "is read as a return of 0%. If the option did not exist yet, empty the cell.")));
            for (Yearly figure : returns) {
                if (!timeline.hasEnded(figure.year())) {
                    unfinished.add(String.valueOf(figure.year()));
                } else if (fund != null
                        && fund.options().stream()
                                .anyMatch(
                                        option -> option.id().equals(series.id()) && !option.isOpenIn(figure.year()))) {
                    closed.add(series.id() + " in " + figure.year());
                } else {
                    years.computeIfAbsent(figure.year(), year -> new ArrayList<>())
                            .add(new Figure(figure.year(), series.id(), 0, checked(series, figure, reading)));
                }
            }
        });
        reading.leftOut("as years that have not ended", unfinished);
        reading.leftOut("as outside the option's firstYear and lastYear", closed);
        return years.values().stream()
                .map(figures -> new Performance(reading.fundId(), figures))
                .toList();
    }

    private static BigDecimal checked(Series series, Yearly figure, Reading reading) {
        Fund fund = reading.fund();
        BigDecimal value = figure.value().stripTrailingZeros();
        String comesTo = "makes the return of %d %s%%"
                .formatted(figure.year(), value.movePointRight(2).toPlainString());
        BigDecimal limit = fund == null ? HIGHEST_UNCHECKED : fund.maxReturn();
        if (value.compareTo(limit) > 0 || value.compareTo(BigDecimal.ONE.negate()) <= 0) {
            throw figure.cell()
                    .refuse(
                            series.header(),
                            "%s, but a return lies above -100%% and at most at %s%% (maxReturn). Correct it, or see --percent, --prices and --ignore."
                                    .formatted(comesTo, limit.movePointRight(2).toPlainString()));
        }
        if (fund == null && value.compareTo(BigDecimal.ONE) > 0) {
            reading.notice(figure.cell()
                    .note(series.header(), comesTo + ", which a fund takes only if its maxReturn is raised."));
        }
        return value;
    }
}
