package advisor.service.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import advisor.json.Json;
import advisor.platform.db.Database;
import advisor.testing.Http;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A household, through the service's doors. */
class HouseholdIT {
    private static final TestService SERVICE = TestService.shared();
    private static final String DEFINITION = """
            {"options": [{"id": "cash"}, {"id": "shares"}], "step": 0.25, "basis": "real", "contributionRate": 0.1, "charges": 400,
             "levers": {"minRate": 0.1, "minAge": 60, "maxAge": 70}, "disclosure": "General advice only.",
             "retirement": {"age": 65, "replacementRate": 0.6, "minIncome": 14000, "lifeTable": "au-alt-2020-22",
                            "pension": {"fromAge": 65, "single": {"amount": 24000, "assets": [{"from": 300000, "rate": 0.08}]},
                                        "partnered": {"amount": 18000, "assets": [{"from": 200000, "rate": 0.08}]}}}}""";

    private final TestFund fund = new TestFund(SERVICE, TestService.newFundId());
    private final Http operator = SERVICE.operator();

    @BeforeEach
    void define() {
        operator.put(fund.path(""), DEFINITION).ok();
        IntStream.rangeClosed(2000, 2019).forEach(year -> close(year, year % 2 == 0 ? -0.1 : 0.2));
    }

    /** Prices stand still. Shares earn 21% in 2020, so 10% in its second half, and then 10% a year: all can be worked by hand. */
    @Test
    void aCoupleIsFollowedThroughMonthlyBalancesAYearsCloseRetirementAndNewRules() {
        for (String month : List.of("04-30 290000", "07-01 300000", "05-31 295000")) {
            fund.publish(couple().put("balanceDate", "2020-" + month.split(" ")[0])
                    .put("balance", Integer.parseInt(month.split(" ")[1])));
        }
        fund.settle();
        assertThat(told()).isEqualTo("2019 saving 2 300000.00 2020-07-01");
        assertThat(fund.get("/members/m").path("asOfYear").asInt()).isEqualTo(2019);

        // Half a year's return, and half of 6,000 less the charges.
        close(2020, 0.21);
        fund.settle();
        assertThat(told()).isEqualTo("2020 saving 1 332800.00");

        // With the partner's 121,000, savings are 492,680. Each has 246,340, so each pension is cut by 3,707.20.
        close(2021, 0.1);
        fund.settle();
        assertThat(told()).isEqualTo("2021 drawing 0 371680.00 21414.40");
        JsonNode outlook = fund.get("/members/m/outlook?from=advice&percentiles=5,50,95");
        assertThat(Json.write(outlook.at("/sources/0")))
                .isEqualTo("{\"age\":65,\"draw\":21414.40,\"pension\":28585.60,\"other\":0.00,\"tax\":0.00}");
        // The pension alone pays for the lower income, so no draw can be missed.
        assertThat(shortfall(30_000).isNull()).isTrue();
        assertThat(shortfall(90_000).path("age").fieldNames()).toIterable().containsExactly("p5", "median");
        assertThat(outlook.at("/statement/partner/balance").asInt()).isEqualTo(121_000);
        assertThat(outlook.path("statement").has("salary")).isFalse();
        assertThat(outlook.path("disclosure").asText()).isEqualTo("General advice only.");

        JsonNode before = fund.recommendation("m");
        operator.put(fund.path(""), DEFINITION.replace("18000", "16000")).ok();
        fund.settle();
        assertThat(told()).isEqualTo("2021 drawing 0 371680.00 25414.40");
        JsonNode advice = fund.recommendation("m");
        assertThat(advice.path("probability").asDouble())
                .isLessThan(before.path("probability").asDouble());
        assertThat(fund.lastPublished()).containsEntry("m", advice);
        assertThat(advice.toString()).doesNotContain("partner", "1954", "121000");

        assertTheNewRulesAreExplained(advice);
        assertEveryDoorAgrees(before, advice);

        operator.delete(fund.path("/members/m"));
        assertThat(SERVICE.bean(Database.class)
                        .list(
                                "select content from statement where content like '%1954-11-23%'",
                                row -> row.getString(1)))
                .isEmpty();
    }

    private void assertTheNewRulesAreExplained(JsonNode advice) {
        String version = "/members/m/recommendations/" + advice.path("version");
        assertThat(fund.get(version + "/change").findValuesAsText("reason")).containsExactly("fund");
        JsonNode sinceLastYear = fund.get(version + "/change?since=last-year");
        JsonNode lastYears = fund.get("/members/m/recommendations/" + sinceLastYear.path("from"));
        assertThat(lastYears.path("year").asInt()).isEqualTo(2020);
        assertThat(sinceLastYear.findValuesAsText("reason")).containsExactly("fund", "year", "history");
        assertThat(sinceLastYear.findValues("probability").stream()
                        .map(JsonNode::decimalValue)
                        .reduce(lastYears.path("probability").decimalValue(), BigDecimal::add))
                .isEqualByComparingTo(advice.path("probability").decimalValue());
        assertThat(operator.get(fund.path(version + "/change?since=2020")).status())
                .isEqualTo(422);
    }

