package advisor.platform.kafka;

import io.micronaut.configuration.kafka.KafkaConsumerFactory;
import io.micronaut.configuration.kafka.ProducerFactory;
import io.micronaut.configuration.kafka.config.DefaultKafkaConsumerConfiguration;
import io.micronaut.configuration.kafka.config.KafkaDefaultConfiguration;
import io.micronaut.context.event.BeanCreatedEvent;
import io.micronaut.context.event.BeanCreatedEventListener;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Kafka clients with the operator's properties. What delivery depends on is {@code put}, and cannot be overridden. */
@Singleton
public record Clients(
        KafkaDefaultConfiguration defaults,
        DefaultKafkaConsumerConfiguration<?, ?> consumerDefaults,
        KafkaConsumerFactory consumers,
        ProducerFactory producers,
        KafkaSettings settings) {

    /** Gives every consumer the same properties, be it a listener's or one made here. */
    @Singleton
    static class ConsumerProperties implements BeanCreatedEventListener<DefaultKafkaConsumerConfiguration<?, ?>> {
        @Override
        public DefaultKafkaConsumerConfiguration<?, ?> onCreated(
                BeanCreatedEvent<DefaultKafkaConsumerConfiguration<?, ?>> event) {
            Properties properties = event.getBean().getConfig();
            // Offsets are committed after the database has been.
            properties.put("enable.auto.commit", false);
            properties.put("auto.offset.reset", "earliest");
            properties.put("isolation.level", "read_committed");
            // A topic that the broker made would have the wrong retention.
            properties.put("allow.auto.create.topics", false);
            // An instance has several consumers, which would fence each other off under one name.
            properties.remove("group.instance.id");
            // Those who keep their partitions keep working while an instance joins or leaves.
            properties.putIfAbsent("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
            properties.putIfAbsent("session.timeout.ms", 10_000);
            properties.putIfAbsent("heartbeat.interval.ms", 1000);
            properties.putIfAbsent("default.api.timeout.ms", 15_000);
            // Bounds the memory that a backlog takes.
            properties.putIfAbsent("fetch.max.bytes", 8 << 20);
            // How long a new partition goes unread.
            properties.putIfAbsent("metadata.max.age.ms", 10_000);
            return event.getBean();
        }
    }

    /** Reads bytes, so that nothing is dropped for not deserialising. It joins the group only if it subscribes. */
    public Consumer<byte[], byte[]> consumer(int mostRecords) {
        DefaultKafkaConsumerConfiguration<byte[], byte[]> configuration =
                new DefaultKafkaConsumerConfiguration<>(consumerDefaults);
        configuration.setKeyDeserializer(new ByteArrayDeserializer());
        configuration.setValueDeserializer(new ByteArrayDeserializer());
        configuration.getConfig().put("group.id", settings.group());
        configuration.getConfig().putIfAbsent("max.poll.records", mostRecords);
        return consumers.createConsumer(configuration);
    }

    public Producer<String, byte[]> producer() {
        return producer(properties());
    }

    /** @param partitions by topic, how many its keys are spread over, however many it has */
    public Producer<String, byte[]> transactional(String id, Map<String, Integer> partitions) {
        Properties properties = properties();
        properties.put("transactional.id", id);
        properties.put("partitioner.class", FixedSpread.class);
        partitions.forEach((topic, count) -> properties.put(FixedSpread.PREFIX + topic, count));
        return producer(properties);
    }

    private Producer<String, byte[]> producer(Properties properties) {
        properties.put("acks", "all");
        properties.put("enable.idempotence", true);
        // On a topic that was just made, a later batch can overtake the first and stall the producer.
        properties.put("max.in.flight.requests.per.connection", 1);
        properties.putIfAbsent("compression.type", "lz4");
        properties.putIfAbsent("batch.size", 256 << 10);
        // A commit flushes, so waiting for full batches delays nothing.
        properties.putIfAbsent("linger.ms", 100);
        properties.putIfAbsent("max.block.ms", 20_000);
        return producers.createProducer(properties, new StringSerializer(), new ByteArraySerializer());
    }

    Admin admin() {
        Properties properties = properties();
        properties.putIfAbsent("request.timeout.ms", 10_000);
        properties.putIfAbsent("default.api.timeout.ms", properties.get("request.timeout.ms"));
        return Admin.create(properties);
    }

    private Properties properties() {
        Properties properties = new Properties();
        properties.putAll(defaults.getConfig());
        properties.remove("partitioner.class");
        return properties;
    }
}
