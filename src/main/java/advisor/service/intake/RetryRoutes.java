package advisor.service.intake;

import advisor.input.BadInput;
import advisor.platform.db.Database;
import advisor.platform.http.Page;
import advisor.platform.http.Paging;
import advisor.platform.security.Caller;
import advisor.platform.security.Role;
import advisor.service.fund.Audit;
import advisor.service.rejection.Input;
import advisor.service.rejection.Rejection;
import advisor.service.rejection.RejectionFilter;
import advisor.service.rejection.Rejections;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.RequestBean;
import io.micronaut.security.annotation.Secured;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Judges rejected input again, under today's rules. */
@Controller("/v1/rejections")
@Secured(Role.OPERATOR)
record RetryRoutes(Database database, Rejections rejections, Records records, Audit audit) {
    /** Bounds the originals that are in memory at once. */
    private static final int STEP = 20;

    /** What became of a retry; {@code reason} says why it was refused again. */
    record Retried(UUID id, boolean accepted, @Nullable String reason) {
        static Retried of(UUID id, @Nullable BadInput fault) {
            return new Retried(id, fault == null, fault == null ? null : fault.getMessage());
        }
    }

    /** Retries one rejection. If it is refused again, the answer is a problem with the reason. */
    @Post("/{id}/retry")
    Retried retry(Caller caller, String id) {
        Rejection rejection = rejections.get(id);
        BadInput fault = retry(rejection.kind(), List.of(rejection.id())).get(rejection.id());
        audit.record(
                rejection.fund(),
                "retry",
                "rejection " + rejection.id() + (fault == null ? ": accepted" : ": refused"),
                caller.origin());
        if (fault != null) {
            throw fault;
        }
        return new Retried(rejection.id(), true, null);
    }

    /** Retries a page of the open rejections that match, oldest first. Follow next to retry them all. */
    @Post("/retry")
    Page<Retried> retryAll(Caller caller, @RequestBean RejectionFilter filter, @RequestBean Paging paging) {
        Page<Rejection> page =
                paging.page(rejections.list(filter, paging.afterNumber(0), paging.rows()), Rejection::seq);
        Map<UUID, BadInput> faults = new HashMap<>();
        for (Input.Kind kind : Input.Kind.values()) {
            List<UUID> ids = page.items().stream()
                    .filter(rejection -> rejection.kind() == kind)
                    .map(Rejection::id)
                    .toList();
            for (int from = 0; from < ids.size(); from += STEP) {
                faults.putAll(retry(kind, ids.subList(from, Math.min(ids.size(), from + STEP))));
            }
        }
        int tried = page.items().size();
        if (tried > 0) {
            audit.record(
                    filter.fund(), "retry", (tried - faults.size()) + " of " + tried + " accepted", caller.origin());
        }
        return new Page<>(
                page.items().stream()
                        .map(each -> Retried.of(each.id(), faults.get(each.id())))
                        .toList(),
                page.next());
    }

    /** One that has been accepted already is left alone. */
    private Map<UUID, BadInput> retry(Input.Kind kind, List<UUID> ids) {
        return database.transaction(() -> {
            List<UUID> open = new ArrayList<>();
            List<Input> inputs = new ArrayList<>();
            ids.forEach(id -> rejections.claim(id).ifPresent(input -> {
                open.add(id);
                inputs.add(input);
            }));
            Map<UUID, BadInput> faults = new HashMap<>();
            records.take(kind, inputs).forEach((place, fault) -> faults.put(open.get(place), fault));
            faults.forEach(rejections::refusedAgain);
            open.stream().filter(id -> !faults.containsKey(id)).forEach(rejections::accepted);
            return faults;
        });
    }
}
