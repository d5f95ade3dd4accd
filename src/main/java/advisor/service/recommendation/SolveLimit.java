package advisor.service.recommendation;

import advisor.platform.http.HttpFailure;
import io.micronaut.http.HttpStatus;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Bounds the solving that requests ask for, so that it never starves reads or a run. */
public final class SolveLimit {
    private static final int MOST_WAITING = 16;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(2);

    private final Semaphore solving =
            new Semaphore(Math.max(1, Runtime.getRuntime().availableProcessors() / 2), true);

    /** Does the work when its turn comes, or answers 429 soon. */
    public <T> T pass(Supplier<T> work) {
        if (!enter()) {
            throw new HttpFailure(
                    HttpStatus.TOO_MANY_REQUESTS, "Too many cases are being solved at once. Try again in a moment.");
        }
        try {
            return work.get();
        } finally {
            solving.release();
        }
    }

    private boolean enter() {
        try {
            return solving.getQueueLength() < MOST_WAITING
                    && solving.tryAcquire(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException shutdown) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
