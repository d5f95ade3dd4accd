package advisor.sheet.returns;

import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;
import static java.util.Objects.requireNonNull;

import advisor.input.BadInput;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Period;
import advisor.sheet.table.Periods;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Sheet;
import advisor.sheet.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The table of a returns file. One with its years across is turned, so that years always run down.
 *
 * @param periods the column of years or dates
 */
record ReturnsTable(Table table, int periods, boolean turned) {
    private static final int MOST_CELLS_TURNED = 20_000_000;

    /** Null if the rows hold no table of years or dates. */
    static @Nullable ReturnsTable find(List<Row> sheet, Reading reading) {
        // As a number, October 2023 is 2023.1. Only months such as 2023.01 in the first column show that.
        List<Row> months = keep(head(sheet), row -> row.get(0).text().matches("\\d{4}[.,]0[1-9]"));
        List<Row> rows = months.size() > 1 ? map(sheet, ReturnsTable::withMonth) : sheet;
        int column = periodColumn(head(rows), reading);
        Table down = column < 0 ? null : down(rows, column, reading);
        // Under a title, a row of years looks like a year with its figures.
        int last = down == null
                ? head(rows).size()
                : down.titles().size() + down.labels().size() + 1;
        int dated =
                down == null ? 0 : keep(head(rows), row -> isData(row, column)).size();
        for (int i = 0; i < last; i++) {
            // A row of start dates may describe the series that run down beneath it.
            boolean describes = rows.get(i).first().column() == column
                    && dated > rows.get(i).count();
            if (!describes && isYearsAcross(head(rows), i, down == null, reading)) {
                return across(rows.subList(0, i), rows.subList(i, rows.size()), reading);
            }
        }
        return down == null ? null : new ReturnsTable(down, column, false);
    }

    private static Row withMonth(Row row) {
        String text = row.get(0).text().replaceFirst("^(\\d{4})[.,]1$", "$1.10");
        List<Cell> cells = new ArrayList<>(row.cells());
        cells.set(0, row.get(0).withText(text.replaceFirst("^(\\d{4})[.,](0[1-9]|1[0-2])$", "$2/$1")));
        return new Row(row.number(), cells);
    }

    private static @Nullable Table down(List<Row> rows, int column, Reading reading) {
        int width = keep(head(rows), row -> isData(row, column)).stream()
                .mapToInt(Row::size)
                .max()
                .orElse(0);
        Table table =
                Table.find(rows, row -> isData(row, column), (own, names) -> score(own, names, column, width, reading));
        return table != null && any(table.body(), row -> isData(row, column)) ? table : null;
    }

    private static List<Row> head(List<Row> rows) {
        return rows.subList(0, Math.min(rows.size(), Sheet.HEAD));
    }

    private static boolean isData(Row row, int column) {
        Cell label = row.get(column);
        return Periods.looksLike(label)
                && row.has(cell -> !cell.equals(label) && (cell.isNumber() || cell.isMissing()));
    }

    /** Prices can look like years, and a table may have both a year and a date: the named and the finer one wins. */
    private static int periodColumn(List<Row> head, Reading reading) {
        Map<Integer, Set<Period>> periods = new TreeMap<>();
        Map<Integer, Integer> ranks = new HashMap<>();
        for (Row row : keep(head, each -> each.count() > 1)) {
            for (Cell cell : row.cells()) {
                Period period = past(cell, reading);
                if (period != null) {
                    periods.computeIfAbsent(cell.column(), none -> new HashSet<>())
                            .add(period);
                } else if (!periods.containsKey(cell.column()) && reading.mapping.ignores(cell.text())) {
                    ranks.put(cell.column(), -1);
                } else if (!periods.containsKey(cell.column()) && cell.key().length() < 40 && cell.has("period")) {
                    ranks.put(cell.column(), cell.has("other_date") ? 1 : 2);
                }
            }
        }
        int most = periods.values().stream().mapToInt(Set::size).max().orElse(0);
        Map<Long, Integer> byScore = new TreeMap<>(Comparator.reverseOrder());
        periods.forEach((at, found) -> {
            if (ranks.containsKey(at) || 2 * found.size() > most) {
                int finer = any(found, Period::isYear) ? 0 : 1;
                byScore.putIfAbsent(4L * Sheet.HEAD * ranks.getOrDefault(at, 0) + 2L * found.size() + finer, at);
            }
        });
        return byScore.values().stream().findFirst().orElse(-1);
    }

