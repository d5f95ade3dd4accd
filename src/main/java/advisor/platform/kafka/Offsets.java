package advisor.platform.kafka;

import advisor.platform.recovery.Recovery;
import io.micronaut.data.annotation.MappedEntity;
import io.micronaut.data.annotation.Query;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** How far the database has read each input partition. The group's offsets only mirror these. */
@Singleton
@JdbcRepository(dialect = Dialect.POSTGRES)
public abstract class Offsets implements GenericRepository<Offsets.Consumed, Integer>, Recovery.Witness {
    private final Topics topics;
    private final KafkaSettings settings;

    Offsets(Topics topics, KafkaSettings settings) {
        this.topics = topics;
        this.settings = settings;
    }

    @MappedEntity("consumed")
    record Consumed(String topicId, int partition, long nextOffset) {}

    /** How many offsets of an input topic are still to be read. */
    public long lag(String topic) {
        return lagFromNow(topic).getAsLong();
    }

    /** Tells, whenever asked, how many of the offsets that the topic has now are still to be read. */
    public LongSupplier lagFromNow(String topic) {
        String id = topics.id(topic);
        Map<TopicPartition, Long> ends = topics.ends(topic);
        return () -> {
            Map<Integer, Long> stored = stored(id);
            return ends.entrySet().stream()
                    .mapToLong(end -> Math.max(
                            0, end.getValue() - stored.getOrDefault(end.getKey().partition(), 0L)))
                    .sum();
        };
    }

    /** The service's commits carry the topic's id. An offset that an operator set has none, and proves nothing. */
    @Override
    public boolean findsDatabaseBehind() {
        Map<TopicPartition, OffsetAndMetadata> committed = topics.committed(settings.group());
        return Stream.of(settings.performance(), settings.statements())
                .map(topics::id)
                .anyMatch(id -> {
                    Map<Integer, Long> stored = stored(id);
                    return committed.entrySet().stream()
                            .anyMatch(entry -> entry.getValue().metadata().equals(id)
                                    && entry.getValue().offset()
                                            > stored.getOrDefault(entry.getKey().partition(), 0L));
                });
    }

    Map<Integer, Long> stored(String topicId) {
        return findByTopicId(topicId).stream().collect(Collectors.toMap(Consumed::partition, Consumed::nextOffset));
    }

    /** Locks the partition's row, moves it up to {@code next}, and returns where it stood. */
    long advance(String topicId, int partition, long next) {
        long stood = lock(topicId, partition);
        if (next > stood) {
            move(topicId, partition, next);
        }
        return stood;
    }

    abstract List<Consumed> findByTopicId(String topicId);

    @Query("""
            insert into consumed (topic_id, partition) values (:topicId, :partition)
            on conflict (topic_id, partition) do update set next_offset = consumed.next_offset
            returning next_offset""")
    abstract long lock(String topicId, int partition);

    @Query("update consumed set next_offset = :next where topic_id = :topicId and partition = :partition")
    abstract void move(String topicId, int partition, long next);
}
