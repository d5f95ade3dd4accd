package advisor.platform.kafka;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What follows when a batch fails while the database is up. Each of its partitions is then stored apart, in ever smaller
 * parts, until the record at fault is alone. The parts grow again with each success.
 *
 * @param until the offset at which the batch ended
 * @param failuresAlone how often in a row the next record has failed by itself
 */
record Setback(long until, int mostRecords, int failuresAlone, Instant notBefore) {
    private static final int PARTS = 8;
    private static final int TRIES_ALONE = 3;
    private static final Duration BETWEEN_TRIES = Duration.ofSeconds(5);

    static Setback first(long until, int records) {
        return new Setback(until, Math.max(1, records / PARTS), 0, Instant.MIN);
    }

    Setback failed(int records) {
        return records > 1
                ? first(until, records)
                : new Setback(until, 1, failuresAlone + 1, Instant.now().plus(BETWEEN_TRIES));
    }

    /** Null once the batch is behind it. */
    @Nullable
    Setback storedUpTo(long position) {
        return position >= until ? null : new Setback(until, 2 * mostRecords, 0, Instant.MIN);
    }

    boolean isWaiting() {
        return Instant.now().isBefore(notBefore);
    }

    boolean keepsFailing() {
        return failuresAlone >= TRIES_ALONE;
    }
}
