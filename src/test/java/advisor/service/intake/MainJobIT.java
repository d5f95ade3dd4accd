package advisor.service.intake;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import advisor.testing.Broker;
import advisor.testing.Http;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A year's returns arrive on Kafka, and every member gets fresh advice. */
class MainJobIT {
    private final TestService service = TestService.shared();
    private final Http operator = service.operator();
    private final TestFund fund = TestFund.create(service);

    @Test
    void aYearInPartsStartsOneRunOnceComplete() {
        fund.publish(fund.statement("ann", 1000));
        fund.settle();
        int runs = fund.runs().size();
        assertThat(fund.recommendation("ann").path("yearsRemaining").asInt()).isEqualTo(9);
        assertThat(fund.recommendation("ann").has("run")).isFalse();

        fund.publish(part("shares", 0.15));
        fund.settle();
        assertThat(fund.runs()).hasSize(runs);
        assertThat(fund.get("/history").at("/years/4/complete").asBoolean()).isFalse();

        fund.publish(part("cash", 0.02));
        fund.settle();
        assertThat(fund.runs()).hasSize(runs + 1);
        JsonNode run = fund.runs().get(0);
        assertThat(texts(run, "year", "cause", "state", "members", "advised"))
                .containsExactly("2022", "year-closed", "done", "1", "1");
        JsonNode advice = fund.recommendation("ann");
        assertThat(texts(
                        advice,
                        "version",
                        "year",
                        "yearsRemaining",
                        "balance",
                        "balanceSource",
                        "cause",
                        "validUntil",
                        "run"))
                .containsExactly(
                        "2",
                        "2022",
                        "8",
                        "1150.00",
                        "projected",
                        "year-closed",
                        "2023-12-31",
                        run.path("id").asText());
    }

    @Test
    void theTopicHttpAndAdviseAgree() {
        fund.publish(fund.statement("ann", 1000));
        fund.publish(fund.year(2022, 0.15));
        fund.settle();

        Http.Response read = service.member(fund.id(), "ann").get(fund.path("/members/ann/recommendation"));
        List<Broker.Event> events = fund.published();
        Broker.Event last = events.get(events.size() - 1);
        assertThat(last.value()).isEqualTo(read.body());
        assertThat(last.headers())
                .containsEntry("ce_id", read.json().path("id").asText())
                .containsEntry("ce_specversion", "1.0")
                .containsEntry("content-type", "application/json");

        List<JsonNode> history = List.of(
                fund.year(2018, -0.1),
                fund.year(2019, 0.2),
                fund.year(2020, -0.1),
                fund.year(2021, 0.2),
                fund.year(2022, 0.15));
        JsonNode definition = ((ObjectNode) Json.parse(TestFund.DEFINITION)).put("id", fund.id());
        JsonNode alone = operator.post(
                        "/v1/advise",
                        Map.of("fund", definition, "history", history, "member", fund.statement("ann", 1000)))
                .ok();
        assertThat(alone.path("probability").asDouble()).isStrictlyBetween(0.01, 0.99);
        ((ObjectNode) alone)
                .remove(List.of("warnings"))
                .properties()
                .forEach(field -> assertThat(read.json().path(field.getKey())).isEqualTo(field.getValue()));
    }

    @Test
    void sendingEverythingAgainChangesNothing() {
        List<ObjectNode> inputs =
                List.of(fund.statement("ann", 1000), fund.statement("ann", 1100), fund.year(2022, 0.15));
        inputs.forEach(fund::publish);
        fund.settle();
        List<Object> before = everything();

        fund.define();
        fund.publish(inputs.get(2));
        fund.publish(inputs.get(1));
        fund.publish(inputs.get(0));
        fund.settle();

        assertThat(everything()).isEqualTo(before);
        assertThat(fund.get("/members/ann").path("balance").asText()).isEqualTo("1100.00");
    }

    @Test
    void aRestatementGivesNewVersionsAndKeepsTheOld() {
        fund.publish(fund.year(2022, 0.15));
        fund.settle();
        fund.publish(fund.statement("ann", 1000));
        fund.settle();
        JsonNode first = fund.recommendation("ann");

        fund.publish(fund.year(2022, 0.05));
        fund.publish(fund.year(2022, 0.05).put("revision", 1));
        fund.settle();

        assertThat(fund.rejections())
                .singleElement()
                .satisfies(rejection -> assertThat(rejection.path("reason").asText())
                        .contains("returns.shares", "conflict", "revision 1"));
        assertThat(texts(fund.recommendation("ann"), "version", "balance", "cause"))
                .containsExactly("2", "1050.00", "restatement");
        assertThat(fund.get("/members/ann/recommendations/1")).isEqualTo(first);
        assertThat(fund.get("/members/ann/recommendations").path("items").findValuesAsText("version"))
                .containsExactly("2", "1");
        assertThat(fund.get("/history?version=5").at("/years/4/returns/shares").asDouble())
                .isEqualTo(0.15);
        assertThat(fund.get("/history").at("/years/4/returns/shares").asDouble())
                .isEqualTo(0.05);
    }

    @Test
    void aBadRecordBecomesARejectionAndTheNextIsProcessed() {
        ObjectNode misspelt = fund.statement("ann", 1000).put("contribtion", 50);
        fund.publish(misspelt);
        fund.publish(fund.statement("ann", 1000));
        fund.settle();

        assertThat(fund.recommendation("ann").path("version").asInt()).isOne();
        assertThat(fund.rejections()).hasSize(1);
        JsonNode rejection = fund.rejections().get(0);
        assertThat(rejection.path("reason").asText())
                .isEqualTo("contribtion is not a known field: did you mean contribution?");
        assertThat(new String(
                        Base64.getDecoder().decode(rejection.path("original").asText()), StandardCharsets.UTF_8))
                .isEqualTo(Json.write(misspelt));
        assertThat(service.broker().read(Broker.REJECTIONS, fund.id() + "/ann"))
                .singleElement()
                .extracting(Broker.Event::json)
                .isEqualTo(rejection);
    }

    @Test
    void cloudEventsOfBothModesAreRead() {
        service.broker()
                .send(
                        Broker.STATEMENTS,
                        fund.id() + "/ann",
                        fund.statement("ann", 1000),
                        "ce_specversion",
                        "1.0",
                        "ce_id",
                        "1",
                        "ce_type",
                        "statement",
                        "ce_source",
                        "/payroll");
        service.broker()
                .send(
                        Broker.PERFORMANCE,
                        null,
                        Map.of(
                                "specversion",
                                "1.0",
                                "id",
                                "2",
                                "type",
                                "year",
                                "source",
                                "/custodian",
                                "data",
                                fund.year(2022, 0.15)),
                        "content-type",
                        "application/cloudevents+json");
        fund.settle();

        assertThat(fund.recommendation("ann").path("balance").asText()).isEqualTo("1150.00");
        assertThat(fund.get("/members/ann/statements").at("/items/0/sender").asText())
                .isEqualTo("/payroll");
        assertThat(fund.get("/audit").at("/items/0/sender").asText()).isEqualTo("/custodian");
    }

    private ObjectNode part(String option, double value) {
        ObjectNode event = fund.year(2022, 0);
        event.putObject("returns").put(option, value);
        return event;
    }

    private List<Object> everything() {
        return List.of(
                fund.get(""),
                fund.runs(),
                fund.get("/history"),
                fund.rejections(),
                fund.get("/members/ann/recommendations"),
                fund.published());
    }

    static List<String> texts(JsonNode node, String... fields) {
        return List.of(fields).stream().map(field -> node.path(field).asText()).toList();
    }
}
