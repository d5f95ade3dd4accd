package advisor.service.intake;

import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.input.MemberKey;
import advisor.input.Spelling;
import advisor.json.Fields;
import advisor.json.Json;
import advisor.json.StatementJson;
import advisor.platform.db.Database;
import advisor.platform.http.Conditions;
import advisor.platform.http.Page;
import advisor.platform.security.Caller;
import advisor.platform.security.Role;
import advisor.service.fund.Funds;
import advisor.service.intake.StatementIntake.Sent;
import advisor.service.intake.StatementIntake.Verdict;
import advisor.service.member.Arrival;
import advisor.service.member.StoredStatement;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Header;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The door from HTTP, for members. Bad input is answered to its sender, and is not kept as a rejection. */
@Controller("/v1/funds/{fund}")
@Secured({Role.OPERATOR, Role.FEED})
record MemberWriteRoutes(StatementIntake intake, Eraser eraser, Funds funds, Database database) {
    /** More than 1 MiB of real statements can be. A receipt for each of half a million scraps would fill the heap. */
    private static final int MOST_STATEMENTS = 25_000;

    /** What became of one statement. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record StatementReceipt(
            String member,
            Outcome outcome,
            @Nullable Integer revision,
            @Nullable String field,
            @Nullable String reason) {
        static StatementReceipt of(JsonNode statement, Verdict verdict) {
            BadInput fault = verdict.fault();
            return new StatementReceipt(
                    Spelling.shorten(statement.path("member").asText("")),
                    verdict.outcome(),
                    verdict.revision(),
                    fault == null || fault.field().isEmpty() ? null : fault.field(),
                    fault == null ? null : fault.getMessage());
        }
    }

    /** Takes an array of statements, under the same rules as from Kafka, and answers for each in order. */
    @Post("/statements")
    @RequestBody(content = @Content(schema = @Schema(ref = "statements")))
    Page<StatementReceipt> statements(
            Caller caller, String fund, @QueryValue(defaultValue = "false") boolean dryRun, @Body byte[] body) {
        funds.get(fund);
        List<JsonNode> statements = Fields.listOf(statement -> statement).apply(Json.parse(body));
        if (statements.size() > MOST_STATEMENTS) {
            throw new BadInput("", "The list has more entries than the limit of 25,000. Send it in parts.");
        }
        Arrival arrival = new Arrival(caller.origin(), database.now(), Arrival.Way.FED);
        List<Sent> batch = new ArrayList<>();
        Verdict[] unreadable = new Verdict[statements.size()];
        for (int i = 0; i < unreadable.length; i++) {
            try {
                batch.add(new Sent(StatementJson.read(statements.get(i), fund, null), arrival));
            } catch (BadInput bad) {
                unreadable[i] = Verdict.of(bad);
            }
        }
        Iterator<Verdict> verdicts = intake.take(fund, batch, dryRun).iterator();
        List<StatementReceipt> receipts = new ArrayList<>();
        for (Verdict verdict : unreadable) {
            receipts.add(
                    StatementReceipt.of(statements.get(receipts.size()), verdict == null ? verdicts.next() : verdict));
        }
        return new Page<>(receipts, null);
    }

    /** Stores a statement, and answers with it as it is on record. Its advice follows in a moment. */
    @Put("/members/{member}")
    @RequestBody(content = @Content(schema = @Schema(ref = "statement")))
    @ApiResponse(responseCode = "2XX", content = @Content(schema = @Schema(ref = "statement")))
    HttpResponse<ObjectNode> statement(
            Caller caller,
            String fund,
            String member,
            @Header(HttpHeaders.IF_MATCH) @Nullable String ifMatch,
            @Header(HttpHeaders.IF_NONE_MATCH) @Nullable String ifNoneMatch,
            @Body byte[] body) {
        StatementEvent event = StatementJson.read(Json.parse(body), fund, member);
        Arrival arrival = new Arrival(caller.origin(), database.now(), Arrival.Way.ENTERED);
        StoredStatement kept =
                intake.put(new Sent(event, arrival), new Conditions(ifMatch, ifNoneMatch), caller.isOperator());
        return HttpResponse.ok(kept.json(event.key())).header(HttpHeaders.ETAG, kept.etag());
    }

    /** Erases the member's statements, plans, recommendations and rejections, for good. Advisor-Known says whether there were any. */
    @Delete("/members/{member}")
    @Secured(Role.OPERATOR)
    @ApiResponse(responseCode = "204")
    HttpResponse<Void> erase(
            Caller caller, String fund, String member, @Header(HttpHeaders.IF_MATCH) @Nullable String ifMatch) {
        boolean known = eraser.erase(new MemberKey(fund, member), new Conditions(ifMatch, null), caller.origin());
        return HttpResponse.<Void>noContent().header("Advisor-Known", Boolean.toString(known));
    }
}
