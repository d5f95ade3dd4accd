package advisor.json;

import advisor.advice.Allocation;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;

/** Gives the bytes of {@link Json#bytes}, but spells only once what the recommendations of a batch share. Not thread-safe. */
public final class BatchWriter {
    private static final ObjectMapper MAPPER = Json.MAPPER
            .copy()
            .registerModule(new SimpleModule("shared")
                    .addSerializer(Allocation.class, new Shared())
                    .addSerializer(Recommendation.Inputs.class, new Shared())
                    .addSerializer(Instant.class, new Shared())
                    .addSerializer(LocalDate.class, new Shared()));

    private final Map<Object, SerializableString> spelt = new HashMap<>();
    private final ObjectWriter writer = MAPPER.writerFor(Recommendation.class).withAttribute(BatchWriter.class, this);

    public byte[] bytes(Recommendation recommendation) {
        try {
            return writer.writeValueAsBytes(recommendation);
        } catch (JsonProcessingException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }

    private static final class Shared extends JsonSerializer<Object> {
        @Override
        public void serialize(Object value, JsonGenerator json, SerializerProvider provider) throws IOException {
            BatchWriter batch = (BatchWriter) provider.getAttribute(BatchWriter.class);
            json.writeRawValue(batch.spelt.computeIfAbsent(value, first -> new SerializedString(Json.write(first))));
        }
    }
}
