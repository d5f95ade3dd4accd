package advisor.service.intake;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import advisor.platform.db.Database;
import advisor.platform.security.Role;
import advisor.testing.Http;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A member's plan, through the service's doors. */
class PlanIT {
    private static final TestService SERVICE = TestService.shared();
    private static final String DEFINITION = """
            {"options": [{"id": "cash"}, {"id": "shares"}], "step": 0.25, "basis": "real", "contributionRate": 0.1,
             "riskProfiles": {"cautious": 0.05}, "retirement": {"age": 67, "replacementRate": 0.4, "lifeTable": "us-ssa-2022"}}""";
    private static final String PLAN = """
            {"retirementAge": 63, "income": 40000, "otherSavings": 47110, "partner": {"birthDate": "1967-11-23", "balance": 80000}}""";

    private final TestFund fund = new TestFund(SERVICE, TestService.newFundId());
    private final Http operator = SERVICE.operator();
    private final Http member = SERVICE.member(fund.id(), "m");
    private final String plan = fund.path("/members/m/plan");

    @BeforeEach
    void define() {
        operator.put(fund.path(""), DEFINITION).ok();
        IntStream.rangeClosed(2010, 2020).forEach(year -> close(year, 0));
        fund.publish(statement(2019, 400_000));
        fund.settle();
    }

    @Test
    void aPlanGivesTheChanceThatWasSeenAndOutlastsAnExtractAndAYear() {
        JsonNode without = fund.recommendation("m");
        JsonNode seen = whatIf(PLAN);
        JsonNode saved = member.put(plan, PLAN).ok();
        fund.settle();

        JsonNode advice = fund.recommendation("m");
        assertThat(List.of(
                        saved.path("revision").asInt(), saved.path("asOfYear").asInt()))
                .containsExactly(1, 2020);
        assertThat(member.get(plan).ok()).isEqualTo(saved);
        assertThat(advice.path("probability")).isNotEqualTo(without.path("probability"));
        for (JsonNode same : List.of(seen, whatIf("{}"), whatIf("{\"plan\": " + PLAN + "}"))) {
            assertThat(advice.properties()).containsAll(same.properties());
        }
        assertThat(without.properties()).containsAll(whatIf("{\"plan\": null}").properties());
        assertThat(advice.path("cause").asText() + advice.path("balanceSource").asText() + advice.path("inputs"))
                .contains("statementprojected", "\"statementYear\":2019", "\"planRevision\":1");
        assertThat(fund.lastPublished()).containsEntry("m", advice);
        assertThat(advice.toString()).doesNotContain("partner", "47110", "1967-");

        fund.publish(statement(2020, 450_000));
        close(2021, 0.1);
        fund.settle();
        JsonNode later = fund.recommendation("m");
        assertThat(member.get(plan).ok()).isEqualTo(saved);
        assertThat(List.of(
                        later.path("yearsRemaining").asInt(),
                        later.path("income").asInt()))
                .containsExactly(7, 44_000);
        assertThat(fund.get("/members/m/outlook?from=advice")
                        .at("/statement/otherSavings")
                        .asInt())
                .isEqualTo(51_821);
        assertEveryDoorAgrees(later);

        assertThat(member.delete(plan).status()).isEqualTo(204);
        fund.settle();
        JsonNode last = fund.recommendation("m");
        assertThat(List.of(last.path("yearsRemaining").asInt(), member.get(plan).status()))
                .containsExactly(11, 404);
        assertThat(last.path("inputs").has("planRevision")).isFalse();
        assertThat(fund.get("/members/m/recommendations/" + last.path("version") + "/change?since=last-year")
                        .findValuesAsText("reason"))
                .endsWith("plan");
        assertThat(fund.get("/members/m/plans").path("items"))
                .extracting(
                        each -> each.path("revision") + " " + each.path("plan").isNull())
                .containsExactly("2 true", "1 false");
    }

