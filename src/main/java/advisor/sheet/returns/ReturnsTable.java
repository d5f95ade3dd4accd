package advisor.sheet.returns;

import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;

import advisor.input.BadInput;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Names;
import advisor.sheet.table.Period;
import advisor.sheet.table.Periods;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Sheet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the table of a returns file lies. One with its years across is turned, so that years always run down.
 *
 * @param header the columns' names, gathered from the header's rows
 * @param above every row before the first year, the header's own among them
 * @param body every row after the header
 * @param periods the column of years or dates
 */
record ReturnsTable(Row header, List<Row> above, List<Row> body, int periods, boolean turned) {
    private static final Pattern PERIOD_NAME =
            Pattern.compile("year|date|period|month|quarter|^fy|^as(of|at)|^day|end|^(to|from)$|jahr|datum|année|año");
    private static final String OTHER_DATE = ".*(start|from|begin|inception|launch|publish|updated|export|created).*";
    private static final int MOST_CELLS_TURNED = 20_000_000;

    /** Null if the rows hold no table of years or dates. */
    static @Nullable ReturnsTable find(List<Row> sheet, Reading reading) {
        // As a number, October 2023 is 2023.1. Only months such as 2023.01 in the first column show that.
        List<Row> months = keep(head(sheet), row -> row.get(0).text().matches("\\d{4}[.,]0[1-9]"));
        List<Row> rows = months.size() > 1 ? map(sheet, ReturnsTable::withMonth) : sheet;
        ReturnsTable down = down(rows, reading, false);
        // Under a title, a row of years looks like a year with its figures.
        int last = down == null ? head(rows).size() : down.above().size() + 1;
        for (int i = 0; i < last; i++) {
            if (isYearsAcross(head(rows), i, down == null, reading)) {
                return down(turn(rows.subList(i, rows.size())), reading, true);
            }
        }
        return down;
    }

    private static Row withMonth(Row row) {
        String text = row.get(0).text().replaceFirst("^(\\d{4})[.,]1$", "$1.10");
        List<Cell> cells = new ArrayList<>(row.cells());
        cells.set(0, row.get(0).withText(text.replaceFirst("^(\\d{4})[.,](0[1-9]|1[0-2])$", "$2/$1")));
        return new Row(row.number(), cells);
    }

    /** A sentence over the table, which a separator may have cut up, and no row of headers or units. */
    boolean isTitle(Row row) {
        boolean whole = row.count(cell -> cell.column() < row.count()) == row.count();
        return row.number() < header.number() && (turned || (whole && row.count() != header.count()));
    }

    /** What stands above a column's figures. A header that spans several columns has its text in the first. */
    List<Cell> over(int column) {
        return map(keep(above, row -> !isTitle(row)), row -> {
            int at = column;
            while (row.number() < header.number()
                    && at > periods + 1
                    && row.get(at).isEmpty()) {
                at--;
            }
            return row.get(at);
        });
    }

