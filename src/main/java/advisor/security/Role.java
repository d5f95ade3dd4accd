package advisor.security;

import java.util.List;

/** The roles that a token can carry, as constants for {@code @Secured}. */
public final class Role {
    /** May do everything, in every fund. */
    public static final String OPERATOR = "operator";

    /** Writes the performance and statements of its funds. */
    public static final String FEED = "feed";

    /** Reads, and asks what-ifs, for the members of its funds. */
    public static final String PORTAL = "portal";

    /** The same as a portal, for one member. */
    public static final String MEMBER = "member";

    public static final List<String> ALL = List.of(OPERATOR, FEED, PORTAL, MEMBER);

    private Role() {}
}
