package advisor.service.recommendation;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.platform.security.Role;
import advisor.testing.Http;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutlookRoutesIT {
    private static final TestService SERVICE = TestService.shared();
    private static TestFund fund;

    @BeforeAll
    static void members() {
        fund = TestFund.create(SERVICE);
        put(fund, fund.statement("ann", 800));
        put(fund, fund.statement("last", 1300).put("retirementYear", 2022));
        put(fund, fund.statement("wary", 800).put("riskProfile", "cautious"));
        put(fund, fund.statement("gone", 800).put("closed", true));
        fund.settle();
    }

    /** Only a good year for shares, which is one in two, takes 1,300 to 1,500. */
    @Test
    void explainsTheStoredRecommendation() {
        JsonNode outlook = SERVICE.member(fund.id(), "last")
                .get(fund.path("/members/last/outlook"))
                .ok();

        assertThat(outlook.path("recommendation")).isEqualTo(fund.recommendation("last"));
        assertThat(outlook.at("/byYear/0/year").asInt()).isEqualTo(2022);
        assertThat(outlook.at("/byYear/0/reached").asDouble()).isEqualTo(0.5);
        // 75% in shares is the calmest mix that gets there: 1,300 × 1.155 is 1,501.50, and 1,300 × 0.93 is 1,209.
        assertThat(outlook.at("/ifMissed/median").asDouble()).isEqualTo(1209);
        assertThat(outlook.at("/worstYear/return").asDouble()).isEqualTo(-0.07);
    }

    @Test
    void anOutlookKeepsToItsOwnInputsAndAWhatIfTakesTheNewest() {
        TestFund own = TestFund.create(SERVICE);
        put(own, own.statement("bo", 800));
        own.settle();
        JsonNode first = own.get("/members/bo/outlook");
        SERVICE.operator().post(own.path("/pause"), null).ok();
        SERVICE.operator().post(own.path("/performance"), own.year(2022, 0.1)).ok();
        put(own, own.statement("bo", 1000));

        Http.Response stale = SERVICE.operator().get(own.path("/members/bo/outlook"));
        assertThat(stale.ok()).isEqualTo(first);
        assertThat(stale.header("Advisor-Stale")).isEqualTo("true");
        assertThat(whatIf(own, "bo", "{}").ok().at("/recommendation/balance").asDouble())
                .isEqualTo(1100);

        SERVICE.operator().post(own.path("/resume"), null).ok();
        own.settle();
        assertThat(own.get("/members/bo/outlook").at("/recommendation/balance").asDouble())
                .isEqualTo(1100);
        assertThat(own.get("/members/bo/outlook?version=" + first.at("/recommendation/version")))
                .isEqualTo(first);
    }

    @Test
    void aWhatIfStoresNothingAndSaysWhatAStatementThenDoes() {
        put(fund, fund.statement("cy", 800));
        fund.settle();
        JsonNode before = fund.recommendation("cy");

        ObjectNode tried = (ObjectNode) SERVICE.member(fund.id(), "cy")
                .with("Content-Type", "application/merge-patch+json")
                .post(fund.path("/members/cy/what-if"), "{\"contribution\": 25, \"retirementYear\": 2028}")
                .ok();

        fund.settle();
        assertThat(fund.recommendation("cy")).isEqualTo(before);
        assertThat(fund.get("/members/cy/statements").path("items")).hasSize(1);
        put(fund, fund.statement("cy", 800).put("contribution", 25).put("retirementYear", 2028));
        fund.settle();
        JsonNode real = fund.get("/members/cy/outlook");
        ((ObjectNode) real.path("recommendation")).remove(List.of("id", "version", "inputs", "cause", "issuedAt"));
        assertThat(tried).isEqualTo(real);
    }

    @ParameterizedTest
    @ValueSource(strings = {"contribution", "retirementYear", "target"})
    void aLeverPutsTheMemberOnTrack(String lever) {
        JsonNode outlook = fund.get("/members/ann/outlook");
        assertThat(outlook.at("/recommendation/status").asText()).isEqualTo("AT_RISK");

        JsonNode tried = whatIf(
                        fund, "ann", Map.of(lever, outlook.path("levers").path(lever)))
                .ok();

        assertThat(tried.at("/recommendation/status").asText()).isEqualTo("ON_TRACK");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"cash\": 1}", "{\"cash\": 1, \"shares\": null}"})
    void theAllocationIsReplacedWhole(String allocation) {
        JsonNode held =
                whatIf(fund, "ann", "{\"allocation\": " + allocation + "}").ok().at("/alternatives/0");

        assertThat(held.path("name").asText()).isEqualTo("held");
        assertThat(held.at("/allocation/cash").asDouble()).isEqualTo(1);
    }

    @Test
    void aNullRemovesAField() {
        JsonNode free = whatIf(fund, "wary", "{\"riskProfile\": null}").ok();

        assertThat(free.at("/recommendation/probability"))
                .isEqualTo(fund.recommendation("ann").path("probability"))
                .isNotEqualTo(fund.recommendation("wary").path("probability"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"contribtion": 5}            | did you mean contribution
            {"contribtion": null}         | did you mean contribution
            {"target": null}              | target is missing
            {"balance": -1}               | balance
            {"retirementYear": 2200}      | limit of 80
            {"riskProfile": "cautios"}    | did you mean cautious
            {"allocation": {"cash": 0.5}} | allocation
            {"allocation": {"gold": 1}}   | gold
            {"member": "last"}            | member
            {"closed": true}              | nothing to advise on
            {"withdrawn": true}           | nothing to advise on
            {"asOfYear": 2990, "retirementYear": 2999} | has not ended
            [{"op": "remove"}]            | a JSON object
            null                          | a JSON object
            """)
    void refusesWhatAStatementMayNotSay(String patch, String reason) {
        Http.Response refusal = whatIf(fund, "ann", patch);

        assertThat(refusal.status()).as(refusal.body()).isEqualTo(patch.startsWith("{") ? 422 : 400);
        assertThat(refusal.json().path("detail").asText()).contains(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"retirementYear": 2021} | RETIRED
            {"asOfYear": 2010}       | NEEDS_DATA
            """)
    void withNoAllocationThereIsNoFan(String patch, String status) {
        JsonNode outlook = whatIf(fund, "ann", patch).ok();

        assertThat(outlook.at("/recommendation/status").asText()).isEqualTo(status);
        assertThat(outlook.path("byYear").toString()).isEqualTo("[]");
    }

    @Test
    void answersOnlyForKnownMembersAndToTheirOwnTokens() {
        for (String member : List.of("nobody", "gone")) {
            assertThat(statuses(SERVICE.operator(), member)).containsOnly(404);
        }
        assertThat(SERVICE.operator()
                        .get(fund.path("/members/ann/outlook?version=99"))
                        .status())
                .isEqualTo(404);
        assertThat(SERVICE.operator()
                        .get(fund.path("/members/ann/outlook?version=x"))
                        .status())
                .isEqualTo(400);
        assertThat(statuses(SERVICE.as(Role.PORTAL, fund.id()), "ann")).containsOnly(200);
        assertThat(statuses(SERVICE.as(Role.PORTAL, "other"), "ann")).containsOnly(403);
        assertThat(statuses(SERVICE.as(Role.FEED, fund.id()), "ann")).containsOnly(403);
        assertThat(statuses(SERVICE.member(fund.id(), "last"), "ann")).containsOnly(403);
        assertThat(statuses(SERVICE.anonymous(), "ann")).containsOnly(401);
    }

    @Test
    void refusesAWhatIfThatIsTooMuchWork() {
        TestFund large = new TestFund(SERVICE, TestService.newFundId());
        SERVICE.operator().put(large.path(""), """
                {"options": [{"id": "cash"}, {"id": "shares"}], "step": 0.00025}""").ok();
        for (int year = 1952; year <= 2021; year++) {
            SERVICE.operator()
                    .post(large.path("/performance"), large.year(year, year % 7 / 20.0))
                    .ok();
        }
        put(large, large.statement("di", 800).put("retirementYear", 2021));

        Http.Response refusal = whatIf(large, "di", "{\"retirementYear\": 2100}");

        assertThat(refusal.status()).isEqualTo(422);
        assertThat(refusal.body()).contains("the limit on one request");
    }

    private static List<Integer> statuses(Http caller, String member) {
        String path = fund.path("/members/" + member);
        return List.of(
                caller.get(path + "/outlook").status(),
                caller.post(path + "/what-if", "{}").status());
    }

    private static Http.Response whatIf(TestFund of, String member, Object patch) {
        return SERVICE.operator().post(of.path("/members/" + member + "/what-if"), patch);
    }

    private static void put(TestFund of, ObjectNode statement) {
        SERVICE.operator()
                .put(of.path("/members/" + statement.path("member").asText()), statement)
                .ok();
    }
}