    private void assertEveryDoorAgrees(JsonNode advice) {
        JsonNode inputs = fund.get("/members/m/recommendations/" + advice.path("version") + "/case");
        assertThat(inputs.at("/member/plan/asOfYear").asInt()).isEqualTo(2020);
        assertThat(operator.post("/v1/advise", inputs).ok().path("probability")).isEqualTo(advice.path("probability"));
        JsonNode verified =
                operator.post(fund.path("/replay/verify"), null).ok().path("result");
        assertThat(List.of(
                        verified.path("checked").asInt(),
                        verified.path("mismatched").asInt()))
                .containsExactly(advice.path("version").asInt(), 0);
        assertThat(operator.post(fund.path("/replay/diff"), "{}")
                        .ok()
                        .at("/result/totalChange")
                        .decimalValue())
                .isZero();
        JsonNode scenario = operator.post(fund.path("/scenario"), "{\"definition\": {\"onTrack\": 0.7}}")
                .ok();
        assertThat(scenario.at("/before/bands/0/meanProbability")).isEqualTo(advice.path("probability"));
        assertThat(fund.get("/report").path("asInvested")).isEqualTo(scenario.at("/before/asInvested"));
        assertThat(fund.get("/export?outlook=true")
                        .at("/items/0/outlook/balanceYear")
                        .asInt())
                .isEqualTo(2028);
    }

