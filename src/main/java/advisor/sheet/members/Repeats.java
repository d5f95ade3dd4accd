package advisor.sheet.members;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Finds the members that a file has twice for one year, in 8 bytes a row: it keeps hashes, not ids. */
final class Repeats {
    /** The keys that occur more than once, sorted. */
    private final long[] keys;

    private final long[] contents;
    private final int[] firstRows;
    private final int[] differingRows;

    Repeats(LongStream all) {
        long[] sorted = all.toArray();
        Arrays.sort(sorted);
        keys = IntStream.range(1, sorted.length)
                .filter(i -> sorted[i] == sorted[i - 1] && (i == 1 || sorted[i] != sorted[i - 2]))
                .mapToLong(i -> sorted[i])
                .toArray();
        contents = new long[keys.length];
        firstRows = new int[keys.length];
        differingRows = new int[keys.length];
    }

    static long hash(String text) {
        long hash = 0;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash + text.charAt(i)) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return hash;
    }

    /** For comparing something else in the same rows. */
    Repeats again() {
        return new Repeats(LongStream.concat(Arrays.stream(keys), Arrays.stream(keys)));
    }

    boolean isEmpty() {
        return keys.length == 0;
    }

    /** Where a key is kept, or a negative number if it occurs once. */
    int find(String key) {
        return Arrays.binarySearch(keys, hash(key));
    }

    /** Takes note of a row with a repeated key. All are seen before any is asked about. */
    void see(int at, int row, String content) {
        if (firstRows[at] == 0) {
            firstRows[at] = row;
            contents[at] = hash(content);
        } else if (differingRows[at] == 0 && contents[at] != hash(content)) {
            differingRows[at] = row;
        }
    }

    boolean isFirst(int at, int row) {
        return firstRows[at] == row;
    }

    /** Another row of the key where its rows disagree; else 0. */
    int rival(int at, int row) {
        return differingRows[at] == 0 || isFirst(at, row) ? differingRows[at] : firstRows[at];
    }
}
