package advisor.sheet.returns;

import advisor.advice.Figure;
import advisor.advice.Option;
import advisor.advice.Performance;
import advisor.input.BadInput;
import advisor.sheet.members.MemberColumns;
import advisor.sheet.returns.Years.Yearly;
import advisor.sheet.table.Amounts;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Names;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Rates;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Sheet;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A spreadsheet of returns or unit prices, as performance events.
 *
 * @param description how the file was read
 * @param events one for each year, oldest first
 * @param yearEnd as it was given, or taken from the file
 */
public record ReturnsFile(String description, List<Performance> events, MonthDay yearEnd) {
    /** With no fund to ask for its {@code maxReturn}: no pension option has done better in a year. */
    private static final BigDecimal HIGHEST_UNCHECKED = BigDecimal.valueOf(3);

    /** Where there is a row for each year and option, {@code valueHeader} may name the column of figures. */
    public static ReturnsFile read(Path file, Reading reading, Content content, @Nullable String valueHeader)
            throws IOException {
        Predicate<List<Row>> members = head -> MemberColumns.hasBalances(head, reading);
        Sheet sheet =
                Sheet.open(file, reading, head -> ReturnsTable.find(head, reading) != null && !members.test(head));
        if (members.test(sheet.head())) {
            throw new BadInput("", "The file has balances and targets, not returns. Use advisor import members.");
        }
        List<Row> lines = new ArrayList<>();
        sheet.forEach(lines::add);
        ReturnsTable table = ReturnsTable.find(lines, reading);
        DatedRows rows = table == null ? null : new DatedRows(table, lines, reading, sheet.separator() != 0);
        if (table == null || rows == null || rows.all().isEmpty()) {
            throw new BadInput(
                    "",
                    "Found no table of returns from row 1 on, in " + sheet.description()
                            + ". It needs a header that names the options,"
                            + " and figures by year or date (2024, 2023-24, FY24, 2024-06-30), down or across. A date that shows as a number, like 45291, needs a date format.");
        }
        Layout layout = new Layout(table, rows, reading, content == Content.PRICES);
        List<Series> series = layout.series(valueHeader);
        boolean months =
                content != Content.PRICES || series.stream().allMatch(Series::isInflation) || layout.isQuotes();
        Timeline timeline = new Timeline(rows, rows.titles, reading, months);
        if (content != Content.PRICES && reading.hints().scale() == null) {
            refusePrices(
                    series,
                    rows.titles.and(table.above().stream().map(Notes::whole).toList()));
        }
        Map<Series, List<Yearly>> yearly = yearly(series, rows, timeline, new Amounts(reading, sheet, true), content);
        List<Performance> events = events(yearly, timeline, rows.titles.and(rows.footnotes.cells()));
        if (events.isEmpty()) {
            throw new BadInput(
                    "",
                    "The file holds no whole year that has ended, with the year end on " + timeline.yearEnd
                            + ". Pass --year-end only if the fund's own is another.");
        }
        return new ReturnsFile(sheet.description() + ", " + layout.description, events, timeline.yearEnd.day());
    }

    private static void refusePrices(List<Series> series, Notes top) {
        List<Series> options = series.stream()
                .filter(each -> !each.isInflation() && top.reading().hints().unitOf(each.header()) == null)
                .toList();
        boolean said =
                top.find("(?<!consumer )\\b(prices?|nav|unit values?)\\b").isPresent()
                        && top.find("return").isEmpty();
        Predicate<Series> likely = each -> !each.percent() && !each.asLevels().isEmpty() && (said || each.climbs());
        if (!options.isEmpty() && options.stream().allMatch(likely)) {
            throw options.get(0).refuse("may be a unit price or a return. Pass --prices, --percent or --fraction.");
        }
    }

