package advisor.service.rejection;

import advisor.input.Origin;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A record of an input topic, as it came. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed, and too large to copy.
public record Input(Kind kind, byte @Nullable [] key, byte @Nullable [] value, Origin origin, Instant receivedAt) {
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
