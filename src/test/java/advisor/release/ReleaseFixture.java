package advisor.release;

import advisor.advice.Engine;
import advisor.json.Json;
import advisor.server.DatabaseLogin;
import advisor.testing.Broker;
import advisor.testing.Http;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import advisor.testing.Tools;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes a release's fixture: a dump of a database with every kind of record, what the release answered for each, its
 * {@link Surface}, its {@link PinnedAdvice} and its {@link PinnedOutlooks}. The argument is the release. A released fixture is never written again.
 */
final class ReleaseFixture {
    static final Path DIRECTORY = Path.of("src/test/resources/releases");
    static final String ERASURE_KEY = "the-erasure-key-of-the-release-fixtures";

    private static final String EVERY_FIELD = """
            {"name": "Caisse de pr\u00e9voyance", "currency": "CHF", "basis": "real", "criterion": "at-retirement",
             "options": [{"id": "cash", "min": 0.25}, {"id": "shares", "name": "Shares", "fee": 0.001, "max": 0.75},
                         {"id": "old", "firstYear": 1990, "lastYear": 2000, "proxy": "cash"}],
             "portfolios": [{"cash": 1}, {"cash": 0.25, "shares": 0.75}], "defaultAllocation": {"cash": 1}, "step": 0.25,
             "window": 20, "halfLife": 7.5, "minYears": 2, "maxReturn": 0.8, "contributionGrowth": 0.01,
             "contributionTax": 0.15, "riskProfiles": {"cautious": 0.05}, "onTrack": 0.8, "outOfReach": 0.02, "yearEnd": "06-30"}""";

    private static final String HOUSE_VIEW = """
            {"basis": "real", "contributionRate": 0.1, "switchHurdle": 0.0002, "holdDoubtful": true,
             "options": [{"id": "cash", "growthShare": 0, "expectedReturn": 0.01},
                         {"id": "shares", "growthShare": 1, "expectedReturn": 0.045, "earlierFees": [{"until": 2022, "fee": 0.006}]}],
             "ladder": [{"cash": 1}, {"shares": 1}], "guardrails": [{"yearsLeft": 0, "min": 0.2, "max": 0.6}, {"yearsLeft": 25, "min": 0.7}],
             "retirement": {"age": 67, "replacementRate": 0.7, "minIncome": 30000, "moneyYear": 2021, "lifeTable": "us-ssa-2022",
                            "otherIncome": [{"amount": 22000, "fromAge": 67}]}}""";

    private static final String HOUSEHOLDS = """
            {"charges": 78, "mayKeep": true, "levers": {"minRate": 0.05, "maxAge": 72}, "disclosure": "General advice only.",
             "retirement": {"wageGrowth": 0.01, "survivorShare": 0.65, "improvement": {"since": 2020, "any": [0.01]}, "otherIncome": [],
               "pension": {"fromAge": 67, "withoutHome": 250000, "partnered": {"amount": 22000},
                           "single": {"amount": 30000, "assets": [{"from": 320000, "rate": 0.078}],
                                      "income": [{"from": 5000, "rate": 0.5}], "deeming": [{"from": 0, "rate": 0.02}]}},
               "tax": {"drawShare": 0.75, "scale": [{"from": 18000, "rate": 0.2}]}, "minimumDraw": [{"fromAge": 65, "rate": 0.05}]}}""";

    private ReleaseFixture() {}

    static Stream<Path> releases() throws IOException {
        return Files.list(DIRECTORY);
    }

