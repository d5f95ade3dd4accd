package advisor.platform.db;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The disk of a local service. One on real servers has no directory, and so is never short. */
public record Disk(@Nullable Path directory) {
    /** A run of a million members needs about this much. */
    private static final long LOW = 2L << 30;
    /** Two segments of PostgreSQL's log. */
    private static final long FULL = 32L << 20;

    public boolean isFull() {
        return free() < FULL;
    }

    public Optional<String> warning() {
        long free = free();
        return free >= LOW
                ? Optional.empty()
                : Optional.of("The disk of %s %s. PostgreSQL and Kafka stop when it runs out. Make room."
                        .formatted(directory, free < FULL ? "is full" : "has only " + (free >> 20) + " MiB left"));
    }

    private long free() {
        return directory == null || !Files.exists(directory)
                ? Long.MAX_VALUE
                : directory.toFile().getUsableSpace();
    }
}
