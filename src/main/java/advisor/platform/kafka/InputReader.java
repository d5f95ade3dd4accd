package advisor.platform.kafka;

import static java.util.Objects.requireNonNull;

import advisor.platform.db.Database;
import advisor.platform.loops.Alarms;
import advisor.platform.loops.Loops;
import advisor.platform.recovery.Recovery;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Gives each record of an input topic to a handler once: the handler's transaction also stores the offset. After an
 * outage the consumer is dropped, and a new one starts from the stored offsets. Any other failure is a {@link Setback}.
 */
@Singleton
public class InputReader {
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration RECHECK = Duration.ofSeconds(2);

    /** The client bounds a poll by its compressed size, and a few megabytes can unpack to more than the heap. */
    private static final int RECORDS_A_POLL = 10;

    private static final int BYTES_A_BATCH = 4 << 20;

    private final Database database;
    private final Clients clients;
    private final Topics topics;
    private final Offsets offsets;
    private final Recovery recovery;
    private final Loops loops;
    private final Alarms alarms;
    private final Set<TopicPartition> held = ConcurrentHashMap.newKeySet();

    InputReader(
            Database database,
            Clients clients,
            Topics topics,
            Offsets offsets,
            Recovery recovery,
            Loops loops,
            Alarms alarms) {
        this.database = database;
        this.clients = clients;
        this.topics = topics;
        this.offsets = offsets;
        this.recovery = recovery;
        this.loops = loops;
        this.alarms = alarms;
    }

    /** Each method runs inside a transaction. If it throws, the same records come again. */
    public interface Handler {
        void take(String topicId, List<ConsumerRecord<byte[], byte[]>> records);

        /** Keeps a record that {@link #take} fails on every time, so that those behind it can go on. */
        void reject(String topicId, ConsumerRecord<byte[], byte[]> record);
    }

    /** The database is not the one that the session began with, which only a new session can sort out. */
    private static final class LostInput extends IllegalStateException {
        private static final long serialVersionUID = 1;

        LostInput() {
            super("The database has lost input that it had stored");
        }
    }

    public void start(String name, String topic, int mostRecords, Handler handler) {
        loops.start(name, () -> {
            topics.ensure();
            if (recovery.check() == Recovery.State.NEEDED) {
                loops.pause(Duration.ofMillis(500));
                return;
            }
            Session session = new Session(topic, topics.id(topic), clients.consumer(RECORDS_A_POLL), handler);
            try {
                session.read(mostRecords);
            } finally {
                session.stored.keySet().forEach(partition -> held.remove(new TopicPartition(topic, partition)));
                session.consumer.close(Duration.ofSeconds(2));
            }
        });
    }

    /** Whether the group has given the partition to this instance. */
    public boolean holds(TopicPartition partition) {
        return held.contains(partition);
    }

    private final class Session implements ConsumerRebalanceListener {
        private final String topic;
        private final String topicId;
        private final Consumer<byte[], byte[]> consumer;
        private final Handler handler;
        /** Where the database stood for each assigned partition, when last seen. */
        private final Map<Integer, Long> stored = new HashMap<>();

        private final Map<Integer, Setback> setbacks = new HashMap<>();

        /** Polled, and not yet stored. */
        private final List<ConsumerRecord<byte[], byte[]>> batch = new ArrayList<>();

        Session(String topic, String topicId, Consumer<byte[], byte[]> consumer, Handler handler) {
            this.topic = topic;
            this.topicId = topicId;
            this.consumer = consumer;
            this.handler = handler;
        }

        void read(int mostRecords) {
            consumer.subscribe(List.of(topic), this);
            long checkedAt = System.nanoTime();
            while (loops.running()) {
                gather(mostRecords);
                // Positions, not the records' offsets: they also pass transaction markers, so that lag can reach 0.
                Map<Integer, Long> moved = new TreeMap<>();
                stored.forEach((partition, next) -> {
                    long position = consumer.position(new TopicPartition(topic, partition));
                    if (position > next) {
                        moved.put(partition, position);
                    }
                });
                if (!moved.isEmpty() || System.nanoTime() - checkedAt > RECHECK.toNanos()) {
                    checkedAt = System.nanoTime();
                    if (!topics.id(topic).equals(topicId) || recovery.state() == Recovery.State.NEEDED) {
                        return;
                    }
                }
                Map<Integer, Long> apart = new TreeMap<>(moved);
                apart.keySet().retainAll(setbacks.keySet());
                moved.keySet().removeAll(apart.keySet());
                if (!moved.isEmpty()) {
                    storeTogether(moved);
                }
                apart.forEach(this::storeApart);
                consumer.resume(consumer.paused().stream()
                        .filter(partition -> !isWaiting(partition))
                        .toList());
            }
        }

