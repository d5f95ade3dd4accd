package advisor.service.intake;

import advisor.advice.Fund;
import advisor.advice.Performance;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.json.PerformanceJson;
import advisor.platform.http.Conditions;
import advisor.platform.security.Caller;
import advisor.platform.security.Role;
import advisor.service.fund.FundRoutes;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.run.Run;
import advisor.service.run.Runs;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Header;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.http.annotation.Status;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The door from HTTP, for funds. Bad input is answered to its sender, and is not kept as a rejection. */
@Controller("/v1/funds/{fund}")
@Secured(Role.OPERATOR)
record FundWriteRoutes(FundIntake intake, PerformanceIntake performance, Funds funds, FundRoutes views, Runs runs) {

    /** Whether the fund is paused now, and the run that resuming started. */
    record Pause(boolean paused, @Nullable UUID run) {}

    /** Defines the fund, or changes it and starts a run. A dry run says what would change instead. */
    @Put
    @RequestBody(content = @Content(schema = @Schema(ref = "fund")))
    @ApiResponse(responseCode = "2XX", content = @Content(schema = @Schema(ref = "DefinitionOrDryRun")))
    HttpResponse<Object> define(
            Caller caller,
            String fund,
            @QueryValue(defaultValue = "false") boolean dryRun,
            @Header(HttpHeaders.IF_MATCH) @Nullable String ifMatch,
            @Header(HttpHeaders.IF_NONE_MATCH) @Nullable String ifNoneMatch,
            @Body byte[] body) {
        Fund definition = FundJson.read(Json.parse(body), fund);
        if (dryRun) {
            return HttpResponse.ok(intake.preview(definition, new Conditions(ifMatch, ifNoneMatch)));
        }
        FundIntake.Defined defined = intake.define(definition, new Conditions(ifMatch, ifNoneMatch), caller.origin());
        return HttpResponse.status(defined.isNew() ? HttpStatus.CREATED : HttpStatus.OK)
                .header(HttpHeaders.ETAG, FundState.etag(defined.revision()))
                .body(views.view(fund, defined.revision()).putPOJO("warnings", defined.warnings()));
    }

    /** Takes a performance event, under the same rules as from Kafka. A dry run says what would change instead. */
    @Post("/performance")
    @Secured({Role.OPERATOR, Role.FEED})
    @RequestBody(content = @Content(schema = @Schema(ref = "performance")))
    @ApiResponse(
            responseCode = "200",
            content =
                    @Content(
                            schema =
                                    @Schema(
                                            anyOf = {PerformanceIntake.PerformanceReceipt.class, Preview.DryRun.class
                                            })))
    Object performance(
            Caller caller, String fund, @QueryValue(defaultValue = "false") boolean dryRun, @Body byte[] body) {
        Performance event =
                PerformanceJson.read(Json.parse(body), funds.get(fund).id());
        if (!dryRun) {
            return performance.take(event, caller.origin());
        }
        Preview.DryRun preview = performance.preview(event);
        return caller.isOperator() ? preview : preview.anonymous();
    }

    /** Stops all advice, and supersedes a running run. Inputs are still stored. */
    @Post("/pause")
    Pause pause(Caller caller, String fund) {
        intake.pause(fund, caller.origin());
        return new Pause(true, null);
    }

    /** Ends a pause with one run. */
    @Post("/resume")
    Pause resume(Caller caller, String fund) {
        return new Pause(false, intake.resume(fund, caller.origin()).orElse(null));
    }

    /** Starts a run. */
    @Post("/runs")
    @Status(HttpStatus.ACCEPTED)
    Run run(Caller caller, String fund) {
        return runs.find(fund, intake.run(fund, caller.origin())).orElseThrow();
    }
}
