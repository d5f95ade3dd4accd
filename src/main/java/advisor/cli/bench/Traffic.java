package advisor.cli.bench;

import advisor.platform.security.Role;
import advisor.server.Service;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** What goes on beside a run: portals read 200 times a second, and a new member's statement arrives each second. */
final class Traffic {
    private static final int READERS = 16;

    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "bench-traffic");
        thread.setDaemon(true);
        return thread;
    });
    private final List<Future<Boolean>> tasks = new ArrayList<>();
    private final Queue<Long> reads = new ConcurrentLinkedQueue<>();
    private final Queue<Long> statements = new ConcurrentLinkedQueue<>();
    private volatile boolean going = true;

    /** Waits, in milliseconds. */
    record Latency(int count, double median, double p99, double worst) {
        static Latency of(Collection<Long> nanos) {
            double[] sorted =
                    nanos.stream().mapToDouble(wait -> wait / 1e6).sorted().toArray();
            int n = sorted.length;
            return n == 0
                    ? new Latency(0, 0, 0, 0)
                    : new Latency(n, sorted[n / 2], sorted[(int) Math.ceil(n * 0.99) - 1], sorted[n - 1]);
        }
    }

    /** A wait is counted from when the request was due, so a stall counts against every request that it delays. */
    Traffic read(Service service, String fund, int members, int perSecond) {
        HttpClient http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .executor(Runnable::run)
                .build();
        String token = "Bearer " + service.token(Role.PORTAL, fund);
        AtomicLong turns = new AtomicLong();
        long start = System.nanoTime();
        for (int i = 0; i < READERS; i++) {
            repeat(() -> {
                long turn = turns.getAndIncrement();
                long due = start + turn * Duration.ofSeconds(1).toNanos() / perSecond;
                while (System.nanoTime() < due) {
                    LockSupport.parkNanos(due - System.nanoTime());
                }
                URI uri = URI.create("%s/v1/funds/%s/members/%s/recommendation"
                        .formatted(service.url(), fund, Workload.id(turn * 7919 % members)));
                int status = http.send(
                                HttpRequest.newBuilder(uri)
                                        .header("Authorization", token)
                                        .build(),
                                HttpResponse.BodyHandlers.discarding())
                        .statusCode();
                if (status != 200) {
                    throw new IllegalStateException("A read was answered with " + status);
                }
                return reads.add(System.nanoTime() - due);
            });
        }
        return this;
    }

    /** From publishing a statement until its advice can be read from the topic. */
    Traffic join(Feed feed, Watcher watcher, Population population) {
        repeat(() -> {
            Thread.sleep(1000);
            int number = statements.size();
            long sent = System.nanoTime();
            feed.send("new-" + number, population.statement().apply(-1 - number));
            feed.flush();
            watcher.await(population.fund().id() + "/new", number + 1L, (done, total) -> {});
            return statements.add(System.nanoTime() - sent);
        });
        return this;
    }

    void stop() throws InterruptedException, ExecutionException {
        going = false;
        threads.shutdown();
        for (Future<Boolean> task : tasks) {
            task.get();
        }
    }

    Latency reads() {
        return Latency.of(reads);
    }

    Latency statements() {
        return Latency.of(statements);
    }

    private void repeat(Callable<Boolean> turn) {
        tasks.add(threads.submit(() -> {
            while (going) {
                turn.call();
            }
            return true;
        }));
    }
}
