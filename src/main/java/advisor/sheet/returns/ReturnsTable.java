package advisor.sheet.returns;

import advisor.input.BadInput;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Names;
import advisor.sheet.table.Period;
import advisor.sheet.table.Periods;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Sheet;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
            Pattern.compile("year|date|period|month|quarter|^fy|^as(of|at)|^day|end|^to$|jahr|datum|année|año");
    private static final Pattern OTHER_DATE =
            Pattern.compile("start|from|begin|inception|launch|publish|updated|export|created");
    private static final Pattern YEAR = Pattern.compile("\\d{4}");
    private static final int MOST_CELLS_TURNED = 20_000_000;

    /** Null if the rows hold no table of years or dates. */
    static @Nullable ReturnsTable find(List<Row> sheet, Reading reading) {
        // As a number, October 2023 is 2023.1. Only a month such as 2023.01 in the first column shows that.
        boolean decimal = head(sheet).stream()
                        .filter(row -> row.get(0).text().matches("\\d{4}[.,]0[1-9]"))
                        .count()
                > 1;
        List<Row> rows = decimal ? sheet.stream().map(ReturnsTable::withMonth).toList() : sheet;
        List<Row> head = head(rows);
        ReturnsTable down = down(rows, reading, false);
        // Under a title, a row of years looks like a year with its figures.
        int last = down == null ? head.size() : down.above().size() + 1;
        for (int i = 0; i < last; i++) {
            if (isYearsAcross(head, i, down == null, reading)) {
                return down(turn(rows.subList(i, rows.size())), reading, true);
            }
        }
        return down;
    }

    private static Row withMonth(Row row) {
        List<Cell> cells = new ArrayList<>(row.cells());
        cells.set(
                0,
                row.get(0)
                        .withText(row.get(0)
                                .text()
                                .replaceFirst("^(\\d{4})[.,]1$", "$1.10")
                                .replaceFirst("^(\\d{4})[.,](0[1-9]|1[0-2])$", "$2/$1")));
        return new Row(row.number(), cells);
    }

    /** A sentence, which a separator may have cut up, and no row of headers or units. */
    boolean isTitle(Row row) {
        long filled = row.filled().count();
        return turned
                || (row.first().column() == 0
                        && !row.get((int) filled - 1).isEmpty()
                        && (filled == 1 || filled != header.filled().count()));
    }

    /** What stands above a column's figures. A header that spans several columns has its text in the first. */
    List<Cell> over(int column) {
        List<Cell> cells = new ArrayList<>();
        for (Row row : above.stream()
                .filter(row -> turned || row.number() >= header.number() || !isTitle(row))
                .toList()) {
            int from = !turned && row.number() < header.number() ? periods + 1 : column;
            row.filled()
                    .filter(cell -> turned ? cell.equals(row.get(column)) : cell.column() >= from && cell.column() <= column)
                    .reduce((left, right) -> right)
                    .ifPresent(cells::add);
        }
        return cells;
    }

    boolean isNamed(int column, String names) {
        return above.stream().anyMatch(row -> Names.key(row.get(column).text()).matches(names));
    }

    private static @Nullable ReturnsTable down(List<Row> rows, Reading reading, boolean turned) {
        List<Row> head = head(rows);
        int column = turned ? 0 : periodColumn(head, reading);
        for (int first = 1; column >= 0 && first < head.size(); first++) {
            if (isData(head.get(first), column)) {
                List<Row> above = head.subList(0, first);
                int width = head.stream()
                        .skip(first)
                        .filter(row -> isData(row, column))
                        .mapToInt(Row::size)
                        .max()
                        .orElse(0);
                int at = headerRow(above, column, width, reading);
                if (at >= 0) {
                    return new ReturnsTable(
                            complete(above, at), above, rows.subList(at + 1, rows.size()), column, turned);
                }
            }
        }
        return null;
    }

    private static List<Row> head(List<Row> rows) {
        return rows.subList(0, Math.min(rows.size(), Sheet.HEAD));
    }

    private static boolean isData(Row row, int column) {
        return Periods.looksLike(row.get(column))
                && row.filled()
                        .anyMatch(cell -> !cell.equals(row.get(column)) && (cell.isNumber() || cell.isMissing()));
    }

    /** Prices can look like years, and a table may have both a year and a date: the named and the finer one wins. */
    private static int periodColumn(List<Row> head, Reading reading) {
        Map<Integer, Set<Period>> periods = new TreeMap<>();
        Map<Integer, Integer> ranks = new HashMap<>();
        for (Row row : head) {
            if (row.filled().count() < 2) {
                continue;
            }
            row.filled().forEach(cell -> {
                Period period = past(cell, reading);
                String key = Names.key(cell.text());
                if (period != null) {
                    periods.computeIfAbsent(cell.column(), column -> new HashSet<>())
                            .add(period);
                } else if (!periods.containsKey(cell.column())
                        && key.length() < 40
                        && (PERIOD_NAME.matcher(key).find() || key.equals("from"))) {
                    ranks.put(cell.column(), OTHER_DATE.matcher(key).find() ? 1 : 2);
                }
            });
        }
        int most = periods.values().stream().mapToInt(Set::size).max().orElse(0);
        return periods.entrySet().stream()
                .filter(column -> ranks.containsKey(column.getKey())
                        || 2 * column.getValue().size() > most)
                .max(Comparator.<Map.Entry<Integer, Set<Period>>>comparingInt(
                                column -> ranks.getOrDefault(column.getKey(), 0))
                        .thenComparingInt(column -> column.getValue().size())
                        .thenComparing(column -> column.getValue().stream().noneMatch(Period::isYear)))
                .map(Map.Entry::getKey)
                .orElse(-1);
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
            Row row = above.get(i);
            Cell corner = row.get(periods);
            Cell upperCorner = above.get(Math.max(0, i - 1)).get(periods);
            boolean named = PERIOD_NAME.matcher(Names.key(corner.text())).find()
                    && !YEAR.matcher(corner.text()).find();
            List<Cell> others = complete(above, i).cells().stream()
                    .limit(width)
                    .filter(cell -> !cell.isMissing() && !cell.equals(corner) && !cell.equals(upperCorner))
                    .toList();
            long score = others.stream()
                    .filter(cell -> cell.isName()
                            || ((named || corner.isEmpty()) && cell.text().matches("\\d+")))
                    .collect(Collectors.toMap(Cell::text, cell -> weight(cell, row, reading), Math::max))
                    .values()
                    .stream()
                    .mapToLong(Long::longValue)
                    .sum();
            // Of a title and a header that name as much, the header is the later one, or says "Year".
            score = score == 0 ? 0 : Math.max(1, score + (named ? 2 : corner.isEmpty() ? 0 : -2));
            if (score >= bestScore && !Periods.looksLike(corner)) {
                best = i;
                bestScore = score;
            }
        }
        return best;
    }

    /** A name that a row only inherits from the one above counts a little less. */
    private static long weight(Cell name, Row row, Reading reading) {
        String text = name.text();
        long weight =
                Columns.isExpected(text, reading) && !Columns.isInflation(text) ? 100 : Names.isUnit(text) ? 1 : 4;
        return row.cells().contains(name) ? weight : weight * 3 / 4;
    }

    /** A cell that is merged over two header rows has its text in the upper one. */
    private static Row complete(List<Row> above, int at) {
        Row header = above.get(at);
        Row upper = at > 0 && above.get(at - 1).filled().count() > 1 ? above.get(at - 1) : header;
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
        List<Cell> labels = head.get(at)
                .filled()
                .filter(cell -> past(cell, reading) != null)
                .toList();
        boolean run = false;
        for (int i = 1; i < labels.size(); i++) {
            LocalDate previous =
                    Objects.requireNonNull(Periods.guess(labels.get(i - 1))).end();
            LocalDate next =
                    Objects.requireNonNull(Periods.guess(labels.get(i))).end();
            run |= Math.abs(ChronoUnit.DAYS.between(previous, next)) <= 370;
        }
        if (labels.isEmpty() || !(run || lastResort)) {
            return false;
        }
        boolean figures = head.get(at).filled().anyMatch(Cell::isFigure);
        for (Row row : head.subList(at + 1, head.size())) {
            List<Cell> under = labels.stream()
                    .map(label -> row.get(label.column()))
                    .filter(cell -> !cell.isMissing() && !Names.isUnit(cell.text()))
                    .toList();
            if (!under.isEmpty()) {
                return !figures && under.stream().anyMatch(Cell::isFigure);
            }
        }
        return false;
    }

    /** Columns become rows. Those that name the options come first, the leftmost of them nearest to the figures. */
    private static List<Row> turn(List<Row> table) {
        Row top = table.get(0);
        List<Row> rows = table.stream()
                .filter(row -> row.equals(top) || !(row.isFootnote() || row.repeats(top)))
                .toList();
        int width = rows.stream().mapToInt(Row::size).max().orElse(0);
        if ((long) width * rows.size() > MOST_CELLS_TURNED) {
            throw new BadInput("", "The table is too large to have its years across. Put the years down the side.");
        }
        List<Row> turned = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            int at = column;
            Row row = new Row(
                    top.number(), rows.stream().map(other -> other.get(at)).toList());
            boolean names = !Periods.looksLike(row.get(0))
                    && row.cells().stream().skip(1).filter(Cell::isName).count()
                            >= row.filled().filter(Cell::isNumber).count();
            if (row.filled().findAny().isPresent()) {
                turned.add(names ? 0 : turned.size(), row);
            }
        }
        return turned;
    }
}
