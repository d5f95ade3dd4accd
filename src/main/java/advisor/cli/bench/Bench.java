package advisor.cli.bench;

import advisor.advice.Case;
import advisor.advice.Fund;
import advisor.advice.History;
import advisor.advice.Performance;
import advisor.advice.Statement;
import advisor.certify.Certifier;
import advisor.cli.client.ServiceClient;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.json.PerformanceJson;
import advisor.json.Recommendation;
import advisor.platform.db.Database;
import advisor.platform.kafka.Clients;
import advisor.platform.kafka.KafkaSettings;
import advisor.platform.kafka.Topics;
import advisor.platform.security.Role;
import advisor.server.Service;
import advisor.service.fund.Models;
import advisor.service.replay.Verification;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Runs a workload on an empty local service, as feeds, portals and trustees would see it. */
record Bench(Service service, Population population, int members, Consumer<String> stage, Progress progress) {
    private static final double TOLERANCE = 0.001;
    private static final int READS_A_SECOND = 200;
    private static final int EXPORT_SECONDS = 20;

    /** Told how far the current stage has come. */
    interface Progress {
        void update(long done, long total);
    }

    /** What is measured on every workload. */
    Measurements.Fund run() throws InterruptedException, ExecutionException, IOException {
        List<Performance> history = population.history();
        try (Feed feed = new Feed(service, population.fund())) {
            history.subList(0, history.size() - 1).forEach(feed::send);
            feed.settle();
            double intake = intake(feed);
            Measurements.Year year;
            Measurements.Reports reports;
            Floor floor;
            try (Watcher watcher = watcher()) {
                year = year(feed, watcher, history.get(history.size() - 1));
                reports = reports(feed.client());
                stage.accept("Measuring the floor");
                floor = Floor.measure(service, members, watcher.sample());
            }
            stage.accept("Opening members' pages");
            Portal portal = new Portal(service, population, members);
            int atOnce = Math.min(members / 100, Portal.AT_ONCE);
            // A service in use has compiled these paths, and built the tables that most members share.
            portal.together(atOnce);
            Traffic.Latency alone = portal.alone(visits(), any -> true);
            return new Measurements.Fund(
                    intake, year, floor, alone, portal.together(atOnce), reports, export(feed.client()));
        }
    }

    /** The same, and the outlooks of single people and of couples apart. */
    Measurements.Households households() throws InterruptedException, ExecutionException, IOException {
        Measurements.Fund all = run();
        Portal portal = new Portal(service, population, members);
        return new Measurements.Households(
                all,
                portal.alone(visits(), number -> !HouseholdFund.hasPartner(number)),
                portal.alone(visits(), HouseholdFund::hasPartner));
    }

    /** What is measured on the standard workload alone, after {@link #run}. */
    Measurements finish(Measurements.Fund standard) {
        stage.accept("Verifying");
        ServiceClient client = new ServiceClient(service.url(), service.token(Role.OPERATOR));
        long start = System.nanoTime();
        Verification verified = verify(client);
        double verify = secondsSince(start);
        Runtime runtime = Runtime.getRuntime();
        return new Measurements(
                members,
                runtime.availableProcessors(),
                runtime.maxMemory() >> 20,
                standard,
                verify,
                certify(client, verified),
                listed(),
                fiveOptions(),
                null,
                null);
    }

    private int visits() {
        return Math.min(members / 100, 50);
    }

    /** The pages that {@code fund export --outlook} reads, for as long as it takes to tell their rate. */
    private Measurements.Export export(ServiceClient client) {
        stage.accept("Exporting");
        String path = "/v1/funds/" + population.fund().id() + "/export?outlook=true&limit=200";
        long start = System.nanoTime();
        int rows = 0;
        String cursor = "";
        do {
            JsonNode page = client.get(path + ServiceClient.path("&cursor=%s", cursor));
            rows += page.path("items").size();
            cursor = page.path("next").asText("");
        } while (!cursor.isEmpty() && secondsSince(start) < EXPORT_SECONDS);
        return new Measurements.Export(rows, secondsSince(start));
    }

    private Measurements.Reports reports(ServiceClient client) {
        stage.accept("Reporting");
        String fund = "/v1/funds/" + population.fund().id();
        String run = client.get(fund + "/runs").at("/items/0/id").asText();
        Performance repeated = population.history().get(population.history().size() - 2);
        JsonNode scenario = Json.MAPPER
                .createObjectNode()
                .set("nextYear", PerformanceJson.write(repeated).retain("returns", "inflation"));
        return new Measurements.Reports(
                timed(() -> client.get(fund + "/report")),
                timed(() -> client.get(fund + "/report?run=" + run)),
                timed(() -> client.post(fund + "/scenario", scenario)));
    }

    private static double timed(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return secondsSince(start);
    }

    private String group() {
        return population.fund().id() + "/m";
    }

    private double intake(Feed feed) {
        stage.accept("Taking in statements");
        try (Watcher watcher = watcher()) {
            long start = System.nanoTime();
            feed.sendMembers(members, population.statement());
            feed.flush();
            watcher.await(group(), members, progress);
            return secondsSince(start);
        }
    }

