package advisor.platform.outbox;

import java.util.Collection;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Points at a batch of records to publish. What the lists hold is up to the {@link Publisher} of its kind. */
public record Entry(Kind kind, List<Long> refs, List<Long> versions, List<String> keys) {
    /** Stored by name. */
    public enum Kind {
        RECOMMENDATIONS,
        TOMBSTONES,
        REJECTIONS,
        REJECTION_TOMBSTONES,
        ERASURES,
        SHARDS,
        RUN_END
    }

    public static Entry ofRefs(Kind kind, List<Long> refs) {
        return new Entry(kind, refs, List.of(), List.of());
    }

    /** Each key goes by its text. */
    public static Entry ofKeys(Kind kind, Collection<?> keys) {
        return new Entry(
                kind, List.of(), List.of(), keys.stream().map(Object::toString).toList());
    }

    /** A tombstone for each key. */
    public List<ProducerRecord<String, byte[]>> tombstones(String topic) {
        return keys.stream()
                .map(key -> new ProducerRecord<String, byte[]>(topic, key, null))
                .toList();
    }

    int size() {
        return Math.max(refs.size(), keys.size());
    }
}
