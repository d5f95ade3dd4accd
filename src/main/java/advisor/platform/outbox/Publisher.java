package advisor.platform.outbox;

import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Turns a feature's outbox entries into records. */
public interface Publisher {
    Set<Entry.Kind> kinds();

    /** What has been erased since the entry was queued is left out. */
    List<ProducerRecord<String, byte[]>> records(Entry entry);

    /** Called, in the transaction that removes the entry, once it and all before it are in Kafka. */
    default void published(Entry entry) {}
}