    @Test
    void aPlanIsReplacedOnlyByOneWhoHasSeenItAndSentBackUnchangedAddsNothing() {
        assertThat(member.with("If-Match", "*").put(plan, PLAN).status()).isEqualTo(412);
        Http.Response first = member.with("If-None-Match", "*").put(plan, PLAN);
        assertThat(member.put(
                                plan,
                                first.ok()
                                        .<ObjectNode>deepCopy()
                                        .put("asOfYear", 1999)
                                        .put("revision", 7))
                        .ok())
                .isEqualTo(first.ok());

        Http seen = SERVICE.as(Role.PORTAL, fund.id()).with("If-Match", first.header("ETag"));
        assertThat(seen.put(plan, "{\"income\": 30000}").ok().fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("asOfYear", "income", "revision", "savedAt");
        assertThat(List.of(seen.put(plan, PLAN).status(), seen.delete(plan).status()))
                .containsOnly(412);

        assertThat(fund.get("/audit").findValuesAsText("action")).doesNotContain("plan");
        operator.delete(plan);
        assertThat(fund.get("/audit").at("/items/0/detail").asText()).isEqualTo("removed for one member");
    }

    @Test
    void savesThatRaceEachGetARevisionAndTheLastIsAdvisedOn() {
        IntStream.range(0, 8)
                .parallel()
                .forEach(i -> member.put(plan, Map.of("income", 30_000 + i)).ok());
        fund.settle();

        JsonNode standing = member.get(plan).ok();
        assertThat(standing.path("revision").asInt()).isEqualTo(8);
        assertThat(fund.recommendation("m").path("income")).isEqualTo(standing.path("income"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"balance": 5}                             | balance is not part of a plan
            {"contributionRate": 0.2}                  | contributionRate is not part of a plan
            {"retirmentAge": 60}                       | retirementAge
            {"target": 1, "income": 2}                 | both given
            {"target": 1, "homeowner": false}          | homeowner needs an income goal
            {"riskProfile": "bold"}                    | riskProfile is not one
            {"otherSavings": -4711}                    | otherSavings must be an amount
            {"partner": {"salary": 4711}}              | partner.birthDate is missing
            {"retirementYear": 2090}                   | past the age of 119
            """)
    void aBadPlanIsRefusedWithItsCause(String sent, String cause) {
        Http.Response refused = member.put(plan, sent);

        assertThat(refused.status()).isEqualTo(422);
        assertThat(refused.body()).contains(cause).doesNotContain("4711");
        assertThat(member.post(fund.path("/members/m/what-if"), "{\"plan\": " + sent + "}")
                        .body())
                .contains(cause);
        assertThat(member.get(plan).status()).isEqualTo(404);
    }

    @Test
    void aPlanHoldsAtMost32Incomes() {
        List<Map<String, Integer>> incomes = Collections.nCopies(33, Map.of("amount", 1));

        assertThat(member.put(plan, Map.of("otherIncome", incomes)).body()).contains("more than 32 incomes");
        member.put(plan, Map.of("otherIncome", incomes.subList(0, 32))).ok();
    }

    @Test
    void aPlanBlocksNoChangeButIsSetAsideUntilItFitsAgain() {
        member.put(plan, "{\"riskProfile\": \"cautious\", \"retirementAge\": 60}")
                .ok();
        operator.put(fund.path(""), DEFINITION.replace("cautious", "calm")).ok();
        fund.settle();
        JsonNode aside = fund.recommendation("m");
        assertThat(aside.path("planSetAside").asText()).startsWith("riskProfile is not one");
        assertThat(aside.path("yearsRemaining").asInt()).isEqualTo(12);
        assertThat(whatIf("{}").path("probability")).isEqualTo(aside.path("probability"));
        assertThat(operator.post(fund.path("/replay/verify"), null)
                        .ok()
                        .at("/result/mismatched")
                        .asInt())
                .isZero();

        operator.put(fund.path(""), DEFINITION).ok();
        fund.settle();
        assertThat(fund.recommendation("m").has("planSetAside")).isFalse();
        assertThat(fund.recommendation("m").path("yearsRemaining").asInt()).isEqualTo(5);
    }

    @Test
    void aRetiredMembersChangeOfPlanIsAdvisedOnToo() {
        fund.publish(statement(2020, 1000).put("target", 900).put("retirementYear", 2020));
        fund.settle();
        member.put(plan, "{\"riskProfile\": \"cautious\"}").ok();
        fund.settle();
        assertThat(fund.recommendation("m").path("status").asText()
                        + fund.recommendation("m").at("/inputs/planRevision"))
                .isEqualTo("RETIRED1");

        member.put(plan, "{\"retirementYear\": 2024, \"target\": 90000}").ok();
        fund.settle();
        assertThat(fund.recommendation("m").path("yearsRemaining").asInt()).isEqualTo(4);
    }

    @Test
    void noFeedSendsAPlanAClosedMemberHasNoneAndErasureRemovesEveryRevision() {
        member.put(plan, PLAN.replace("11-23", "10-29")).ok();
        member.put(plan, PLAN.replace("11-23", "10-29").replace("63", "64")).ok();
        fund.publish(statement(2020, 1).set("plan", Json.parse("{\"income\": 1}")));
        fund.publish(statement(2020, 2).put("closed", true));
        fund.settle();
        assertThat(fund.rejections().findValuesAsText("field")).containsExactly("plan");
        assertThat(List.of(
                        member.get(plan),
                        member.put(plan, PLAN),
                        member.delete(plan),
                        operator.put(fund.path("/members/nobody/plan"), PLAN)))
                .extracting(Http.Response::status)
                .containsOnly(404);

        fund.publish(statement(2020, 3));
        fund.settle();
        assertThat(fund.recommendation("m").at("/inputs/planRevision").asInt()).isEqualTo(2);

        String stored = "select count(*) from plan where content like '%1967-10-29%'";
        assertThat(SERVICE.bean(Database.class).number(stored)).isEqualTo(2);
        operator.delete(fund.path("/members/m"));
        assertThat(SERVICE.bean(Database.class).number(stored)).isZero();
    }

    private JsonNode whatIf(String patch) {
        return member.post(fund.path("/members/m/what-if?from=advice"), patch)
                .ok()
                .path("recommendation");
    }

    private ObjectNode statement(int year, int balance) {
        return fund.statement("m", balance)
                .put("asOfYear", year)
                .put("birthDate", "1965-06-01")
                .put("salary", 70_000)
                .without(List.of("target", "retirementYear"));
    }

    private void close(int year, double inflation) {
        ObjectNode event = fund.year(year, year % 2 == 0 ? -0.1 : 0.25).put("inflation", inflation);
        event.withObjectProperty("returns").put("cash", year % 3 * 0.04 - 0.02);
        operator.post(fund.path("/performance"), event).ok();
    }
}
