package advisor.platform.security;

import advisor.input.Checks;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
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
import java.util.Collections;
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

    /** The library's words for a check that failed, and ours. Its own may go on to quote the token. */
    private static final Map<String, String> CHECKS = Map.of(
            "typ", "its typ header is neither JWT nor at+jwt",
            "Invalid signature", "its signature is wrong",
            "no matching key", "its alg or kid fits no key of ADVISOR_JWT_JWKS_URL or ADVISOR_JWT_SECRET",
            "Unsecured", "it is not signed",
            "Encrypted", "it is encrypted",
            "Expired", "it has expired (exp)",
            "before use time", "it is not valid yet (nbf)");

    /** Each reason is logged once a minute, so that no caller can fill the log. */
    private final Cache<String, Boolean> logged =
            Caffeine.newBuilder().expireAfterWrite(Duration.ofMinutes(1)).build();

    private final TokenSettings settings;
    private final DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();

    private volatile boolean keysUnreachable;

    TokenCheck(TokenSettings settings) {
        this.settings = settings;
        var claims = new DefaultJWTClaimsVerifier<>(null, null);
        claims.setMaxClockSkew(CLOCK_SKEW_SECONDS);
        processor.setJWTClaimsSetVerifier(claims);
        processor.setJWSTypeVerifier(new DefaultJOSEObjectTypeVerifier<>(
                JOSEObjectType.JWT,
                new JOSEObjectType("application/jwt"),
                new JOSEObjectType("at+jwt"),
                new JOSEObjectType("application/at+jwt"),
                null));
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
            String fault = fault(claims);
            if (fault != null) {
                return refuse(fault);
            }
            Caller caller = caller(claims.getClaims());
            if (caller.roles().isEmpty()) {
                refuse("its claim " + settings.claims().roles()
                        + " names no role. See ADVISOR_JWT_ROLES_CLAIM and ADVISOR_JWT_ROLE_*");
            }
            return caller.authentication();
        } catch (RateLimitReachedException unknownKey) {
            if (keysUnreachable) {
                throw outage();
            }
            return refuse("its kid is not among the keys last fetched");
        } catch (KeySourceException outage) {
            LOG.warn("Cannot fetch the identity provider's keys: {}", outage.getMessage());
            keysUnreachable = true;
            throw outage();
        } catch (ParseException | BadJOSEException | JOSEException | RuntimeException refused) {
            return refuse(CHECKS.entrySet().stream()
                    .filter(check -> refused instanceof BadJOSEException
                            && String.valueOf(refused.getMessage()).contains(check.getKey()))
                    .map(Map.Entry::getValue)
                    .sorted()
                    .findFirst()
                    .orElse("it is not a well-formed JWT"));
        }
    }

    private @Nullable String fault(JWTClaimsSet claims) {
        if (claims.getExpirationTime() == null) {
            return "it has no exp";
        }
        if (!settings.issuer().equals(claims.getIssuer())) {
            return "its iss is not ADVISOR_JWT_ISSUER";
        }
        if (!claims.getAudience().isEmpty()) {
            return claims.getAudience().stream().anyMatch(named -> named != null && named.equals(settings.audience()))
                    ? null
                    : "its aud is not ADVISOR_JWT_AUDIENCE";
        }
        return claims.getClaim("client_id") instanceof String client
                        && settings.clientIds().contains(client)
                ? null
                : "it has no aud, and no client_id that is in ADVISOR_JWT_CLIENT_IDS";
    }

    private @Nullable Authentication refuse(String reason) {
        if (logged.asMap().putIfAbsent(reason, true) == null) {
            LOG.warn("Refused a token: {}", reason);
        }
        return null;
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
        // A scope claim holds its roles in one string.
        Set<String> named = values(claims, settings.claims().roles())
                .flatMap(roles -> Stream.concat(Stream.of(roles), Stream.of(roles.split(" "))))
                .collect(Collectors.toSet());
        return new Caller(
                Checks.printable("sub", name),
                Role.ALL.stream()
                        .filter(role ->
                                !Collections.disjoint(named, settings.claims().namesOf(role)))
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
