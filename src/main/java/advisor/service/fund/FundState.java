package advisor.service.fund;

import io.micronaut.data.annotation.Id;
import io.micronaut.data.annotation.MappedEntity;
import java.util.UUID;

/**
 * Where a fund stands.
 *
 * @param generation rises whenever all advice falls due again
 * @param heldYears the doubtful ones that paused it
 * @param behind the database awaits {@code replay restore}
 * @param stamp new with each change of definition or history
 */
@MappedEntity("fund")
@SuppressWarnings("ArrayRecordComponent") // As the column is, and never compared.
public record FundState(
        @Id String id,
        int revision,
        int historyVersion,
        long generation,
        boolean paused,
        Integer[] heldYears,
        boolean behind,
        UUID stamp) {

    public static String etag(int revision) {
        return "\"" + revision + "\"";
    }

    public boolean issuesAdvice() {
        return !paused && !behind;
    }
}
