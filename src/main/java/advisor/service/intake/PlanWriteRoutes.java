package advisor.service.intake;

import advisor.advice.Case;
import advisor.advice.Plan;
import advisor.input.MemberKey;
import advisor.input.NotFound;
import advisor.json.Json;
import advisor.json.PlanJson;
import advisor.platform.db.Database;
import advisor.platform.http.Conditions;
import advisor.platform.security.Caller;
import advisor.platform.security.Role;
import advisor.service.fund.Audit;
import advisor.service.fund.Funds;
import advisor.service.fund.Model;
import advisor.service.fund.Models;
import advisor.service.member.Ledgers;
import advisor.service.member.Members;
import advisor.service.member.Plans;
import advisor.service.recommendation.CaseSolver;
import advisor.service.run.StatementQueue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Header;
import io.micronaut.http.annotation.Put;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The only door to a member's plan: no feed or import reaches it. */
@Controller("/v1/funds/{fund}/members/{member}/plan")
@Secured({Role.OPERATOR, Role.PORTAL, Role.MEMBER})
record PlanWriteRoutes(
        Database database,
        Funds funds,
        Models models,
        Members members,
        Plans plans,
        CaseSolver solver,
        StatementQueue queue,
        Audit audit) {

    /** Replaces the member's plan whole, and answers with it as it is on record. Its advice follows in a moment. */
    @Put
    @RequestBody(content = @Content(schema = @Schema(ref = "plan")))
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(ref = "plan")))
    HttpResponse<ObjectNode> save(
            Caller caller,
            String fund,
            String member,
            @Header(HttpHeaders.IF_MATCH) @Nullable String ifMatch,
            @Header(HttpHeaders.IF_NONE_MATCH) @Nullable String ifNoneMatch,
            @Body byte[] body) {
        MemberKey key = new MemberKey(fund, member);
        JsonNode sent = Json.parse(body);
        Plans.Revision kept = change(caller, key, new Conditions(ifMatch, ifNoneMatch), () -> checked(key, sent))
                .orElseThrow();
        return HttpResponse.ok(kept.json()).header(HttpHeaders.ETAG, kept.etag());
    }

    /** Removes the member's plan, so that advice follows the statement alone. Its revisions stay on record. */
    @Delete
    @ApiResponse(responseCode = "204")
    HttpResponse<Void> remove(
            Caller caller, String fund, String member, @Header(HttpHeaders.IF_MATCH) @Nullable String ifMatch) {
        change(caller, new MemberKey(fund, member), new Conditions(ifMatch, null), () -> null);
        return HttpResponse.noContent();
    }

    /** On the figures that a what-if uses, and in the money of its advice year. */
    private Plan checked(MemberKey key, JsonNode sent) {
        Model model = models.released(funds.get(key.fund()));
        Case of = new Case(
                model.fund(),
                model.history(),
                key.member(),
                members.standing(key.fund(), key.member()).orElseThrow().figures());
        Plan plan = PlanJson.read(sent, model.advisor().position(of.statement()).year());
        solver.check(of, plan);
        return plan;
    }

    /** Returns the latest revision. The same plan again within a day is a repeat, and adds none. Later, it confirms the plan. */
    private Optional<Plans.Revision> change(
            Caller caller, MemberKey key, Conditions conditions, Supplier<@Nullable Plan> wanted) {
        return database.transaction(() -> {
            funds.lockShared(List.of(key.fund()));
            Ledgers.Change member = plans.lock(key)
                    .orElseThrow(() -> new NotFound("This member is unknown or closed, so they can have no plan."));
            Optional<Plans.Revision> before = plans.standing(key);
            conditions.require(before.map(Plans.Revision::etag), "plan");
            Plan plan = wanted.get();
            if (Objects.equals(plan, before.map(Plans.Revision::read).orElse(null))
                    && before.stream()
                            .allMatch(kept ->
                                    kept.savedAt().isAfter(database.now().minus(Duration.ofDays(1))))) {
                return before;
            }
            queue.add(key.fund(), List.of(member));
            // The fund's audit trail outlives an erasure, and any other caller's name may be the member's.
            if (caller.isOperator()) {
                audit.record(
                        key.fund(),
                        "plan",
                        plan == null ? "removed for one member" : "saved for one member",
                        caller.origin());
            }
            return Optional.of(plans.save(member.key(), plan, caller.origin()));
        });
    }
}
