package advisor.service.replay;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import advisor.server.local.Ports;
import advisor.testing.Broker;
import advisor.testing.Http;
import advisor.testing.Jar;
import advisor.testing.Printed;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The recipes of docs/operators.md that need no restart. Ann holds 1,000 in shares and Bob 1,300; both aim for 1,500. */
class OperatorJobsIT {
    private final TestService service = TestService.shared();
    private final Http http = service.operator();
    private final TestFund fund = TestFund.create(service);
    private final Operator operator = new Operator(fund);

    @TempDir
    Path files;

    @BeforeEach
    void addMembers() {
        fund.settle();
        fund.publish(fund.statement("ann", 1000));
        fund.publish(fund.statement("bob", 1300));
        fund.settle();
    }

    @Test
    void aDryRunSaysWhatWouldChangeAndStoresNothing() throws Exception {
        List<Object> before =
                List.of(fund.get(""), fund.get("/history"), fund.runs(), fund.get("/audit"), fund.published());

        // 20% takes Bob, whose chance was 1 already, to 1,560, and Ann only to 1,200.
        JsonNode year = operator.json("fund figures --fund F --year 2022 cash=0.02 shares=0.2 --dry-run");
        assertThat(year.path("members").asInt()).isEqualTo(2);
        assertThat(year.path("sampled").asBoolean()).isFalse();
        assertThat(year.path("chanceRose").asInt()).isOne();
        assertThat(year.path("transitions").path("ON_TRACK -> TARGET_REACHED").asInt())
                .isOne();

        // Nine years of cash take Bob to 1,553, and Ann only to 1,195.
        assertThat(operator.reads("fund define " + cashOnly() + " --dry-run"))
                .contains("nothing was stored", "Of 2 members, 1 would change status", "-> OUT_OF_REACH: 1 member");

        assertThat(List.of(fund.get(""), fund.get("/history"), fund.runs(), fund.get("/audit"), fund.published()))
                .isEqualTo(before);
    }

    @Test
    void aPausedFundIsLoadedAndThenRunsOnce() {
        int runs = fund.runs().size();
        operator.reads("fund pause --fund F");
        Http.Response fresh = http.get(fund.path("/members/ann/recommendation"));
        assertThat(fresh.header("Advisor-Stale")).isEqualTo("false");

        fund.publish(fund.year(2022, 0.1));
        fund.publish(fund.year(2023, 0.1));
        fund.publish(fund.statement("cy", 900));
        fund.awaitRead();
        Http.Response stale =
                http.with("If-None-Match", fresh.header("ETag")).get(fund.path("/members/ann/recommendation"));
        assertThat(stale.status()).isEqualTo(304);
        assertThat(stale.header("Advisor-Stale")).isEqualTo("true");
        assertThat(http.post(fund.path("/runs"), null).status()).isEqualTo(409);
        assertThat(operator.reads("fund show --fund F"))
                .contains("PAUSED", "3, of whom 3 await advice", "6 complete years, 2018 to 2023");
        assertThat(fund.published()).hasSize(2);

        assertThat(operator.reads("fund resume --fund F")).contains("is done: 3 of 3 members advised");
        assertThat(fund.runs()).hasSize(runs + 1);
        assertThat(fund.published()).hasSize(5);
        assertThat(fund.recommendation("ann").path("cause").asText()).isEqualTo("operator");
        assertThat(fund.recommendation("ann").path("balance").asText()).isEqualTo("1210.00");
        assertThat(http.get(fund.path("/members/ann/recommendation")).header("Advisor-Stale"))
                .isEqualTo("false");
    }

