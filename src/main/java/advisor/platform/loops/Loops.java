package advisor.platform.loops;

import io.micronaut.context.event.ShutdownEvent;
import io.micronaut.runtime.event.annotation.EventListener;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The background threads. Each repeats its step until shutdown, and retries a failure for ever, with capped back-off. */
@Singleton
public class Loops {
    private static final Logger LOG = LoggerFactory.getLogger(Loops.class);
    private static final Duration FIRST_WAIT = Duration.ofMillis(200);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);
    /** Failures that are no further apart than this, with no success between them, are one stall. */
    private static final Duration STALL = Duration.ofSeconds(60);

    private static final Duration GRACE = Duration.ofSeconds(5);

    private final Alarms alarms;
    private final List<Thread> threads = new CopyOnWriteArrayList<>();
    private final CountDownLatch stopping = new CountDownLatch(1);

    Loops(Alarms alarms) {
        this.alarms = alarms;
    }

    /** One turn of a loop. */
    public interface Step {
        void run() throws Exception;
    }

    public void start(String name, Step step) {
        Thread thread = new Thread(() -> repeat(name, step), "advisor-" + name);
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
    }

    public boolean running() {
        return stopping.getCount() > 0;
    }

    /** Sleeps, but not past the start of a shutdown. */
    public void pause(Duration time) {
        try {
            if (stopping.await(time.toMillis(), TimeUnit.MILLISECONDS)) {
                LOG.debug("Woken by the shutdown");
            }
        } catch (InterruptedException shutdown) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Lets each step finish, and leaves behind those that wait for a server: nothing is lost either way. An interrupt
     * would only make Kafka's clients fail to close, with a stack trace.
     */
    @EventListener
    public void stop(ShutdownEvent event) throws InterruptedException {
        stopping.countDown();
        long deadline = System.nanoTime() + GRACE.toNanos();
        for (Thread thread : threads) {
            TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
        }
    }

    /** Says what failed, unless the shutdown did it, and waits. */
    public void backOff(Throwable failure, Duration wait) {
        if (running()) {
            LOG.warn("Trying again in {} ms after: {}", wait.toMillis(), describe(failure));
            LOG.debug("The failure in full", failure);
            pause(wait);
        }
    }

    private void repeat(String name, Step step) {
        Duration wait = FIRST_WAIT;
        long failedAt = System.nanoTime();
        long stalledNanos = 0;
        boolean failing = false;
        while (running()) {
            try {
                step.run();
                failing = false;
            } catch (Throwable failure) {
                long since = System.nanoTime() - failedAt;
                wait = since > 3 * LONGEST_WAIT.toNanos() ? FIRST_WAIT : wait.multipliedBy(2);
                wait = wait.compareTo(LONGEST_WAIT) < 0 ? wait : LONGEST_WAIT;
                stalledNanos = failing && since < STALL.toNanos() ? stalledNanos + since : 0;
                if (stalledNanos > STALL.toNanos() && running()) {
                    alarms.raise("stalled", name, "The task " + name + " makes no progress: " + describe(failure));
                }
                failing = true;
                failedAt = System.nanoTime();
                backOff(failure, wait);
            }
        }
    }

    /** The root cause, without the detail lines in which PostgreSQL quotes rows. */
    private static String describe(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null || failure instanceof SQLException
                ? failure.toString().lines().findFirst().orElse("")
                : describe(cause);
    }
}
