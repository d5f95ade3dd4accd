package advisor.platform.outbox;

import advisor.platform.kafka.Clients;
import advisor.platform.kafka.FixedSpread;
import advisor.platform.kafka.Topics;
import io.micronaut.data.annotation.Id;
import io.micronaut.data.annotation.MappedEntity;
import io.micronaut.data.annotation.Query;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * How many partitions each output topic's keys are spread over. That stays as it was when partitions are added: a key
 * that moved would leave its old records behind, where no later version and no tombstone replaces them. The
 * keys on the topic tell the number, since a database can be lost. The stored one only decides where they leave it open.
 */
@Singleton
@JdbcRepository(dialect = Dialect.POSTGRES)
public abstract class PartitionCounts implements GenericRepository<PartitionCounts.Row, String> {
    /** Of each partition: enough keys that no other number fits them all by chance, and few enough records to be quick. */
    private static final int KEYS = 50;

    private static final int RECORDS = 20_000;

    private final Topics topics;
    private final Clients clients;

    PartitionCounts(Topics topics, Clients clients) {
        this.topics = topics;
        this.clients = clients;
    }

    @MappedEntity("spread")
    record Row(@Id String topic, int partitions) {}

    private record Placed(int hash, int partition) {
        boolean fits(int spread) {
            return hash % spread == partition;
        }
    }

    /** Answers only once every partition has a leader. Writing before that can stall a producer. */
    int of(String topic) {
        Map<TopicPartition, Long> ends = topics.ends(topic);
        int all = ends.size();
        int stored = findById(topic).map(Row::partitions).orElse(0);
        ends.values().removeIf(end -> end == 0);
        int spread = all == stored || all == 1 || ends.isEmpty() ? all : bestFit(sample(ends), all, stored);
        store(topic, spread);
        return spread;
    }

    /** A vote, since a stranger may have written to the topic too. */
    private static int bestFit(List<Placed> keys, int all, int stored) {
        return IntStream.rangeClosed(1, all)
                .boxed()
                .max(Comparator.comparingLong((Integer spread) ->
                                keys.stream().filter(key -> key.fits(spread)).count())
                        .thenComparing(spread -> spread == stored)
                        .thenComparing(spread -> spread))
                .orElseThrow();
    }

    private List<Placed> sample(Map<TopicPartition, Long> ends) {
        List<Placed> sample = new ArrayList<>();
        try (Consumer<byte[], byte[]> consumer = clients.consumer(500)) {
            ends.forEach((partition, end) -> {
                consumer.assign(List.of(partition));
                consumer.seekToBeginning(List.of(partition));
                long until = Math.min(end, consumer.position(partition) + RECORDS);
                Instant deadline = Instant.now().plusSeconds(30);
                Set<Placed> keys = new HashSet<>();
                while (keys.size() < KEYS && consumer.position(partition) < (keys.isEmpty() ? end : until)) {
                    if (Instant.now().isAfter(deadline)) {
                        throw new IllegalStateException("The first keys of " + partition + " cannot be read");
                    }
                    for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                        if (record.key() != null) {
                            keys.add(new Placed(FixedSpread.hash(record.key()), partition.partition()));
                        }
                    }
                }
                sample.addAll(keys);
            });
        }
        return sample;
    }

    abstract Optional<Row> findById(String topic);

    @Query("""
            insert into spread (topic, partitions) values (:topic, :partitions)
            on conflict (topic) do update set partitions = excluded.partitions""")
    abstract void store(String topic, int partitions);
}
