package advisor.platform.outbox;

import advisor.platform.kafka.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** What Kafka needs of the relay even when there is nothing to publish. One of these lasts as long as its producer. */
final class Upkeep {
    /** Under the least {@code offsets.retention.minutes}, after which a broker forgets the relay's count. */
    private static final Duration MARK_EVERY = Duration.ofSeconds(20);

    private static final Duration LONGEST_NUDGE = Duration.ofHours(1);

    private final Producer<String, byte[]> producer;
    private final RelayCount count;
    private final Topics topics;
    private final List<String> personal;
    private final Map<String, Long> nudgedAt = new HashMap<>();
    private long markedAt = System.nanoTime();

    /** @param personal the topics that hold members' data */
    Upkeep(Producer<String, byte[]> producer, RelayCount count, Topics topics, List<String> personal) {
        this.producer = producer;
        this.count = count;
        this.topics = topics;
        this.personal = personal;
    }

    void whenDue(long batch) {
        if (System.nanoTime() - markedAt > MARK_EVERY.toNanos()) {
            markedAt = System.nanoTime();
            producer.beginTransaction();
            count.mark(producer, batch);
            producer.commitTransaction();
            personal.forEach(this::nudge);
        }
    }

    /**
     * A broker never compacts the segment that it writes to, and starts a new one only on a write. So an erased member's
     * advice would stay on a quiet topic. A write that is aborted does as well as any, and no reader has to know it.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // One that fails is made up for by the next.
    private void nudge(String topic) {
        long every = Math.min(LONGEST_NUDGE.toMillis(), topics.segmentAge(topic).toMillis() / 2);
        if (Duration.ofNanos(markedAt - nudgedAt.getOrDefault(topic, markedAt - LONGEST_NUDGE.toNanos()))
                        .toMillis()
                >= every) {
            nudgedAt.put(topic, markedAt);
            producer.beginTransaction();
            topics.ends(topic).forEach((partition, end) -> {
                if (end > 0) {
                    producer.send(new ProducerRecord<>(topic, partition.partition(), "advisor.upkeep/none", null));
                }
            });
            producer.flush();
            producer.abortTransaction();
        }
    }
}
