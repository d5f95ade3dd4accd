package advisor.platform.http;

import io.micronaut.context.annotation.Replaces;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.server.exceptions.ExceptionHandler;
import io.micronaut.security.authentication.AuthorizationException;
import io.micronaut.security.authentication.DefaultAuthorizationExceptionHandler;
import jakarta.inject.Singleton;

/** The 401 and the 403. Neither says more than the caller knows already. */
@Singleton
@Replaces(DefaultAuthorizationExceptionHandler.class)
final class Refusals implements ExceptionHandler<AuthorizationException, MutableHttpResponse<?>> {
    private static final ProblemDocument FORBIDDEN = ProblemDocument.of(
            HttpStatus.FORBIDDEN, null, "This token's role, funds or member do not allow this request.");
    private static final ProblemDocument UNAUTHORIZED = ProblemDocument.of(
            HttpStatus.UNAUTHORIZED,
            null,
            "Send a token as Authorization: Bearer TOKEN. It must be meant for this service, and not have expired.");

    @Override
    @SuppressWarnings("rawtypes") // as Micronaut declares it
    public MutableHttpResponse<?> handle(HttpRequest request, AuthorizationException refusal) {
        return (refusal.isForbidden() ? FORBIDDEN : UNAUTHORIZED).response();
    }
}
