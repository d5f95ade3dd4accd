package advisor.sheet.table;

import advisor.input.BadInput;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A CSV or TSV file. */
public record TextSheet(Path file, Charset charset, char separator) implements Sheet {
    /** The comma is last, and so loses a tie: it also stands inside numbers. */
    private static final String SEPARATORS = "\t;|,";

    private static final Pattern DECLARED = Pattern.compile("(?i)sep=[\t;|,]?");
    private static final int LONGEST_LINE = 1 << 20;

    static Sheet open(Path file, @Nullable Charset given, Predicate<List<Row>> holdsTable) throws IOException {
        Charset marked = marked(file);
        Charset declared = marked == null ? given : marked;
        Charset charset = declared == null ? StandardCharsets.UTF_8 : declared;
        Scan scan = Scan.of(file, charset);
        if (scan.undecoded() > 0) {
            // A file with real UTF-8 in it is damaged, and any other reading would garble its names.
            if (declared != null || scan.accented() >= scan.undecoded()) {
                throw new BadInput(
                        "",
                        "row %d is not valid %s. Save the file as UTF-8, or name its encoding with --encoding."
                                .formatted(scan.firstUndecoded(), charset));
            }
            charset = Charset.forName("windows-1252");
        }
        Map<TextSheet, List<Row>> heads = new LinkedHashMap<>();
        for (int i = 0; i < SEPARATORS.length(); i++) {
            TextSheet sheet = new TextSheet(file, charset, SEPARATORS.charAt(i));
            heads.put(sheet, sheet.tryHead());
        }
        List<Map.Entry<TextSheet, List<Row>>> ranked = new ArrayList<>(heads.entrySet());
        ranked.sort(Comparator.<Map.Entry<TextSheet, List<Row>>>comparingLong(head -> -cleanCells(head.getValue()))
                .thenComparing(head -> Row.usualWidth(head.getValue()) < 2));
        Sheet sheet = ranked.stream()
                .filter(head -> holdsTable.test(head.getValue()))
                .findFirst()
                .orElse(ranked.get(0))
                .getKey();
        if (scan.lines() > MOST_ROWS) {
            sheet.forEach(row -> {}); // Meets the limit on rows before any work is done.
        }
        return sheet;
    }

    /** The rows up to the first that this separator cannot explain. */
    private List<Row> tryHead() {
        List<Row> rows = new ArrayList<>();
        try {
            read(row -> rows.add(row) && rows.size() < HEAD);
            return rows;
        } catch (BadInput wrongSeparator) {
            return rows;
        }
    }

    /** The right separator leaves figures with no other separator in them. */
    private static long cleanCells(List<Row> rows) {
        return rows.stream()
                .filter(row -> row.size() > 1)
                .flatMap(Row::filled)
                .filter(cell -> cell.text().chars().anyMatch(Character::isDigit))
                .filter(cell -> cell.text().chars().noneMatch(c -> c != ',' && SEPARATORS.indexOf(c) >= 0))
                .count();
    }

    /** The encoding that a byte order mark gives, or the zero bytes of UTF-16 without one. */
    private static @Nullable Charset marked(Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(200);
        }
        String start = new String(bytes, StandardCharsets.ISO_8859_1);
        int[] zeros = new int[2];
        for (int i = 0; i < bytes.length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (start.startsWith("\u00EF\u00BB\u00BF")) {
            return StandardCharsets.UTF_8;
        }
        if (start.startsWith("\u00FF\u00FE\0\0") || start.startsWith("\0\0\u00FE\u00FF")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("\u00FF\u00FE") || zeros[1] - zeros[0] > bytes.length / 4) {
            return StandardCharsets.UTF_16LE;
        }
        return start.startsWith("\u00FE\u00FF") || zeros[0] - zeros[1] > bytes.length / 4
                ? StandardCharsets.UTF_16BE
                : null;
    }

    @Override
    public String description() {
        String parted = switch (separator) {
            case '\t' -> "tabs";
            case ';' -> "semicolons";
            case '|' -> "bars";
            default -> "commas";
        };
        return charset + " text with " + parted;
    }

    @Override
    public void read(Predicate<Row> visitor) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (BufferedReader in = new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset))) {
            in.mark(1);
            if (in.read() != '\uFEFF') {
                in.reset();
            }
            CSVParser parser = format.parse(in);
            Iterator<CSVRecord> records = parser.iterator();
            for (int line = 1; hasNext(records, line); line = (int) parser.getCurrentLineNumber() + 1) {
                CSVRecord record = records.next();
                List<Cell> cells = new ArrayList<>(record.size());
                boolean filled = false;
                for (String text : record.values()) {
                    Cell cell = Cell.of(text, line, cells.size());
                    filled |= !cell.isEmpty();
                    cells.add(cell);
                }
                boolean declaration =
                        line == 1 && DECLARED.matcher(cells.get(0).text()).matches();
                if (filled && !declaration && !visitor.test(new Row(line, cells))) {
                    return;
                }
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static boolean hasNext(Iterator<CSVRecord> records, int line) {
        try {
            return records.hasNext();
        } catch (UncheckedIOException malformed) {
            throw new BadInput(
                    "",
                    "row " + line + " opens a quote that does not close at the end of its cell."
                            + " Put quotes around the whole cell, and double those inside it.");
        }
    }

    /** One quick pass over the characters. */
    private record Scan(long lines, long accented, long undecoded, long firstUndecoded) {
        static Scan of(Path file, Charset charset) throws IOException {
            long lines = 1;
            long accented = 0;
            long undecoded = 0;
            long firstUndecoded = 0;
            int length = 0;
            char last = 0;
            char[] buffer = new char[1 << 16];
            try (Reader in = new InputStreamReader(Files.newInputStream(file), charset)) {
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    for (int i = 0; i < count; last = buffer[i++]) {
                        char c = buffer[i];
                        if (c == '\r' || c == '\n') {
                            lines += c == '\n' && last == '\r' ? 0 : 1;
                            length = 0;
                        } else if (++length > LONGEST_LINE) {
                            throw new BadInput(
                                    "", "row " + lines + " is longer than the limit of 1 MiB. Is this a spreadsheet?");
                        } else if (c == '\uFFFD') {
                            firstUndecoded = undecoded++ == 0 ? lines : firstUndecoded;
                        } else if (c > 127) {
                            accented++;
                        }
                    }
                }
            }
            return new Scan(lines, accented, undecoded, firstUndecoded);
        }
    }
}