        /** Waits for a first poll, then adds what has arrived already. */
        private void gather(int mostRecords) {
            batch.clear();
            long bytes = 0;
            for (Duration wait = POLL; batch.size() < mostRecords && bytes < BYTES_A_BATCH; wait = Duration.ZERO) {
                ConsumerRecords<byte[], byte[]> polled = consumer.poll(wait);
                if (polled.isEmpty()) {
                    return;
                }
                for (ConsumerRecord<byte[], byte[]> record : polled) {
                    batch.add(record);
                    bytes += (long) record.serializedKeySize() + record.serializedValueSize();
                }
            }
        }

        private void storeTogether(Map<Integer, Long> moved) {
            try {
                store(moved, records -> handler.take(topicId, records));
            } catch (RuntimeException | Error failure) {
                moved.forEach((partition, position) -> setBack(
                        partition, Setback.first(position, polled(partition).size()), failure));
            }
        }

        private void storeApart(int partition, long polledTo) {
            Setback setback = requireNonNull(setbacks.get(partition));
            List<ConsumerRecord<byte[], byte[]>> polled = polled(partition);
            int count = Math.min(polled.size(), setback.mostRecords());
            long position = count < polled.size() ? polled.get(count).offset() : polledTo;
            consumer.seek(new TopicPartition(topic, partition), position);
            try {
                try {
                    store(Map.of(partition, position), records -> handler.take(topicId, records));
                } catch (RuntimeException | Error failure) {
                    if (!setback.failed(count).keepsFailing() || Database.isOutage(failure)) {
                        throw failure;
                    }
                    store(
                            Map.of(partition, position),
                            records -> records.forEach(record -> handler.reject(topicId, record)));
                }
                setbacks.compute(partition, (same, was) -> setback.storedUpTo(position));
            } catch (RuntimeException | Error failure) {
                setBack(partition, setback.failed(count), failure);
                alarms.raise(
                        "input-failing",
                        topic,
                        "A batch keeps failing, and is being taken in smaller parts. Partition %d of %s is at offset %d. The log says why."
                                .formatted(partition, topic, stored.get(partition)));
            }
        }

        private void setBack(int number, Setback setback, Throwable failure) {
            if (failure instanceof LostInput lost) {
                throw lost;
            }
            // In an outage this throws too, which ends the session.
            database.now();
            loops.backOff(failure, Duration.ZERO);
            TopicPartition partition = new TopicPartition(topic, number);
            setbacks.put(number, setback);
            consumer.seek(partition, requireNonNull(stored.get(number)));
            if (setback.isWaiting()) {
                consumer.pause(List.of(partition));
            }
        }

        private boolean isWaiting(TopicPartition partition) {
            Setback setback = setbacks.get(partition.partition());
            return setback != null && setback.isWaiting();
        }

        private List<ConsumerRecord<byte[], byte[]>> polled(int partition) {
            return batch.stream()
                    .filter(record -> record.partition() == partition)
                    .toList();
        }

        /** Hands over the batch's records up to these positions, but for those that another instance has stored meanwhile. */
        private void store(
                Map<Integer, Long> moved, java.util.function.Consumer<List<ConsumerRecord<byte[], byte[]>>> work) {
            database.inTransaction(() -> {
                List<ConsumerRecord<byte[], byte[]>> fresh = new ArrayList<>();
                moved.forEach((partition, position) -> {
                    long stood = offsets.advance(topicId, partition, position);
                    if (stood < stored.getOrDefault(partition, 0L)) {
                        throw new LostInput();
                    }
                    polled(partition).stream()
                            .filter(record -> record.offset() >= stood && record.offset() < position)
                            .forEach(fresh::add);
                });
                work.accept(fresh);
            });
            stored.putAll(moved);
            commit();
        }

        /** A failure is harmless: reading goes by the database's offsets, and the group's only show the lag. */
        private void commit() {
            Map<TopicPartition, OffsetAndMetadata> commits = new HashMap<>();
            stored.forEach((partition, next) ->
                    commits.put(new TopicPartition(topic, partition), new OffsetAndMetadata(next, topicId)));
            consumer.commitAsync(commits, (committed, failure) -> {});
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            Map<Integer, Long> next = offsets.stored(topicId);
            for (TopicPartition partition : partitions) {
                long offset = next.getOrDefault(partition.partition(), 0L);
                consumer.seek(partition, offset);
                stored.put(partition.partition(), offset);
            }
            commit();
            held.addAll(partitions);
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            held.removeAll(partitions);
            partitions.forEach(partition -> stored.remove(partition.partition()));
            setbacks.keySet().retainAll(stored.keySet());
            batch.removeIf(record -> !stored.containsKey(record.partition()));
        }
    }
}