    public static void main(String[] args) throws Exception {
        Path directory = Files.createDirectories(DIRECTORY.resolve(args[0]));
        Files.write(directory.resolve("library.txt"), Surface.library());
        Files.write(directory.resolve("commands.txt"), Surface.commands());
        Files.write(directory.resolve("settings.txt"), Surface.settings());
        Files.writeString(directory.resolve("engine.txt"), Engine.CURRENT + "\n");
        Files.write(directory.resolve("advice.txt"), PinnedAdvice.lines(Engine.CURRENT));
        Files.write(directory.resolve("outlooks.txt"), PinnedOutlooks.lines(Engine.CURRENT));
        try (TestService service = TestService.start(Map.of("ADVISOR_ERASURE_KEY", ERASURE_KEY))) {
            Files.write(
                    directory.resolve("api.txt"),
                    Surface.api(service.anonymous().get("/api/openapi.json").ok()));
            TestFund fund = new TestFund(service, "fund");
            TestFund life = new TestFund(service, "life");
            TestFund home = new TestFund(service, "home");
            fillWithIncomes(life, service.operator());
            fillWithHouseholds(home, service.operator());
            fill(fund, service.operator());
            ObjectNode answers = Json.MAPPER.createObjectNode();
            List<String> paths = new ArrayList<>(List.of("/v1/rejections", "/v1/rejections?accepted=true"));
            paths.addAll(
                    paths(fund, "ann", "closed", "withdrawn", "reached", "hopeless", "retired", "gap", "zo%C3%AB"));
            paths.addAll(paths(life, "saver", "drawer"));
            paths.addAll(paths(home, "couple", "pensioner"));
            paths.addAll(List.of(
                    home.path("/members/couple/plan"),
                    home.path("/members/couple/plans"),
                    home.path("/report?by=balance")));
            paths.addAll(List.of(fund.path("/members/waiting"), life.path("/report?by=age")));
            paths.forEach(path -> answers.set(path, service.operator().get(path).ok()));
            answers.set(life.path("/status"), ((ObjectNode) life.get("/status")).retain("pauseReason", "warnings"));
            Files.writeString(
                    directory.resolve("answers.json"),
                    answers.properties().stream()
                            .map(answer -> Json.write(answer.getKey()) + ": " + Json.write(answer.getValue()))
                            .collect(Collectors.joining(",\n", "{\n", "\n}\n")));
            DatabaseLogin login = service.service().database();
            String dump = Tools.run(
                            Map.of("PGPASSWORD", login.password()),
                            Path.of("pg_dump"),
                            "--inserts",
                            "--no-owner",
                            "-U",
                            login.user(),
                            login.url().substring("jdbc:".length()))
                    .out();
            Files.write(
                    directory.resolve("database.sql"),
                    dump.lines().filter(line -> !line.matches("--.*|\\\\.*|")).toList());
        }
    }

    private static void fill(TestFund fund, Http operator) {
        fund.publish(fund.year(2018, -0.1).put("inflation", 0.01));
        fund.awaitRead();
        fund.define();
        operator.post("/v1/rejections/retry", null).ok();
        List.of(2019, 2020, 2021)
                .forEach(year ->
                        fund.publish(fund.year(year, year % 2 == 0 ? -0.1 : 0.2).put("inflation", 0.01)));
        fund.settle();
        List.of("ann", "closed", "erased", "withdrawn").forEach(member -> fund.publish(fund.statement(member, 1000)));
        fund.publish(fund.statement("reached", 2000));
        fund.publish(fund.statement("hopeless", 10));
        fund.publish(fund.statement("retired", 1000).put("retirementYear", 2021));
        fund.publish(fund.statement("gap", 1000).put("asOfYear", 2010));
        ObjectNode everyField = fund.statement("zo\u00eb", 1200)
                .put("contribution", 10.5)
                .put("contributionGrowth", 0.02)
                .put("criterion", "first-hit")
                .put("riskProfile", "cautious")
                .put("revision", 3);
        everyField.putArray("contributions").add(100).add(-50.25);
        fund.publish(everyField);
        fund.service().broker().send(Broker.STATEMENTS, "fund/ann", new byte[] {'{', 0, -1});
        fund.settle();
        fund.publish(fund.statement("ann", 1100));
        fund.publish(fund.statement("closed", 1000).put("closed", true));
        fund.publish(fund.statement("withdrawn", 1000).put("withdrawn", true));
        fund.publish(fund.year(2022, 0.5).put("inflation", 0.03));
        fund.settle();
        fund.publish(fund.year(2022, 0.05).put("revision", 1));
        fund.publish(
                fund.year(2000, 0.1).put("revision", 2).putNull("inflation").without("returns"));
        fund.settle();
        operator.put(fund.path(""), EVERY_FIELD).ok();
        operator.delete(fund.path("/members/erased"));
        fund.settle();
        // Paused with a statement waiting, so that there is work left for the release that opens this.
        operator.post(fund.path("/pause"), null).ok();
        fund.publish(fund.statement("waiting", 1000));
        fund.awaitRead();
    }

