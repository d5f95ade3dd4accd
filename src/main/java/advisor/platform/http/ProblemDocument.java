package advisor.platform.http;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.openapi.annotation.OpenAPIExtraSchema;
import org.jspecify.annotations.Nullable;

/**
 * An error, as RFC 9457 lays it out.
 *
 * @param detail what is wrong and, where known, the likely fix
 * @param field the faulty field or parameter, where there is one
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
@OpenAPIExtraSchema
public record ProblemDocument(
        String type,
        String title,
        int status,
        String detail,
        @Nullable String field) {
    static ProblemDocument of(HttpStatus status, @Nullable String field, String detail) {
        return new ProblemDocument("about:blank", status.getReason(), status.getCode(), detail, field);
    }

    MutableHttpResponse<ProblemDocument> response() {
        return into(HttpResponse.status(HttpStatus.valueOf(status)));
    }

    MutableHttpResponse<ProblemDocument> into(MutableHttpResponse<?> response) {
        switch (HttpStatus.valueOf(status)) {
            case SERVICE_UNAVAILABLE -> response.getHeaders().set(HttpHeaders.RETRY_AFTER, "5");
            case TOO_MANY_REQUESTS -> response.getHeaders().set(HttpHeaders.RETRY_AFTER, "1");
            case UNAUTHORIZED -> response.getHeaders().set(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
            default -> {}
        }
        return response.contentType(MediaType.APPLICATION_JSON_PROBLEM_TYPE).body(this);
    }
}
