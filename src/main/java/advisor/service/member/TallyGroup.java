package advisor.service.member;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Advice that is summed up together: all that one run issued, or else the current advice of the members who were last
 * advised in one generation. A run so never has to take the advice that it replaces out of any sum.
 */
public record TallyGroup(@Nullable UUID run, @Nullable Long generation) {
    /** Advice that says RETIRED stands from one generation to the next. */
    public static final TallyGroup RETIRED = of(-1);

    /** The generation of a member's tally group, in SQL. */
    public static final String OF_MEMBER = "case when retired is null then advised_generation else -1 end";

    public static TallyGroup of(long generation) {
        return new TallyGroup(null, generation);
    }

    public static TallyGroup of(UUID run) {
        return new TallyGroup(run, null);
    }
}
