package advisor.sheet.table;

import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;
import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** A row that is not empty. {@code number} counts from 1, and is the line of a text file. */
public record Row(int number, List<Cell> cells) {
    public Cell get(int column) {
        return column < cells.size() ? cells.get(column) : new Cell("", false, number, column, "");
    }

    public int size() {
        return cells.size();
    }

    public List<Cell> filled() {
        return keep(cells, cell -> !cell.isEmpty());
    }

    public boolean has(Predicate<Cell> kind) {
        return any(cells, cell -> !cell.isEmpty() && kind.test(cell));
    }

    public int count(Predicate<Cell> kind) {
        return keep(filled(), kind).size();
    }

    /** How many cells are not empty. */
    public int count() {
        return filled().size();
    }

    public Cell first() {
        return requireNonNullElse(Lists.first(cells, cell -> !cell.isEmpty()), get(0));
    }

    /** The row as one sentence, which a separator may have cut up. */
    public Cell whole() {
        return first().withText(String.join(" ", map(filled(), Cell::text)));
    }

    public boolean isFootnote() {
        return Names.isFootnote(first().text()) && !has(Cell::isFigure);
    }

    /** Whether it holds words, and no figures of a table. */
    public boolean isNote() {
        return count() == 1 || !has(Cell::isNumber) || isFootnote();
    }

    /** Whether it is the header again, as at the top of each printed page. */
    public boolean repeats(Row header) {
        return whole().text().equalsIgnoreCase(header.whole().text());
    }

    /** The most common number of cells; of two as common, the smaller. */
    public static int usualWidth(List<Row> rows) {
        Map<Integer, Integer> counts = new TreeMap<>(Map.of(0, 0));
        rows.forEach(row -> counts.merge(row.size(), 1, Integer::sum));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
}
