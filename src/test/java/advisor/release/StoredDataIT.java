package advisor.release;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import advisor.platform.db.Database;
import advisor.platform.security.Role;
import advisor.server.DatabaseLogin;
import advisor.server.Service;
import advisor.server.Settings;
import advisor.testing.Http;
import advisor.testing.Recount;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What each release stored is migrated, read back whole, and worked on. */
class StoredDataIT {
    private final TestService shared = TestService.shared();

    @ParameterizedTest
    @MethodSource(PromisesTest.RELEASES)
    void aReleasesDatabaseOpensWhole(Path release) throws Exception {
        try (Service service = Service.start(Settings.read(load(release, "release_")), shared.data(), 0, 0)) {
            Http operator = new Http(service.url()).bearing(service.token(Role.OPERATOR));
            JsonNode answers = Json.parse(Files.readString(release.resolve("answers.json")));
            assertThat(answers).hasSizeGreaterThan(30);
            answers.properties()
                    .forEach(answer -> assertHolds(
                            answer.getKey(),
                            answer.getValue(),
                            operator.get(answer.getKey()).ok()));

            TestFund fund = new TestFund(shared, "fund");
            int checked = 0;
            for (JsonNode stored : operator.get("/v1/funds").ok().path("items")) {
                checked += verify(operator, stored.path("id").asText());
            }
            assertThat(checked).isGreaterThan(20);
            answers.fieldNames().forEachRemaining(path -> {
                if (path.endsWith("/case")) {
                    assertAgrees(operator, path.replace("/case", ""));
                }
            });
            assertThat(operator.post(
                                    fund.path("/statements"),
                                    List.of(fund.statement("ann", 1000), fund.statement("erased", 1000)))
                            .ok()
                            .findValuesAsText("outcome"))
                    .containsExactly("unchanged", "erased");
            operator.post(fund.path("/resume"), null).ok();
            TestService.eventually()
                    .until(() -> operator.get(fund.path("/runs"))
                            .ok()
                            .at("/items/0/state")
                            .asText()
                            .equals("done"));
            assertThat(operator.get(fund.path("/members/waiting/recommendation"))
                            .ok()
                            .path("version")
                            .asInt())
                    .isOne();
            new Recount(operator, "fund").assertAllRight();
            // What is stored now is spelt as the release spelt it.
            assertThat(operator.get("/v1/rejections?kind=statement").ok().path("items"))
                    .isNotEmpty();
            assertThat(service.bean(Database.class).probe("select cause from run", row -> row.getString(1)))
                    .contains("OPERATOR")
                    .allMatch(cause -> cause.matches("[A-Z_]+"));
        }
    }

    /** The traffic stands in for an older instance: it takes the tables in both orders, as its intake and its runs do. */
    @ParameterizedTest
    @MethodSource("releasesToMigrate")
    void anUpgradeUnderTrafficWaitsForALongQueryAndHoldsUpNoOne(Path release) throws Exception {
        Map<String, String> variables = load(release, "busy_");
        ExecutorService threads = Executors.newCachedThreadPool();
        AtomicBoolean upgraded = new AtomicBoolean();
        try (Connection report = login(variables).connect();
                Statement sql = report.createStatement()) {
            report.setAutoCommit(false);
            sql.execute("select count(*) from statement");
            List<Future<Integer>> traffic = Stream.of(
                            List.of("fund", "statement", "recommendation", "rejection"),
                            List.of("rejection", "recommendation", "statement", "fund"))
                    .map(tables -> threads.submit(() -> work(login(variables), tables, upgraded)))
                    .toList();
            Future<Service> starting =
                    threads.submit(() -> Service.start(Settings.read(variables), shared.data(), 0, 0));

            Set<String> tries = new HashSet<>();
            TestService.eventually().pollInterval(Duration.ofMillis(20)).until(() -> {
                try (ResultSet waiting = sql.executeQuery(
                        "select virtualtransaction from pg_locks where not granted and mode = 'AccessExclusiveLock' and relation = 'statement'::regclass")) {
                    return waiting.next() && tries.add(waiting.getString(1)) && tries.size() == 2;
                }
            });
            assertThat(starting).isNotDone();
            report.rollback();

            try (Service service = starting.get(3, TimeUnit.MINUTES)) {
                upgraded.set(true);
                assertThat(verify(new Http(service.url()).bearing(service.token(Role.OPERATOR)), "fund"))
                        .isPositive();
            }
            for (Future<Integer> transactions : traffic) {
                assertThat(transactions.get()).isPositive();
            }
        } finally {
            upgraded.set(true);
            threads.shutdown();
        }
    }

