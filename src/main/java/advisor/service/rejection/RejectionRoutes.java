package advisor.service.rejection;

import advisor.platform.http.Page;
import advisor.platform.http.Paging;
import advisor.platform.security.Role;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.RequestBean;
import io.micronaut.security.annotation.Secured;

/** Reads rejections. */
@Controller("/v1/rejections")
@Secured(Role.OPERATOR)
record RejectionRoutes(Rejections rejections) {

    /** Rejected input, oldest first. What a retry has since accepted is listed only with accepted=true. */
    @Get
    Page<Rejection> list(@RequestBean RejectionFilter filter, @RequestBean Paging paging) {
        return paging.page(rejections.list(filter, paging.afterNumber(0), paging.rows()), Rejection::seq);
    }

    /** One rejection, with the whole of its original. */
    @Get("/{id}")
    Rejection rejection(String id) {
        return rejections.get(id);
    }
}
