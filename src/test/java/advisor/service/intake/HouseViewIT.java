package advisor.service.intake;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.advice.Cases;
import advisor.testing.Http;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A fund's house view, through the service's doors. */
class HouseViewIT {
    private static final TestService SERVICE = TestService.shared();

    /** The case's own bounds are 0.4175 to 0.4180, and the member holds none of what is advised. */
    @Test
    void eventsAreAdvisedUnderIt() {
        JsonNode given = Cases.json("worth-a-switch");
        TestFund fund = new TestFund(SERVICE, TestService.newFundId());
        JsonNode defined = SERVICE.operator()
                .put(fund.path(""), given.get("fund").<ObjectNode>deepCopy().put("id", fund.id()))
                .ok();
        given.get("history")
                .forEach(year -> fund.publish(year.<ObjectNode>deepCopy().put("fund", fund.id())));
        fund.settle();
        fund.publish(given.get("member")
                .<ObjectNode>deepCopy()
                .put("fund", fund.id())
                .put("member", "m"));
        fund.settle();

        JsonNode advice = fund.recommendation("m");
        assertThat(advice.path("probability").asDouble()).isBetween(0.4165, 0.4190);
        assertThat(advice.path("move").decimalValue()).isEqualByComparingTo("1");
        assertThat(advice.at("/inputs/engine").asText()).isEqualTo("3");
        assertThat(fund.lastPublished()).containsEntry("m", advice);
        assertThat(fund.get("/members/m/recommendations/1/case").path("engine").asText())
                .isEqualTo("3");
        assertThat(SERVICE.operator()
                        .post(fund.path("/replay/verify?sample=10"), null)
                        .ok()
                        .at("/result/checked")
                        .asInt())
                .isOne();
        JsonNode status = fund.get("/status");
        assertThat(status.path("step").asDouble()).isEqualTo(0.05);
        assertThat(status.path("allocations").asInt()).isEqualTo(21);
        assertThat(status.get("warnings")).isEmpty();
        assertThat(SERVICE.operator()
                        .put(fund.path(""), defined)
                        .ok()
                        .path("revision")
                        .asInt())
                .isOne();
    }

    @Test
    void aFundWithoutOneIsWarned() {
        TestFund fund = TestFund.create(SERVICE);
        TestFund unknown = new TestFund(SERVICE, TestService.newFundId());

        assertThat(List.of(
                        fund.get("/status"),
                        SERVICE.operator()
                                .put(fund.path(""), TestFund.DEFINITION)
                                .ok(),
                        SERVICE.operator()
                                .put(fund.path("?dryRun=true"), TestFund.DEFINITION)
                                .ok(),
                        SERVICE.operator()
                                .put(unknown.path("?dryRun=true"), TestFund.DEFINITION)
                                .ok()))
                .allSatisfy(answer -> assertThat(answer.path("warnings").findValuesAsText("code"))
                        .containsExactly("no-guardrails", "no-expected-returns"));
    }

    /** 1,000 in shares became 1,100 in 2022, and 50 was paid in. Only the statement's own what-if pays into that year. */
    @Test
    void aWhatIfFromTheAdviceChangesNothingPast() {
        TestFund fund = TestFund.create(SERVICE);
        SERVICE.operator().post(fund.path("/performance"), fund.year(2022, 0.1)).ok();
        fund.publish(fund.statement("m", 1000).put("contribution", 50).put("target", 3000));
        fund.settle();
        Http member = SERVICE.member(fund.id(), "m");
        String whatIf = fund.path("/members/m/what-if");

        JsonNode outlook = member.get(fund.path("/members/m/outlook?from=advice&percentiles=5,50,95"))
                .ok();

        assertThat(outlook.at("/statement/asOfYear").asInt()).isEqualTo(2022);
        assertThat(outlook.at("/statement/balance").asInt()).isEqualTo(1150);
        assertThat(outlook.at("/byYear/0").fieldNames())
                .toIterable()
                .containsExactly("year", "p5", "p50", "p95", "reached");
        assertThat(member.post(whatIf, Map.of("contribution", 200))
                        .ok()
                        .at("/recommendation/balance")
                        .asInt())
                .isEqualTo(1300);
        JsonNode pulled = member.post(
                        whatIf + "?from=advice", Map.of("contribution", outlook.at("/levers/contribution")))
                .ok()
                .path("recommendation");
        assertThat(pulled.path("balance").asInt()).isEqualTo(1150);
        assertThat(pulled.path("balanceSource").asText()).isEqualTo("projected");
        assertThat(pulled.path("status").asText()).isEqualTo("ON_TRACK");
        assertThat(member.post(whatIf + "?from=advice", "{}").ok().at("/recommendation/probability"))
                .isEqualTo(outlook.at("/recommendation/probability"));
        for (String query : List.of(
                "from=now", "percentiles=5,95", "percentiles=50,10,90", "percentiles=0,50,100", "percentiles=a,b,c")) {
            Http.Response refusal = member.get(fund.path("/members/m/outlook?" + query));
            assertThat(refusal.status()).as(query).isIn(400, 422);
            assertThat(refusal.json().path("detail").asText()).contains(query.split("=")[0]);
        }
    }
}
