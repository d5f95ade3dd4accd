package advisor.service.member;

import advisor.input.Origin;
import java.time.Instant;

/** How a statement came, and when it first did. */
public record Arrival(Origin origin, Instant at, Way way) {
    /** What its sender meant by it. */
    public enum Way {
        /** From a feed or a file, which may be sent again: one that equals an earlier statement undoes no correction. */
        FED,
        /** Entered on purpose, so it may go back to what an earlier revision said. */
        ENTERED,
        /** Fed and rejected once, and now tried again. */
        RETRIED
    }
}