    /** The new year changes every table, so none that the run needs is built beforehand. */
    private Measurements.Year year(Feed feed, Watcher watcher, Performance year)
            throws InterruptedException, ExecutionException {
        stage.accept("Running a year");
        feed.settle();
        // A service in use has compiled its reading path long before the year closes.
        Traffic warmUp = new Traffic().read(service, population.fund().id(), members, 5 * READS_A_SECOND);
        Thread.sleep(Duration.ofSeconds(Math.min(40, members / 2500)).toMillis());
        warmUp.stop();
        long tables = service.bean(Models.class).solver().tablesBuilt();
        Cpu before = Cpu.now(service.bean(Database.class));
        Traffic traffic = new Traffic()
                .read(service, population.fund().id(), members, READS_A_SECOND)
                .join(feed, watcher, population);
        long start = System.nanoTime();
        feed.send(year);
        feed.flush();
        watcher.await(group(), members, progress);
        double seconds = secondsSince(start);
        Cpu after = Cpu.now(service.bean(Database.class));
        traffic.stop();
        feed.settle();
        ManagementFactory.getMemoryMXBean().gc();
        long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
        return new Measurements.Year(
                seconds,
                service.bean(Models.class).solver().tablesBuilt() - tables,
                heap,
                traffic.reads(),
                traffic.statements(),
                after.since(before));
    }

    private Verification verify(ServiceClient client) {
        long[] done = {0};
        String path = "/v1/funds/" + Workload.FUND.id() + "/replay/verify";
        return client.steps(
                path,
                null,
                Verification.class,
                Verification::plus,
                step -> progress.update(done[0] += step.done(), members));
    }

    /** Only members whose chance is in doubt: the certain and the hopeless would flatter the solver. */
    private Measurements.Check certify(ServiceClient client, Verification verified) {
        stage.accept("Certifying a sample");
        History history = History.of(Workload.FUND, Workload.history());
        double[] errors = IntStream.range(0, members)
                .mapToObj(number -> client.get(
                        "/v1/funds/%s/members/%s/recommendation".formatted(Workload.FUND.id(), Workload.id(number)),
                        Recommendation.class))
                .filter(issued -> Math.abs(chance(issued) - 0.5) < 0.49)
                .limit(Math.min(40, Math.max(3, members / 10_000)))
                .toList()
                .parallelStream()
                .mapToDouble(issued -> {
                    Statement statement =
                            Workload.statement(Long.parseLong(issued.member().substring(2)));
                    Certifier.Bounds bounds = Objects.requireNonNull(
                            Certifier.certify(new Case(Workload.FUND, history, "sample", statement)));
                    return Math.max(
                            0,
                            Math.max(
                                    bounds.lower().doubleValue() - chance(issued),
                                    chance(issued) - bounds.upper().doubleValue()));
                })
                .toArray();
        return new Measurements.Check(
                errors.length,
                (int) Arrays.stream(errors).filter(error -> error > TOLERANCE).count(),
                Arrays.stream(errors).max().orElse(0),
                verified.checked(),
                verified.mismatched());
    }

    private Measurements.Listed listed() {
        stage.accept("Running members with lists");
        int others = Math.min(members / 10, 100_000);
        int listed = Math.max(1, others / 20);
        Fund fund = FundJson.read(FundJson.write(Workload.FUND).put("id", "lists"), null);
        try (Feed feed = paused(fund, Workload.history());
                Watcher watcher = watcher()) {
            feed.sendMembers(others);
            IntStream.range(0, listed)
                    .forEach(number -> feed.send("list-" + number, withCareerBreak(Workload.statement(number))));
            long start = resume(feed, fund);
            watcher.await("lists/m", others, progress);
            double othersDone = secondsSince(start);
            watcher.await("lists/list", listed, progress);
            return new Measurements.Listed(others, othersDone, listed, secondsSince(start));
        }
    }

    private Measurements.Five fiveOptions() {
        stage.accept("Running five options");
        int count = Math.min(members / 10, 100_000);
        JsonNode options =
                Json.parse("[{\"id\": \"G\"}, {\"id\": \"F\"}, {\"id\": \"C\"}, {\"id\": \"S\"}, {\"id\": \"I\"}]");
        Fund fund = FundJson.read(
                FundJson.write(Workload.FUND)
                        .put("id", "five")
                        .put("step", new BigDecimal("0.1"))
                        .set("options", options),
                null);
        try (Feed feed = paused(fund, Workload.history("tsp-five.csv"));
                Watcher watcher = watcher()) {
            feed.sendMembers(count);
            long start = resume(feed, fund);
            watcher.await("five/m", count, progress);
            return new Measurements.Five(count, secondsSince(start));
        }
    }

    private Feed paused(Fund fund, List<Performance> history) {
        Feed feed = new Feed(service, fund);
        feed.client().post("/v1/funds/" + fund.id() + "/pause", null);
        history.forEach(feed::send);
        feed.settle();
        return feed;
    }

    private static long resume(Feed feed, Fund fund) {
        feed.settle();
        long start = System.nanoTime();
        feed.client().post("/v1/funds/" + fund.id() + "/resume", null);
        return start;
    }

    private static Statement withCareerBreak(Statement steady) {
        List<BigDecimal> amounts = IntStream.range(0, steady.retirementYear() - steady.asOfYear())
                .mapToObj(year -> year == 3 || year == 4 ? BigDecimal.ZERO : steady.contribution())
                .toList();
        return steady.with(draft -> {
            draft.contribution = BigDecimal.ZERO;
            draft.contributions = amounts;
        });
    }

    private static double chance(Recommendation issued) {
        return Objects.requireNonNull(issued.advice().probability()).doubleValue();
    }

    static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    private Watcher watcher() {
        return new Watcher(
                service.bean(Clients.class),
                service.bean(Topics.class),
                service.bean(KafkaSettings.class).recommendations());
    }
}
