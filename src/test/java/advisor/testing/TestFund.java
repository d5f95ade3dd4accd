package advisor.testing;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import advisor.platform.kafka.Offsets;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A small fund on a running service: cash earns 2% every year, and shares 20% or -10%. */
public record TestFund(TestService service, String id) {
    public static final String DEFINITION = """
            {"options": [{"id": "cash"}, {"id": "shares"}], "step": 0.25, "riskProfiles": {"cautious": 0.05}}""";

    /** Defined, with the years 2018 to 2021. */
    public static TestFund create(TestService service) {
        TestFund fund = new TestFund(service, TestService.newFundId());
        fund.define();
        for (int year = 2018; year <= 2021; year++) {
            service.operator()
                    .post(fund.path("/performance"), fund.year(year, year % 2 == 0 ? -0.1 : 0.2))
                    .ok();
        }
        return fund;
    }

    public void define() {
        service.operator().put(path(""), DEFINITION).ok();
    }

    public String path(String rest) {
        return "/v1/funds/" + id + rest;
    }

    public JsonNode get(String rest) {
        return service.operator().get(path(rest)).ok();
    }

    public ObjectNode year(int year, double shares) {
        ObjectNode event = Json.MAPPER.createObjectNode().put("fund", id).put("year", year);
        event.putObject("returns").put("cash", 0.02).put("shares", shares);
        return event;
    }

    /** At the end of 2021, all in shares, aiming for 1,500 in 2030. */
    public ObjectNode statement(String member, int balance) {
        ObjectNode statement = Json.MAPPER
                .createObjectNode()
                .put("fund", id)
                .put("member", member)
                .put("asOfYear", 2021)
                .put("balance", balance)
                .put("target", 1500)
                .put("retirementYear", 2030);
        statement.putObject("allocation").put("shares", 1);
        return statement;
    }

    /** Sends a statement or a performance event to its topic. */
    public void publish(ObjectNode input) {
        if (input.has("member")) {
            service.broker()
                    .send(Broker.STATEMENTS, id + "/" + input.path("member").asText(), input);
        } else {
            service.broker().send(Broker.PERFORMANCE, id, input);
        }
    }

    /** Waits until all that was sent has been read. */
    public void awaitRead() {
        Offsets offsets = service.bean(Offsets.class);
        eventually().until(() -> offsets.lag(Broker.PERFORMANCE) + offsets.lag(Broker.STATEMENTS) == 0);
    }

    /** Waits until all that was sent has been read, advised on and published. */
    public void settle() {
        awaitRead();
        eventually().untilAsserted(() -> {
            JsonNode status = get("/status");
            assertThat(status.path("stale").asLong()).as("%s", status).isZero();
            assertThat(status.path("unpublished").asLong()).as("%s", status).isZero();
            assertThat(status.path("lastRun").path("state").asText()).isNotEqualTo("running");
        });
    }

    public JsonNode recommendation(String member) {
        return get("/members/" + member + "/recommendation");
    }

    public JsonNode runs() {
        return get("/runs").path("items");
    }

    public JsonNode rejections() {
        return service.operator().get("/v1/rejections?fund=" + id).ok().path("items");
    }

    public List<Broker.Event> published() {
        return service.broker().read(Broker.RECOMMENDATIONS, id + "/");
    }

    /** What compaction would leave, by member. A tombstone is a null. */
    public Map<String, JsonNode> lastPublished() {
        Map<String, JsonNode> last = new LinkedHashMap<>();
        published()
                .forEach(event ->
                        last.put(event.key().substring(id.length() + 1), event.value() == null ? null : event.json()));
        return last;
    }
}
