package advisor.service.replay;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.testing.Broker;
import advisor.testing.Http;
import advisor.testing.Jar;
import advisor.testing.Recount;
import advisor.testing.Scratch;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The recipes of docs/operators.md for lost data, on a local service whose directories are really removed. */
class RecoveryIT {
    private static TestService service;

    private final TestFund fund = TestFund.create(service);
    private final Operator operator = new Operator(fund);

    @BeforeAll
    static void start() {
        service = TestService.start(Map.of());
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void republishFillsATopicThatWasLost() {
        List.of("ann", "bob", "cy").forEach(member -> fund.publish(fund.statement(member, 1000)));
        fund.publish(fund.statement("cy", 1000).put("closed", true));
        fund.publish(fund.year(2022, 0.1));
        fund.settle();
        Map<String, JsonNode> before = fund.lastPublished();

        service.restart(() -> shell("rm -r kafka"));
        assertThat(operator.reads("replay republish --fund F")).contains("Published 2 recommendations and 1 tombstone");

        assertThat(fund.lastPublished()).hasSize(3).isEqualTo(before);
        fund.publish(fund.statement("ann", 1100));
        fund.settle();
        assertThat(fund.recommendation("ann").path("balance").asText()).isEqualTo("1210.00");
    }

    @Test
    void aRestoredDatabaseCatchesUpAndUsesNoVersionTwice() throws Exception {
        String erased = "erase-me-" + fund.id();
        List.of("ann", "bob", erased).forEach(member -> fund.publish(fund.statement(member, 1000)));
        fund.settle();
        try (Scratch backup = Scratch.create()) {
            service.restart(() -> shell("cp -a postgres " + backup.path()));
            fund.publish(fund.statement(erased, 1234));
            fund.publish(fund.statement("cy", 800));
            fund.publish(fund.statement("bob", 1000).put("closed", true));
            fund.publish(fund.year(2022, 0.1));
            service.operator()
                    .put(fund.path("/members/dee"), fund.statement("dee", 700))
                    .ok();
            fund.settle();
            operator.reads("member erase " + erased + " --fund F");
            fund.settle();
            service.restart(() -> shell("rm -r postgres && cp -a " + backup.path() + "/postgres ."));
        }
        List<Broker.Event> lost = fund.published();
        JsonNode annBefore = fund.lastPublished().get("ann");

        eventually()
                .untilAsserted(
                        () -> assertThat(operator.reads("fund show --fund F")).contains("advisor replay restore"));
        service.operator()
                .put(fund.path("/members/eve"), fund.statement("eve", 900))
                .ok();
        Http.Response refused = service.operator().post(fund.path("/runs"), null);
        assertThat(refused.status()).isEqualTo(409);
        assertThat(refused.body()).contains("advisor replay restore");
        assertThat(service.operator()
                        .get(fund.path("/members/ann/recommendation"))
                        .header("Advisor-Stale"))
                .isEqualTo("true");
        assertThat(fund.published()).containsExactlyInAnyOrderElementsOf(lost);

        assertThat(operator.reads("replay restore")).contains("Erased 1 member again", "3 of 3 members advised");
        fund.settle();

        new Recount(fund).assertAllRight();
        assertThat(adviceOf(fund.recommendation("ann"))).isEqualTo(adviceOf(annBefore));
        assertThat(fund.get("/members/ann/recommendations/" + annBefore.path("version")))
                .isEqualTo(annBefore);
        assertThat(fund.recommendation("cy").path("balance").asText()).isEqualTo("880.00");
        // Dee's statement came by HTTP, and cannot come back. What she was told does.
        assertThat(fund.get("/members/dee/recommendations").path("items")).isNotEmpty();
        assertThat(fund.lastPublished())
                .containsEntry("ann", fund.recommendation("ann"))
                .containsEntry("eve", fund.recommendation("eve"))
                .containsEntry("bob", null)
                .containsEntry("dee", null)
                .containsEntry(erased, null);
        assertThat(operator.tablesThatHold(erased)).isEmpty();
        assertThat(fund.published().stream()
                        .filter(event -> event.value() != null)
                        .collect(Collectors.groupingBy(
                                event -> event.key() + "#" + event.json().path("version"),
                                Collectors.mapping(Broker.Event::value, Collectors.toSet()))))
                .allSatisfy((version, values) -> assertThat(values).hasSize(1));
        JsonNode verified = operator.json("replay verify --fund F");
        assertThat(verified.path("mismatched").asInt()).isZero();
        assertThat(verified.path("unverified").asInt()).isGreaterThanOrEqualTo(3);
    }

    @Test
    void aRestoreIsNoticedWhenOnlyHttpInputWasLost() {
        service.operator()
                .put(fund.path("/members/ann"), fund.statement("ann", 1000))
                .ok();
        fund.settle();
        try (Scratch backup = Scratch.create()) {
            service.restart(() -> shell("cp -a postgres " + backup.path()));
            operator.reads("fund run --fund F");
            service.restart(() -> shell("rm -r postgres && cp -a " + backup.path() + "/postgres ."));
        }
        eventually()
                .untilAsserted(
                        () -> assertThat(operator.reads("fund show --fund F")).contains("advisor replay restore"));

        assertThat(operator.json("replay restore").path("recommendations").asInt())
                .isOne();
        assertThat(fund.recommendation("ann").path("version").asLong()).isGreaterThan(2);
    }

    @Test
    void anEmptyDatabaseIsRebuiltFromTheTopicsWithoutTheErased() throws Exception {
        TestFund fed = new TestFund(service, TestService.newFundId());
        Operator fedOperator = new Operator(fed);
        String erased = "erase-me-" + fed.id();
        fed.define();
        List.of(2018, 2019, 2020, 2021, 2022).forEach(year -> fed.publish(fed.year(year, year % 2 == 0 ? -0.1 : 0.2)));
        fed.publish(fed.year(2022, 0.05).put("revision", 1));
        List.of("ann", "bob", erased).forEach(member -> fed.publish(fed.statement(member, 1000)));
        fed.publish(fed.statement("bob", 1100));
        fed.publish(fed.statement("bob", 1000));
        fed.settle();
        fedOperator.reads("member erase " + erased + " --fund F");
        fed.settle();
        List<JsonNode> before = List.of(adviceOf(fed.recommendation("ann")), adviceOf(fed.recommendation("bob")));
        assertThat(before).map(advice -> advice.path("balance").asText()).containsExactly("1050.00", "1155.00");

        service.restart(() -> shell("rm -r postgres"));
        fed.define();
        fedOperator.reads("replay restore");
        fed.settle();

        assertThat(List.of(adviceOf(fed.recommendation("ann")), adviceOf(fed.recommendation("bob"))))
                .isEqualTo(before);
        assertThat(fedOperator.tablesThatHold(erased)).isEmpty();
        assertThat(fed.lastPublished()).containsEntry(erased, null);
    }

    private static JsonNode adviceOf(JsonNode recommendation) {
        return recommendation
                .<ObjectNode>deepCopy()
                .remove(List.of("id", "version", "inputs", "cause", "run", "issuedAt"));
    }

    private static void shell(String command) {
        try (Jar shell = new Jar(List.of("sh", "-c", "cd " + service.data() + " && " + command), Map.of())) {
            assertThat(shell.awaitExit().status()).as(shell.err()).isZero();
        }
    }
}
