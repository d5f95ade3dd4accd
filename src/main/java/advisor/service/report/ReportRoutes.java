package advisor.service.report;

import static java.util.Objects.requireNonNullElse;

import advisor.input.NotFound;
import advisor.json.Json;
import advisor.platform.security.Role;
import advisor.report.Report;
import advisor.report.Report.By;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.run.Runs;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The whole fund, for its trustees. No answer names a member. */
@Controller("/v1/funds/{fund}")
@Secured({Role.OPERATOR, Role.TRUSTEE})
record ReportRoutes(Reports reports, Scenarios scenarios, Funds funds, Runs runs) {
    /**
     * Every open member's current advice, summed up, or all that one run issued.
     *
     * @param by what the bands are of: years left, age or balance
     */
    @Get("/report")
    Report report(String fund, @QueryValue @Nullable By by, @QueryValue @Nullable UUID run) {
        FundState state = funds.get(fund);
        if (run != null && runs.find(fund, run).isEmpty()) {
            throw new NotFound("The fund has no such run.");
        }
        return reports.of(state, run, requireNonNullElse(by, By.YEARS));
    }

    /**
     * The report as it is, and as it would be under other rules, after another year, or both. Stores nothing.
     *
     * @param by as for the report
     */
    @Post("/scenario")
    @RequestBody(content = @Content(schema = @Schema(ref = "scenario")))
    Scenarios.Scenario scenario(String fund, @QueryValue @Nullable By by, @Body byte[] body) {
        return scenarios.of(funds.get(fund), Json.parse(body), requireNonNullElse(by, By.YEARS));
    }
}
