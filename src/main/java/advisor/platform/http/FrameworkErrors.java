package advisor.platform.http;

import advisor.input.Spelling;
import io.micronaut.context.annotation.Primary;
import io.micronaut.core.convert.exceptions.ConversionErrorException;
import io.micronaut.core.type.Argument;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.server.exceptions.response.Error;
import io.micronaut.http.server.exceptions.response.ErrorContext;
import io.micronaut.http.server.exceptions.response.ErrorResponseProcessor;
import io.micronaut.web.router.exceptions.UnsatisfiedBodyRouteException;
import io.micronaut.web.router.exceptions.UnsatisfiedRouteException;
import jakarta.inject.Singleton;
import java.net.URISyntaxException;
import java.time.Instant;
import java.util.Arrays;
import java.util.UUID;

/** Words the errors that Micronaut finds before a controller runs. */
@Singleton
@Primary
final class FrameworkErrors implements ErrorResponseProcessor<ProblemDocument> {
    @Override
    public MutableHttpResponse<ProblemDocument> processResponse(ErrorContext error, MutableHttpResponse<?> response) {
        HttpStatus status = response.status();
        Throwable cause = error.getRootCause().orElse(null);
        ProblemDocument document;
        if (cause instanceof ConversionErrorException wrong) {
            String name = wrong.getArgument().getName();
            document = ProblemDocument.of(status, name, name + " must be " + expected(wrong.getArgument()) + ".");
        } else if (cause instanceof UnsatisfiedBodyRouteException) {
            document = ProblemDocument.of(status, null, "The request has no body. Send JSON.");
        } else if (cause instanceof UnsatisfiedRouteException missing) {
            String name = missing.getArgument().getName();
            document = ProblemDocument.of(status, name, name + " is required.");
        } else if (cause instanceof URISyntaxException) {
            document = ProblemDocument.of(status, null, "The address is not valid. Percent-encode ids and values.");
        } else {
            document = ProblemDocument.of(status, null, detail(error, response));
        }
        return document.into(response);
    }

    private static String detail(ErrorContext error, MutableHttpResponse<?> response) {
        return switch (response.status()) {
            case NOT_FOUND -> "There is nothing at this address. The routes are listed at /api.";
            case METHOD_NOT_ALLOWED ->
                "This address takes only " + response.getHeaders().get(HttpHeaders.ALLOW) + ".";
            case REQUEST_ENTITY_TOO_LARGE -> "The request is above the limit of 1 MiB. Send it in parts.";
            case INTERNAL_SERVER_ERROR -> "The service failed. Its log has the reason.";
            default ->
                error.getErrors().stream()
                        .map(Error::getMessage)
                        .map(Spelling::shorten)
                        .findFirst()
                        .orElse(response.reason());
        };
    }

    static String expected(Argument<?> argument) {
        Class<?> type = argument.isOptional() ? argument.getTypeParameters()[0].getType() : argument.getWrapperType();
        if (type == Integer.class || type == Long.class) {
            return "a whole number of a usual size";
        }
        if (type.isEnum()) {
            return "one of " + Arrays.toString(type.getEnumConstants());
        }
        if (type == Instant.class) {
            return "an instant such as 2024-01-31T12:00:00Z";
        }
        return type == Boolean.class ? "true or false" : type == UUID.class ? "a UUID" : "of another form";
    }
}
