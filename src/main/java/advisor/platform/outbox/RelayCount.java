package advisor.platform.outbox;

import advisor.platform.kafka.KafkaSettings;
import advisor.platform.kafka.Topics;
import advisor.platform.recovery.Recovery;
import advisor.platform.recovery.ServiceTable;
import jakarta.inject.Singleton;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;

/** The number of the relay's last transaction, as Kafka keeps it. It shows a restore that lost only HTTP input. */
@Singleton
public record RelayCount(Topics topics, KafkaSettings settings, ServiceTable service) implements Recovery.Witness {

    public long inKafka() {
        return topics.committed(settings.relay()).values().stream()
                .map(OffsetAndMetadata::metadata)
                .filter(number -> number.matches("\\d{1,18}"))
                .mapToLong(Long::parseLong)
                .max()
                .orElse(0);
    }

    /** Commits an offset with the producer's transaction, only for the number beside it. */
    void mark(Producer<String, byte[]> producer, long batch) {
        producer.sendOffsetsToTransaction(
                Map.of(new TopicPartition(settings.erasures(), 0), new OffsetAndMetadata(0, Long.toString(batch))),
                new ConsumerGroupMetadata(settings.relay()));
    }

    @Override
    public boolean findsDatabaseBehind() {
        return inKafka() > service.row().relayBatches();
    }
}
