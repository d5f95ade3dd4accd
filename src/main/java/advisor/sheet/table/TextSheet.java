package advisor.sheet.table;

import static advisor.sheet.table.Lists.all;
import static advisor.sheet.table.Lists.first;
import static advisor.sheet.table.Lists.map;
import static java.util.Objects.requireNonNullElse;

import advisor.input.BadInput;
import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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

/** A text file, whose cells one character parts. */
public record TextSheet(Path file, Charset charset, char separator) implements Sheet {
    /** The comma is last, and so loses a tie: it also stands inside numbers. */
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

    private static final Map<Character, String> NAMES =
            Map.of('\t', "tabs", ';', "semicolons", '|', "bars", ',', "commas", ' ', "spaces");
    private static final Pattern DECLARED = Pattern.compile("(?i)sep=[\t;|,]?");
    private static final int LONGEST_ROW = 1 << 20;
    private static final int BYTES_JUDGED = 32 << 20;

    static Sheet open(Path file, @Nullable Charset given, Predicate<List<Row>> holdsTable) throws IOException {
        Charset charset = given == null ? encoding(file) : given;
        Map<TextSheet, List<Row>> heads = new LinkedHashMap<>();
        map(SEPARATORS, separator -> new TextSheet(file, charset, separator))
                .forEach(sheet -> heads.put(sheet, sheet.tryHead()));
        List<Map.Entry<TextSheet, List<Row>>> ranked = new ArrayList<>(heads.entrySet());
        ranked.sort(Comparator.<Map.Entry<TextSheet, List<Row>>>comparingLong(head -> -cleanCells(head.getValue()))
                .thenComparing(head -> Row.usualWidth(head.getValue()) < 2));
        // Spaces stand inside names and dates, so they part cells only where nothing else does.
        TextSheet spaced = new TextSheet(file, charset, ' ');
        if (all(heads.values(), head -> Row.usualWidth(head) < 2)) {
            ranked.add(Map.entry(spaced, spaced.tryHead()));
        }
        Sheet sheet = requireNonNullElse(first(ranked, head -> holdsTable.test(head.getValue())), ranked.get(0))
                .getKey();
        try (BufferedReader text = spaced.text()) {
            if (text.lines().count() > MOST_ROWS) {
                sheet.forEach(row -> {}); // Meets the limit on rows before any work is done.
            }
        }
        return sheet;
    }

    /** ICU knows Unicode by its form. Its guesses among other encodings rest on prose, and garble a table's few names. */
    private static Charset encoding(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(BYTES_JUDGED);
            // Without a line end after it, ICU would take a last é of Windows-1252 for the start of a UTF-8 letter.
            byte[] ended = Arrays.copyOf(start, start.length + 1);
            ended[start.length] = '\n';
            CharsetMatch[] matches = new CharsetDetector().setText(ended).detectAll();
            CharsetMatch unicode =
                    first(List.of(matches), match -> match.getName().startsWith("UTF") && match.getConfidence() > 10);
            return Charset.forName(unicode == null ? "windows-1252" : unicode.getName());
        }
    }

    private BufferedReader text() throws IOException {
        return new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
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
        Predicate<String> clean = Pattern.compile("[^\t;|\\d]*\\d[^\t;|]*").asMatchPredicate();
        return rows.stream()
                .mapToLong(row -> row.size() < 2 ? 0 : row.count(cell -> clean.test(cell.text())))
                .sum();
    }

    @Override
    public String description() {
        return charset + " text with " + NAMES.get(separator);
    }

    @Override
    public void read(Predicate<Row> visitor) {
        CSVFormat.Builder format = CSVFormat.RFC4180.builder().setDelimiter(separator);
        try (BufferedReader in = text()) {
            in.mark(1);
            if (in.read() != '\uFEFF') {
                in.reset();
            }
            CSVParser parser = format.setIgnoreSurroundingSpaces(true).get().parse(in);
            Iterator<CSVRecord> records = parser.iterator();
            for (int line = 1; hasNext(records, line); line = (int) parser.getCurrentLineNumber() + 1) {
                Row row = row(records.next(), line);
                boolean declaration =
                        line == 1 && DECLARED.matcher(row.get(0).text()).matches();
                if (row.has(cell -> true) && !declaration && !visitor.test(row)) {
                    return;
                }
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private Row row(CSVRecord record, int line) {
        List<Cell> cells = new ArrayList<>(record.size());
        int length = record.size() - 1;
        for (String text : record.values()) {
            length += text.length();
            if (length > LONGEST_ROW) {
                throw new BadInput("", "row " + line + " is longer than the limit of 1 MiB. Is this a spreadsheet?");
            } else if (text.indexOf(0xFFFD) >= 0) {
                String fix = ". Save the file as UTF-8, or name its encoding with --encoding.";
                throw new BadInput("", "row " + line + " is not valid " + charset + fix);
            } else if (separator != ' ' || !text.isEmpty()) {
                cells.add(Cell.of(text, line, cells.size()));
            }
        }
        return new Row(line, cells);
    }

    private static boolean hasNext(Iterator<CSVRecord> records, int line) {
        try {
            return records.hasNext();
        } catch (UncheckedIOException malformed) {
            String fix = " Put quotes around the whole cell, and double those inside it.";
            throw new BadInput("", "row " + line + " opens a quote that does not close at the end of its cell." + fix);
        }
    }
}