    @Test
    void aWrongFigureIsWithdrawnAndThoseItRetiredAreAdvisedAgain() {
        fund.publish(fund.statement("=1+1", 1400).put("retirementYear", 2022));
        fund.settle();
        String badRun = operator.json("fund figures --fund F --year 2022 cash=0.02 shares=0.9")
                .path("id")
                .asText();
        assertThat(fund.recommendation("=1%2B1").path("status").asText()).isEqualTo("RETIRED");
        assertThat(operator.types("fund figures --fund F --year 2022 shares=0.09")
                        .err())
                .contains("conflict");

        assertThat(operator.reads("fund figures --fund F --year 2022 --withdraw shares"))
                .contains("restatement", "done");
        assertThat(fund.recommendation("=1%2B1").path("yearsRemaining").asInt()).isOne();
        assertThat(operator.reads("fund show --fund F")).contains("2022 lacks shares");

        operator.reads("fund figures --fund F --year 2022 shares=0.09 --restate");
        assertThat(fund.recommendation("ann").path("balance").asText()).isEqualTo("1090.00");

        List<String> csv =
                operator.reads("fund export --fund F --run " + badRun).lines().toList();
        assertThat(csv).hasSize(4);
        assertThat(csv.get(0))
                .startsWith("member,version,year")
                .contains(",id,allocation.cash,allocation.shares,move,")
                .endsWith(",age,held.cash,held.shares,draw,balanceDate,planRevision,planSetAside");
        assertThat(csv.get(1)).startsWith("'=1+1,2,2022,0,RETIRED,,2660.00,");
        assertThat(csv.get(2))
                .startsWith("ann,2,2022,8,TARGET_REACHED,1.0000,1900.00,")
                .endsWith(",1,0,1.0000,,,,,,0,1,,,,");
    }

    @Test
    void aMembersPlansAreShownAndExported() {
        http.put(fund.path("/members/ann/plan"), "{\"target\": 900}").ok();
        fund.settle();

        assertThat(operator.reads("member show ann --fund F"))
                .contains("With plan 1: TARGET_REACHED", "Plans", "{\"asOfYear\":2021,\"target\":900.00}");
        assertThat(operator.reads("fund export --fund F").lines())
                .anySatisfy(row -> assertThat(row).startsWith("ann,").endsWith(",1,"));
    }

    @Test
    void whatAMemberWasToldOnADayIsReproducedWithNoServer() throws Exception {
        JsonNode told = fund.recommendation("ann");
        Instant then = Instant.now();
        operator.reads("fund figures --fund F --year 2021 shares=0.4 --restate");
        operator.reads("fund define " + cashOnly());
        http.put(fund.path("/members/ann"), fund.statement("ann", 1000).put("closed", true))
                .ok();

        assertThat(operator.json("member show ann --fund F --at " + then).path("recommendation"))
                .isEqualTo(told);
        assertThat(operator.reads("member show ann --fund F"))
                .contains("No recommendation stands", "kafka:advisor.member-statements/", "(http)");
        assertThat(http.get(fund.path("/members/ann/recommendation?at=" + Instant.now()))
                        .status())
                .isEqualTo(404);
        assertThat(http.get(fund.path("/members/ann/recommendation?at=2020-01-01T00:00:00Z"))
                        .status())
                .isEqualTo(404);

        Path inputs =
                Files.writeString(files.resolve("case.json"), operator.reads("member case ann --fund F --at " + then));
        JsonNode again = ((ObjectNode) Json.parse(
                        Jar.run(Map.of(), "advise", inputs.toString(), "--json").out()))
                .without("warnings");
        assertThat(again.path("probability").asDouble()).isStrictlyBetween(0.01, 0.99);
        again.properties()
                .forEach(field -> assertThat(told.path(field.getKey())).isEqualTo(field.getValue()));

        assertThat(operator.reads("fund audit --fund F").lines().limit(2))
                .satisfiesExactly(
                        line -> assertThat(line).contains("operator (http)", "define revision 2"),
                        line -> assertThat(line).contains("performance", "\"shares\":0.4"));
    }

