package advisor.service.replay;

import advisor.platform.http.HttpFailure;
import advisor.platform.kafka.Clients;
import advisor.platform.kafka.Topics;
import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Reads the service's own output back, one partition after the other. */
@Singleton
record Tail(Clients clients, Topics topics) {
    private static final int CHUNK = 2500;
    private static final Duration STEP = Duration.ofSeconds(3);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** Where reading goes on. */
    record Place(int partition, long offset) {}

    /** How far reading has come, in offsets of all partitions. There is no {@code next} at the end. */
    record Reach(long done, long total, Optional<Place> next) {}

    interface Reader {
        void take(List<ConsumerRecord<byte[], byte[]>> records);
    }

    /** Reads for a few seconds. */
    Reach read(String topic, Place from, Reader reader) {
        Map<TopicPartition, Long> ends = topics.ends(topic);
        long total = ends.values().stream().mapToLong(Long::longValue).sum();
        long deadline = System.nanoTime() + STEP.toNanos();
        long done = 0;
        try (Consumer<byte[], byte[]> consumer = clients.consumer(CHUNK)) {
            for (int number = 0; number < ends.size(); number++) {
                TopicPartition partition = new TopicPartition(topic, number);
                long end = ends.getOrDefault(partition, 0L);
                long offset = number < from.partition() ? end : number == from.partition() ? from.offset() : 0;
                while (offset < end) {
                    offset = chunk(consumer, partition, offset, reader);
                    if (offset < end && System.nanoTime() - deadline > 0) {
                        return new Reach(done + offset, total, Optional.of(new Place(number, offset)));
                    }
                }
                done += end;
            }
        }
        return new Reach(total, total, Optional.empty());
    }

    private static long chunk(Consumer<byte[], byte[]> consumer, TopicPartition partition, long offset, Reader reader) {
        if (!consumer.assignment().contains(partition)) {
            consumer.assign(List.of(partition));
            consumer.seek(partition, offset);
        }
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (consumer.position(partition) <= offset) {
            if (System.nanoTime() - deadline > 0) {
                throw new HttpFailure(
                        HttpStatus.SERVICE_UNAVAILABLE, "Kafka is not answering. Try again when it is back.");
            }
            reader.take(consumer.poll(Duration.ofMillis(200)).records(partition));
        }
        return consumer.position(partition);
    }
}
