package advisor.service.fund;

import io.micronaut.data.annotation.Id;
import io.micronaut.data.annotation.MappedEntity;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Who changed a fund or its history, or took an operator's action, and when. Statements carry their own senders. */
@MappedEntity("audit")
public record AuditEntry(
        @Id long id, @Nullable String fund, Instant at, String action, String detail, String source, String sender) {}
