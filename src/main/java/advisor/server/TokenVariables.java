package advisor.server;

import advisor.input.BadInput;
import advisor.platform.security.Role;
import advisor.platform.security.TokenSettings;
import advisor.platform.security.TokenSettings.ClaimNames;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The ADVISOR_JWT_* settings. */
public final class TokenVariables {
    private TokenVariables() {}

    /** Null if there are none. */
    public static @Nullable TokenSettings read(Variables variables) {
        String secret = variables.secret("ADVISOR_JWT_SECRET");
        String jwks = variables.matching("ADVISOR_JWT_JWKS_URL", "(https?://|file:)\\S+", "an https:// address");
        String issuer = variables.or("ADVISOR_JWT_ISSUER", TokenSettings.SELF);
        String audience = variables.or("ADVISOR_JWT_AUDIENCE", TokenSettings.SELF);
        Set<String> clients = Set.copyOf(variables.list("ADVISOR_JWT_CLIENT_IDS"));
        ClaimNames claims = claimNames(variables);
        if (secret != null) {
            if (jwks != null) {
                throw new BadInput("ADVISOR_JWT_SECRET", "and ADVISOR_JWT_JWKS_URL are both set. Keep one.");
            }
            return new TokenSettings(secret, null, issuer, audience, clients, claims);
        }
        if (jwks == null
                && issuer.equals(TokenSettings.SELF)
                && audience.equals(TokenSettings.SELF)
                && clients.isEmpty()
                && claims.equals(ClaimNames.USUAL)) {
            return null;
        }
        String because = "without it, tokens meant for another service would be accepted";
        return new TokenSettings(
                null,
                keyAddress(variables.required("ADVISOR_JWT_JWKS_URL", "other ADVISOR_JWT_* settings are")),
                variables.required("ADVISOR_JWT_ISSUER", because),
                clients.isEmpty()
                        ? variables.required("ADVISOR_JWT_AUDIENCE", because)
                        : variables.optional("ADVISOR_JWT_AUDIENCE"),
                clients,
                claims);
    }

    private static ClaimNames claimNames(Variables variables) {
        Map<String, List<String>> roleNames = new HashMap<>();
        Role.ALL.forEach(
                role -> roleNames.put(role, variables.list("ADVISOR_JWT_ROLE_" + role.toUpperCase(Locale.ROOT))));
        roleNames.values().removeIf(List::isEmpty);
        return new ClaimNames(
                variables.or("ADVISOR_JWT_ROLES_CLAIM", ClaimNames.USUAL.roles()),
                variables.or("ADVISOR_JWT_FUNDS_CLAIM", ClaimNames.USUAL.funds()),
                variables.or("ADVISOR_JWT_MEMBER_CLAIM", ClaimNames.USUAL.member()),
                roleNames);
    }

    private static URL keyAddress(String address) {
        try {
            return URI.create(address).toURL();
        } catch (MalformedURLException | IllegalArgumentException malformed) {
            throw new BadInput("ADVISOR_JWT_JWKS_URL", "must be an https:// address.");
        }
    }
}
