package advisor.service.member;

import java.sql.ResultSet;
import java.sql.SQLException;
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

    /** Selects the group of a member's current advice, for {@link #read}. */
    static final String COLUMN = "case when current_version is not null then " + OF_MEMBER + " end as tally_group";

    static @Nullable TallyGroup read(ResultSet row) throws SQLException {
        Long generation = row.getObject("tally_group", Long.class);
        return generation == null ? null : of(generation);
    }

    public static TallyGroup of(long generation) {
        return new TallyGroup(null, generation);
    }

    public static TallyGroup of(UUID run) {
        return new TallyGroup(run, null);
    }
}
