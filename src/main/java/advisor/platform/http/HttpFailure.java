package advisor.platform.http;

import io.micronaut.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** Thrown to answer a request with a problem document. */
public final class HttpFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final HttpStatus status;
    private final @Nullable String field;

    public HttpFailure(HttpStatus status, String detail) {
        this(status, null, detail);
    }

    public HttpFailure(HttpStatus status, @Nullable String field, String detail) {
        super(detail, null, false, false);
        this.status = status;
        this.field = field;
    }

    public HttpStatus status() {
        return status;
    }

    ProblemDocument document() {
        return ProblemDocument.of(status, field, String.valueOf(getMessage()));
    }
}
