package advisor.platform.security;

import advisor.input.Origin;
import io.micronaut.security.authentication.Authentication;
import java.security.Principal;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The bearer of a valid token. A controller gets it by declaring an argument of this type.
 *
 * @param name who it is, for the audit trail
 */
public record Caller(
        String name,
        Set<String> roles,
        Set<String> funds,
        @Nullable String member) implements Principal {
    private static final String ATTRIBUTE = "caller";

    public Caller {
        roles = Set.copyOf(roles);
        funds = Set.copyOf(funds);
    }

    @Override
    public String getName() {
        return name;
    }

    public Origin origin() {
        return Origin.http(name);
    }

    public boolean isOperator() {
        return roles.contains(Role.OPERATOR);
    }

    /** A token that names no fund reaches none, an operator's aside. */
    public boolean reaches(String fund) {
        return isOperator() || funds.contains(fund);
    }

    Authentication authentication() {
        return Authentication.build(name, roles, Map.of(ATTRIBUTE, this));
    }

    static @Nullable Caller of(@Nullable Authentication authentication) {
        return authentication == null
                ? null
                : (Caller) authentication.getAttributes().get(ATTRIBUTE);
    }
}
