package advisor.sheet.returns;

import static advisor.sheet.table.Lists.all;
import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.both;
import static advisor.sheet.table.Lists.first;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;
import static java.util.Objects.requireNonNullElse;

import advisor.advice.Figure;
import advisor.sheet.returns.DatedRows.Dated;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Column;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Mapping.Content;
import advisor.sheet.table.Names;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Period;
import advisor.sheet.table.Periods;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives the columns of a table their roles. It has either a column for each option, or a row for each year and option. */
final class Layout {
    private final DatedRows rows;
    private final Reading reading;
    private final Columns columns;
    private final boolean prices;

    /** The columns that do not say when. */
    private final List<Column> others;

    /** The rows in which each possible option has its figures. */
    private final Map<Column, List<Dated>> sources = new LinkedHashMap<>();

    Layout(ReturnsTable found, DatedRows rows, Reading reading) {
        this.rows = rows;
        this.reading = reading;
        columns = rows.columns;
        prices = reading.mapping.content == Content.PRICES;
        others = new ArrayList<>(keep(columns.all, column -> !rows.isLabel(column)));
        Column options = found.turned() ? null : optionColumn();
        Column values = options == null ? null : valueColumn(options);
        boolean byRow = options != null && values != null && !values.mapped;
        if (options != null && values != null && byRow) {
            addNames(options, values);
        }
        keep(others, column -> !byRow || column.mapped || (hasFigures(column) && reading.expects(column.header.text())))
                .forEach(column -> sources.put(column, rows.all));

        List<Cell> labels = new ArrayList<>(rows.titles.cells());
        found.table().labels().forEach(row -> labels.addAll(row.cells()));
        List<Cell> names = keep(map(sources.keySet(), column -> column.header), name -> !labels.contains(name));
        reading.mapping.checkLayout(both(
                labels, names.stream().sorted(Comparator.comparing(Cell::text)).toList()));
        columns.checkNames(both(labels, map(found.turned() ? found.table().body() : List.of(), Row::first)));
        assign();
    }

    /** As a market's are published: open, high, low and close. */
    boolean isQuotes() {
        return any(columns.all, column -> column.header.is("close"));
    }

    private static boolean hasDates(Column column) {
        return all(column.values(), Periods::looksLike);
    }

    private static boolean hasFigures(Column column) {
        return any(column.values(), Cell::isNumber) && !(hasDates(column) && column.header.has("period"));
    }

    /** The column that names each row's option, if the options are not in the header. */
    private @Nullable Column optionColumn() {
        List<Column> figures = keep(others, Layout::hasFigures);
        List<Column> values = keep(figures, column -> column.header.is(prices ? "price" : "returns"));
        boolean oneValue = !values.isEmpty() && !any(values, column -> column.mapped);
        int periods = new HashSet<>(map(rows.all, Dated::period)).size();
        Column best = null;
        int[] bestScore = {};
        for (Column column : keep(others, each -> !each.values().isEmpty() && !each.header.is("remark"))) {
            int rank = map(List.of("option_group", "option_name", "option_id"), column.header::is)
                            .lastIndexOf(true)
                    + 1;
            Set<String> names = new HashSet<>(map(column.values(), Cell::text));
            List<Object> keys = map(
                    rows.all,
                    row -> Map.entry(row.period(), column.in(row.row()).text()));
            boolean parts = new HashSet<>(keys).size() > periods && (rank > 0 || oneValue || figures.size() == 1);
            boolean asked = reading.mapping.value != null || any(names, reading::isMapped);
            if ((rank > 0 || !(hasFigures(column) || hasDates(column))) && (asked || (rank > 0 && oneValue) || parts)) {
                int[] score = {
                    keep(names, reading::expects).size(), rank > 0 && names.size() > 1 ? 1 : 0, names.size(), rank
                };
                best = Arrays.compare(score, bestScore) > 0 ? column : best;
                bestScore = column.equals(best) ? score : bestScore;
            }
        }
        return best;
    }

    private Column valueColumn(Column options) {
        if (reading.mapping.value != null) {
            return columns.named(reading.mapping.value, "--value");
        }
        List<Column> all = keep(
                others,
                column -> hasFigures(column)
                        && column.mayBeOption()
                        && !column.equals(options)
                        && !column.header.is("inflation"));
        List<Column> adjusted = keep(all, column -> prices && column.header.is("adjusted_price"));
        List<Column> named = keep(all, column -> column.header.is(prices ? "price" : "returns"));
        List<Column> fit = first(List.of(adjusted, all, named), each -> each.size() == 1);
        if (fit == null) {
            String flags = String.join(" or ", map(all, column -> column.flag("--value")));
            throw options.header.refuse("names each row's option, but which column holds the figures? Pass "
                    + (all.isEmpty() ? "--value" : flags) + ".");
        }
        return fit.get(0);
    }

    /** Makes a column of each name that the rows give. */
    private void addNames(Column options, Column values) {
        Map<String, List<Dated>> byName = new LinkedHashMap<>();
        for (Dated row : rows.all) {
            Cell option = options.in(row.row());
            if (!option.isEmpty()) {
                byName.computeIfAbsent(Names.bareKey(option.text()), name -> new ArrayList<>())
                        .add(row);
            } else if (!values.in(row.row()).isMissing()) {
                throw option.refuse("must name the option that the row's figure is of.");
            }
        }
        Iterator<List<Dated>> each = byName.values().iterator();
        for (Column name :
                columns.add(map(byName.values(), own -> own.get(0).row().get(options.at)), values)) {
            List<Dated> own = each.next();
            own.forEach(row -> name.see(row.row()));
            sources.put(name, own);
        }
        options.heeded = true;
        values.heeded = true;
        others.removeAll(List.of(options, values));
    }

