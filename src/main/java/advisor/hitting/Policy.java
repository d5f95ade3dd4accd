package advisor.hitting;

import org.jspecify.annotations.Nullable;

/** A rule that is given in advance, and so does not look at the remaining target. */
@FunctionalInterface
public interface Policy {
    /** Fixes nothing. */
    Policy OPTIMAL = (stepsLeft, state) -> null;

    /** The action to take, or null to take the best one. */
    @Nullable
    String action(int stepsLeft, String state);
}
