package advisor.service.replay;

import advisor.input.Checks;
import advisor.json.Fields;
import advisor.json.Json;
import advisor.json.Recommendation;
import advisor.service.member.Erasures;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Anyone who may write to an output topic can leave a record there. Only those that this service could have written count. */
final class ReadBack {
    private static final Logger LOG = LoggerFactory.getLogger(ReadBack.class);
    /** Leaves room to count on, and every reader of JSON can hold it. */
    private static final long HIGHEST_VERSION = 1L << 52;

    private ReadBack() {}

    static List<Recommendation> recommendations(List<ConsumerRecord<byte[], byte[]>> records) {
        return values(
                records,
                Recommendation.class,
                (advice, key) -> key.equals(Checks.id("", advice.fund()) + "/" + Checks.id("", advice.member()))
                        && advice.version() > 0
                        && advice.version() < HIGHEST_VERSION);
    }

    static List<Erasures.Mark> erasures(List<ConsumerRecord<byte[], byte[]>> records) {
        return values(
                records,
                Erasures.Mark.class,
                (mark, key) -> key.equals(mark.hash())
                        && key.matches("[0-9a-f]{64}")
                        && mark.lastVersion() >= 0
                        && mark.lastVersion() < HIGHEST_VERSION);
    }

    private static <T> List<T> values(
            List<ConsumerRecord<byte[], byte[]>> records, Class<T> type, BiPredicate<T, String> fitsKey) {
        List<T> values = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            try {
                if (record.value() != null) {
                    JsonNode json = Json.parse(record.value());
                    checkValues(json);
                    T value = Json.MAPPER.treeToValue(json, type);
                    checkWhole(value);
                    if (!fitsKey.test(value, new String(record.key(), StandardCharsets.UTF_8))) {
                        throw new IllegalArgumentException();
                    }
                    values.add(value);
                }
            } catch (JsonProcessingException | ReflectiveOperationException | RuntimeException foreign) {
                LOG.warn(
                        "Skipped {}/{}@{}, which this service did not write",
                        record.topic(),
                        record.partition(),
                        record.offset());
            }
        }
        return values;
    }

    /** The database must be able to hold every text and number. */
    private static void checkValues(JsonNode node) {
        if (node.isNumber()) {
            Fields.decimal(node);
        }
        Checks.printable("", node.asText());
        node.fieldNames().forEachRemaining(name -> Checks.printable("", name));
        node.forEach(ReadBack::checkValues);
    }

    /** Jackson leaves a field that is missing null, whether it may be or not. */
    private static void checkWhole(Object value) throws ReflectiveOperationException {
        if (value instanceof Record) {
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                Object part = component.getAccessor().invoke(value);
                if (part != null || !component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    checkWhole(Objects.requireNonNull(part));
                }
            }
        } else if (value instanceof Instant instant) {
            Checks.year("", instant.atOffset(ZoneOffset.UTC).getYear());
        } else if (value instanceof LocalDate date) {
            Checks.year("", date.getYear());
        }
    }
}
