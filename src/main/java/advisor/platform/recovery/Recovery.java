package advisor.platform.recovery;

import advisor.platform.db.Database;
import advisor.platform.kafka.KafkaSettings;
import advisor.platform.kafka.Offsets;
import advisor.platform.kafka.Topics;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notices that the database was restored and is behind Kafka. Advising then would use version numbers twice. */
@Singleton
public class Recovery {
    public static final String ADVICE = "The database is behind Kafka, as after a restore from a backup."
            + " No advice is issued until an operator runs: advisor replay restore";

    private static final Logger LOG = LoggerFactory.getLogger(Recovery.class);

    private final Database database;
    private final Topics topics;
    private final Offsets offsets;
    private final KafkaSettings settings;
    private volatile boolean checked;

    Recovery(Database database, Topics topics, Offsets offsets, KafkaSettings settings) {
        this.database = database;
        this.topics = topics;
        this.offsets = offsets;
        this.settings = settings;
    }

    /** How far a restore has come. */
    public enum State {
        NONE,
        /** Nothing is read, issued or published. */
        NEEDED,
        /** The missed inputs are being read. Nothing is issued or published yet. */
        READING
    }

    public State state() {
        return database.first("select recovery from service", row -> State.valueOf(row.getString(1)))
                .orElseThrow();
    }

    public void set(State state) {
        database.execute("update service set recovery = ?", state);
    }

    /** Whether this instance has compared the two since it started. */
    public boolean isChecked() {
        return checked;
    }

    /** Kafka is read before the database, and written after it, so a healthy database is never seen behind. */
    public State check() {
        if (state() == State.NONE && (relayIsBehind() || inputsAreBehind() || erasuresAreBehind())) {
            flag();
        }
        State state = state();
        if (!checked && state != State.NONE) {
            LOG.error(ADVICE);
        }
        checked = true;
        return state;
    }

    public void flag() {
        if (database.execute("update service set recovery = 'NEEDED' where recovery = 'NONE'") > 0 && checked) {
            LOG.error(ADVICE);
        }
    }

    /** The number of the last relay transaction that Kafka has seen. */
    public long relayBatches() {
        return topics.committed(settings.relay()).values().stream()
                .map(OffsetAndMetadata::metadata)
                .filter(number -> number.matches("\\d{1,18}"))
                .mapToLong(Long::parseLong)
                .max()
                .orElse(0);
    }

    /** What a relay transaction commits, so that advice which only HTTP input caused is noticed too. */
    public Map<TopicPartition, OffsetAndMetadata> relayMark(long batch) {
        return Map.of(new TopicPartition(settings.erasures(), 0), new OffsetAndMetadata(0, Long.toString(batch)));
    }

    private boolean relayIsBehind() {
        return relayBatches() > database.number("select relay_batches from service");
    }

    /** An empty database under a new group would otherwise read erased members back in. A restore ends the doubt. */
    private boolean erasuresAreBehind() {
        return topics.ends(settings.erasures()).values().stream().anyMatch(end -> end > 0)
                && database.number(
                                "select count(*) from service where version_floor = 0 and not exists (select from erasure)")
                        > 0;
    }

    /** The service's commits carry the topic's id. An offset that an operator set has none, and proves nothing. */
    private boolean inputsAreBehind() {
        Map<TopicPartition, OffsetAndMetadata> committed = topics.committed(settings.group());
        return List.of(settings.performance(), settings.statements()).stream().anyMatch(topic -> {
            String id = topics.id(topic);
            Map<Integer, Long> stored = offsets.stored(id);
            return committed.entrySet().stream()
                    .anyMatch(entry -> entry.getValue().metadata().equals(id)
                            && entry.getValue().offset()
                                    > stored.getOrDefault(entry.getKey().partition(), 0L));
        });
    }
}
