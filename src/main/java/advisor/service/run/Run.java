package advisor.service.run;

import advisor.json.Cause;
import com.fasterxml.jackson.annotation.JsonIgnore;
import io.micronaut.data.annotation.Id;
import io.micronaut.data.annotation.MappedEntity;
import java.time.Instant;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Re-advising every member of a fund.
 *
 * @param year the fund's latest complete year
 * @param advised members who are up to date, also those who needed no new version
 * @param failed members whose advice threw an error
 * @param secondsLeft at the pace so far
 */
@MappedEntity("run")
public record Run(
        @Id UUID id,
        String fund,
        @JsonIgnore long generation,
        @Nullable Integer year,
        Cause cause,
        State state,
        long members,
        long advised,
        long failed,
        Instant startedAt,
        @Nullable Instant endedAt,
        @Nullable Long secondsLeft) {

    /** A run is done once all its advice is stored and published. */
    public enum State {
        RUNNING,
        DONE,
        SUPERSEDED,
        FAILED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
