package advisor.http;

import io.micronaut.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** Thrown to answer a request with a problem document. */
public final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final HttpStatus status;
    private final @Nullable String field;

    public Problem(HttpStatus status, String detail) {
        this(status, null, detail);
    }

    public Problem(HttpStatus status, @Nullable String field, String detail) {
        super(detail, null, false, false);
        this.status = status;
        this.field = field;
    }

    public static Problem notFound(String detail) {
        return new Problem(HttpStatus.NOT_FOUND, detail);
    }

    public static Problem conflict(String field, String detail) {
        return new Problem(HttpStatus.CONFLICT, field, detail);
    }

    ProblemDocument document() {
        return ProblemDocument.of(status, field, String.valueOf(getMessage()));
    }
}
