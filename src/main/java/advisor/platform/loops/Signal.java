package advisor.platform.loops;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Wakes a loop that polls a table when this instance has written to it. What others write is found by the poll. */
public final class Signal {
    private static final Duration POLL = Duration.ofMillis(200);

    private final Semaphore raised = new Semaphore(0);

    public void raise() {
        raised.release();
    }

    public void await() throws InterruptedException {
        if (raised.tryAcquire(POLL.toMillis(), TimeUnit.MILLISECONDS)) {
            raised.drainPermits();
        }
    }
}
