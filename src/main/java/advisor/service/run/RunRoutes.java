package advisor.service.run;

import advisor.platform.db.Database;
import advisor.platform.http.HttpFailure;
import advisor.platform.http.Ids;
import advisor.platform.http.Page;
import advisor.platform.http.Paging;
import advisor.platform.security.Role;
import advisor.service.fund.Funds;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.RequestBean;
import io.micronaut.security.annotation.Secured;

/** Reads runs. */
@Controller("/v1/funds/{fund}/runs")
@Secured({Role.OPERATOR, Role.PORTAL, Role.FEED})
class RunRoutes {
    private final Runs runs;
    private final Funds funds;
    private final Database database;

    RunRoutes(Runs runs, Funds funds, Database database) {
        this.runs = runs;
        this.funds = funds;
        this.database = database;
    }

    /** A member whose advice threw an error. */
    record RunFailure(String member, String reason) {}

    /** The fund's runs, newest first. */
    @Get
    Page<Run> list(String fund, @RequestBean Paging paging) {
        return paging.page(
                runs.newest(funds.get(fund).id(), paging.afterNumber(Long.MAX_VALUE), paging.rows()), Run::generation);
    }

    /** One run, with its progress and the time left. */
    @Get("/{id}")
    Run run(String fund, String id) {
        return Ids.uuid(id)
                .flatMap(run -> runs.find(funds.get(fund).id(), run))
                .orElseThrow(() -> HttpFailure.notFound("The fund has no such run."));
    }

    /** The members for whom the run failed. They keep their earlier advice, marked as stale. */
    @Get("/{id}/failures")
    @Secured(Role.OPERATOR)
    Page<RunFailure> failures(String fund, String id, @RequestBean Paging paging) {
        return paging.page(
                database.list(
                        """
                        select m.id, f.reason from run_failure f join member m on m.key = f.member
                        where f.run = ? and m.id > ? order by m.id limit ?""",
                        row -> new RunFailure(row.getString(1), row.getString(2)),
                        run(fund, id).id(),
                        paging.afterText(),
                        paging.rows()),
                RunFailure::member);
    }
}