    private static Map<Series, List<Yearly>> yearly(
            List<Series> all, DatedRows rows, Timeline timeline, Amounts amounts, Content given) {
        Reading reading = rows.titles.reading();
        Map<Series, Content> contents = new LinkedHashMap<>();
        Map<String, Rates> rates = new LinkedHashMap<>();
        for (Series series : all) {
            boolean finer = series.points().stream()
                    .allMatch(point -> timeline.of(point.row()).days() < 300);
            Content content = given.of(series, rows.titles, rows.footnotes, finer);
            if (finer && content == Content.YEARLY_RETURNS) {
                throw series.points()
                        .get(Math.min(1, series.points().size() - 1))
                        .row()
                        .label()
                        .refuse(
                                rows.header().text(),
                                "is of less than a year. Pass --prices for unit prices, --compound if each return is of its own period alone, or --trailing if of the year to its date.");
            }
            contents.put(series, content);
            Rates column = new Rates(series.header(), series.percent(), series.isInflation());
            Consumer<Cell> see =
                    content == Content.PRICES ? amounts::see : rates.computeIfAbsent(series.id(), id -> column)::see;
            series.points().forEach(point -> see.accept(point.cell()));
        }
        Rates.settle(rates.values(), reading);
        amounts.settle(reading);
        Map<Integer, List<String>> partYears = new TreeMap<>();
        Map<Series, List<Yearly>> yearly = new LinkedHashMap<>();
        contents.forEach((series, content) -> {
            String id = Columns.shown(series.id());
            Rates column = rates.get(series.id());
            Years years = new Years(
                    series,
                    content,
                    timeline,
                    column == null ? cell -> amounts.read(cell, series.header()) : column::read);
            years.askAboutJumps(reading);
            yearly.put(
                    series,
                    years.returns(year -> partYears
                            .computeIfAbsent(year, y -> new ArrayList<>())
                            .add(id)));
            reading.notice("Read %s for %s %s%s, to %s."
                    .formatted(
                            Names.quote(series.header()),
                            id,
                            column == null ? "" : column.unit() + ", ",
                            content.words,
                            timeline.yearEnd));
        });
        List<String> parts = new ArrayList<>();
        partYears.forEach(
                (year, ids) -> parts.add(year + (ids.size() == all.size() ? "" : " (" + String.join(", ", ids) + ")")));
        reading.leftOut("as part years, which the file does not cover from end to end", parts);
        return yearly;
    }

    private static List<Performance> events(Map<Series, List<Yearly>> yearly, Timeline timeline, Notes notes) {
        Reading reading = notes.reading();
        List<Option> options =
                reading.fund() == null ? List.of() : reading.fund().options();
        Map<Integer, Boolean> ended = new TreeMap<>();
        Map<Integer, List<Figure>> years = new TreeMap<>();
        List<String> closed = new ArrayList<>();
        yearly.forEach((series, returns) -> {
            if (!returns.isEmpty() && returns.get(0).value().signum() == 0) {
                reading.notice(returns.get(0)
                        .cell()
                        .note(
                                series.header(),
                                "is read as a return of 0%. If the option did not exist yet, empty the cell."));
            }
            for (Yearly figure : returns) {
                int year = figure.year();
                if (options.stream().anyMatch(option -> option.id().equals(series.id()) && !option.isOpenIn(year))) {
                    closed.add(series.id() + " in " + year);
                } else if (ended.computeIfAbsent(year, y -> timeline.hasEnded(y, notes))) {
                    years.computeIfAbsent(year, y -> new ArrayList<>()).add(checked(series, figure, reading));
                }
            }
        });
        ended.values().removeIf(Boolean::booleanValue);
        reading.leftOut(
                "as years that have not ended",
                ended.keySet().stream().map(String::valueOf).toList());
        reading.leftOut("as outside the option's firstYear and lastYear", closed);
        return years.values().stream()
                .map(figures -> new Performance(reading.fundId(), figures))
                .toList();
    }

    private static Figure checked(Series series, Yearly figure, Reading reading) {
        BigDecimal value = figure.value().stripTrailingZeros();
        String comesTo = "makes the return of " + figure.year() + " "
                + value.movePointRight(2).toPlainString() + "%";
        BigDecimal limit =
                reading.fund() == null ? HIGHEST_UNCHECKED : reading.fund().maxReturn();
        if (value.compareTo(limit) > 0 || value.compareTo(BigDecimal.ONE.negate()) <= 0) {
            throw figure.cell()
                    .refuse(
                            series.header(),
                            "%s, but a return lies above -100%% and at most at %s%% (maxReturn). Correct it, or see --percent, --prices and --ignore."
                                    .formatted(comesTo, limit.movePointRight(2).toPlainString()));
        }
        if (reading.fund() == null && value.compareTo(BigDecimal.ONE) > 0) {
            reading.notice(figure.cell().note(series.header(), comesTo + ", which needs a higher maxReturn."));
        }
        return new Figure(figure.year(), series.id(), 0, value);
    }
}
