package advisor.service.rejection;

import advisor.input.BadInput;
import advisor.input.Origin;
import advisor.json.Json;
import advisor.platform.kafka.Registry;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A record of an input topic, as it came.
 *
 * @param again it was rejected when it first came, at {@code receivedAt}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed, and too large to copy.
public record Input(
        Kind kind, byte @Nullable [] key, byte @Nullable [] value, Origin origin, Instant receivedAt, boolean again) {

    public Input firstRejectedAt(Instant first) {
        return new Input(kind, key, value, origin, first, true);
    }

    public JsonNode json() {
        byte[] json = value == null ? null : Registry.stripped(value);
        if (json != null && Registry.isMarked(json)) {
            throw new BadInput(
                    "",
                    "The value has a schema registry's prefix, but no JSON behind it. Send JSON, not Avro or Protobuf, and leave compression to Kafka.");
        }
        return Json.parse(json);
    }

    /** Empty if there is none. Behind a registry's prefix it is a JSON string. */
    public String keyText() {
        if (key == null) {
            return "";
        }
        byte[] plain = Registry.stripped(key);
        try {
            return plain.length < key.length ? Json.parse(plain).asText() : new String(key, StandardCharsets.UTF_8);
        } catch (BadInput notJson) {
            return new String(key, StandardCharsets.UTF_8);
        }
    }

    /** Which topic it came on. */
    public enum Kind {
        PERFORMANCE,
        STATEMENT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