    /** An option may be called 2040, but no history has that year. */
    private static @Nullable Period past(Cell cell, Reading reading) {
        Period period = Periods.guess(cell);
        return period != null && period.end().getYear() <= reading.today.getYear() + 1 ? period : null;
    }

    /** The header has the most names, of which those that the user or the fund expects count most. */
    private static int score(Row own, Row names, int periods, int width, Reading reading) {
        Cell corner = own.get(periods);
        boolean named = corner.has("period") && !corner.text().matches("(?s).*\\d{4}.*");
        Map<String, Integer> weights = new HashMap<>();
        for (int column = 0; column < width; column++) {
            Cell cell = names.get(column);
            if (column != periods
                    && (cell.isName()
                            || ((named || corner.isEmpty()) && cell.text().matches("\\d+")))) {
                int weight = reading.expects(cell.text()) && !cell.is("inflation") ? 100 : cell.is("unit_row") ? 1 : 4;
                // A name that a row only inherits from the one above counts a little less.
                weights.merge(cell.text(), cell.equals(own.get(column)) ? weight : weight * 3 / 4, Math::max);
            }
        }
        int score = weights.values().stream().reduce(0, Integer::sum);
        // Of a title and a header that name as much, the header is the later one, or says "Year".
        return score == 0 || Periods.looksLike(corner)
                ? 0
                : Math.max(1, score + (named ? 2 : corner.isEmpty() ? 0 : -2));
    }

    /** Whether a row has years or dates that follow each other, with figures under them. */
    private static boolean isYearsAcross(List<Row> head, int at, boolean lastResort, Reading reading) {
        List<Cell> labels = keep(head.get(at).cells(), cell -> past(cell, reading) != null);
        List<Long> days =
                map(labels, label -> requireNonNull(Periods.guess(label)).end().toEpochDay());
        boolean run = lastResort;
        for (int i = 1; i < days.size(); i++) {
            run |= Math.abs(days.get(i) - days.get(i - 1)) <= 370;
        }
        for (Row row : run ? head.subList(at + 1, head.size()) : List.<Row>of()) {
            List<Cell> under = map(labels, label -> row.get(label.column()));
            if (any(under, cell -> !cell.isMissing() && !cell.is("unit_row"))) {
                return !head.get(at).has(Cell::isFigure) && any(under, Cell::isFigure);
            }
        }
        return false;
    }

    /** Columns become rows. Those that name the options come first, the leftmost of them nearest to the figures. */
    private static @Nullable ReturnsTable across(List<Row> titles, List<Row> lines, Reading reading) {
        Row top = lines.get(0);
        List<Row> rows = keep(lines, row -> row.equals(top) || !(row.isFootnote() || row.repeats(top)));
        int width = Collections.max(map(rows, Row::size));
        if ((long) width * rows.size() > MOST_CELLS_TURNED) {
            throw new BadInput("", "The table is too large to have its years across. Put the years down the side.");
        }
        List<Row> turned = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            int at = column;
            Row row = new Row(top.number(), map(rows, other -> other.get(at)));
            int names = row.count(cell -> cell.isName() && cell.row() != top.number());
            turned.add(!Periods.looksLike(row.get(0)) && names >= row.count(Cell::isNumber) ? 0 : turned.size(), row);
        }
        Table found = down(keep(turned, row -> row.count() > 0), 0, reading);
        List<Row> notes = keep(lines.subList(1, lines.size()), Row::isNote);
        return found == null
                ? null
                : new ReturnsTable(new Table(titles, found.labels(), found.header(), found.body(), notes), 0, true);
    }
}