    /** By the mapping alone if it maps any; else by the fund's ids and names; else, with no fund, each as itself. */
    private void assign() {
        boolean byHand = any(columns.all, column -> column.mapped);
        Column price = first(columns.all, column -> column.header.is("adjusted_price"));
        Column quoted = price == null ? first(columns.all, column -> column.header.is("close")) : price;
        for (Column column : others) {
            // Beside the price to read, the rest of a market's quote says nothing more.
            column.heeded |= prices && quoted != null && !column.equals(quoted) && column.header.is("quote");
            // A remark beside a year is a note that names it.
            column.telling = column.header.is("remark") || hasDates(column);
            column.heeded |= (column.isFilled()
                    && all(column.values(), cell -> cell.isName() && cell.has("part_year") && !prices));
            column.heeded |= column.header.is("heeded")
                    || (hasDates(column) && all(rows.all, row -> repeatsPeriod(column, row)));
        }
        List<Column> own = new ArrayList<>();
        for (Column column : sources.keySet()) {
            String name = requireNonNullElse(column.role, column.header.text());
            String option = reading.option(name);
            if (column.mapped || !(byHand || column.ignored)) {
                column.role = option == null && Vocabulary.is("inflation", name)
                        ? Figure.INFLATION
                        : column.mapped ? reading.mappedOption(name) : option;
            }
            if (column.role == null
                    && !byHand
                    && reading.fund == null
                    && hasFigures(column)
                    && column.mayBeOption()
                    && !column.heeded) {
                column.role = Columns.ownId(column, name);
                own.add(column);
            }
        }
        sources.keySet().removeIf(column -> column.role == null);
        Columns.checkDistinct(sources.keySet());
        List<Column> months = keep(
                sources.keySet(),
                column -> Periods.isMonthName(column.header.text())
                        || column.header.key().matches("q[1-4]|h[12]"));
        if (months.size() > 1) {
            String fix = "Map the year's total with --column, or give each month a row and pass --compound.";
            throw months.get(0).header.refuse("is part of a year, not an option. " + fix);
        }
        // Once one column is mapped, no other is read unless it is mapped too.
        List<Column> doubtful = keep(own, column -> column.header.has("no_return"));
        List<Column> sure = keep(sources.keySet(), column -> !column.mapped && !doubtful.contains(column));
        String rest = String.join("", map(sure, column -> " " + column.flag("--column", Columns.shown(column.role))));
        doubtful.forEach(column -> column.ask(
                false,
                "is read as an option's returns, but its words may mean something else." + advice(column, rest)));
        columns.account(column -> advice(column, rest));
    }

    private static boolean repeatsPeriod(Column column, Dated row) {
        Period period = Periods.guess(column.in(row.row()));
        return period == null || period.end().getYear() == row.period().end().getYear();
    }

    private String advice(Column column, String rest) {
        if (hasDates(column)
                && !column.header.has("other_date")
                && !rows.all.get(0).period().isYear()) {
            return " If it is the end of each figure's period, pass "
                    + columns.all.get(rows.header.column()).flag("--ignore") + ".";
        } else if (!hasFigures(column)) {
            return " To leave out a year that it qualifies, pass --ignore with that year; to choose rows by it, --where.";
        } else if (column.header.has("like_inflation")
                && !any(sources.keySet(), read -> Figure.INFLATION.equals(read.role))) {
            return " If it is inflation, pass " + column.flag("--column", "inflation") + rest + ".";
        }
        return column.role == null
                ? " If it is an option's, map it and every other column that is to be read with --column."
                : " If they are returns as earned, before inflation, pass " + column.flag("--column", column.role)
                        + rest + ".";
    }

    List<Series> series() {
        rows.checkOthers(List.copyOf(sources.keySet()));
        List<Series> series = new ArrayList<>();
        sources.forEach((column, own) -> {
            List<Cell> said = new ArrayList<>(rows.over(column.at));
            keep(others, other -> !other.ignored && !Figure.INFLATION.equals(column.role))
                    .forEach(other -> heed(other, column, own, said));
            series.add(Series.of(column, own, new Notes(said, reading), rows));
        });
        series.removeIf(each -> each.points().isEmpty());
        if (series.isEmpty()) {
            throw rows.header.refuse(
                    "has no figures beside it that are known to be an option's or inflation. Map each with --column.");
        }
        return series;
    }

    /** Another column may correct a series, part it in two, or give its unit, which is then added to what is said. */
    private void heed(Column other, Column read, List<Dated> own, List<Cell> said) {
        Cell source = columns.all.get(read.at).header;
        if (prices && other.header.is("paid_out") && !source.is("paid_out") && !source.has("whole")) {
            other.ask(
                    true,
                    "shows that the prices that are read may lack income or splits. Read prices that include them.");
        }
        boolean qualifies = other.header.is("qualifier") && !hasDates(other);
        boolean tells = !hasFigures(other) && (qualifies || !other.header.is("remark"));
        Map<Object, Cell> seen = new HashMap<>();
        for (Dated row : tells ? own : List.<Dated>of()) {
            Cell cell = other.in(row.row());
            Cell first = cell.isMissing() ? cell : seen.computeIfAbsent(qualifies ? "" : row.period(), none -> cell);
            // GBp is a hundredth of GBP.
            if (!first.text().equals(cell.text())
                    && (cell.text().length() == 3 || !first.key().equals(cell.key()))) {
                String fix = ", so these are two series. Make them one, or choose one, as with "
                        + other.flag("--where", first.text()) + ".";
                throw cell.refuse("differs from " + first.quoted() + " in row " + first.row() + fix);
            }
        }
        said.addAll(qualifies ? seen.values() : List.of());
    }
}
