package advisor.platform.http;

import advisor.input.BadInput;
import advisor.input.NotFound;
import advisor.platform.db.Disk;
import io.micronaut.http.BasicHttpAttributes;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.server.exceptions.ExceptionHandler;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.sql.SQLException;
import java.sql.SQLTransientException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns whatever a controller throws into a problem document. */
@Singleton
final class Failures implements ExceptionHandler<Throwable, HttpResponse<ProblemDocument>> {
    private static final Logger LOG = LoggerFactory.getLogger(Failures.class);
    private static final int DEEPEST_CAUSE = 20;

    /**
     * SQLSTATEs that trying again can cure: connection, login, rollback (deadlock), resources, shutdown or timeout,
     * I/O, and a standby or an idle transaction that was ended.
     */
    private static final String OUTAGES = "(08|28|40|53|57|58)...|25006|25P03";

    private static final String LOCK_WAIT = "55P03";

    private static final String DISK_FULL = "53100";

    private final Disk disk;

    Failures(Disk disk) {
        this.disk = disk;
    }

    @Override
    @SuppressWarnings("rawtypes") // as Micronaut declares it
    public HttpResponse<ProblemDocument> handle(HttpRequest request, Throwable failure) {
        return document(request, failure).response();
    }

    private ProblemDocument document(HttpRequest<?> request, Throwable failure) {
        if (failure instanceof HttpFailure problem) {
            return problem.document();
        }
        if (failure instanceof NotFound missing) {
            return ProblemDocument.of(HttpStatus.NOT_FOUND, null, String.valueOf(missing.getMessage()));
        }
        if (failure instanceof BadInput bad) {
            HttpStatus status = bad.field().isEmpty() ? HttpStatus.BAD_REQUEST : HttpStatus.UNPROCESSABLE_ENTITY;
            return ProblemDocument.of(
                    bad.isConflict() ? HttpStatus.CONFLICT : status, bad.field(), String.valueOf(bad.getMessage()));
        }
        List<Throwable> causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(DEEPEST_CAUSE)
                .toList();
        if (hasState(causes, LOCK_WAIT)) {
            return ProblemDocument.of(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    null,
                    "The fund is busy with other changes, and this one was not made. Try again shortly.");
        }
        if (causes.stream().anyMatch(Failures::isOutage)) {
            return ProblemDocument.of(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    null,
                    hasState(causes, DISK_FULL) || disk.isFull()
                            ? "The database's disk is full. Try again once an operator has made room."
                            : "The database is not answering. Try again shortly.");
        }
        // Only reading the request throws this as it is.
        if (failure instanceof IOException) {
            return ProblemDocument.of(HttpStatus.BAD_REQUEST, null, "The request was cut off.");
        }
        // The template, because the path holds a member's id.
        String route = BasicHttpAttributes.getUriTemplate(request).orElse("(no route)");
        LOG.error("{} {} failed", request.getMethodName(), route, failure);
        return ProblemDocument.of(
                HttpStatus.INTERNAL_SERVER_ERROR, null, "The service failed. Its log has the reason.");
    }

    private static boolean hasState(List<Throwable> causes, String state) {
        return causes.stream().anyMatch(cause -> cause instanceof SQLException sql && state.equals(sql.getSQLState()));
    }

    private static boolean isOutage(Throwable cause) {
        return cause instanceof SQLTransientException
                || (cause instanceof SQLException sql
                        && (String.valueOf(sql.getSQLState()).matches(OUTAGES)
                                // The pool's words, without a state, for a connection or a pool that has just gone.
                                || (sql.getSQLState() == null
                                        && String.valueOf(sql.getMessage()).contains("closed"))));
    }
}
