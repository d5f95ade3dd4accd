package advisor.service.recommendation;

import advisor.advice.Case;
import advisor.advice.StatementEvent;
import advisor.input.MemberKey;
import advisor.input.NotFound;
import advisor.json.CaseAdvice;
import advisor.json.Fields;
import advisor.json.Json;
import advisor.json.Recommendation;
import advisor.json.StatementJson;
import advisor.outlook.Outlook;
import advisor.platform.security.Role;
import advisor.service.fund.Calendar;
import advisor.service.fund.Funds;
import advisor.service.fund.Model;
import advisor.service.fund.Models;
import advisor.service.member.Members;
import advisor.service.member.StoredStatement;
import advisor.service.recommendation.Recommendations.Current;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import org.jspecify.annotations.Nullable;

/** Explains a member's advice, as it is or as it would be. */
@Controller("/v1/funds/{fund}/members/{member}")
@Secured({Role.OPERATOR, Role.PORTAL, Role.MEMBER})
record OutlookRoutes(
        Recommendations recommendations, Cases cases, CaseSolver solver, Funds funds, Models models, Members members) {

    /** The outlook of a stored recommendation. */
    @JsonPropertyOrder("recommendation")
    record Explained(
            @JsonUnwrapped @JsonIgnoreProperties("recommendation")
            Outlook outlook,

            Recommendation recommendation) {}

    /** The outlook of advice that is not issued. */
    @JsonPropertyOrder("recommendation")
    record WhatIf(
            @JsonUnwrapped @JsonIgnoreProperties("recommendation")
            Outlook outlook,

            CaseAdvice recommendation) {}

    /** The current recommendation or an earlier version, explained from its own inputs. */
    @Get("/outlook")
    HttpResponse<Explained> outlook(String fund, String member, @QueryValue @Nullable Long version) {
        MemberKey key = new MemberKey(fund, member);
        Current asked = version == null
                ? recommendations.current(key)
                : new Current(recommendations.version(key, version).recommendation(), false);
        Recommendation stored = asked.recommendation();
        Outlook outlook = solver.outlook(cases.of(key, stored.version()));
        return HttpResponse.ok(new Explained(outlook, stored)).header("Advisor-Stale", Boolean.toString(asked.stale()));
    }

    /** The outlook with a JSON Merge Patch on the standing statement, under today's rules and history. Stores nothing. */
    @Post("/what-if")
    @RequestBody(content = @Content(schema = @Schema(ref = "statement-patch")))
    WhatIf whatIf(String fund, String member, @Body byte[] body) {
        Model model = models.current(funds.get(fund));
        StoredStatement standing = members.standing(fund, member)
                .filter(kept -> !kept.closed())
                .orElseThrow(() -> new NotFound("This member is unknown or closed, so there is no statement to vary."));
        StatementEvent event =
                StatementJson.read(patched(standing.json(new MemberKey(fund, member)), Json.parse(body)), fund, member);
        Calendar.checkEnded(model.fund(), "asOfYear", event.asOfYear());
        Outlook outlook = solver.outlook(new Case(model.fund(), model.history(), member, event.toAdviseOn()));
        return new WhatIf(outlook, new CaseAdvice(fund, member, outlook.recommendation()));
    }

    /**
     * The allocation is a statement's one object and is replaced whole, so a merge is a replacement of fields. A null
     * field stays in: the reader takes it as absent, yet still refuses a misspelt name.
     */
    private static ObjectNode patched(ObjectNode statement, JsonNode patch) {
        Fields.of(patch);
        if (patch.path("allocation") instanceof ObjectNode weights) {
            weights.removeNulls();
        }
        return statement.setAll((ObjectNode) patch);
    }
}
