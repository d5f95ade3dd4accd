package advisor.service.run;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.advice.Advisor;
import advisor.advice.History;
import advisor.advice.StatementEvent;
import advisor.cli.bench.Workload;
import advisor.cli.client.ServiceClient;
import advisor.json.FundJson;
import advisor.json.PerformanceJson;
import advisor.json.Recommendation;
import advisor.json.StatementJson;
import advisor.platform.security.Role;
import advisor.server.TokenVariables;
import advisor.server.Variables;
import advisor.server.local.LocalKafka;
import advisor.server.local.LocalPostgres;
import advisor.server.local.Ports;
import advisor.solver.Solver;
import advisor.testing.Broker;
import advisor.testing.Http;
import advisor.testing.Jar;
import advisor.testing.Scratch;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Separate processes share a run, with no setting to say how many there are. */
@Tag("long")
class InstancesIT {
    private static final int MEMBERS = 30_000;
    private static final String FUND = "/v1/funds/tsp";

    private static Scratch scratch;
    private static LocalPostgres postgres;
    private static LocalKafka kafka;
    private static Map<String, String> variables;

    @BeforeAll
    static void startServers() throws Exception {
        scratch = Scratch.create();
        postgres = LocalPostgres.start(
                Files.createDirectory(scratch.path().resolve("postgres")), Ports.free(), "secret", null);
        kafka = LocalKafka.start(Files.createDirectory(scratch.path().resolve("kafka")), Ports.free(), Map.of());
        variables = Map.of(
                "ADVISOR_DB_URL",
                postgres.url(),
                "ADVISOR_DB_USER",
                LocalPostgres.USER,
                "ADVISOR_DB_PASSWORD",
                "secret",
                "ADVISOR_KAFKA",
                kafka.address(),
                "ADVISOR_JWT_SECRET",
                "s".repeat(32),
                "ADVISOR_ERASURE_KEY",
                "e".repeat(32),
                "ADVISOR_HOST",
                Ports.LOOPBACK,
                "ADVISOR_WORKERS",
                "1");
    }

    @AfterAll
    static void stopServers() throws Exception {
        kafka.close();
        postgres.close();
        scratch.close();
    }

    @Test
    void instancesShareARunAndCanJoinOrDieInTheMiddleOfOne() throws Exception {
        try (Jar first = instance();
                Jar second = instance()) {
            ServiceClient client = client(first);
            load(client);
            awaitConsumers(6);

            Run shared = finished(
                    client, client.post(FUND + "/resume", null).path("run").asText());
            long tablesAlone = assertEqualToOneSolver(client, shared, 2022);
            List<Double> issued =
                    List.of(metric(first, "advisor_issued_total"), metric(second, "advisor_issued_total"));
            double tables =
                    metric(first, "advisor_solver_tables_total") + metric(second, "advisor_solver_tables_total");
            System.out.printf(
                    "Two instances issued %s and built %.0f tables; one alone builds %d%n",
                    issued, tables, tablesAlone);
            assertThat(issued).allSatisfy(count -> assertThat(count).isGreaterThan(MEMBERS / 5.0));
            assertThat(issued.get(0) + issued.get(1)).isEqualTo(MEMBERS);
            assertThat(tables).isBetween((double) tablesAlone, 1.1 * tablesAlone);

            // A locked member in the last shard keeps the run open, however fast the machine is.
            try (Connection holder = DriverManager.getConnection(postgres.url(), LocalPostgres.USER, "secret")) {
                holder.setAutoCommit(false);
                holder.createStatement().execute("select from member order by slot desc limit 1 for update");
                String run = client.post(
                                FUND + "/performance",
                                PerformanceJson.write(Workload.history().get(33)))
                        .path("run")
                        .asText();
                eventually()
                        .until(() ->
                                client.get(FUND + "/runs/" + run, Run.class).advised() > 0);
                second.kill();
                try (Jar third = instance()) {
                    third.url();
                    first.kill();
                    assertThat(client(third)
                                    .get(FUND + "/runs/" + run, Run.class)
                                    .state())
                            .isEqualTo(Run.State.RUNNING);
                    holder.rollback();
                    assertEqualToOneSolver(client(third), finished(client(third), run), 2023);
                    assertThat(metric(third, "advisor_issued_total")).isPositive();
                }
            }
        }
        try (Broker broker = new Broker(kafka.address())) {
            assertThat(broker.read(Broker.RECOMMENDATIONS).stream()
                            .collect(Collectors.toMap(
                                    Broker.Event::key,
                                    event -> event.json().path("version").asInt(),
                                    (earlier, later) -> later)))
                    .hasSize(MEMBERS)
                    .allSatisfy((key, version) -> assertThat(version).isEqualTo(2));
        }
    }

    private static void load(ServiceClient client) {
        client.put(FUND, FundJson.write(Workload.FUND));
        client.post(FUND + "/pause", null);
        Workload.history()
                .subList(0, 33)
                .forEach(year -> client.post(FUND + "/performance", PerformanceJson.write(year)));
        for (int from = 0; from < MEMBERS; from += 2500) {
            client.post(
                    FUND + "/statements",
                    IntStream.range(from, from + 2500)
                            .mapToObj(number -> StatementJson.write(
                                    StatementEvent.of("tsp", Workload.id(number), Workload.statement(number))))
                            .toList());
        }
    }

    /** Returns how many tables the one solver built. */
    private static long assertEqualToOneSolver(ServiceClient client, Run run, int lastYear) {
        Solver solver = new Solver(1L << 30);
        Advisor alone = new Advisor(
                Workload.FUND, History.of(Workload.FUND, Workload.history().subList(0, lastYear - 1989)), solver);
        assertThat(client.list(FUND + "/recommendations?limit=5000", Recommendation.class))
                .hasSize(MEMBERS)
                .allMatch(issued -> run.id().equals(issued.run()))
                .allMatch(issued -> issued.advice()
                        .equals(alone.advise(Workload.statement(
                                Long.parseLong(issued.member().substring(2))))));
        return solver.tablesBuilt();
    }

    private static Run finished(ServiceClient client, String id) {
        Run run = eventually()
                .atMost(Duration.ofMinutes(5))
                .until(() -> client.get(FUND + "/runs/" + id, Run.class), each -> each.state() != Run.State.RUNNING);
        assertThat(run.state()).isEqualTo(Run.State.DONE);
        assertThat(run.advised()).isEqualTo(MEMBERS);
        return run;
    }

    private static void awaitConsumers(int count) {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka.address()))) {
            eventually().ignoreExceptions().until(() -> {
                var members = admin.describeConsumerGroups(List.of("advisor"))
                        .all()
                        .get()
                        .get("advisor")
                        .members();
                return members.size() == count
                        && members.stream()
                                        .filter(member -> member.assignment().topicPartitions().stream()
                                                .anyMatch(partition ->
                                                        partition.topic().equals("advisor.work")))
                                        .count()
                                == 2;
            });
        }
    }

    /** With the optimising compiler, which the solver needs. */
    private static Jar instance() {
        return new Jar(List.of(Jar.JAVA, "-Xmx1g", "-jar", Jar.FILE.toString(), "serve", "--port", "0"), variables);
    }

    private static ServiceClient client(Jar instance) {
        return new ServiceClient(
                instance.url(),
                TokenVariables.read(new Variables(variables))
                        .sign(Role.OPERATOR, List.of(), null, Duration.ofHours(1)));
    }

    private static double metric(Jar instance, String name) {
        return new Http(instance.url())
                .get("/prometheus")
                .body()
                .lines()
                .filter(line -> line.startsWith(name))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }
}
