package advisor.service.fund;

import io.micronaut.data.annotation.Id;
import io.micronaut.data.annotation.MappedEntity;
import java.util.UUID;

/**
 * Where a fund stands.
 *
 * @param generation rises whenever all advice falls due again
 * @param behind the database awaits {@code replay restore}
 * @param stamp new with each change of definition or history
 */
@MappedEntity("fund")
public record FundState(
        @Id String id, int revision, int historyVersion, long generation, boolean paused, boolean behind, UUID stamp) {

    public boolean issuesAdvice() {
        return !paused && !behind;
    }
}
