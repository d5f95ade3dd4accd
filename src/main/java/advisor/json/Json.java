package advisor.json;

import advisor.input.BadInput;
import advisor.input.Quotes;
import advisor.input.Spelling;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Semaphore;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The one JSON dialect of Kafka, HTTP and files: strict UTF-8, exact decimals, no repeated keys. */
public final class Json {
    /** The limit on an event or a request. */
    public static final int MOST_BYTES = 1 << 20;

    /** The part of a parser's message that is all its own words. The rest quotes the input. */
    private static final Pattern EXPECTED = Pattern.compile(": (?:was expecting|expected) ([A-Za-z][A-Za-z -]+)");

    private static final Pattern CONTROL = Pattern.compile("^Illegal unquoted character \\(\\(CTRL-CHAR, (code \\d+)");

    private static final int DEEPEST = 32;

    private static final int LARGE = 32 << 10;

    /** A tree can be 40 times the size of its text, so large inputs take turns. */
    private static final Semaphore LARGE_TREES =
            new Semaphore(1 + (int) Math.min(64, Runtime.getRuntime().maxMemory() >> 29), true);

    public static final ObjectMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(DEEPEST)
                            .build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
                    // Senders choose the keys, and must not be able to fill a shared table with them.
                    .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                    .build())
            .enable(
                    DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS,
                    DeserializationFeature.READ_ENUMS_USING_TO_STRING)
            .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .addModule(new JavaTimeModule())
            .addModule(Shapes.module())
            .build();

    private Json() {}

    /** Reads an event or a request, within the size limit. */
    public static JsonNode parse(byte @Nullable [] bytes) {
        if (bytes == null) {
            throw new BadInput("", "The value is null. Send a JSON object.");
        }
        if (bytes.length > MOST_BYTES) {
            throw new BadInput("", "The input has " + bytes.length + " bytes, above the limit of 1 MiB.");
        }
        if (bytes.length < LARGE) {
            return parse(text(bytes));
        }
        LARGE_TREES.acquireUninterruptibly();
        try {
            return parse(text(bytes));
        } finally {
            LARGE_TREES.release();
        }
    }

    public static JsonNode parse(String text) {
        try (JsonParser parser = MAPPER.createParser(text)) {
            try {
                JsonNode node = MAPPER.readTree(parser);
                if (node == null) {
                    throw new BadInput("", "The input is empty. Send a JSON object.");
                }
                if (parser.nextToken() != null) {
                    throw new BadInput("", "There is more after the end of the JSON. Send one value at a time.");
                }
                return node;
            } catch (JsonProcessingException | NumberFormatException malformed) {
                throw explain(malformed, parser);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Decodes UTF-8, with or without a byte order mark. */
    public static String text(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        try {
            String text = StandardCharsets.UTF_8.newDecoder().decode(buffer).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException malformed) {
            throw new BadInput(
                    "", "The input is not valid UTF-8 at byte " + buffer.position() + ". Encode it as UTF-8.");
        }
    }

    public static String write(Object value) {
        return new String(bytes(value), StandardCharsets.UTF_8);
    }

    /** A copy with a JSON Merge Patch applied (RFC 7386). Jackson's own merge would append to lists, and keep nulls. */
    public static JsonNode merged(JsonNode target, JsonNode patch) {
        if (!patch.isObject()) {
            return patch;
        }
        ObjectNode merged = target instanceof ObjectNode object ? object.deepCopy() : MAPPER.createObjectNode();
        patch.forEachEntry((name, value) -> {
            if (value.isNull()) {
                merged.remove(name);
            } else {
                merged.set(name, merged(merged.path(name), value));
            }
        });
        return merged;
    }

    /** Puts the fields of a part in its place, but for those that are as in {@code usual}. */
    static void unwrap(ObjectNode whole, String part, Record usual) {
        JsonNode defaults = MAPPER.valueToTree(usual);
        whole.remove(part).forEachEntry((name, value) -> {
            if (!value.equals(defaults.get(name))) {
                whole.set(name, value);
            }
        });
    }

    /** For people to edit. */
    public static String indented(JsonNode value) {
        try {
            return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value);
        } catch (JsonProcessingException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    public static byte[] bytes(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }

    /** Reads what this service wrote itself. */
    public static <T> T read(String json, Class<T> type) {
        try {
            return MAPPER.readValue(json, type);
        } catch (JsonProcessingException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** Says what stopped a parser, and at which field, in a sender's terms. */
    public static BadInput explain(Exception malformed, JsonParser parser) {
        String said = String.valueOf(
                malformed instanceof JsonProcessingException json ? json.getOriginalMessage() : malformed.getMessage());
        String field = Spelling.shorten(path(parser.getParsingContext()));
        if (said.contains("end-of-input")) {
            return new BadInput(
                    "", "The JSON is cut off" + (field.isEmpty() ? "" : " at " + field) + ". Send it whole.");
        }
        if (said.contains("nesting depth")) {
            return new BadInput("", "The JSON is nested deeper than the limit of " + DEEPEST + ".");
        }
        if (said.startsWith("Duplicate field")) {
            return new BadInput(field, "is given twice. Keep one.");
        }
        if (!field.isEmpty() && (said.startsWith("Non-standard token") || malformed instanceof NumberFormatException)) {
            return new BadInput(field, "is not a finite number.");
        }
        Matcher control = CONTROL.matcher(said);
        if (!field.isEmpty() && control.find()) {
            return new BadInput(field, "holds a control character (" + control.group(1) + "). Remove or escape it.");
        }
        Matcher expected = EXPECTED.matcher(said);
        return new BadInput(
                "",
                "The input is not valid JSON%s at line %d, column %d%s."
                        .formatted(
                                field.isEmpty() ? "" : " near " + field + ",",
                                parser.currentLocation().getLineNr(),
                                parser.currentLocation().getColumnNr(),
                                expected.find()
                                        ? ": expected " + expected.group(1).strip()
                                        : ""));
    }

    private static String path(@Nullable JsonStreamContext context) {
        if (context == null || context.inRoot()) {
            return "";
        }
        String parent = path(context.getParent());
        if (context.inArray()) {
            return parent + "[" + context.getCurrentIndex() + "]";
        }
        String name = context.getCurrentName();
        return name == null ? parent : (parent.isEmpty() ? "" : parent + ".") + Quotes.name(name);
    }
}
