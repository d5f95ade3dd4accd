package advisor.service.intake;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import advisor.platform.db.Database;
import advisor.testing.Http;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Income goals, through the service's doors. */
class IncomeIT {
    private static final TestService SERVICE = TestService.shared();
    private static final String DEFINITION = """
            {"options": [{"id": "cash"}, {"id": "shares"}], "step": 0.25, "basis": "real", "contributionRate": 0.1,
             "retirement": {"age": 65, "replacementRate": 0.5, "otherIncome": [{"amount": 10000, "fromAge": 66}],
                            "lifeTable": "uk-ons-2022-24"}}""";

    private final TestFund fund = new TestFund(SERVICE, TestService.newFundId());
    private final Http operator = SERVICE.operator();

    @BeforeEach
    void define() {
        operator.put(fund.path(""), DEFINITION).ok();
        IntStream.rangeClosed(2016, 2019).forEach(year -> close(year, year % 2 == 0 ? -0.1 : 0.2));
    }

    /** Prices stand still, and from 2020 shares earn a tenth, so the balances can be worked by hand. */
    @Test
    void aMemberIsFollowedFromSavingThroughRetirementToDrawing() {
        fund.publish(person("m"));
        fund.settle();
        List<String> told = new ArrayList<>(List.of(told()));
        for (int year = 2020; year <= 2023; year++) {
            close(year, 0.1);
            fund.settle();
            told.add(told());
        }

        assertThat(told)
                .containsExactly(
                        "2019 saving 2 300000.00 ",
                        "2020 saving 1 336000.00 ",
                        "2021 drawing 0 375600.00 ",
                        "2022 drawing 0 380160.00 30000.00",
                        "2023 drawing 0 396176.00 50000.00");
        JsonNode advice = fund.recommendation("m");
        assertThat(advice.path("status").asText()).isIn("ON_TRACK", "AT_RISK");
        assertThat(advice.path("income").asInt()).isEqualTo(30_000);
        assertThat(fund.lastPublished()).containsEntry("m", advice);
        assertThat(advice.toString()).doesNotContain("1956", "male", "60000");
        assertThat(operator.post(fund.path("/replay/verify?sample=10"), null)
                        .ok()
                        .path("result")
                        .toString())
                .contains("\"checked\":5", "\"mismatched\":0");
        assertThat(operator.post("/v1/advise", fund.get("/members/m/recommendations/5/case"))
                        .ok()
                        .path("probability"))
                .isEqualTo(advice.path("probability"));

        JsonNode outlook = fund.get("/members/m/outlook?from=advice");
        JsonNode most = operator.post(
                        fund.path("/members/m/what-if?from=advice"), Map.of("income", outlook.at("/levers/income")))
                .ok()
                .path("recommendation");
        assertThat(most.path("status").asText()).isEqualTo("ON_TRACK");
        assertThat(most.path("balance")).isEqualTo(advice.path("balance"));
        assertThat(most.path("assumedDrawn")).isEqualTo(advice.path("assumedDrawn"));
        assertThat(outlook.at("/lasts/0/age").asInt()).isEqualTo(67);

        operator.delete(fund.path("/members/m"));
        assertThat(SERVICE.bean(Database.class)
                        .list(
                                "select content from statement where content like '%1956-03-17%\"male%'",
                                row -> row.getString(1)))
                .isEmpty();
    }

    @Test
    void aChangeOfTheDefaultsIsPreviewedRunAndRefusedIfItWouldStrandAMember() {
        fund.publish(person("m").put("sex", "female"));
        fund.settle();
        String later = DEFINITION.replace("\"age\": 65", "\"age\": 67");

        assertThat(operator.put(fund.path("?dryRun=true"), later)
                        .ok()
                        .path("chanceRose")
                        .asInt())
                .isOne();
        operator.put(fund.path(""), later).ok();
        fund.settle();
        assertThat(fund.recommendation("m").path("yearsRemaining").asInt()).isEqualTo(4);
        assertThat(fund.recommendation("m").path("cause").asText()).isEqualTo("fund-changed");
        for (String stranding : List.of(
                later.replace("\"real\"", "\"nominal\""),
                later.replace("\"replacementRate\": 0.5,", ""),
                later.replace("\"age\": 67,", ""))) {
            Http.Response refusal = operator.put(fund.path(""), stranding);
            assertThat(refusal.status()).isEqualTo(409);
            assertThat(refusal.json().path("detail").asText()).contains("the statement of m refused");
        }
    }

    @Test
    void theLatestStatedStandsAndARetryReplacesNothingThatCameAfterIt() {
        ObjectNode statement = person("m").put("sex", "female");
        fund.publish(statement.deepCopy().put("statedAt", "2020-01-01T00:00:00Z"));
        fund.publish(statement.deepCopy().put("statedAt", "2020-03-01T00:00:00Z"));
        fund.publish(
                statement.deepCopy().put("statedAt", "2020-02-01T00:00:00Z").put("balance", 7));
        // Each is rejected for a profile that comes later. Only the first has a statement after it.
        fund.publish(statement.deepCopy().put("member", "overtaken").put("riskProfile", "calm"));
        fund.publish(statement.deepCopy().put("member", "overtaken").put("balance", 8));
        // Another member may be on another partition, which could be read first.
        fund.awaitRead();
        fund.publish(statement.deepCopy().put("member", "last").put("balance", 8));
        fund.publish(statement
                .deepCopy()
                .put("member", "last")
                .put("riskProfile", "calm")
                .put("balance", 9));
        fund.publish(statement
                .deepCopy()
                .put("member", "last")
                .put("riskProfile", "calm")
                .put("balance", 10));
        fund.settle();
        operator.put(fund.path(""), DEFINITION.replace("\"step\"", "\"riskProfiles\": {\"calm\": 0.05}, \"step\""))
                .ok();
        JsonNode retried =
                operator.post("/v1/rejections/retry?fund=" + fund.id(), null).ok();

        assertThat(retried.findValuesAsText("accepted")).containsExactly("false", "true", "true");
        assertThat(retried.at("/items/0/reason").asText()).contains("arrived after this one");
        assertThat(Stream.of("m", "overtaken", "last")
                        .map(member ->
                                fund.get("/members/" + member).path("balance").asInt()))
                .containsExactly(300_000, 8, 10);
        assertThat(fund.get("/members/m/statements").path("items")).hasSize(3);
    }

    private ObjectNode person(String member) {
        return fund.statement(member, 300_000)
                .put("asOfYear", 2019)
                .put("birthDate", "1956-03-17")
                .put("sex", "male")
                .put("salary", 60_000)
                .without(List.of("target", "retirementYear"));
    }

    private void close(int year, double shares) {
        fund.publish(fund.year(year, shares).put("inflation", 0));
        fund.awaitRead();
    }

    private String told() {
        JsonNode advice = fund.recommendation("m");
        assertThat(advice.path("allocation").isObject()).isTrue();
        return Stream.of("year", "phase", "yearsRemaining", "balance", "assumedDrawn")
                .map(field -> advice.has(field) ? Json.write(advice.get(field)).replace("\"", "") : "")
                .collect(Collectors.joining(" "));
    }
}
