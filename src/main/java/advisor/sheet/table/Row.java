package advisor.sheet.table;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A row that is not empty. {@code number} counts from 1, and is the line of a text file. */
public record Row(int number, List<Cell> cells) {
    public Cell get(int column) {
        return column < cells.size() ? cells.get(column) : new Cell("", false, number, column);
    }

    public int size() {
        return cells.size();
    }

    public Stream<Cell> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty());
    }

    public boolean has(Predicate<Cell> kind) {
        return filled().anyMatch(kind);
    }

    public long count(Predicate<Cell> kind) {
        return filled().filter(kind).count();
    }

    /** How many cells are not empty. */
    public int count() {
        return (int) filled().count();
    }

    public Cell first() {
        return filled().findFirst().orElseGet(() -> get(0));
    }

    public String text() {
        return filled().map(Cell::text).collect(Collectors.joining(" "));
    }

    public boolean isFootnote() {
        return Names.isFootnote(first().text()) && filled().noneMatch(Cell::isFigure);
    }

    /** Whether it is the header again, as at the top of each printed page. */
    public boolean repeats(Row header) {
        return text().equalsIgnoreCase(header.text());
    }

    /**
     * Refuses a line of a text file that has more cells than its header: an unquoted 120,000 or 7,5 moves every later
     * value into the wrong column.
     *
     * @param usual how many cells the file's rows have, trailing empty ones included
     */
    public void checkWidth(Row header, int usual) {
        for (int column = header.size(); column < size(); column++) {
            if (column >= usual || !get(column).isEmpty()) {
                throw get(column)
                        .refuse(
                                "",
                                "lies beyond the header's %d columns. Put quotes around values that hold the separator, as in \"1,200.50\"."
                                        .formatted(header.size()));
            }
        }
    }

    /** The most common number of cells; of two as common, the smaller. */
    public static int usualWidth(List<Row> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(Row::size, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0);
    }
}