    /** Those whose database lacks one of today's migrations. */
    static List<Path> releasesToMigrate() throws IOException {
        List<Path> found = new ArrayList<>();
        for (Path release : ReleaseFixture.releases().toList()) {
            String dump = Files.readString(release.resolve("database.sql"));
            if (!Stream.of(new File("db").list((directory, name) -> name.endsWith(".sql")))
                    .allMatch(dump::contains)) {
                found.add(release);
            }
        }
        return found;
    }

    /** Returns how many transactions it made. One that loses a deadlock throws. */
    private static int work(DatabaseLogin login, List<String> tables, AtomicBoolean stop) throws Exception {
        int done = 0;
        try (Connection connection = login.connect();
                Statement sql = connection.createStatement()) {
            connection.setAutoCommit(false);
            for (; !stop.get(); done++) {
                for (String table : tables) {
                    sql.execute("lock table " + table + " in row exclusive mode; select pg_sleep(0.005)");
                }
                connection.commit();
                sql.execute("select pg_sleep(0.03)");
            }
        }
        return done;
    }

    private static DatabaseLogin login(Map<String, String> variables) {
        return new DatabaseLogin(
                variables.get("ADVISOR_DB_URL"),
                variables.get("ADVISOR_DB_USER"),
                variables.get("ADVISOR_DB_PASSWORD"));
    }

    /** How many recommendations were recomputed. */
    private static int verify(Http operator, String fund) {
        new Recount(operator, fund).assertAllRight();
        JsonNode verified = operator.post("/v1/funds/" + fund + "/replay/verify?sample=100", null)
                .ok()
                .path("result");
        assertThat(List.of(
                        verified.get("mismatched").asInt(),
                        verified.get("unverified").asInt()))
                .containsOnly(0);
        return verified.path("checked").asInt();
    }

    /** A version's case, and its outlook, say what the member was told. */
    private static void assertAgrees(Http operator, String version) {
        JsonNode told = operator.get(version).ok();
        JsonNode again = operator.post(
                        "/v1/advise", operator.get(version + "/case").ok())
                .ok();
        assertHolds(version, ((ObjectNode) again).without("warnings"), told);
        JsonNode outlook = operator.get(version.replace("/recommendations/", "/outlook?version="))
                .ok();
        assertThat(outlook.path("recommendation")).isEqualTo(told);
        if (told.hasNonNull("probability") && !told.has("phase")) {
            JsonNode byYear = outlook.path("byYear");
            assertThat(byYear.get(byYear.size() - 1).path("reached").asDouble())
                    .isCloseTo(told.path("probability").asDouble(), Offset.offset(0.003));
        }
    }

    /** Loads the dump into a new database, and returns the settings of a service with topics of its own. */
    private Map<String, String> load(Path release, String prefix) throws Exception {
        String name = prefix + release.getFileName().toString().replace('.', '_');
        Map<String, String> variables = shared.beside(name);
        TestService.execute(login(variables), Files.readString(release.resolve("database.sql")));
        variables.put("ADVISOR_ERASURE_KEY", ReleaseFixture.ERASURE_KEY);
        return variables;
    }

    /** A later release may add fields to an answer, and nothing else. */
    private static void assertHolds(String place, JsonNode then, JsonNode now) {
        if (then.isObject()) {
            then.properties()
                    .forEach(field ->
                            assertHolds(place + "." + field.getKey(), field.getValue(), now.path(field.getKey())));
        } else if (then.isArray()) {
            assertThat(now).as(place).hasSameSizeAs(then);
            for (int i = 0; i < then.size(); i++) {
                assertHolds(place + "[" + i + "]", then.get(i), now.get(i));
            }
        } else {
            assertThat(now).as(place).isEqualTo(then);
        }
    }
}
