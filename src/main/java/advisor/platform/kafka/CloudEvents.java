package advisor.platform.kafka;

import advisor.input.BadInput;
import advisor.input.Origin;
import advisor.json.Fields;
import advisor.json.Json;
import com.fasterxml.jackson.databind.JsonNode;
import io.cloudevents.CloudEvent;
import io.cloudevents.core.builder.CloudEventBuilder;
import io.cloudevents.kafka.KafkaMessageFactory;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;

/** The envelope of what is read and published. */
public final class CloudEvents {
    private static final URI SOURCE = URI.create("/advisor");

    private CloudEvents() {}

    /** A binary-mode event whose data is {@code value} as JSON. */
    public static ProducerRecord<String, byte[]> record(
            String topic, String key, String type, UUID id, Instant time, Object value) {
        CloudEvent event = CloudEventBuilder.v1()
                .withId(id.toString())
                .withSource(SOURCE)
                .withType(type)
                .withSubject(key)
                .withTime(time.atOffset(ZoneOffset.UTC))
                .withData("application/json", Json.bytes(value))
                .build();
        return KafkaMessageFactory.createWriter(topic, key).writeBinary(event);
    }

    /** Another event of the same type and time as {@code like}, made far more quickly. */
    public static ProducerRecord<String, byte[]> another(
            ProducerRecord<String, byte[]> like, String key, UUID id, byte[] json) {
        List<Header> headers = new ArrayList<>();
        for (Header header : like.headers()) {
            headers.add(
                    switch (header.key()) {
                        case "ce_id" ->
                            new RecordHeader(header.key(), id.toString().getBytes(StandardCharsets.UTF_8));
                        case "ce_subject" -> new RecordHeader(header.key(), key.getBytes(StandardCharsets.UTF_8));
                        default -> header;
                    });
        }
        return new ProducerRecord<>(like.topic(), null, key, json, headers);
    }

    /**
     * The data of a plain, binary-mode or structured value. A structured one is known by its content, since tools often
     * send no content type, and goes through the strict reader like any other input.
     */
    public static JsonNode data(JsonNode value) {
        if (!value.has("specversion")) {
            return value;
        }
        Fields envelope = Fields.of(value);
        if (envelope.has("data_base64")) {
            return envelope.required("data_base64", encoded -> Json.parse(decode(Fields.text(encoded))));
        }
        return envelope.required("data", data -> data.isTextual() ? Json.parse(data.textValue()) : data);
    }

    /** The record's place, and the source that a binary-mode event names. */
    public static Origin origin(ConsumerRecord<byte[], byte[]> record) {
        Header header = record.headers().lastHeader("ce_source");
        String sender =
                header == null || header.value() == null ? "kafka" : new String(header.value(), StandardCharsets.UTF_8);
        return new Origin("kafka:" + record.topic() + "/" + record.partition() + "@" + record.offset(), sender);
    }

    /** The same origin, with the source that a structured event names. */
    public static Origin origin(Origin known, JsonNode value) {
        return value.has("specversion")
                ? new Origin(known.source(), value.path("source").asText(known.sender()))
                : known;
    }

    private static byte[] decode(String base64) {
        try {
            return Base64.getDecoder().decode(base64);
        } catch (IllegalArgumentException malformed) {
            throw new BadInput("", "expected Base64.");
        }
    }
}
