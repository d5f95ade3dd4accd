package advisor.faults;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.testing.Broker;
import advisor.testing.Http;
import advisor.testing.Jar;
import advisor.testing.Proxy.Mode;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What callers see while a server is away. The time limits are the contract's, and far from what is usual. */
class OutagesIT {
    private static final String ANN = "/v1/funds/f/members/ann";

    private static final String WATCH =
            " from pg_stat_activity where query like 'select current_setting(''transaction_read_only%'";

    private static Cluster cluster;
    private static Instance instance;

    @BeforeAll
    static void start() throws Exception {
        cluster = new Cluster(1, "256m");
        instance = cluster.instances.get(0);
        instance.http().put("/v1/funds/f", Sample.FUND).ok();
        instance.http().post("/v1/funds/f/performance", Sample.YEAR).ok();
        instance.http().put(ANN, Sample.STATEMENT).ok();
        awaitPublished("ann");
    }

    @AfterEach
    void heal() {
        instance.broker.set(Mode.OPEN);
        instance.database.set(Mode.OPEN);
        if (instance.http() == null) {
            instance.start();
        }
        Http http = instance.awaitServing().http();
        eventually().until(() -> http.get(ANN).status() == 200);
    }

    @AfterAll
    static void stop() {
        try (Cluster ended = cluster) {
            assertThat(ended.logs()).doesNotContain("behind Kafka", "ERROR Failures");
        }
    }

    @Test
    void withoutTheBrokerReadsWorkAndWritesArePublishedLaterAlsoAfterARestart() {
        instance.broker.set(Mode.CUT);
        put("bob").ok();
        eventually()
                .until(() -> instance.http()
                                .get("/v1/funds/f/members/bob/recommendation")
                                .status()
                        == 200);
        assertStopsCleanly();

        instance.start();
        instance.awaitServing();
        put("cy").ok();
        instance.http().get(ANN + "/recommendation").ok();
        instance.http().get("/health/readiness").ok();
        assertThat(cluster.broker.read(Broker.RECOMMENDATIONS, "f/bob")).isEmpty();

        instance.broker.set(Mode.OPEN);
        awaitPublished("bob");
        awaitPublished("cy");
    }

    @ParameterizedTest
    @CsvSource({"CUT, false", "STALLED, false", "STALLED, true"})
    void withoutTheDatabaseRequestsGet503AndKafkaInputWaits(Mode mode, boolean watchReconnects) throws Exception {
        Http http = instance.http();
        String member = "during-" + mode + "-" + watchReconnects;
        eventually().until(() -> cluster.number("select count(*)" + WATCH) == 1);
        try (Connection connection = cluster.connect();
                Statement statement = connection.createStatement()) {
            // This request is in mid-query when the outage starts, so the pool's checks cannot save it.
            connection.setAutoCommit(false);
            statement.execute("lock table lapse");
            CompletableFuture<Http.Response> caught =
                    CompletableFuture.supplyAsync(() -> http.get(ANN + "/recommendation?at=2020-01-01T00:00:00Z"));
            eventually().until(() -> cluster.number("select count(*) from pg_locks where not granted") > 0);
            if (watchReconnects) {
                assertThat(cluster.number("select pg_terminate_backend(pid, 5000)::int" + WATCH))
                        .isOne();
            }
            instance.database.set(mode);
            connection.rollback();
            cluster.broker.send(Broker.STATEMENTS, "f/" + member, Sample.STATEMENT.replace("ann", member));
            assertUnavailable(caught);
        }
        CompletableFuture<Http.Response> runs = CompletableFuture.supplyAsync(() -> http.get("/v1/funds/f/runs"));
        assertUnavailable(CompletableFuture.supplyAsync(() -> put("dee")));
        assertUnavailable(runs);
        assertThat(http.get("/health/readiness").status()).isEqualTo(503);
        http.get("/health/liveness").ok();

        instance.database.set(Mode.OPEN);
        awaitPublished(member);
        assertThat(cluster.number("select count(*) from rejection")).isZero();
    }

    @Test
    void aServerThatHasBecomeReadOnlyIsLeftAndTheInstanceIsNotReady() throws Exception {
        Http http = instance.http();
        cluster.rows("alter system set default_transaction_read_only = on");
        cluster.rows("select pg_reload_conf()");
        try {
            eventually().until(() -> http.get("/health/readiness").status() == 503);
        } finally {
            cluster.rows("alter system reset default_transaction_read_only");
            cluster.rows("select pg_reload_conf()");
        }
        eventually().until(() -> put("fay").status() == 200);
        awaitPublished("fay");
    }

    @Test
    void aRebalanceWithoutTheDatabaseIsLoggedWithNoStackTrace() {
        put("gus").ok();
        awaitPublished("gus");
        int logged = instance.log().length();
        instance.database.set(Mode.CUT);
        try (var newcomer = cluster.broker.joining("advisor", Broker.STATEMENTS)) {
            // The reader finds no offsets for its new partitions, so it leaves them all to the newcomer.
            eventually().pollInSameThread().until(() -> {
                newcomer.poll(Duration.ofMillis(100));
                return newcomer.assignment().size() == 4;
            });
        }
        heal();
        cluster.broker.send(Broker.STATEMENTS, "f/hal", Sample.STATEMENT.replace("ann", "hal"));
        awaitPublished("hal");
        assertThat(instance.log().substring(logged)).doesNotContain("\tat ");
    }

    @Test
    void sigtermEndsAnInstanceWhoseServersHaveGoneSilent() {
        instance.broker.set(Mode.STALLED);
        put("eve").ok();
        instance.database.set(Mode.STALLED);
        assertStopsCleanly();

        heal();
        awaitPublished("eve");
    }

    private static void assertUnavailable(CompletableFuture<Http.Response> answer) {
        assertThat(answer).succeedsWithin(Duration.ofSeconds(20));
        assertThat(answer.join().status()).as(answer.join().body()).isEqualTo(503);
        assertThat(answer.join().header("Retry-After")).isEqualTo("5");
    }

    private static void assertStopsCleanly() {
        CompletableFuture<Jar.Result> stopped = CompletableFuture.supplyAsync(instance::stop);
        assertThat(stopped).succeedsWithin(Duration.ofSeconds(30));
        assertThat(stopped.join().status()).isIn(0, 143);
        assertThat(stopped.join().err()).doesNotContain("Stopped waiting", "\tat ");
    }

    private static Http.Response put(String member) {
        return instance.http().put("/v1/funds/f/members/" + member, Sample.STATEMENT.replace("ann", member));
    }

    private static void awaitPublished(String member) {
        eventually()
                .pollInterval(Duration.ofMillis(400))
                .until(() -> !cluster.broker
                        .read(Broker.RECOMMENDATIONS, "f/" + member)
                        .isEmpty());
    }
}
