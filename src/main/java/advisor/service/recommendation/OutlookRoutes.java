package advisor.service.recommendation;

import advisor.advice.Case;
import advisor.advice.Plan;
import advisor.advice.ResolvedStatement;
import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.input.MemberKey;
import advisor.input.NotFound;
import advisor.input.Spelling;
import advisor.json.CaseAdvice;
import advisor.json.Fields;
import advisor.json.Json;
import advisor.json.PlanJson;
import advisor.json.Recommendation;
import advisor.json.StatementJson;
import advisor.outlook.Change;
import advisor.outlook.Outlook;
import advisor.outlook.Percentiles;
import advisor.outlook.Question;
import advisor.outlook.Question.From;
import advisor.platform.security.Role;
import advisor.service.fund.Calendar;
import advisor.service.fund.Funds;
import advisor.service.fund.Model;
import advisor.service.fund.Models;
import advisor.service.member.Members;
import advisor.service.member.Plans;
import advisor.service.member.StoredStatement;
import advisor.service.recommendation.Recommendations.Current;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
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
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Explains a member's advice, as it is or as it would be. */
@Controller("/v1/funds/{fund}/members/{member}")
@Secured({Role.OPERATOR, Role.PORTAL, Role.MEMBER})
record OutlookRoutes(
        Recommendations recommendations,
        Cases cases,
        CaseSolver solver,
        Funds funds,
        Models models,
        Members members,
        Plans plans) {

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

    /**
     * The current recommendation or an earlier version, explained from its own inputs.
     *
     * @param from with advice, the levers count from the advice year, and the answer has that year's statement
     * @param percentiles three, such as 5,50,95, in place of 10, 50 and 90. The fields are then p5, p50 and p95
     */
    @Get("/outlook")
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(implementation = Explained.class)))
    HttpResponse<Object> outlook(
            String fund,
            String member,
            @QueryValue @Nullable Long version,
            @QueryValue @Nullable From from,
            @QueryValue @Nullable String percentiles) {
        Question question = question(from, percentiles, UnaryOperator.identity());
        MemberKey key = new MemberKey(fund, member);
        Current asked = version == null
                ? recommendations.current(key)
                : new Current(recommendations.version(key, version).recommendation(), false);
        Recommendation stored = asked.recommendation();
        Object answer =
                solver.outlook(cases.of(key, stored.version()), question, outlook -> new Explained(outlook, stored));
        return HttpResponse.ok(answer).header("Advisor-Stale", Boolean.toString(asked.stale()));
    }

    /**
     * The outlook with a JSON Merge Patch on the standing statement and the member's plan, under today's rules and history. It uses no figures that holdDoubtful is holding back, and stores nothing.
     *
     * @param from with advice, the statement is first rolled forward to the advice year, so that nothing past changes
     * @param percentiles as for the outlook
     */
    @Post("/what-if")
    @RequestBody(content = @Content(schema = @Schema(ref = "statement-patch")))
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(implementation = WhatIf.class)))
    Object whatIf(
            String fund,
            String member,
            @QueryValue @Nullable From from,
            @QueryValue @Nullable String percentiles,
            @Body byte[] body) {
        Model model = models.released(funds.get(fund));
        StoredStatement standing = members.standing(fund, member)
                .filter(kept -> !kept.closed())
                .orElseThrow(() -> new NotFound("This member is unknown or closed, so there is no statement to vary."));
        JsonNode given = Json.parse(body);
        JsonNode patch = PlanJson.without(given);
        Case of = new Case(model.fund(), model.history(), member, standing.figures());
        Plan tried = Fields.of(given).optional("plan", json -> {
            Plan other = PlanJson.read(json, Statement.NO_YEAR);
            solver.check(of, other);
            return other;
        });
        Plan plan = given.has("plan")
                ? tried
                : plans.standing(new MemberKey(fund, member))
                        .map(Plans.Revision::read)
                        .orElse(null);
        Question question = question(from, percentiles, start -> {
            StatementEvent event =
                    Calendar.dated(model.fund(), StatementJson.patched(StatementEvent.of(fund, member, start), patch));
            Statement asked = event.toAdviseOn();
            if (asked.retirementYear() != start.retirementYear()) {
                ResolvedStatement.of(model.fund(), asked).checkNew();
            }
            return asked;
        });
        return solver.outlook(
                of.planning(plan),
                question,
                outlook -> new WhatIf(outlook, new CaseAdvice(fund, member, outlook.recommendation(), null)));
    }

    /**
     * Why the chance went from the version before to this one, in steps that add up.
     *
     * @param since with last-year, from the last version of an earlier advice year instead, or else from the first
     */
    @Get("/recommendations/{version}/change")
    Change change(String fund, String member, long version, @QueryValue @Nullable String since) {
        if (since != null && !since.equals("last-year")) {
            throw new BadInput("since", "is " + Spelling.shorten(since) + ", but must be last-year, or be left out.");
        }
        MemberKey key = new MemberKey(fund, member);
        Recommendation to = recommendations.version(key, version).recommendation();
        Recommendation from = since == null
                ? recommendations.versions(key, version, 1).stream().findFirst().orElse(null)
                : recommendations.lastYears(to).orElse(null);
        if (from == null || from.advice().probability() == null || to.advice().probability() == null) {
            return new Change(from == null ? null : from.version(), version, List.of());
        }
        return new Change(
                from.version(),
                version,
                solver.change(
                        new Change.Version(cases.of(key, from.version()), from.advice()),
                        new Change.Version(cases.of(key, version), to.advice())));
    }

    private static Question question(
            @Nullable From from, @Nullable String percentiles, UnaryOperator<Statement> change) {
        return new Question(
                from == null ? From.STATEMENT : from,
                percentiles == null ? Percentiles.USUAL : Percentiles.parse("percentiles", percentiles),
                change);
    }
}
