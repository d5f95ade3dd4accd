package advisor.platform.security;

import advisor.input.Checks;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.source.ImmutableSecret;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.jwk.source.RateLimitReachedException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.JWSKeySelector;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.security.authentication.Authentication;
import io.micronaut.security.token.validator.TokenValidator;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.text.ParseException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Accepts a token only if its signature, issuer, audience, expiry and start are all in order. */
@Singleton
final class TokenCheck implements TokenValidator<HttpRequest<?>> {
    private static final Logger LOG = LoggerFactory.getLogger(TokenCheck.class);
    private static final int CLOCK_SKEW_SECONDS = 5;
    private static final int FETCH_MILLIS = 3000;
    private static final int LARGEST_KEY_SET = 1 << 20;

    private final TokenSettings settings;
    private final DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();

    private volatile boolean keysUnreachable;

    TokenCheck(TokenSettings settings) {
        this.settings = settings;
        var claims = new DefaultJWTClaimsVerifier<>(
                settings.audience(),
                new JWTClaimsSet.Builder().issuer(settings.issuer()).build(),
                Set.of("exp"));
        claims.setMaxClockSkew(CLOCK_SKEW_SECONDS);
        processor.setJWTClaimsSetVerifier(claims);
        processor.setJWSTypeVerifier(
                new DefaultJOSEObjectTypeVerifier<>(JOSEObjectType.JWT, new JOSEObjectType("at+jwt"), null));
        processor.setJWSKeySelector(keys(settings));
    }

    private static JWSKeySelector<SecurityContext> keys(TokenSettings settings) {
        if (settings.secret() != null) {
            return new JWSVerificationKeySelector<>(
                    JWSAlgorithm.HS256, new ImmutableSecret<>(settings.secret().getBytes(StandardCharsets.UTF_8)));
        }
        // Keys are kept for five minutes. An unknown key id fetches them again at once, though not for every request.
        return new JWSVerificationKeySelector<>(
                JWSAlgorithm.Family.SIGNATURE,
                JWKSourceBuilder.create(
                                Objects.requireNonNull(settings.jwks()),
                                new DefaultResourceRetriever(FETCH_MILLIS, FETCH_MILLIS, LARGEST_KEY_SET))
                        .refreshAheadCache(false)
                        .rateLimited(Duration.ofSeconds(5).toMillis())
                        .outageTolerant(Duration.ofHours(1).toMillis())
                        .build());
    }

    @Override
    public Publisher<Authentication> validateToken(String token, @Nullable HttpRequest<?> request) {
        Mono<Authentication> check = Mono.fromCallable(() -> check(token));
        // Fetching keys blocks, which the event loop must not.
        return settings.jwks() == null ? check : check.subscribeOn(Schedulers.boundedElastic());
    }

    private @Nullable Authentication check(String token) {
        try {
            JWTClaimsSet claims = processor.process(token, null);
            keysUnreachable = false;
            return claims.getExpirationTime() == null
                    ? null
                    : caller(claims.getClaims()).authentication();
        } catch (RateLimitReachedException unknownKey) {
            if (keysUnreachable) {
                throw outage();
            }
            return null;
        } catch (KeySourceException outage) {
            LOG.warn("Cannot fetch the identity provider's keys: {}", outage.getMessage());
            keysUnreachable = true;
            throw outage();
        } catch (ParseException | BadJOSEException | JOSEException | RuntimeException refused) {
            // The message may quote the token's claims.
            LOG.debug("Refused a token: {}", refused.getClass().getSimpleName());
            return null;
        }
    }

    private static HttpStatusException outage() {
        return new HttpStatusException(
                HttpStatus.SERVICE_UNAVAILABLE, "The identity provider's keys cannot be fetched. Try again.");
    }

    private Caller caller(Map<String, Object> claims) {
        String name = Stream.of("sub", "client_id", "azp")
                .flatMap(claim -> values(claims, claim))
                .findFirst()
                .orElse("unnamed");
        List<String> members = values(claims, settings.claims().member()).toList();
        return new Caller(
                Checks.printable("sub", name),
                // A scope claim holds its roles in one string.
                values(claims, settings.claims().roles())
                        .flatMap(roles -> Stream.of(roles.split(" ")))
                        .collect(Collectors.toSet()),
                values(claims, settings.claims().funds()).collect(Collectors.toSet()),
                members.size() == 1 ? members.get(0) : null);
    }

    /** A claim's one value or several. A name that is there as it stands, such as a URL, is not cut at its dots. */
    private static Stream<String> values(Map<?, ?> claims, String name) {
        Object claim = claims.get(name);
        for (int dot = name.indexOf('.'); claim == null && dot > 0; dot = name.indexOf('.', dot + 1)) {
            if (claims.get(name.substring(0, dot)) instanceof Map<?, ?> nested) {
                return values(nested, name.substring(dot + 1));
            }
        }
        Stream<?> values = claim instanceof Collection<?> several ? several.stream() : Stream.ofNullable(claim);
        return values.filter(value -> value instanceof String || value instanceof Long)
                .map(Object::toString);
    }
}
