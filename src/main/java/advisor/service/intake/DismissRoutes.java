package advisor.service.intake;

import advisor.platform.db.Database;
import advisor.platform.http.Page;
import advisor.platform.http.Paging;
import advisor.platform.security.Caller;
import advisor.platform.security.Role;
import advisor.service.fund.Audit;
import advisor.service.rejection.Rejection;
import advisor.service.rejection.RejectionFilter;
import advisor.service.rejection.Rejections;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.http.annotation.RequestBean;
import io.micronaut.security.annotation.Secured;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes rejections off the list of open ones. They stay on record, and can still be retried by their id. */
@Controller("/v1/rejections")
@Secured(Role.OPERATOR)
record DismissRoutes(Database database, Rejections rejections, Audit audit) {

    /** How many were open until now, and the cursor of any that follow. */
    record Dismissed(int dismissed, @Nullable String next) {}

    /** Dismisses one rejection. */
    @Post("/{id}/dismiss")
    Dismissed dismiss(Caller caller, String id) {
        Rejection rejection = rejections.get(id);
        return dismiss(new Page<>(List.of(rejection), null), rejection.fund(), caller);
    }

    /** Dismisses a page of the open rejections that match. Follow next to dismiss them all. With dryRun, it only counts them. */
    @Post("/dismiss")
    Dismissed dismissAll(
            Caller caller,
            @RequestBean RejectionFilter filter,
            @RequestBean Paging paging,
            @QueryValue(defaultValue = "false") boolean dryRun) {
        Page<Rejection> page =
                paging.page(rejections.list(filter, paging.afterNumber(0), paging.rows()), Rejection::seq);
        return dryRun ? new Dismissed(page.items().size(), page.next()) : dismiss(page, filter.fund(), caller);
    }

    private Dismissed dismiss(Page<Rejection> page, @Nullable String fund, Caller caller) {
        return database.transaction(() -> {
            int count =
                    rejections.dismiss(page.items().stream().map(Rejection::seq).toArray(Long[]::new));
            if (count > 0) {
                audit.record(
                        fund,
                        "dismiss",
                        page.items().size() == 1
                                ? "rejection " + page.items().get(0).id()
                                : count + " rejections",
                        caller.origin());
            }
            return new Dismissed(count, page.next());
        });
    }
}
