package advisor.service.rejection;

import advisor.input.Checks;
import io.micronaut.core.annotation.Introspected;
import io.micronaut.http.annotation.QueryValue;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Which rejections are meant. A null matches all.
 *
 * @param reason a part of the reason
 * @param accepted those that a retry has accepted, instead of the open ones
 */
@Introspected
public record RejectionFilter(
        @QueryValue @Nullable String fund,
        @QueryValue @Nullable String member,
        @QueryValue Input.@Nullable Kind kind,
        @QueryValue @Nullable String reason,
        @QueryValue @Nullable Boolean accepted) {

    void check() {
        Checks.printable("fund", Objects.requireNonNullElse(fund, ""));
        Checks.printable("member", Objects.requireNonNullElse(member, ""));
        Checks.printable("reason", Objects.requireNonNullElse(reason, ""));
    }
}
