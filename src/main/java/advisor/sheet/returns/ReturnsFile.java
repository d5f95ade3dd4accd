package advisor.sheet.returns;

import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;

import advisor.advice.Figure;
import advisor.advice.Option;
import advisor.advice.Performance;
import advisor.input.BadInput;
import advisor.sheet.members.MemberColumns;
import advisor.sheet.returns.DatedRows.Dated;
import advisor.sheet.returns.Years.Yearly;
import advisor.sheet.table.Amounts;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Hints;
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
import java.util.function.Function;
import java.util.function.IntConsumer;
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

    private static final String NOT_YEARLY =
            "is of less than a year. Pass --prices for unit prices, --compound if each return is of its own period alone, or --trailing if of the year to its date.";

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
        DatedRows rows = table == null ? null : new DatedRows(table, lines, reading);
        if (table == null || rows == null || rows.all.isEmpty()) {
            throw new BadInput(
                    "",
                    "Found no table of returns from row 1 on, in " + sheet.description()
                            + ". It needs a header that names the options,"
                            + " and figures by year or date (2024, 2023-24, FY24, 2024-06-30), down or across. A date that shows as a number, like 45291, needs a date format.");
        }
        if (sheet.separator() != 0) {
            List<Row> data = table.turned() ? keep(lines, row -> !table.isTitle(row)) : map(rows.all, Dated::row);
            int usual = Row.usualWidth(data);
            Row header = table.turned() ? data.get(0) : table.header();
            keep(data, row -> row.has(Cell::isNumber)).forEach(row -> row.checkWidth(header, usual));
        }
        Layout layout = new Layout(table, rows, reading, content == Content.PRICES);
        List<Series> series = layout.series(valueHeader);
        boolean months =
                content != Content.PRICES || series.stream().allMatch(Series::isInflation) || layout.isQuotes();
        Timeline timeline = new Timeline(rows, reading, months);
        if (content != Content.PRICES && reading.hints().scale() == null) {
            refusePrices(series, rows.titles.and(map(table.above(), Notes::whole)));
        }
        Map<Series, List<Yearly>> yearly = yearly(series, rows, timeline, new Amounts(reading, sheet, true), content);
        List<Performance> events = events(yearly, timeline, rows.notes);
        if (events.isEmpty()) {
            String fix = ". Pass --year-end only if the fund's own is another.";
            throw new BadInput("", "The file holds no whole year that has ended on " + timeline.yearEnd + fix);
        }
        return new ReturnsFile(sheet.description(), events, timeline.yearEnd.day());
    }

    private static void refusePrices(List<Series> series, Notes top) {
        Hints hints = top.reading().hints();
        List<Series> options = keep(series, each -> !each.isInflation() && hints.unitOf(each.header()) == null);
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
                Dated second =
                        series.points().get(series.points().size() > 1 ? 1 : 0).row();
                throw second.label().refuse(rows.header.text(), NOT_YEARLY);
            }
            contents.put(series, content);
            Rates column = new Rates(series.header(), series.percent(), series.isInflation());
            if (content == Content.PRICES) {
                series.points().forEach(point -> amounts.see(point.cell()));
            } else {
                series.points().forEach(point -> column.see(point.cell()));
                rates.put(series.id(), column);
            }
        }
        Rates.settle(rates.values(), reading);
        amounts.settle(reading);
        Map<Integer, String> partYears = new TreeMap<>();
        Map<Series, List<Yearly>> yearly = new LinkedHashMap<>();
        contents.forEach((series, content) -> {
            String id = Columns.shown(series.id());
            Rates column = rates.get(series.id());
            Function<Cell, BigDecimal> reader = column == null ? x -> amounts.read(x, series.header()) : column::read;
            IntConsumer part = year -> partYears.merge(year, id, (some, more) -> some + ", " + more);
            yearly.put(series, new Years(series, content, timeline, reader).returns(part));
            String how = (column == null ? "" : column.unit() + ", ") + content.words + ", to " + timeline.yearEnd;
            reading.notice("Read " + Names.quote(series.header()) + " for " + id + " " + how + ".");
        });
        String everyone = String.join(", ", map(all, series -> Columns.shown(series.id())));
        List<String> parts = new ArrayList<>();
        partYears.forEach((year, ids) -> parts.add(year + (ids.equals(everyone) ? "" : " (" + ids + ")")));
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
                String hint = "is read as a return of 0%. If the option did not exist yet, empty the cell.";
                reading.notice(returns.get(0).cell().note(series.header(), hint));
            }
            for (Yearly figure : returns) {
                int year = figure.year();
                if (options.stream().anyMatch(option -> option.id().equals(series.id()) && !option.isOpenIn(year))) {
                    closed.add(series.id() + " in " + year);
                } else if (ended.computeIfAbsent(year, y -> timeline.hasEnded(y, notes))) {
                    Figure checked = checked(series, figure, reading);
                    years.computeIfAbsent(year, y -> new ArrayList<>()).add(checked);
                }
            }
        });
        ended.values().removeIf(Boolean::booleanValue);
        reading.leftOut("as years that have not ended", map(ended.keySet(), String::valueOf));
        reading.leftOut("as outside the option's firstYear and lastYear", closed);
        return map(years.values(), figures -> new Performance(reading.fundId(), figures));
    }

    private static Figure checked(Series series, Yearly figure, Reading reading) {
        BigDecimal value = figure.value().stripTrailingZeros();
        String comesTo = "makes the return of " + figure.year() + " " + value.movePointRight(2) + "%";
        BigDecimal limit =
                reading.fund() == null ? HIGHEST_UNCHECKED : reading.fund().maxReturn();
        if (value.compareTo(limit) > 0 || value.compareTo(BigDecimal.ONE.negate()) <= 0) {
            String bounds = ", but a return lies above -100% and at most at " + limit.movePointRight(2);
            String fix = "% (maxReturn). Correct it, or see --percent and --prices.";
            throw figure.cell().refuse(series.header(), comesTo + bounds + fix);
        }
        if (reading.fund() == null && value.compareTo(BigDecimal.ONE) > 0) {
            reading.notice(figure.cell().note(series.header(), comesTo + ", which needs a higher maxReturn."));
        }
        return new Figure(figure.year(), series.id(), 0, value);
    }
}
