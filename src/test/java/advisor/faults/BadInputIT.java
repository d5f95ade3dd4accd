package advisor.faults;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.faults.Sample.Kind;
import advisor.testing.Broker;
import advisor.testing.Http;
import advisor.testing.Proxy;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Bad input and the limits, by Kafka and HTTP, against an instance with a small heap. */
class BadInputIT {
    private static final int MIB = 1 << 20;

    private static Cluster cluster;
    private static Http http;
    private static int funds;

    @BeforeAll
    static void start() throws Exception {
        cluster = new Cluster(1, "160m");
        http = cluster.instances.get(0).http();
        http.put("/v1/funds/f", Sample.FUND).ok();
        http.post("/v1/funds/f/performance", Sample.YEAR).ok();
    }

    @AfterAll
    static void stop() {
        try (Cluster ended = cluster) {
            assertThat(ended.logs()).doesNotContain("OutOfMemory", "ERROR", "\tat ");
        }
    }

    @ParameterizedTest
    @MethodSource("advisor.faults.Sample#bad")
    void badInputGetsItsReasonAtEveryDoor(Sample sample) throws Exception {
        assertProblem(http.post("/v1/advise", sample.asCase()), sample.words());
        if (sample.kind() == Kind.FUND) {
            assertProblem(http.put("/v1/funds/g", sample.bytes()), sample.words());
            return;
        }
        if (sample.kind() == Kind.PERFORMANCE) {
            assertProblem(http.post("/v1/funds/f/performance", sample.bytes()), sample.words());
        } else {
            // One that the list can hold gets a receipt. One that spoils the list's JSON gets a problem.
            Http.Response answer = http.post("/v1/funds/f/statements", listed(sample));
            assertThat(answer.status()).isIn(200, 400, 422);
            assertThat(answer.body()).contains(sample.words()).doesNotContain("\"stored\"");
        }
        JsonNode rejection = rejectionOf(publish(topic(sample), null, sample.bytes()));
        assertThat(rejection.path("reason").asText()).contains(sample.words());
        assertThat(Base64.getDecoder().decode(rejection.path("original").asText()))
                .isEqualTo(sample.bytes());
    }

    @ParameterizedTest
    @MethodSource("advisor.faults.Sample#justInside")
    void whatIsJustInsideALimitIsTaken(Sample sample) throws Exception {
        http.post("/v1/advise", sample.asCase()).ok();
        if (sample.kind() == Kind.FUND) {
            http.put("/v1/funds/wide-" + ++funds, sample.bytes()).ok();
            return;
        }
        assertTaken(publish(topic(sample), null, sample.bytes()));
        JsonNode again = sample.kind() == Kind.PERFORMANCE
                ? http.post("/v1/funds/f/performance", sample.bytes()).ok()
                : http.post("/v1/funds/f/statements", listed(sample)).ok().at("/items/0");
        assertThat(again.path("outcome").asText()).isEqualTo("unchanged");
    }

    @Test
    void aRecordWithNoValueOrTheWrongKeyIsRejected() throws Exception {
        assertThat(reasonFor(Broker.STATEMENTS, "f/ann", null)).contains("value is null");
        assertThat(reasonFor(Broker.STATEMENTS, "f/ann", "")).contains("empty");
        assertThat(reasonFor(Broker.STATEMENTS, "f/bob", Sample.STATEMENT))
                .contains("key disagrees", "f/ann")
                .doesNotContain("bob");
        assertThat(reasonFor(Broker.STATEMENTS, "f/\0", Sample.STATEMENT)).contains("key disagrees", "f/ann");
        assertThat(reasonFor(Broker.PERFORMANCE, "g", Sample.YEAR)).contains("key disagrees", "calls for f.");
        assertProblem(http.put("/v1/funds/f/members/bob", Sample.STATEMENT), List.of("member differs", "bob"));
        assertProblem(http.put("/v1/funds/f/members/ann", null), List.of("JSON"));
    }

    @Test
    void anInputMayHave1MiBAndBe32Deep() throws Exception {
        String deep = Sample.STATEMENT.replace("500", "500, \"meta\": " + Sample.nested(31));
        String full = deep + " ".repeat(MIB - deep.length());
        http.put("/v1/funds/f/members/ann", full).ok();
        assertTaken(publish(Broker.STATEMENTS, "f/ann", utf8(full)));

        assertProblem(http.put("/v1/funds/f/members/ann", full + " "), List.of("1 MiB"));
        assertThat(reasonFor(Broker.STATEMENTS, "f/ann", full + " ")).contains("1 MiB");
    }

    @Test
    void aHistoryMayHave500Years() throws Exception {
        http.put("/v1/funds/old", Sample.FUND).ok();
        String part = "{\"fund\": \"old\", \"year\": %d, \"returns\": {\"cash\": 0.01}}";
        for (int year = 1500; year < 2000; year++) {
            send(cluster.broker, Broker.PERFORMANCE, "old", part.formatted(year));
        }
        assertThat(reasonFor(Broker.PERFORMANCE, "old", part.formatted(2000))).contains("500 years");
        assertProblem(http.post("/v1/funds/old/performance", part.formatted(2000)), List.of("500 years"));
        assertThat(http.get("/v1/funds/old/history").ok().path("years")).hasSize(500);
    }

