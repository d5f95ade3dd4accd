package advisor.platform.security;

import advisor.input.BadInput;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.net.URL;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which tokens are trusted: those signed with the shared {@code secret}, or else with a key published at {@code jwks}.
 *
 * @param audience null if only {@code clientIds} say whom a token is for
 * @param clientIds the clients whose tokens need name no audience
 */
public record TokenSettings(
        @Nullable String secret,
        @Nullable URL jwks,
        String issuer,
        @Nullable String audience,
        Set<String> clientIds,
        ClaimNames claims) {
    /** The issuer and audience of tokens signed with a shared secret, unless others are set. */
    public static final String SELF = "advisor";

    /**
     * Where a token keeps what the service needs. A dot goes into a nested object.
     *
     * @param roleNames the provider's names for those of our roles that it calls otherwise
     */
    public record ClaimNames(String roles, String funds, String member, Map<String, List<String>> roleNames) {
        public static final ClaimNames USUAL = new ClaimNames("roles", "funds", "member", Map.of());

        List<String> namesOf(String role) {
            return roleNames.getOrDefault(role, List.of(role));
        }
    }

    public static TokenSettings shared(String secret) {
        return new TokenSettings(secret, null, SELF, SELF, Set.of(), ClaimNames.USUAL);
    }

    /** Issues a token, which only the holder of a shared secret can do. */
    public String sign(String role, List<String> funds, @Nullable String member, Duration life) {
        if (secret == null) {
            throw new BadInput("", "This service takes its tokens from an identity provider. Ask there for one.");
        }
        Instant now = Instant.now();
        SignedJWT token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.HS256),
                new JWTClaimsSet.Builder()
                        .issuer(issuer)
                        .audience(audience)
                        .subject("local-" + role)
                        .issueTime(Date.from(now))
                        .expirationTime(Date.from(now.plus(life)))
                        .claim(claims.roles(), claims.namesOf(role))
                        .claim(claims.funds(), funds)
                        .claim(claims.member(), member)
                        .build());
        try {
            token.sign(new MACSigner(secret));
        } catch (JOSEException shortKey) {
            throw new IllegalStateException("The signing key cannot be used: " + shortKey.getMessage(), shortKey);
        }
        return token.serialize();
    }

    @Override
    public String toString() {
        return "tokens of " + issuer + " for " + audience;
    }
}
