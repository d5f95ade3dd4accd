package advisor.cli.bench;

import advisor.platform.kafka.Clients;
import advisor.platform.kafka.Topics;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** A portal's {@code read_committed} reader of the output topic. It counts new records by their key, less its number. */
final class Watcher implements AutoCloseable {
    private static final int KEPT = 2000;
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final Map<String, AtomicLong> counts = new ConcurrentHashMap<>();
    private final List<ConsumerRecord<byte[], byte[]>> first = new ArrayList<>();
    private final Thread thread;
    private volatile boolean open = true;

    Watcher(Clients clients, Topics topics, String topic) {
        Map<TopicPartition, Long> ends = topics.ends(topic);
        thread = new Thread(
                () -> {
                    try (Consumer<byte[], byte[]> consumer = clients.consumer(500)) {
                        consumer.assign(ends.keySet());
                        ends.forEach(consumer::seek);
                        while (open) {
                            consumer.poll(Duration.ofMillis(50)).forEach(this::count);
                        }
                    }
                },
                "bench-reader");
        thread.setDaemon(true);
        thread.start();
    }

    long seen(String group) {
        return counts.computeIfAbsent(group, none -> new AtomicLong()).get();
    }

    /** Waits until that many records of a group, such as {@code tsp/m}, have been read; gives up if none come. */
    void await(String group, long records, Bench.Progress progress) {
        long movedAt = System.nanoTime();
        for (long seen = seen(group); seen < records; ) {
            progress.update(seen, records);
            LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
            long before = seen;
            seen = seen(group);
            movedAt = seen > before ? System.nanoTime() : movedAt;
            if (System.nanoTime() - movedAt > PATIENCE.toNanos()) {
                throw new IllegalStateException("Only " + seen + " of " + records + " recommendations were published.");
            }
        }
    }

    /** Some real records, for the floor to send. */
    synchronized List<ConsumerRecord<byte[], byte[]>> sample() {
        return List.copyOf(first);
    }

    private synchronized void count(ConsumerRecord<byte[], byte[]> record) {
        String key = new String(record.key(), StandardCharsets.UTF_8);
        counts.computeIfAbsent(key.substring(0, key.lastIndexOf('-')), none -> new AtomicLong())
                .incrementAndGet();
        if (first.size() < KEPT) {
            first.add(record);
        }
    }

    @Override
    public void close() {
        open = false;
        try {
            thread.join();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }
}
