package advisor.service.member;

import advisor.advice.Statement;
import org.jspecify.annotations.Nullable;

/**
 * A member to advise, as read at one moment.
 *
 * @param counter rises with each change of the standing statement or the plan
 * @param retired the figures of the current recommendation, if it says RETIRED
 * @param group that of the current recommendation, if there is one
 */
public record Member(
        long key,
        String id,
        long counter,
        int slot,
        StoredStatement standing,
        @Nullable StoredPlan plan,
        long lastVersion,
        @Nullable String retired,
        @Nullable TallyGroup group) {

    /** The standing statement, with the plan. */
    public Statement figures() {
        return standing.figures().planning(plan == null ? null : plan.read());
    }
}
