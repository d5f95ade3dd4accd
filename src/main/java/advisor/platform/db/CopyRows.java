package advisor.platform.db;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.temporal.Temporal;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rows in COPY's text format. */
public final class CopyRows {
    private final StringBuilder text = new StringBuilder();
    /** Rows mostly share theirs, and spelling one is slow. */
    private final Map<Object, String> times = new HashMap<>();

    /** Adds values, and ends the row. */
    public void add(@Nullable Object... values) {
        put(values);
        text.setCharAt(text.length() - 1, '\n');
    }

    /** Adds values to the row that is under way. */
    public void put(@Nullable Object... values) {
        for (Object value : values) {
            if (value == null) {
                text.append("\\N");
            } else if (value instanceof Integer || value instanceof Long) {
                text.append(((Number) value).longValue());
            } else if (value instanceof String string) {
                escape(string);
            } else {
                text.append(
                        value instanceof Enum<?> constant
                                ? constant.name()
                                : value instanceof Temporal ? times.computeIfAbsent(value, Object::toString) : value);
            }
            text.append('\t');
        }
    }

    boolean isEmpty() {
        return text.isEmpty();
    }

    InputStream stream() {
        return new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    private void escape(String value) {
        text.append(value.replace("\\", "\\\\")
                .replace("\t", "\\t")
                .replace("\n", "\\n")
                .replace("\r", "\\r"));
    }
}
