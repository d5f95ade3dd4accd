package advisor.platform.security;

import static advisor.testing.IdentityProvider.claims;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import advisor.platform.security.TokenSettings.ClaimNames;
import advisor.testing.IdentityProvider;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jwt.SignedJWT;
import io.micronaut.http.exceptions.HttpStatusException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

/** Tokens of an identity provider. {@link AccessIT} tries the faults that any token can have. */
class TokenCheckTest {
    private IdentityProvider provider;

    @BeforeEach
    void start() throws Exception {
        provider = new IdentityProvider();
    }

    @AfterEach
    void stop() {
        provider.close();
    }

    @Test
    void readsNestedAndNamespacedClaims() throws Exception {
        TokenCheck check = check(new ClaimNames("realm_access.roles", "https://example.com/fund", "member_no"));
        String token = provider.sign(claims().claim("realm_access", Map.of("roles", List.of("member", "offline")))
                .claim("https://example.com/fund", "growth fund")
                .claim("member_no", 1001));

        assertThat(caller(check, token))
                .isEqualTo(new Caller("someone", Set.of("member", "offline"), Set.of("growth fund"), "1001"));
    }

    @Test
    void readsRolesFromAScopeAndIgnoresTheUsualClaimThen() throws Exception {
        TokenCheck check = check(new ClaimNames("scope", "funds", "member"));
        String token = provider.sign(claims().claim("scope", "openid feed").claim("roles", List.of("operator")));

        assertThat(caller(check, token).roles()).containsExactlyInAnyOrder("openid", "feed");
    }

    @Test
    void followsARotationAndDropsTheOldKey() throws Exception {
        TokenCheck check = check(ClaimNames.USUAL);
        String old = provider.sign(claims());
        assertThat(caller(check, old)).isNotNull();

        provider.rotate();

        assertThat(caller(check, provider.sign(claims()))).isNotNull();
        assertThat(caller(check, old)).isNull();
    }

    @Test
    void refusesATokenSignedWithThePublicKeyAsASecret() throws Exception {
        SignedJWT token = new SignedJWT(new JWSHeader(JWSAlgorithm.HS256), claims().build());
        token.sign(new MACSigner(provider.key().toRSAPublicKey().getEncoded()));

        assertThat(caller(check(ClaimNames.USUAL), token.serialize())).isNull();
    }

    @Test
    void anOutageOfTheProviderIsNotTakenForABadToken() throws Exception {
        String token = provider.sign(claims());
        TokenCheck warm = check(ClaimNames.USUAL);
        TokenCheck cold = check(ClaimNames.USUAL);
        caller(warm, token);

        provider.close();

        assertThat(caller(warm, token)).isNotNull();
        // More often than keys may be fetched.
        for (int i = 0; i < 5; i++) {
            assertThatThrownBy(() -> caller(cold, token))
                    .isInstanceOfSatisfying(
                            HttpStatusException.class,
                            outage -> assertThat(outage.getStatus().getCode()).isEqualTo(503));
        }
    }

    private TokenCheck check(ClaimNames names) throws Exception {
        return new TokenCheck(new TokenSettings(
                null, URI.create(provider.url()).toURL(), IdentityProvider.ISSUER, IdentityProvider.AUDIENCE, names));
    }

    private static Caller caller(TokenCheck check, String token) {
        return Caller.of(Mono.from(check.validateToken(token, null)).block());
    }
}
