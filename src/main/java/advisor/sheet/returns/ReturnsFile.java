package advisor.sheet.returns;

import static advisor.sheet.table.Lists.all;
import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;

import advisor.advice.Figure;
import advisor.advice.History;
import advisor.advice.Option;
import advisor.advice.Performance;
import advisor.input.BadInput;
import advisor.sheet.members.MemberColumns;
import advisor.sheet.returns.DatedRows.Dated;
import advisor.sheet.returns.Series.Point;
import advisor.sheet.returns.Years.Yearly;
import advisor.sheet.table.Amounts;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Mapping.Content;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Rates;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Sheet;
import advisor.sheet.table.Table;
import advisor.sheet.table.YearEnd;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/**
 * A spreadsheet of returns or unit prices, as performance events.
 *
 * @param description how the file was read
 * @param rows how many have a year or a date
 * @param events one for each year, oldest first
 * @param yearEnd as it was given, or taken from the file
 */
public record ReturnsFile(String description, int rows, List<Performance> events, YearEnd yearEnd) {
    /** With no fund to ask for its {@code maxReturn}: no pension option has done better in a year. */
    private static final BigDecimal HIGHEST_UNCHECKED = BigDecimal.valueOf(3);

    private static final String NOT_YEARLY =
            "is of less than a year. Pass --prices for unit prices, --compound if each return is of its own period alone, or --trailing if of the year to its date.";
    private static final String NO_TABLE =
            ". It needs a header that names the options, and figures by year or date (2024, 2023-24, FY24, 2024-06-30), down or across. A date that shows as a number, like 45291, needs a date format.";

    public static ReturnsFile read(Path file, Reading reading) throws IOException {
        Predicate<List<Row>> members = head -> MemberColumns.hasBalances(head, reading);
        Sheet sheet = Sheet.open(
                file, reading.mapping, head -> ReturnsTable.find(head, reading) != null && !members.test(head));
        if (members.test(sheet.head())) {
            throw new BadInput("", "The file has members' balances, not returns. Use advisor import members.");
        }
        List<Row> lines = new ArrayList<>();
        sheet.forEach(lines::add);
        ReturnsTable found = ReturnsTable.find(lines, reading);
        DatedRows rows = found == null ? null : new DatedRows(found, reading);
        if (found == null || rows == null || rows.all.isEmpty()) {
            throw new BadInput("", "Found no table of returns from row 1 on, in " + sheet.description() + NO_TABLE);
        }
        Table table = found.table();
        List<Row> data =
                found.turned() ? lines.subList(table.titles().size(), lines.size()) : map(rows.all, Dated::row);
        int usual = Row.usualWidth(data);
        Row header = found.turned() ? data.get(0) : table.header();
        keep(data, row -> row.has(Cell::isNumber)).forEach(row -> Table.checkWidth(sheet, header, row, usual));

        Layout layout = new Layout(found, rows, reading);
        List<Series> series = layout.series();
        boolean prices = reading.mapping.content == Content.PRICES;
        Timeline timeline =
                new Timeline(rows, reading, !prices || all(series, Series::isInflation) || layout.isQuotes());
        if (!prices && reading.mapping.scale == null) {
            refusePrices(series, rows.titles.and(map(table.labels(), Row::whole)));
        }
        List<Performance> events =
                events(yearly(series, rows, timeline, new Amounts(reading, sheet, true)), timeline, reading);
        if (events.isEmpty()) {
            String fix = ". Pass --year-end only if the fund's own is another.";
            throw new BadInput("", "The file holds no whole year that has ended on " + timeline.yearEnd + fix);
        } else if (events.size() > History.MOST_YEARS) {
            throw new BadInput(
                    "", "The file has " + events.size() + " years, past the limit of " + History.MOST_YEARS + ".");
        }
        timeline.askAboutNotes(map(events, Performance::year));
        reading.check();
        // With no fund, a header is its own id, which the fund may not have.
        rows.columns.remember(reading.fund != null, false);
        return new ReturnsFile(sheet.description(), rows.all.size(), events, timeline.yearEnd);
    }

    private static void refusePrices(List<Series> series, Notes top) {
        List<Series> options = keep(series, each -> !each.isInflation() && each.column().unit == null);
        boolean said =
                !top.with("says_prices").isEmpty() && top.with("says_returns").isEmpty();
        Predicate<Series> likely = each -> !each.percent() && !each.asLevels().isEmpty() && (said || each.climbs());
        if (!options.isEmpty() && all(options, likely)) {
            throw options.get(0).refuse("may be a unit price or a return. Pass --prices, --percent or --fraction.");
        }
    }

