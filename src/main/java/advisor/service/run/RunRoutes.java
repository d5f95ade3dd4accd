package advisor.service.run;

import advisor.input.Checks;
import advisor.input.NotFound;
import advisor.platform.http.Page;
import advisor.platform.http.Paging;
import advisor.platform.security.Role;
import advisor.service.fund.Funds;
import advisor.service.run.Runs.RunFailure;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.RequestBean;
import io.micronaut.security.annotation.Secured;
import java.util.UUID;

/** Reads runs. */
@Controller("/v1/funds/{fund}/runs")
@Secured({Role.OPERATOR, Role.PORTAL, Role.FEED, Role.TRUSTEE})
record RunRoutes(Runs runs, Funds funds) {

    /** The fund's runs, newest first. */
    @Get
    Page<Run> list(String fund, @RequestBean Paging paging) {
        return paging.page(
                runs.newest(funds.get(fund).id(), paging.afterNumber(Long.MAX_VALUE), paging.rows()), Run::generation);
    }

    /** One run, with its progress and the time left. */
    @Get("/{id}")
    Run run(String fund, String id) {
        String unknown = "The fund has no such run.";
        UUID run = Checks.issued(id, unknown);
        return runs.find(funds.get(fund).id(), run).orElseThrow(() -> new NotFound(unknown));
    }

    /** The members for whom the run failed. They keep their earlier advice, marked as stale. */
    @Get("/{id}/failures")
    @Secured(Role.OPERATOR)
    Page<RunFailure> failures(String fund, String id, @RequestBean Paging paging) {
        return paging.page(runs.failures(run(fund, id).id(), paging.afterText(), paging.rows()), RunFailure::member);
    }
}
