package advisor.service.rejection;

import advisor.input.MemberKey;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An input that was refused.
 *
 * @param key the record's key, as text
 * @param original the record's value in Base64, cut short if {@code truncated}
 * @param preview the start of the value, as text
 * @param acceptedAt when a retry succeeded
 * @param dismissedAt when an operator gave it up
 */
public record Rejection(
        @JsonIgnore long seq,
        UUID id,
        Input.Kind kind,
        @Nullable String fund,
        @Nullable String member,
        @Nullable String field,
        String reason,
        @Nullable String key,
        @Nullable String original,
        boolean truncated,
        @Nullable String preview,
        String source,
        String sender,
        Instant receivedAt,
        @Nullable Instant acceptedAt,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Instant dismissedAt) {

    String topicKey() {
        return (fund == null || member == null ? id : new MemberKey(fund, member)).toString();
    }
}