    /** Ends held by a doubtful year, with a rejection that was dismissed. */
    private static void fillWithIncomes(TestFund fund, Http operator) {
        define(fund, Json.parse(HOUSE_VIEW), operator);
        ObjectNode saver =
                person(fund, "saver", "1985-04-12", 95_000).put("sex", "female").put("salary", 84_000);
        fund.publish(saver.put("statedAt", "2022-02-02T00:00:00Z").put("contributionRate", 0.12));
        fund.settle();
        fund.publish(saver.put("statedAt", "2022-02-01T00:00:00Z").put("retirementAge", 63));
        ObjectNode drawer = person(fund, "drawer", "1949-10-01", 400_000)
                .put("lastSalary", 60_000)
                .put("income", 41_000);
        drawer.putArray("otherIncome").addObject().put("amount", 20_000);
        fund.publish(drawer);
        fund.publish(person(fund, "unborn", "2030-01-01", 1));
        fund.settle();
        operator.post("/v1/rejections/dismiss?fund=" + fund.id(), null).ok();
        fund.publish(fund.year(2022, 0.05).put("inflation", 0.03));
        fund.settle();
        fund.publish(fund.year(2023, -0.9).put("inflation", 0.03));
        fund.awaitRead();
    }

    /** A plan with a revision that removed it, and a balance of mid-year. */
    private static void fillWithHouseholds(TestFund fund, Http operator) {
        define(fund, Json.merged(Json.parse(HOUSE_VIEW), Json.parse(HOUSEHOLDS)), operator);
        fund.publish(fund.year(2017, 0.07).put("inflation", 0.02));
        fund.settle();
        ObjectNode couple = person(fund, "couple", "1962-04-12", 300_000)
                .put("salary", 90_000)
                .put("homeowner", false)
                .put("otherAssets", 20_000);
        couple.putObject("partner").put("birthDate", "1960-09-10").put("balance", 150_000);
        fund.publish(couple);
        fund.publish(person(fund, "pensioner", "1950-03-01", 340_000)
                .put("balanceDate", "2022-04-30")
                .put("payment", 24_000)
                .put("charges", 120));
        fund.settle();
        String plan = fund.path("/members/couple/plan");
        operator.put(plan, "{\"retirementAge\": 63}").ok();
        operator.delete(plan);
        operator.put(
                        plan,
                        "{\"otherSavings\": 40000, \"otherIncome\": [{\"amount\": 5000, \"untilAge\": 70, \"taxedShare\": 0.5}]}")
                .ok();
        fund.settle();
    }

    private static void define(TestFund fund, JsonNode definition, Http operator) {
        operator.put(fund.path(""), definition).ok();
        List.of(2018, 2019, 2020, 2021)
                .forEach(year ->
                        fund.publish(fund.year(year, year % 2 == 0 ? -0.1 : 0.2).put("inflation", 0.01)));
        fund.settle();
    }

    private static ObjectNode person(TestFund fund, String member, String birthDate, int balance) {
        return fund.statement(member, balance).put("birthDate", birthDate).remove(List.of("target", "retirementYear"));
    }

    private static List<String> paths(TestFund fund, String... members) {
        List<String> paths = new ArrayList<>();
        List.of("?revision=1", "", "/history", "/history?version=5", "/runs", "/audit", "/recommendations")
                .forEach(rest -> paths.add(fund.path(rest)));
        for (String member : members) {
            String versions = "/members/" + member + "/recommendations";
            paths.add(fund.path("/members/" + member + "/statements"));
            paths.add(fund.path(versions));
            JsonNode newest = fund.get(versions).at("/items/0/version");
            paths.add(fund.path(versions + "/" + newest + "/case"));
        }
        return paths;
    }
}