    private void assertEveryDoorAgrees(JsonNode before, JsonNode advice) {
        String version = "/members/m/recommendations/" + advice.path("version");
        assertThat(operator.post(fund.path("/replay/verify?sample=10"), null)
                        .ok()
                        .at("/result/mismatched")
                        .asInt(-1))
                .isZero();
        assertThat(operator.post("/v1/advise", fund.get(version + "/case")).ok().path("draw"))
                .isEqualTo(advice.path("draw"));
        assertThat(whatIf("{\"partner\": {\"balance\": 21000}}").path("draw").asDouble())
                .isEqualTo(18_000);
        assertThat(whatIf("{\"partner\": null}").path("draw").asDouble())
                .isCloseTo(50_000 - 24_000 + 0.08 * 71_680, within(0.005));
        JsonNode scenario = operator.post(
                        fund.path("/scenario"),
                        "{\"definition\": {\"retirement\": {\"pension\": {\"partnered\": {\"amount\": 18000}}}}}")
                .ok();
        assertThat(scenario.at("/after/bands/0/meanProbability")).isEqualTo(before.path("probability"));
        assertThat(fund.get("/export?outlook=true").at("/items/0/recommendation/draw"))
                .isEqualTo(advice.path("draw"));
    }

    @Test
    void aPensionerIsAdvisedAsOneAndTheReportFlagsThoseWhoMayBe() {
        ObjectNode idle = couple().put("asOfYear", 2019).without(List.of("salary", "partner", "income"));
        fund.publish(idle.deepCopy().put("member", "pensioner").put("payment", 21_000));
        fund.settle();
        assertThat(fund.recommendation("pensioner").path("income").asInt()).isEqualTo(21_000);
        assertThat(fund.get("/report").findValuesAsText("code")).doesNotContain("may-be-drawing");

        fund.publish(idle);
        fund.settle();
        assertThat(fund.get("/report").path("warnings").toString())
                .contains("may-be-drawing", "50% of the members are old enough");
    }

    @Test
    void aDateThatCannotBeIsRefusedByEveryDoorAndNotRepeated() {
        String tomorrow = LocalDate.now(ZoneOffset.UTC).plusDays(2).toString();
        fund.publish(couple().put("asOfYear", 2019));
        fund.publish(couple().put("balanceDate", tomorrow));
        fund.settle();

        assertThat(List.of(
                        fund.rejections().at("/0/reason").asText(),
                        operator.put(fund.path("/members/m"), couple().put("balanceDate", tomorrow))
                                .json()
                                .path("detail")
                                .asText(),
                        operator.post(fund.path("/members/m/what-if"), Map.of("balanceDate", tomorrow))
                                .json()
                                .path("detail")
                                .asText()))
                .allSatisfy(reason -> assertThat(reason)
                        .startsWith("balanceDate is in the future")
                        .doesNotContain(tomorrow));
        assertThat(operator.post(fund.path("/members/m/what-if"), Map.of("retirementYear", 2080))
                        .json()
                        .path("detail")
                        .asText())
                .contains("past the age of 119");
    }

    private JsonNode whatIf(String patch) {
        return operator.post(fund.path("/members/m/what-if?from=advice"), patch)
                .ok()
                .path("recommendation");
    }

    private JsonNode shortfall(int income) {
        return operator.post(
                        fund.path("/members/m/what-if?from=advice&percentiles=5,50,95"), "{\"income\": " + income + "}")
                .ok()
                .path("shortfall");
    }

    private ObjectNode couple() {
        ObjectNode statement = fund.statement("m", 300_000)
                .put("birthDate", "1956-03-17")
                .put("salary", 60_000)
                .put("income", 50_000);
        statement.putObject("partner").put("birthDate", "1954-11-23").put("balance", 100_000);
        return statement.without(List.of("asOfYear", "target", "retirementYear"));
    }

    private void close(int year, double shares) {
        ObjectNode event = fund.year(year, shares).put("inflation", 0);
        event.withObjectProperty("returns").put("cash", (year % 3 - 1) * 0.04);
        operator.post(fund.path("/performance"), event).ok();
    }

    private String told() {
        JsonNode advice = fund.recommendation("m");
        return Stream.of("year", "phase", "yearsRemaining", "balance", "balanceDate", "draw")
                .filter(advice::has)
                .map(field -> Json.write(advice.get(field)).replace("\"", ""))
                .collect(Collectors.joining(" "));
    }
}
