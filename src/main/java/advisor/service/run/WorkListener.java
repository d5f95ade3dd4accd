package advisor.service.run;

import advisor.platform.loops.Loops;
import io.micronaut.configuration.kafka.annotation.ErrorStrategy;
import io.micronaut.configuration.kafka.annotation.ErrorStrategyValue;
import io.micronaut.configuration.kafka.annotation.KafkaListener;
import io.micronaut.configuration.kafka.annotation.OffsetStrategy;
import io.micronaut.configuration.kafka.annotation.Topic;
import io.micronaut.configuration.kafka.exceptions.KafkaListenerException;
import io.micronaut.configuration.kafka.exceptions.KafkaListenerExceptionHandler;
import io.micronaut.context.annotation.Executable;
import io.micronaut.context.annotation.Property;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetCommitCallback;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Works on the shards that the work topic names. The consumer group shares them among the threads of all instances. */
@KafkaListener(
        groupId = "${advisor.kafka.group:advisor}",
        clientId = "${kafka.client.id:advisor-work}",
        threadsValue = "${advisor.workers}",
        pollTimeout = "250ms",
        // A record is only a pointer, so one that comes twice costs nothing.
        offsetStrategy = OffsetStrategy.ASYNC,
        // An outage is waited out, however long it lasts.
        errorStrategy =
                @ErrorStrategy(
                        value = ErrorStrategyValue.RETRY_ON_ERROR,
                        retryCount = Integer.MAX_VALUE,
                        handleAllExceptions = true),
        properties = {
            @Property(name = "max.poll.records", value = "1"),
            // Closing waits this long for a broker that is away, and a shutdown has little time.
            @Property(name = "request.timeout.ms", value = "${kafka.request.timeout.ms:5000}")
        })
record WorkListener(ShardWorker shards, Loops loops) implements KafkaListenerExceptionHandler, OffsetCommitCallback {

    // Not at start-up: no consumer can be made while the broker's name does not resolve. Workers subscribes it later.
    @Executable(processOnStartup = false)
    @Topic("${advisor.kafka.work:advisor.work}")
    void take(ConsumerRecord<byte[], byte[]> record) {
        String shard = record.value() == null ? "" : new String(record.value(), StandardCharsets.UTF_8);
        try {
            if (shard.matches("\\d{1,18}")) {
                shards.work(Long.parseLong(shard));
            }
        } catch (Error passing) {
            // Micronaut retries an exception, but an error would end the thread.
            throw new IllegalStateException(passing);
        }
    }

    @Override
    public void handle(KafkaListenerException failure) {
        loops.backOff(failure, Duration.ofSeconds(1));
    }

    /** A commit that fails only makes a record come again. */
    @Override
    public void onComplete(Map<TopicPartition, OffsetAndMetadata> offsets, @Nullable Exception failure) {}
}