    /** Compressed, the whole flood fits into one fetch, and it unpacks to more than the heap. */
    @Tag("long")
    @Test
    void aFloodOfLargeBadRecordsBlocksNothing() throws Exception {
        String junk = "x".repeat(MIB);
        Instance instance = cluster.instances.get(0);
        try (Broker packing =
                new Broker(Map.of("bootstrap.servers", cluster.brokerAddress(), "compression.type", "zstd"))) {
            instance.broker.set(Proxy.Mode.STALLED);
            for (int i = 0; i < 200; i++) {
                send(packing, Broker.STATEMENTS, "f/flooded", junk);
            }
            packing.send(Broker.STATEMENTS, "f/flooded", Sample.STATEMENT.replace("ann", "flooded"));
        } finally {
            instance.broker.set(Proxy.Mode.OPEN);
        }
        cluster.awaitRead(Broker.STATEMENTS);
        eventually()
                .atMost(Duration.ofMinutes(3))
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> !cluster.broker
                        .read(Broker.RECOMMENDATIONS, "f/flooded")
                        .isEmpty());
        assertThat(cluster.number("select count(*) from rejection where member = 'flooded'"))
                .isEqualTo(200);
        assertThat(http.post("/v1/rejections/retry?member=flooded&limit=200", null)
                        .ok()
                        .findValuesAsText("accepted"))
                .hasSize(200)
                .containsOnly("false");
    }

    /** A lock for each would overflow PostgreSQL's table of locks, and the batch would fail for ever. */
    @Test
    void aBatchThatNamesThousandsOfFundsTakesFewLocks() throws Exception {
        cluster.rows("""
                create table locks_held (count bigint);
                create function count_locks() returns trigger language plpgsql as
                'begin insert into locks_held select count(*) from pg_locks where pid = pg_backend_pid(); return null; end';
                create trigger count_locks after insert on rejection for each row
                when (new.member = 'lost' and new.seq % 100 = 0) execute function count_locks()""");
        Instance instance = cluster.instances.get(0);
        instance.broker.set(Proxy.Mode.STALLED);
        for (int i = 0; i < 1500; i++) {
            send(cluster.broker, Broker.STATEMENTS, "key-" + i + "/lost", "{\"fund\": \"body-" + i + "\"}");
        }
        cluster.broker.producer().flush();
        instance.broker.set(Proxy.Mode.OPEN);
        eventually().until(() -> cluster.number("select count(*) from rejection where member = 'lost'") == 1500);
        assertThat(cluster.number("select max(count) from locks_held")).isLessThan(600);
    }

    /** Each of these bodies is a tree of some 30 MB once it is parsed. */
    @Test
    void aFloodOfLargeBadRequestsIsAnswered() {
        String scraps = "[" + "{},".repeat(MIB / 3 - 1) + "{}]";
        ExecutorService senders = Executors.newFixedThreadPool(24);
        try {
            List<CompletableFuture<Http.Response>> answers = new ArrayList<>();
            Stream.generate(() -> List.of("/v1/advise", "/v1/funds/f/statements"))
                    .limit(12)
                    .flatMap(List::stream)
                    .forEach(
                            path -> answers.add(CompletableFuture.supplyAsync(() -> http.post(path, scraps), senders)));
            http.get("/v1/funds/f").ok();
            assertThat(answers)
                    .allSatisfy(answer -> assertThat(answer.join().status()).isIn(400, 429));
        } finally {
            senders.shutdownNow();
        }
    }

    private static void assertProblem(Http.Response answer, List<String> words) {
        assertThat(answer.status()).as(answer.body()).isIn(400, 413, 422);
        assertThat(answer.header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(answer.json().path("detail").asText()).contains(words).doesNotContain("Exception");
    }

    private static byte[] listed(Sample sample) {
        return ("[" + sample.json() + "]").getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String topic(Sample sample) {
        return sample.kind() == Kind.STATEMENT ? Broker.STATEMENTS : Broker.PERFORMANCE;
    }

    private static byte[] utf8(String text) {
        return text == null ? null : text.getBytes(StandardCharsets.UTF_8);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The tests count what arrives.
    private static void send(Broker broker, String topic, String key, String value) {
        broker.producer().send(new ProducerRecord<>(topic, key, utf8(value)));
    }

    /** Waits until the record has been read, and returns the ids of its rejections. */
    private static List<String> publish(String topic, String key, byte[] value) throws Exception {
        RecordMetadata place = cluster.broker
                .producer()
                .send(new ProducerRecord<>(topic, key, value))
                .get();
        cluster.awaitRead(topic);
        return cluster.column("select id from rejection where source = 'kafka:%s/%d@%d'"
                .formatted(topic, place.partition(), place.offset()));
    }

    private static void assertTaken(List<String> rejections) {
        assertThat(rejections.stream()
                        .map(id -> http.get("/v1/rejections/" + id).json().path("reason")))
                .isEmpty();
    }

    private static JsonNode rejectionOf(List<String> rejections) {
        assertThat(rejections).hasSize(1);
        return http.get("/v1/rejections/" + rejections.get(0)).ok();
    }

    private static String reasonFor(String topic, String key, String value) throws Exception {
        return rejectionOf(publish(topic, key, utf8(value))).path("reason").asText();
    }
}
