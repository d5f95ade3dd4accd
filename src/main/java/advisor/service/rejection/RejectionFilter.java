package advisor.service.rejection;

import io.micronaut.core.annotation.Introspected;
import io.micronaut.http.annotation.QueryValue;
import org.jspecify.annotations.Nullable;

/**
 * Which rejections are meant. A null matches all.
 *
 * @param reason a part of the reason
 * @param accepted those that a retry has accepted, instead of the open ones
 * @param dismissed likewise those that an operator has dismissed
 */
@Introspected
public record RejectionFilter(
        @QueryValue @Nullable String fund,
        @QueryValue @Nullable String member,
        @QueryValue Input.@Nullable Kind kind,
        @QueryValue @Nullable String reason,
        @QueryValue @Nullable Boolean accepted,
        @QueryValue @Nullable Boolean dismissed) {}
