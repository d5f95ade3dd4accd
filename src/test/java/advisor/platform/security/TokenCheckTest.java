package advisor.platform.security;

import static advisor.testing.IdentityProvider.claims;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import advisor.platform.security.TokenSettings.ClaimNames;
import advisor.server.TokenVariables;
import advisor.server.Variables;
import advisor.testing.IdentityProvider;
import advisor.testing.Logged;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jwt.SignedJWT;
import io.micronaut.http.exceptions.HttpStatusException;
import java.net.URI;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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
        TokenCheck check =
                check(new ClaimNames("realm_access.roles", "https://example.com/fund", "member_no", Map.of()));
        String token = provider.sign(claims().claim("realm_access", Map.of("roles", List.of("member", "offline")))
                .claim("https://example.com/fund", "growth fund")
                .claim("member_no", 1001));

        assertThat(caller(check, token))
                .isEqualTo(new Caller("someone", Set.of("member"), Set.of("growth fund"), "1001"));
    }

    @Test
    void readsRolesFromAScopeAndIgnoresTheUsualClaimThen() throws Exception {
        TokenCheck check = check(new ClaimNames("scope", "funds", "member", Map.of()));
        String token = provider.sign(claims().claim("scope", "openid feed").claim("roles", List.of("operator")));

        assertThat(caller(check, token).roles()).containsExactly("feed");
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

    @ParameterizedTest
    @ValueSource(strings = {"JWT", "at+jwt", "application/at+jwt", "application/AT+JWT"})
    void acceptsTheTypesOfRfc9068(String type) throws Exception {
        assertThat(caller(check(ClaimNames.USUAL), provider.sign(claims(), type)))
                .isNotNull();
    }

    @Test
    void aTokenWithNoAudienceNeedsAListedClient() throws Exception {
        TokenCheck listing = checkWith("ADVISOR_JWT_CLIENT_IDS", "app, portal");
        String bare = provider.sign(claims().audience((String) null).claim("client_id", "portal"));

        assertThat(caller(listing, bare)).isNotNull();
        assertThat(caller(check(ClaimNames.USUAL), bare)).isNull();
        assertThat(caller(
                        listing, provider.sign(claims().audience((String) null).claim("client_id", "other"))))
                .isNull();
        assertThat(caller(listing, provider.sign(claims().audience("payroll").claim("client_id", "portal"))))
                .isNull();
    }

    @Test
    void aRoleThatIsGivenTheProvidersNamesGoesByThoseAlone() throws Exception {
        TokenCheck check = checkWith("ADVISOR_JWT_ROLE_OPERATOR", "Pension Admins, ops");

        assertThat(caller(check, provider.sign(claims().claim("roles", List.of("Pension Admins", "feed"))))
                        .roles())
                .containsOnly("operator", "feed");
        assertThat(caller(check, provider.sign(claims().claim("roles", List.of("operator", "Pension"))))
                        .roles())
                .isEmpty();
    }

    @Test
    void theLogSaysOnceWhichCheckFailedAndNothingOfTheToken() throws Exception {
        TokenCheck check = check(ClaimNames.USUAL);
        String sound = provider.sign(claims());
        Map<String, String> tokens = Map.of(
                "iss is not", provider.sign(claims().issuer("private")),
                "aud is not", provider.sign(claims().audience("private")),
                "no aud", provider.sign(claims().audience((String) null)),
                "no exp", provider.sign(claims().expirationTime(null)),
                "expired", provider.sign(claims().expirationTime(new Date(0))),
                "not valid yet",
                        provider.sign(
                                claims().notBeforeTime(Date.from(Instant.now().plusSeconds(600)))),
                "typ header", provider.sign(claims(), "private"),
                "signature",
                        sound.replaceFirst(
                                "\\.[^.]+\\.",
                                "." + provider.sign(claims().subject("private")).split("\\.")[1] + "."),
                "well-formed", "private",
                "names no role", sound);
        tokens.forEach((said, token) -> {
            try (Logged log = new Logged()) {
                caller(check, token);
                caller(check, token);
                assertThat(log.lines)
                        .filteredOn(line -> line.contains("token"))
                        .singleElement()
                        .asString()
                        .contains(said)
                        .doesNotContain("private", "eyJ");
            }
        });
    }

    private TokenCheck checkWith(String variable, String value) {
        return new TokenCheck(TokenVariables.read(new Variables(Map.of(
                "ADVISOR_JWT_JWKS_URL",
                provider.url(),
                "ADVISOR_JWT_ISSUER",
                IdentityProvider.ISSUER,
                "ADVISOR_JWT_AUDIENCE",
                IdentityProvider.AUDIENCE,
                variable,
                value))));
    }

    private TokenCheck check(ClaimNames names) throws Exception {
        return new TokenCheck(new TokenSettings(
                null,
                URI.create(provider.url()).toURL(),
                IdentityProvider.ISSUER,
                IdentityProvider.AUDIENCE,
                Set.of(),
                names));
    }

    private static Caller caller(TokenCheck check, String token) {
        return Caller.of(Mono.from(check.validateToken(token, null)).block());
    }
}