    private static Map<Series, List<Yearly>> yearly(
            List<Series> all, DatedRows rows, Timeline timeline, Amounts amounts) {
        Reading reading = rows.titles.reading();
        Map<Series, Content> contents = new LinkedHashMap<>();
        Map<String, Rates> rates = new LinkedHashMap<>();
        for (Series series : all) {
            boolean finer =
                    all(series.points(), point -> timeline.of(point.row()).days() < 300);
            Content content = Contents.of(series, rows, finer);
            if (finer && content == Content.YEARLY) {
                throw series.points()
                        .get(series.points().size() > 1 ? 1 : 0)
                        .row()
                        .label()
                        .refuse(NOT_YEARLY);
            }
            contents.put(series, content);
            Rates column = new Rates(series.column(), series.percent(), series.isInflation());
            map(series.points(), Point::cell).forEach(content == Content.PRICES ? amounts::see : column::see);
            if (content != Content.PRICES) {
                rates.put(series.id(), column);
            }
        }
        Rates.settle(rates.values(), reading, true);
        reading.mapping.decimal = amounts.mark();

        Map<Integer, String> partYears = new TreeMap<>();
        Map<Series, List<Yearly>> yearly = new LinkedHashMap<>();
        contents.forEach((series, content) -> {
            String id = Columns.shown(series.id());
            Rates column = rates.get(series.id());
            IntConsumer part = year -> partYears.merge(year, id, (some, more) -> some + ", " + more);
            yearly.put(
                    series,
                    new Years(series, content, timeline, column == null ? amounts::read : column::read).returns(part));
            String how = (column == null ? "" : column.unit() + ", ") + Contents.describe(content);
            reading.notice("Read " + series.column().header.quoted() + " for " + id + " " + how + ", to "
                    + timeline.yearEnd + ".");
        });
        String everyone = String.join(", ", map(all, series -> Columns.shown(series.id())));
        List<String> parts = new ArrayList<>();
        partYears.forEach((year, ids) -> parts.add(year + (ids.equals(everyone) ? "" : " (" + ids + ")")));
        reading.leftOut("as part years, which the file does not cover from end to end", parts);
        return yearly;
    }

    private static List<Performance> events(Map<Series, List<Yearly>> yearly, Timeline timeline, Reading reading) {
        List<Option> options = reading.fund == null ? List.of() : reading.fund.options();
        Map<Integer, Boolean> wanted = new TreeMap<>();
        Map<Integer, List<Figure>> years = new TreeMap<>();
        List<String> closed = new ArrayList<>();
        yearly.forEach((series, returns) -> {
            if (!returns.isEmpty() && returns.get(0).value().signum() == 0) {
                reading.notice(returns.get(0)
                        .cell()
                        .note("is read as a return of 0%. If the option did not exist yet, empty the cell."));
            }
            for (Yearly figure : returns) {
                int year = figure.year();
                if (any(options, option -> option.id().equals(series.id()) && !option.isOpenIn(year))) {
                    closed.add(series.id() + " in " + year);
                } else if (wanted.computeIfAbsent(
                        year, y -> !reading.mapping.ignores(y.toString()) && timeline.hasEnded(y))) {
                    years.computeIfAbsent(year, y -> new ArrayList<>()).add(checked(series, figure, reading));
                }
            }
        });
        wanted.values().removeIf(Boolean::booleanValue);
        reading.leftOut("as years that have not ended, or are ignored", map(wanted.keySet(), String::valueOf));
        reading.leftOut("as outside the option's firstYear and lastYear", closed);
        return map(years.values(), figures -> new Performance(reading.fundId, figures));
    }

    private static Figure checked(Series series, Yearly figure, Reading reading) {
        BigDecimal value = figure.value().stripTrailingZeros();
        String comesTo = "makes the return of " + figure.year() + " " + value.movePointRight(2) + "%";
        BigDecimal limit = reading.fund == null ? HIGHEST_UNCHECKED : reading.fund.maxReturn();
        if (value.compareTo(limit) > 0 || value.compareTo(BigDecimal.ONE.negate()) <= 0) {
            String bounds = ", but a return lies above -100% and at most at " + limit.movePointRight(2);
            throw figure.cell().refuse(comesTo + bounds + "% (maxReturn). Correct it, or see --percent and --prices.");
        } else if (reading.fund == null && value.compareTo(BigDecimal.ONE) > 0) {
            reading.notice(figure.cell().note(comesTo + ", which needs a higher maxReturn."));
        }
        return new Figure(figure.year(), series.id(), 0, value);
    }
}