    @Test
    void verifyReportsARowThatWasAltered() throws Exception {
        operator.reads("fund figures --fund F --year 2022 cash=0.02 shares=0.1");
        http.put(fund.path("/members/bob"), fund.statement("bob", 1300).put("closed", true))
                .ok();
        assertThat(operator.reads("replay verify --fund F"))
                .contains("4 recommendations checked: 0 mismatched. 0 unverified");
        assertThat(operator.json("replay verify --fund F --sample 1")
                        .path("checked")
                        .asInt())
                .isEqualTo(2);

        alter("ann", 1, "probability = probability + 0.0001");
        alter("bob", 1, "allocation = 'nonsense'");
        alter("bob", 2, "engine = '0'");
        Printed result = operator.types("replay verify --fund F --json");

        assertThat(result.status()).isOne();
        JsonNode found = Json.parse(result.out());
        assertThat(List.of("checked", "mismatched", "unverified"))
                .map(name -> found.path(name).asInt())
                .containsExactly(3, 2, 1);
        assertThat(found.path("mismatches").findValuesAsText("member")).containsExactlyInAnyOrder("ann", "bob");
        assertThat(operator.types("replay verify --fund F").out()).contains("ann, version 1", "cannot be read");
    }

    @Test
    void diffComparesWithAFreshSolveAnotherDefinitionOrAnEarlierHistory() throws Exception {
        operator.reads("fund figures --fund F --year 2022 cash=0.02 shares=0.2");
        List<Broker.Event> published = fund.published();

        assertThat(operator.reads("replay diff --fund F"))
                .contains("Of 2 members, 0 would change status, 0 allocation and 0 balance");
        JsonNode earlier = operator.json("replay diff --fund F --history-version 4");
        assertThat(earlier.path("balanceChanged").asInt()).isEqualTo(2);
        assertThat(earlier.path("transitions")
                        .path("TARGET_REACHED -> ON_TRACK")
                        .asInt())
                .isOne();
        // Eight years of cash take Ann from 1,200 only to 1,406.
        assertThat(operator.reads("replay diff --fund F --definition " + cashOnly()))
                .contains("ann", "would: OUT_OF_REACH");
        assertThat(operator.types("replay diff --fund F --history-version 99").status())
                .isEqualTo(2);

        assertThat(fund.published()).isEqualTo(published);
    }

    @Test
    void anErasedMemberIsInNoTableUntilAnOperatorPutsThemBack() throws Exception {
        String member = "erase-me-" + fund.id();
        fund.publish(fund.statement(member, 1000));
        fund.publish(fund.statement(member, -5));
        service.broker()
                .send(
                        Broker.STATEMENTS,
                        null,
                        "{\"fund\": \"" + fund.id() + "\", \"member\": \"" + member + "\", \"bal");
        fund.settle();
        assertThat(operator.tablesThatHold(member)).containsExactlyInAnyOrder("member", "rejection");

        operator.reads("member erase " + member + " --fund F");
        fund.publish(fund.statement(member, 1000));
        fund.publish(fund.statement(member, -5));
        fund.settle();

        assertThat(operator.tablesThatHold(member)).isEmpty();
        assertThat(
                        operator.column(
                                "select count(*) from statement where member not in (select key from member) union select count(*) from recommendation where member not in (select key from member)"))
                .containsExactly("0");
        assertThat(fund.lastPublished()).containsEntry(member, null);
        assertThat(service.broker().read(Broker.REJECTIONS, fund.id() + "/" + member))
                .hasSize(3)
                .last()
                .extracting(Broker.Event::value)
                .isNull();

        String path = fund.path("/members/" + member);
        assertThat(service.as("feed", fund.id())
                        .put(path, fund.statement(member, 1000))
                        .status())
                .isEqualTo(409);
        http.put(path, fund.statement(member, 1000)).ok();
        fund.settle();
        assertThat(fund.recommendation(member).path("version").asInt()).isEqualTo(2);
    }

