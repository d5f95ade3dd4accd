package advisor.sheet.table;

import static advisor.sheet.table.Lists.all;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Where a table lies among the rows of a sheet, whether it is of returns, of members or of lives.
 *
 * @param titles the sentences above it
 * @param labels the rows between those and the first figures: the header's own, and rows of units
 * @param header a name for each column
 * @param body every row after the header
 * @param notes the rows of the body that hold no figures
 */
public record Table(List<Row> titles, List<Row> labels, Row header, List<Row> body, List<Row> notes) {
    /**
     * The header is the row with the highest score above the first figures; of two that score the same, the later.
     *
     * @param score of a row, given as it is and with its gaps filled from the row above; 0 if it is no header
     * @return null if no row scores
     */
    public static @Nullable Table find(List<Row> rows, Predicate<Row> isFigures, ToIntBiFunction<Row, Row> score) {
        int best = -1;
        int most = 1;
        int end = 0;
        for (; end < Math.min(rows.size(), Sheet.HEAD) && (best < 0 || !isFigures.test(rows.get(end))); end++) {
            int points = score.applyAsInt(rows.get(end), filledIn(rows, end));
            best = points >= most && (best < 0 || !rows.get(end).repeats(rows.get(best))) ? end : best;
            most = Math.max(most, points);
        }
        if (best < 0) {
            return null;
        }
        Row header = filledIn(rows, best);
        Predicate<Row> unbroken = row -> all(row.filled(), cell -> cell.column() < row.count());
        Predicate<Row> title =
                row -> row.number() < header.number() && row.count() != header.count() && unbroken.test(row);
        List<Row> above = rows.subList(0, end);
        List<Row> body = rows.subList(best + 1, rows.size());
        return new Table(
                keep(above, title),
                keep(above, title.negate()),
                header,
                body,
                keep(body, row -> row.isNote() && (row.isFootnote() || !isFigures.test(row))));
    }

    /** A cell that is merged over two header rows has its text in the upper one. */
    private static Row filledIn(List<Row> rows, int at) {
        Row own = rows.get(at);
        Row upper = at > 0 && rows.get(at - 1).count() > 1 ? rows.get(at - 1) : own;
        List<Cell> cells = new ArrayList<>();
        for (int column = 0; column < Math.max(own.size(), upper.size()); column++) {
            Cell cell = own.get(column).isEmpty() ? upper.get(column) : own.get(column);
            if (column < own.size() || cell.is("inflation")) {
                cells.add(cell);
            }
        }
        return new Row(own.number(), cells);
    }

    /** What stands above a column's figures. A heading that spans columns has its text in the first, from {@code from} on. */
    public List<Cell> over(int column, int from) {
        return map(labels, row -> {
            int at = column;
            while (row.number() < header.number() && at > from && row.get(at).isEmpty()) {
                at--;
            }
            return row.get(at);
        });
    }

    /**
     * Refuses a line of a text file whose values have slipped into other columns, as after an unquoted 120,000 or 7,5.
     *
     * @param usual how many cells the file's rows have, trailing empty ones included
     */
    public static void checkWidth(Sheet sheet, Row header, Row row, int usual) {
        if (sheet.separator() == ' ' && row.size() != header.size()) {
            throw row.first().refuse("starts a row that spaces do not part as they part the header. Save it as CSV.");
        }
        for (int column = header.size(); column < row.size() && sheet.separator() != 0; column++) {
            if (column >= usual || !row.get(column).isEmpty()) {
                String fix = " columns. Put quotes around values that hold the separator, as in \"1,200.50\".";
                throw row.get(column).refuse("lies beyond the header's " + header.size() + fix);
            }
        }
    }
}
