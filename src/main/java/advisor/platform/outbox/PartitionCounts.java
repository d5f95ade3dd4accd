package advisor.platform.outbox;

import advisor.platform.kafka.Topics;
import io.micronaut.data.annotation.Id;
import io.micronaut.data.annotation.MappedEntity;
import io.micronaut.data.annotation.Query;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How many partitions each output topic's keys are spread over. That stays as it was when partitions are added: a key
 * that moved would leave its old records behind, where no later version and no tombstone replaces them.
 */
@Singleton
@JdbcRepository(dialect = Dialect.POSTGRES)
public abstract class PartitionCounts implements GenericRepository<PartitionCounts.Row, String> {
    private final Topics topics;

    PartitionCounts(Topics topics) {
        this.topics = topics;
    }

    @MappedEntity("spread")
    record Row(@Id String topic, int partitions) {}

    /** Answers only once every partition has a leader. Writing before that can stall a producer. */
    Map<String, Integer> of(List<String> names) {
        Map<String, Integer> partitionCounts = new HashMap<>();
        for (String topic : names) {
            Collection<Long> ends = topics.ends(topic).values();
            partitionCounts.put(topic, fix(topic, ends.size(), ends.stream().allMatch(end -> end == 0)));
        }
        return partitionCounts;
    }

    @Query("""
            insert into spread as s (topic, partitions) values (:topic, :partitions)
            on conflict (topic) do update
            set partitions = case when :empty then excluded.partitions else least(s.partitions, excluded.partitions) end
            returning partitions""")
    abstract int fix(String topic, int partitions, boolean empty);
}
