package advisor.platform.kafka;

import advisor.platform.db.Database;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.kafka.common.TopicPartition;

/** How far the database has read each input partition. The group's offsets only mirror these. */
@Singleton
public class Offsets {
    private final Database database;
    private final Topics topics;

    Offsets(Database database, Topics topics) {
        this.database = database;
        this.topics = topics;
    }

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

    public Map<Integer, Long> stored(String topicId) {
        Map<Integer, Long> stored = new HashMap<>();
        database.list(
                        "select partition, next_offset from consumed where topic_id = ?",
                        row -> Map.entry(row.getInt(1), row.getLong(2)),
                        topicId)
                .forEach(entry -> stored.put(entry.getKey(), entry.getValue()));
        return stored;
    }

    /** Locks the partition's row, moves it up to {@code next}, and returns where it stood. */
    long advance(String topicId, int partition, long next) {
        long stood = database.number("""
                insert into consumed (topic_id, partition) values (?, ?)
                on conflict (topic_id, partition) do update set next_offset = consumed.next_offset
                returning next_offset""", topicId, partition);
        if (next > stood) {
            database.execute(
                    "update consumed set next_offset = ? where topic_id = ? and partition = ?",
                    next,
                    topicId,
                    partition);
        }
        return stood;
    }
}
