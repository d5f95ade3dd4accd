package advisor.sheet.members;

import static advisor.sheet.table.Lists.map;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import advisor.input.BadInput;
import advisor.json.Json;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Row;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Brings together the rows that have the same key, wherever they stand in a file. Memory holds only hashes of the keys.
 * The rows wait in a temporary file, where each points at the one before it with its key.
 */
final class Repeats implements Closeable {
    private static final int MOST_OF_A_KEY = 10_000;

    /** The keys that occur more than once, sorted. */
    private final long[] keys;

    /** For each key, the number of its first row, and where its last is in the file. */
    private final int[] firstRows;

    private final long[] places;
    private final FileChannel file;

    record Kept(long before, int number, List<String> texts, List<Boolean> typed) {}

    /** Null if no key is repeated. It takes the hash of each row's key, sorted. */
    static @Nullable Repeats among(long[] all) throws IOException {
        long[] keys = IntStream.range(1, all.length)
                .filter(i -> all[i] == all[i - 1] && (i == 1 || all[i] != all[i - 2]))
                .mapToLong(i -> all[i])
                .toArray();
        return keys.length == 0 ? null : new Repeats(keys);
    }

    private Repeats(long[] keys) throws IOException {
        this.keys = keys;
        firstRows = new int[keys.length];
        places = new long[keys.length];
        file = FileChannel.open(Files.createTempFile("advisor-import", null), READ, WRITE, DELETE_ON_CLOSE);
    }

    static long hash(String text) {
        long hash = 0;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash + text.charAt(i)) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return hash;
    }

    /** Keeps the row if its key is repeated. All are added before any is asked about. */
    void add(String key, Row row) {
        int at = Arrays.binarySearch(keys, hash(key));
        if (at < 0) {
            return;
        }
        byte[] bytes = Json.bytes(
                new Kept(places[at], row.number(), map(row.cells(), Cell::text), map(row.cells(), Cell::typed)));
        try {
            file.write(ByteBuffer.allocate(bytes.length + Integer.BYTES)
                    .put(bytes)
                    .putInt(bytes.length)
                    .flip());
            places[at] = file.position();
        } catch (IOException full) {
            throw new UncheckedIOException(full);
        }
        firstRows[at] = firstRows[at] == 0 ? row.number() : firstRows[at];
    }

    /** All the rows with the key if this is the first of them, and else none. */
    List<Row> with(String key, Row row) {
        int at = Arrays.binarySearch(keys, hash(key));
        return at < 0 ? List.of(row) : firstRows[at] == row.number() ? rowsUpTo(places[at]) : List.of();
    }

    /** The rows of each key that is repeated. */
    Stream<List<Row>> groups() {
        return Arrays.stream(places).mapToObj(this::rowsUpTo);
    }

    private List<Row> rowsUpTo(long last) {
        List<Row> rows = new ArrayList<>();
        try {
            for (long end = last; end > 0; ) {
                int length = bytesBefore(end, Integer.BYTES).getInt(0);
                Kept kept = Json.MAPPER.readValue(
                        bytesBefore(end - Integer.BYTES, length).array(), Kept.class);
                IntFunction<Cell> cell = at -> new Cell(kept.texts.get(at), kept.typed.get(at), kept.number, at, "");
                rows.add(new Row(
                        kept.number,
                        IntStream.range(0, kept.texts.size()).mapToObj(cell).toList()));
                if (rows.size() > MOST_OF_A_KEY) {
                    throw new BadInput(
                            "",
                            "The member of row " + kept.number
                                    + " has more than the limit of 10,000 rows. Is the right column read as the member?");
                }
                end = kept.before;
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        Collections.reverse(rows);
        return rows;
    }

    private ByteBuffer bytesBefore(long end, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        file.read(bytes, end - length);
        return bytes;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
