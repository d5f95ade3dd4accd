package advisor.testing;

import advisor.json.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** An outside client of Kafka. */
public final class Broker implements AutoCloseable {
    public static final String PERFORMANCE = "advisor.fund-performance";
    public static final String STATEMENTS = "advisor.member-statements";
    public static final String RECOMMENDATIONS = "advisor.recommendations";
    public static final String REJECTIONS = "advisor.rejections";

    private final Map<String, Object> connection;
    private KafkaProducer<String, byte[]> producer;

    /** A record as it was read. The value of a tombstone is null. */
    public record Event(String key, String value, Map<String, String> headers) {
        public JsonNode json() {
            return Json.read(value, JsonNode.class);
        }
    }

    public Broker(String address) {
        this(Map.of("bootstrap.servers", address));
    }

    public Broker(Map<String, Object> connection) {
        this.connection = connection;
    }

    /** Sends bytes, a string, null or anything to write as JSON, with header names and values in turn. Waits. */
    public void send(String topic, String key, Object value, String... headers) {
        ProducerRecord<String, byte[]> record = new ProducerRecord<>(topic, key, Http.bytes(value));
        for (int i = 0; i < headers.length; i += 2) {
            record.headers().add(headers[i], Http.bytes(headers[i + 1]));
        }
        try {
            producer().send(record).get();
        } catch (InterruptedException | ExecutionException failure) {
            throw new CompletionException(failure);
        }
    }

    /** For sending many records without waiting for each. */
    public synchronized KafkaProducer<String, byte[]> producer() {
        if (producer == null) {
            producer = new KafkaProducer<>(
                    with(Map.of("max.request.size", 4 << 20, "max.in.flight.requests.per.connection", 1)),
                    new StringSerializer(),
                    new ByteArraySerializer());
        }
        return producer;
    }

    /** The caller closes it. */
    public Admin admin() {
        return Admin.create(connection);
    }

    /** All committed records of a topic whose keys start so, in order within each key. */
    public List<Event> read(String topic, String keyPrefix) {
        return read(topic).stream()
                .filter(event -> event.key() != null && event.key().startsWith(keyPrefix))
                .toList();
    }

    /** All committed records of a topic, in order within each key. */
    public List<Event> read(String topic) {
        List<Event> events = new ArrayList<>();
        forEach(topic, record -> events.add(event(record)));
        return events;
    }

    public void forEach(String topic, Consumer<ConsumerRecord<String, byte[]>> action) {
        try (var consumer = consumer(Map.of("isolation.level", "read_committed", "fetch.max.wait.ms", 20))) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            Instant deadline = Instant.now().plusSeconds(120);
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                if (Instant.now().isAfter(deadline)) {
                    throw new AssertionError("Could not read " + topic + " to its end");
                }
                consumer.poll(Duration.ofMillis(50)).forEach(action);
            }
        }
    }

    /** A member of a consumer group that commits nothing, and so takes no record from the others for good. */
    public KafkaConsumer<String, byte[]> joining(String group, String topic) {
        var consumer = consumer(Map.of("group.id", group, "enable.auto.commit", false));
        consumer.subscribe(List.of(topic));
        return consumer;
    }

    private KafkaConsumer<String, byte[]> consumer(Map<String, Object> settings) {
        return new KafkaConsumer<>(with(settings), new StringDeserializer(), new ByteArrayDeserializer());
    }

    private static Event event(ConsumerRecord<String, byte[]> record) {
        Map<String, String> headers = new HashMap<>();
        record.headers().forEach(header -> headers.put(header.key(), text(header.value())));
        return new Event(record.key(), text(record.value()), headers);
    }

    private static String text(byte[] bytes) {
        return bytes == null ? null : new String(bytes, StandardCharsets.UTF_8);
    }

    private Map<String, Object> with(Map<String, Object> more) {
        Map<String, Object> all = new HashMap<>(connection);
        all.putAll(more);
        return all;
    }

    @Override
    public synchronized void close() {
        if (producer != null) {
            producer.close(Duration.ofSeconds(1));
        }
    }

    /** Deletes a topic and makes it again, with one partition. */
    public void makeAgain(String topic) throws InterruptedException, ExecutionException {
        try (Admin admin = admin()) {
            admin.deleteTopics(List.of(topic)).all().get();
            TestService.eventually().ignoreExceptions().until(() -> {
                try {
                    admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1)))
                            .all()
                            .get();
                } catch (ExecutionException failure) {
                    // A service that is running may have been quicker.
                    return admin.describeTopics(List.of(topic))
                            .allTopicNames()
                            .get()
                            .containsKey(topic);
                }
                return true;
            });
        }
        close();
        producer = null;
    }
}