    private static @Nullable ReturnsTable down(List<Row> rows, Reading reading, boolean turned) {
        List<Row> head = head(rows);
        int column = turned ? 0 : periodColumn(head, reading);
        for (int first = 1; column >= 0 && first < head.size(); first++) {
            if (isData(head.get(first), column)) {
                List<Row> above = head.subList(0, first);
                List<Row> data = keep(head.subList(first, head.size()), row -> isData(row, column));
                int at = headerRow(above, column, Collections.max(map(data, Row::size)), reading);
                if (at >= 0) {
                    List<Row> body = rows.subList(at + 1, rows.size());
                    return new ReturnsTable(complete(above, at), above, body, column, turned);
                }
            }
        }
        return null;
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
                int at = cell.column();
                if (period != null) {
                    periods.computeIfAbsent(at, none -> new HashSet<>()).add(period);
                } else if (!periods.containsKey(at)
                        && namesPeriods(cell)
                        && cell.key().length() < 40) {
                    ranks.put(at, cell.key().matches(OTHER_DATE) ? 1 : 2);
                }
            }
        }
        int most = periods.values().stream().mapToInt(Set::size).max().orElse(0);
        Map<Long, Integer> byScore = new TreeMap<>(Comparator.reverseOrder());
        periods.forEach((at, found) -> {
            if (ranks.containsKey(at) || 2 * found.size() > most) {
                int finer = keep(found, Period::isYear).isEmpty() ? 1 : 0;
                byScore.putIfAbsent(4L * Sheet.HEAD * ranks.getOrDefault(at, 0) + 2L * found.size() + finer, at);
            }
        });
        return byScore.values().stream().findFirst().orElse(-1);
    }

    private static boolean namesPeriods(Cell cell) {
        return PERIOD_NAME.matcher(cell.key()).find();
    }

    /** An option may be called 2040, but no history has that year. */
    private static @Nullable Period past(Cell cell, Reading reading) {
        Period period = Periods.guess(cell);
        return period != null && period.end().getYear() <= reading.today().getYear() + 1 ? period : null;
    }

    /** The row with the most names, of which those that the user or the fund expects count most; or -1. */
    private static int headerRow(List<Row> above, int periods, int width, Reading reading) {
        int best = -1;
        long bestScore = 1;
        for (int i = 0; i < above.size(); i++) {
            Cell corner = above.get(i).get(periods);
            boolean named = namesPeriods(corner) && !corner.text().matches("(?s).*\\d{4}.*");
            Map<String, Long> weights = new HashMap<>();
            Row names = complete(above, i);
            for (int column = 0; column < width; column++) {
                Cell cell = names.get(column);
                boolean number = (named || corner.isEmpty()) && cell.text().matches("\\d+");
                if (column != periods && (cell.isName() || number)) {
                    boolean expected = Columns.isExpected(cell.text(), reading) && !Columns.isInflation(cell.text());
                    long weight = expected ? 100 : Names.isUnit(cell.text()) ? 1 : 4;
                    // A name that a row only inherits from the one above counts a little less.
                    weights.merge(
                            cell.text(), cell.equals(above.get(i).get(column)) ? weight : weight * 3 / 4, Math::max);
                }
            }
            long score = weights.values().stream().reduce(0L, Long::sum);
            // Of a title and a header that name as much, the header is the later one, or says "Year".
            score = score == 0 ? 0 : Math.max(1, score + (named ? 2 : corner.isEmpty() ? 0 : -2));
            if (score >= bestScore && !Periods.looksLike(corner)) {
                best = i;
                bestScore = score;
            }
        }
        return best;
    }

    /** A cell that is merged over two header rows has its text in the upper one. */
    private static Row complete(List<Row> above, int at) {
        Row header = above.get(at);
        Row upper = at > 0 && above.get(at - 1).count() > 1 ? above.get(at - 1) : header;
        List<Cell> cells = new ArrayList<>();
        for (int column = 0; column < Math.max(header.size(), upper.size()); column++) {
            Cell cell = header.get(column).isEmpty() ? upper.get(column) : header.get(column);
            if (column < header.size() || Columns.isInflation(cell.text())) {
                cells.add(cell);
            }
        }
        return new Row(header.number(), cells);
    }

    /** Whether a row has years or dates that follow each other, with figures under them. */
    private static boolean isYearsAcross(List<Row> head, int at, boolean lastResort, Reading reading) {
        List<Cell> labels = keep(head.get(at).cells(), cell -> past(cell, reading) != null);
        List<Period> periods = map(labels, label -> Objects.requireNonNull(Periods.guess(label)));
        List<Long> days = map(periods, period -> period.end().toEpochDay());
        boolean run = lastResort;
        for (int i = 1; i < days.size(); i++) {
            run |= Math.abs(days.get(i) - days.get(i - 1)) <= 370;
        }
        for (Row row : run ? head.subList(at + 1, head.size()) : List.<Row>of()) {
            List<Cell> under = map(labels, label -> row.get(label.column()));
            if (under.stream().anyMatch(cell -> !cell.isMissing() && !Names.isUnit(cell.text()))) {
                return !head.get(at).has(Cell::isFigure) && under.stream().anyMatch(Cell::isFigure);
            }
        }
        return false;
    }

    /** Columns become rows. Those that name the options come first, the leftmost of them nearest to the figures. */
    private static List<Row> turn(List<Row> table) {
        Row top = table.get(0);
        List<Row> rows = keep(table, row -> row.equals(top) || !(row.isFootnote() || row.repeats(top)));
        int width = Collections.max(map(rows, Row::size));
        if ((long) width * rows.size() > MOST_CELLS_TURNED) {
            throw new BadInput("", "The table is too large to have its years across. Put the years down the side.");
        }
        List<Row> turned = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            int at = column;
            Row row = new Row(top.number(), map(rows, other -> other.get(at)));
            long names = row.count(cell -> cell.isName() && cell.row() != top.number());
            turned.add(!Periods.looksLike(row.get(0)) && names >= row.count(Cell::isNumber) ? 0 : turned.size(), row);
        }
        return keep(turned, row -> row.count() > 0);
    }
}
