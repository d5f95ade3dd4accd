package advisor.kafka;

import advisor.db.Database;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;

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
        Map<Integer, Long> stored = stored(topics.id(topic));
        return topics.ends(topic).entrySet().stream()
                .mapToLong(end -> Math.max(
                        0, end.getValue() - stored.getOrDefault(end.getKey().partition(), 0L)))
                .sum();
    }

    Map<Integer, Long> stored(String topicId) {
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
