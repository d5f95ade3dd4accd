package advisor.service.recommendation;

import advisor.platform.http.Client;
import advisor.platform.http.HttpFailure;
import io.micronaut.http.HttpStatus;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Bounds the solving that requests ask for, and serves callers in turn. A caller's requests first queue among
 * themselves, so only a few of them ever stand in the common queue, and never for all of its places.
 */
public final class SolveLimit {
    private static final int PLACES = Math.max(2, Runtime.getRuntime().availableProcessors());
    /** How many requests one caller may have waiting, beyond those under way. */
    private static final int WAITING = 16;

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);
    private static final Duration LOOK_AGAIN = Duration.ofMillis(20);
    /** All work that no one waits for at a screen is one caller's. */
    private static final Object BACKGROUND = new Object();

    private static final class Lane {
        final Semaphore places;
        final int share;
        int requests;

        Lane(int size) {
            places = new Semaphore(size, true);
            share = size + WAITING;
        }
    }

    private final Semaphore places = new Semaphore(PLACES, true);
    private final Map<Object, Lane> lanes = new HashMap<>();

    /** Does the work when the caller's turn comes, or answers 429. */
    public <T> T pass(Object caller, Supplier<T> work) {
        long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
        Lane lane = join(caller);
        try {
            return holding(
                    lane.places, deadline, false, () -> holding(places, deadline, caller.equals(BACKGROUND), work));
        } finally {
            leave(caller, lane);
        }
    }

    /** The same in any of the places, but only when no one else waits. */
    public <T> T passLast(Supplier<T> work) {
        return pass(BACKGROUND, work);
    }

    /** How many requests wait or are under way. */
    synchronized int requests() {
        return lanes.values().stream().mapToInt(lane -> lane.requests).sum();
    }

    private synchronized Lane join(Object caller) {
        Lane lane = lanes.computeIfAbsent(caller, first -> new Lane(caller.equals(BACKGROUND) ? PLACES : PLACES / 2));
        if (lane.requests == lane.share) {
            throw new HttpFailure(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "You have asked for " + lane.share
                            + " cases at once. Wait for an answer before you ask for the next.");
        }
        lane.requests++;
        return lane;
    }

    private synchronized void leave(Object caller, Lane lane) {
        if (--lane.requests == 0) {
            lanes.remove(caller);
        }
    }

    private static <T> T holding(Semaphore places, long deadline, boolean last, Supplier<T> work) {
        if (!enter(places, deadline, last)) {
            throw new HttpFailure(
                    HttpStatus.TOO_MANY_REQUESTS, "Too many cases are being solved at once. Try again in a moment.");
        }
        try {
            Client.checkWaiting();
            return work.get();
        } finally {
            places.release();
        }
    }

    private static boolean enter(Semaphore places, long deadline, boolean last) {
        try {
            // With no time to wait, it takes no place in the queue, and none from those who have one.
            while (!places.tryAcquire(last ? 0 : deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                if (System.nanoTime() - deadline >= 0) {
                    return false;
                }
                Thread.sleep(LOOK_AGAIN.toMillis());
            }
            return true;
        } catch (InterruptedException shutdown) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
