package advisor.platform.security;

import io.micronaut.core.annotation.AnnotationMetadata;
import io.micronaut.security.annotation.Secured;
import io.micronaut.web.router.RouteInfo;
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

    /** Reads its funds' definition, history, runs, reports and scenarios, and never a member. */
    public static final String TRUSTEE = "trustee";

    public static final List<String> ALL = List.of(OPERATOR, FEED, PORTAL, MEMBER, TRUSTEE);

    private Role() {}

    /** The roles that a route admits: its method's, or else its class's. Micronaut's stringValues would join the two. */
    public static List<String> of(RouteInfo<?> route) {
        AnnotationMetadata both = route.getAnnotationMetadata();
        AnnotationMetadata own = both.getDeclaredMetadata();
        return List.of((own.hasAnnotation(Secured.class) ? own : both).stringValues(Secured.class));
    }
}
