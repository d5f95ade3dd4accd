package advisor.json;

import advisor.advice.Advice;
import advisor.input.MemberKey;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Advice as it was issued: the same JSON on the topic and over HTTP. Once stored, it never changes. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Recommendation(
        UUID id,
        String fund,
        String member,
        long version,
        @JsonUnwrapped Advice advice,
        Inputs inputs,
        Cause cause,
        @Nullable UUID run,
        Instant issuedAt) {

    /**
     * What the advice was computed from.
     *
     * @param planRevision of the member's plan, if they had one
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Inputs(
            int fundRevision,
            int historyVersion,
            int statementYear,
            int statementRevision,
            String engine,
            @Nullable Integer planRevision) {}

    public MemberKey key() {
        return new MemberKey(fund, member);
    }
}