    @Test
    void eventsThatCameBeforeTheirFundAreRetried() {
        TestFund late = new TestFund(service, TestService.newFundId());
        Operator lateOperator = new Operator(late);
        for (int year = 2019; year <= 2021; year++) {
            late.publish(late.year(year, 0.1));
        }
        late.publish(late.statement("ann", 1000));
        late.publish(late.statement("bob", 1000).put("riskProfile", "cautios"));
        eventually().until(() -> late.rejections().size() == 5);
        assertThat(lateOperator
                        .types("rejections list --fund F --kind statement")
                        .err())
                .contains("2 open rejections");
        assertThat(lateOperator
                        .types("rejections list --fund F --member bob --reason defined")
                        .err())
                .contains("1 open rejection");
        String first = late.rejections().get(0).path("id").asText();
        assertThat(lateOperator.types("rejections retry " + first).err()).contains("is not defined");

        late.define();
        assertThat(lateOperator.reads("rejections retry " + first)).contains("1 accepted");
        Printed rest = lateOperator.types("rejections retry --all --fund F");

        assertThat(rest.out()).contains("3 accepted, 1 refused again");
        assertThat(late.rejections().findValuesAsText("reason"))
                .singleElement()
                .asString()
                .contains("did you mean cautious?");
        late.settle();
        assertThat(late.recommendation("ann").path("status").asText()).isEqualTo("ON_TRACK");
    }

    @Test
    void aServiceThatCannotBeReachedGetsOneLine() throws Exception {
        Jar.Result result = Jar.run(
                Map.of("ADVISOR_TOKEN", "x"),
                "fund",
                "show",
                "--fund",
                "f",
                "--url",
                "http://127.0.0.1:" + Ports.free());
        assertThat(result.status()).isOne();
        assertThat(result.err().lines()).singleElement().asString().contains("cannot reach the service");
    }

    private Path cashOnly() throws Exception {
        return Files.writeString(
                files.resolve("fund.json"),
                "{\"id\": \"%s\", \"options\": [{\"id\": \"cash\"}, {\"id\": \"shares\", \"max\": 0}]}"
                        .formatted(fund.id()));
    }

    private void alter(String member, int version, String change) throws Exception {
        assertThat(operator.column("""
                update recommendation set %s where version = %d
                and member = (select key from member where fund = '%s' and id = '%s') returning id""".formatted(change, version, fund.id(), member)))
                .hasSize(1);
    }

    @Test
    void dismissedRejectionsLeaveTheListButStayOnRecord() {
        List.of(11, 12, 13).forEach(percent -> fund.publish(fund.year(2022, percent)));
        fund.awaitRead();
        JsonNode oldest = fund.rejections().get(0);
        assertThat(operator.reads("rejections list --fund F --newest")).containsSubsequence("is 13", "is 12", "is 11");

        assertThat(operator.reads("rejections dismiss " + oldest.path("id").asText()))
                .contains("1 rejection dismissed");
        assertThat(fund.rejections()).hasSize(2);
        assertThat(operator.reads("rejections dismiss --all --fund F")).contains("2 rejections dismissed");

        assertThat(fund.get("/status").path("rejections").asInt()).isZero();
        assertThat(fund.service()
                        .operator()
                        .get("/v1/rejections?dismissed=true&fund=" + fund.id())
                        .ok()
                        .findValues("dismissedAt"))
                .hasSize(3);
        assertThat(operator.reads("fund audit --fund F"))
                .contains("dismiss", oldest.path("id").asText(), "2 rejections");
    }

    @Test
    void aSearchFindsAPartOfAnIdInAnyCaseAndAPrefixOnlyItsStart() {
        List.of("Zoë-1", "ZOË-2", "a%zoe").forEach(member -> fund.publish(fund.statement(member, 1000)));
        fund.settle();

        assertThat(fund.get("/recommendations?search=o%C3%AB-").findValuesAsText("member"))
                .containsExactly("ZOË-2", "Zoë-1");
        assertThat(fund.get("/recommendations?search=%25").findValuesAsText("member"))
                .containsExactly("a%zoe");
        assertThat(fund.get("/recommendations?prefix=Zo").findValuesAsText("member"))
                .containsExactly("Zoë-1");
    }
}
