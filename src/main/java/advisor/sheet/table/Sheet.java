package advisor.sheet.table;

import advisor.input.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Rows that can be read more than once, and are never all in memory: a text file, or one sheet of a workbook. */
public interface Sheet {
    int MOST_ROWS = 10_000_000;
    /** Enough rows to get past any titles, and to see what each column holds. */
    int HEAD = 500;

    /** How it is read, for the user to check. */
    String description();

    /** What parts the cells of a text file; 0 in a workbook. */
    char separator();

    /** Gives the visitor each row that is not empty, until it answers false. */
    void read(Predicate<Row> visitor);

    default void forEach(Consumer<Row> visitor) {
        int[] rows = {0};
        read(row -> {
            // The header does not count.
            if (rows[0]++ > MOST_ROWS) {
                throw new BadInput("", "The file has more than the limit of 10 million rows. Split it.");
            }
            visitor.accept(row);
            return true;
        });
    }

    default List<Row> head() {
        List<Row> rows = new ArrayList<>();
        read(row -> rows.add(row) && rows.size() < HEAD);
        return rows;
    }

    /**
     * Opens a file by what it holds, whatever its name ends in, and finds the sheet or the separator that shows a table.
     * Where none does, it gives the likeliest, whose reader can say what is missing.
     */
    static Sheet open(Path path, Mapping mapping, Predicate<List<Row>> holdsTable) throws IOException {
        Path file = rereadable(path);
        String start;
        try (InputStream in = Files.newInputStream(file)) {
            start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
        }
        if (start.equals("\u00D0\u00CF\u0011\u00E0") || start.equals("%PDF") || start.startsWith("\u001F\u008B")) {
            String fix = " Save it as plain xlsx or CSV.";
            throw new BadInput("", "The file is an old .xls workbook, has a password, or is a PDF or gzip." + fix);
        }
        Sheet sheet = start.equals("PK\3\4")
                ? WorkbookSheet.open(file, mapping.sheet, holdsTable)
                : TextSheet.open(file, mapping.encoding, holdsTable);
        if (sheet.head().isEmpty()) {
            throw new BadInput("", "The file is empty.");
        }
        return sheet;
    }

    /** A pipe can be read only once, so it is copied. */
    private static Path rereadable(Path path) throws IOException {
        if (!Files.exists(path)) {
            throw new NoSuchFileException(path.toString());
        }
        if (Files.isDirectory(path) || !Files.isReadable(path)) {
            throw new BadInput(path.toString(), "is not a file that can be read.");
        }
        if (Files.isRegularFile(path)) {
            return path;
        }
        Path copy = Files.createTempFile("advisor-import", null);
        copy.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(copy)) {
            Files.copy(path, out);
        }
        return copy;
    }
}
