package advisor.service.rejection;

import advisor.platform.http.Page;
import advisor.platform.http.Paging;
import advisor.platform.security.Role;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.http.annotation.RequestBean;
import io.micronaut.security.annotation.Secured;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads rejections. */
@Controller("/v1/rejections")
@Secured(Role.OPERATOR)
record RejectionRoutes(Rejections rejections) {

    /** Which come first. */
    enum Order {
        OLDEST,
        NEWEST;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Rejected input, oldest first unless order is newest. What was since accepted or dismissed is listed only if asked for. */
    @Get
    Page<Rejection> list(
            @RequestBean RejectionFilter filter, @QueryValue @Nullable Order order, @RequestBean Paging paging) {
        return paging.page(
                order == Order.NEWEST
                        ? rejections.newest(filter, paging.afterNumber(Long.MAX_VALUE), paging.rows())
                        : rejections.list(filter, paging.afterNumber(0), paging.rows()),
                Rejection::seq);
    }

    /** One rejection, with the whole of its original. */
    @Get("/{id}")
    Rejection rejection(String id) {
        return rejections.get(id);
    }
}
