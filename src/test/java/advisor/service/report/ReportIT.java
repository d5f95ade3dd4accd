package advisor.service.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import advisor.json.Json;
import advisor.platform.db.Database;
import advisor.platform.http.Paging;
import advisor.platform.security.Role;
import advisor.testing.Http;
import advisor.testing.Printed;
import advisor.testing.Recount;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportIT {
    private static final TestService SERVICE = TestService.shared();
    private final Http operator = SERVICE.operator();

    @Test
    void everyExactFigureStaysRightThroughEachEventWithNoRecount() throws SQLException {
        TestFund fund = MixedFund.create(60);
        assertThat(fund.get("/report").path("byStatus").fieldNames())
                .toIterable()
                .contains("ON_TRACK", "AT_RISK", "RETIRED", "NEEDS_DATA");
        List<Runnable> events = List.of(
                () -> {},
                () -> IntStream.of(0, 1, 3, 7, 27, 60, 61).forEach(i -> fund.publish(MixedFund.member(fund, i, 1))),
                () -> fund.publish(MixedFund.year(fund, 2022, 0.1)),
                () -> IntStream.of(2, 27)
                        .forEach(i -> fund.publish(MixedFund.member(fund, i, 0).put("closed", true))),
                () -> List.of("m-4", "m-19").forEach(member -> operator.delete(fund.path("/members/" + member))),
                () -> fund.publish(MixedFund.member(fund, 2, 2)),
                () -> operator.put(fund.path(""), MixedFund.DEFINITION.replace("65", "66"))
                        .ok());
        for (Runnable event : events) {
            event.run();
            fund.settle();
            List<String> kept = tallies(fund);
            new Recount(fund).assertRight("");
            assertThat(tallies(fund)).as("a recount stores its sums anew").isEqualTo(kept);
        }
        List<String> kept = tallies(fund);
        new Recount(fund).assertRight("&run=" + fund.runs().get(0).path("id").asText());
        assertThat(tallies(fund)).isEqualTo(kept);
        new Recount(fund).assertAllRight();

        // As after an upgrade, or beside an instance that keeps no sums.
        TestService.execute(
                SERVICE.service().database(), "delete from tally where generation > 0 and fund = '" + fund.id() + "'");
        new Recount(fund).assertRight("");
        kept = tallies(fund);
        new Recount(fund).assertRight("");
        assertThat(tallies(fund)).isEqualTo(kept);
    }

    /** Cash alone never takes 1,300 to 1,500 in a year, shares do in one year of two, and 1,480 is safe in cash. */
    @Test
    void aSmallFundIsWorkedByHand() {
        TestFund fund = TestFund.create(SERVICE);
        assertThat(fund.get("/report").toString())
                .contains("\"year\":2021,\"members\":0,\"assets\":0.00", "\"bands\":[]");
        fund.publish(fund.statement("a", 1300).put("retirementYear", 2022));
        fund.publish(fund.statement("b", 1480).put("retirementYear", 2022));
        fund.publish(
                fund.statement("c", 1480).put("retirementYear", 2022).set("allocation", Json.parse("{\"cash\": 1}")));
        fund.settle();

        JsonNode report =
                SERVICE.as(Role.TRUSTEE, fund.id()).get(fund.path("/report")).ok();
        assertThat(report.path("flows"))
                .hasToString(
                        "{\"cash\":{\"held\":1480.00,\"advised\":3285.00},\"shares\":{\"held\":2780.00,\"advised\":975.00}}");
        assertThat(report.path("asInvested"))
                .hasToString("{\"sample\":3,\"margin\":0.0000,\"onTrack\":0.3333,\"meanProbability\":0.6667}");
        assertThat(report.findValuesAsText("code"))
                .containsExactly("much-moves", "one-option", "advice-expired", "no-guardrails", "no-expected-returns");
        assertThat(types(fund, "report").out())
                .containsPattern("moved, if all follow the advice +1,805 +\\(42.4%\\)")
                .contains("42% of the fund's assets would move");
        assertThat(types(fund, "report", "--csv").out())
                .startsWith("section,of,figure,value")
                .contains("flow,shares,advised,975.00", "band,0 to 4,members,3");
        assertThat(types(fund, "report", "--json", "--by", "age").json()).isEqualTo(fund.get("/report?by=age"));
        assertThat(operator.get(fund.path("/report?by=sex")).status()).isEqualTo(400);
        assertThat(operator.get(fund.path("/report?run=" + UUID.randomUUID())).status())
                .isEqualTo(404);
    }

    @Test
    void aScenarioIsTheReportOfWhatThenHappens() {
        TestFund fund = MixedFund.create(30);
        JsonNode before = fund.get("/report?by=age");
        JsonNode crash = types(fund, "scenario", "--like", "2008", "--by", "age", "--json")
                .json();
        assertThat(crash.path("before")).isEqualTo(before).isEqualTo(fund.get("/report?by=age"));
        assertThat(crash.path("sampled").asBoolean()).isFalse();
        assertThat(crash.path("fundMembers").asInt()).isEqualTo(30);

        operator.post(
                        fund.path("/performance"),
                        MixedFund.year(fund, 2008, -0.37).put("year", 2022))
                .ok();
        fund.settle();
        assertThat(crash.path("after")).isEqualTo(fund.get("/report?by=age")).isNotEqualTo(before);

        JsonNode changed = types(
                        fund,
                        "scenario",
                        "--fee",
                        "shares=0",
                        "--lower-returns",
                        "0.005",
                        "--retirement-age",
                        "68",
                        "--json")
                .json();
        operator.put(
                        fund.path(""),
                        MixedFund.DEFINITION
                                .replace("\"fee\": 0.01", "\"earlierFees\": [{\"until\": 2022, \"fee\": 0.01}]")
                                .replace("0.01}, {\"id", "0.005}, {\"id")
                                .replace("0.015", "0.01")
                                .replace("0.045", "0.04")
                                .replace("65", "68"))
                .ok();
        fund.settle();
        assertThat(changed.path("after")).isEqualTo(fund.get("/report"));
        assertThat(types(fund, "scenario", "--like", "2008").out())
                .containsPattern("before +after")
                .contains("nothing was stored");
    }

    /** As a release with no bands by balance leaves them, when it folds a group's rows into its own columns. */
    @Test
    void sumsThatAnEarlierReleaseHasKeptAreCountedAgain() throws SQLException {
        TestFund fund = MixedFund.create(60);
        JsonNode report = fund.get("/report?by=balance");
        assertThat(report.path("bands").size()).isGreaterThan(1);

        TestService.execute(
                SERVICE.service().database(),
                "update tally set fingerprint = fingerprint_3, fingerprint_3 = default, sums_3 = default where fund = '"
                        + fund.id() + "'");

        assertThat(fund.get("/report?by=balance")).isEqualTo(report);
        assertThat(types(fund, "report", "--by", "balance").out()).contains("Balance", "Members with advice");
        assertThat(types(fund, "scenario", "--like", "1929").err()).contains("--like is 1929");
    }

    @Test
    void aScenarioThatCannotBeIsRefusedWithoutANameInTheAnswer() {
        TestFund fund = MixedFund.create(5);
        Map.of(
                        "{}",
                        "Give either",
                        "{\"nextYear\": {\"returns\": {\"cash\": 0}}}",
                        "no figure for bonds, shares, inflation",
                        "{\"nextYear\": {\"returns\": {\"cash\": 25}}}",
                        "nextYear.returns.cash",
                        "{\"fees\": {\"share\": 0}}",
                        "did you mean shares",
                        "{\"pension\": 100}",
                        "needs a fund with retirement.pension",
                        "{\"nextYear\": {\"like\": 1929}}",
                        "nextYear.like is 1929",
                        "{\"definition\": {\"onTrak\": 1}}",
                        "did you mean onTrack",
                        "{\"definition\": {\"options\": [{\"id\": \"cash\"}]}}",
                        "leaves out bonds",
                        "{\"definition\": {\"retirement\": null}}",
                        "a standing statement refused")
                .forEach((body, reason) -> {
                    Http.Response refusal = SERVICE.as(Role.TRUSTEE, fund.id()).post(fund.path("/scenario"), body);
                    assertThat(refusal.status()).isIn(409, 422);
                    assertThat(refusal.body()).contains(reason).doesNotContain("m-");
                });
    }

    @Test
    void oneMemberWhoseAdviceThrowsFailsNoPreviewAndNoReport() throws SQLException {
        TestFund fund = TestFund.create(SERVICE);
        List.of("ann", "bob", "cy").forEach(member -> fund.publish(fund.statement(member, 1000)));
        fund.settle();
        TestService.execute(
                SERVICE.service().database(),
                "update statement set content = '{\"asOf' where member = (select key from member where id = 'bob' and fund = '"
                        + fund.id() + "')");

        JsonNode dryRun = operator.post(fund.path("/performance?dryRun=true"), fund.year(2022, 0.6))
                .ok();
        assertThat(Stream.of("members", "failed", "assetsBefore", "assetsAfter", "sampled")
                        .map(field -> dryRun.get(field).asText()))
                .containsExactly("2", "1", "2000.00", "3200.00", "false");
        assertThat(Printed.by("replay", "diff", "--fund", fund.id(), "--data", SERVICE.data())
                        .out())
                .contains("Of 2 members", "from 2,000.00 to 2,000.00", "Left out: 1 member");
        assertThat(types(fund, "scenario", "--like", "2021").out())
                .contains("Left out: 1 member")
                .containsPattern("Assets +2,000 +2,400");
        assertThat(fund.get("/report").path("members").asInt()).isEqualTo(3);
        Printed export = types(fund, "export", "--outlook");
        assertThat(export.out().lines()).hasSize(4);
        assertThat(export.status()).isOne();
        assertThat(export.err()).contains("no outlook for 1 member");
    }

    @Test
    void theYearlyStatementsAgreeWithTheOutlookAndCanBeResumed(@TempDir Path directory) throws IOException {
        TestFund fund = MixedFund.create(8);
        Path file = directory.resolve("statements.csv");
        assertThat(types(fund, "export", "--outlook", "--percentiles", "5,50,95", "--out", file, "--resume")
                        .status())
                .isZero();
        String whole = Files.readString(file);
        List<CSVRecord> rows = CSVParser.parse(
                        whole, CSVFormat.RFC4180.builder().setHeader().get())
                .getRecords();
        assertThat(rows).hasSize(8).allMatch(CSVRecord::isConsistent);
        for (CSVRecord row : rows.subList(0, 7)) {
            JsonNode outlook = fund.get("/members/" + row.get("member") + "/outlook?from=advice&percentiles=5,50,95");
            JsonNode end = outlook.path("byYear").path(Integer.parseInt(row.get("balanceYear")) - 2022);
            assertThat(row.get("balance.p5")).isEqualTo(end.path("p5").asText());
            assertThat(row.get("income.p95"))
                    .isEqualTo(outlook.at("/income/p95").asText(""));
            outlook.path("levers")
                    .forEachEntry((lever, value) ->
                            assertThat(row.get("levers." + lever)).isEqualTo(value.asText("")));
            assertThat(Double.parseDouble(row.get("ifUnchanged")))
                    .isCloseTo(outlook.at("/alternatives/0/probability").asDouble(), within(0.005));
            JsonNode born = outlook.at("/statement/birthDate");
            assertThat(row.get("age"))
                    .isEqualTo(
                            born.isTextual()
                                    ? String.valueOf(2021
                                            - LocalDate.parse(born.asText()).getYear())
                                    : "");
        }
        assertThat(rows).extracting(row -> row.get("contribution")).contains("5100.00", "0.00");
        assertThat(rows).extracting(row -> row.get("holds")).contains("12.5% bonds, 87.5% shares");

        // As if it had been cut off in the fourth member's row.
        int done = whole.indexOf("m-3,");
        String asked = fund.path("/export?limit=200&outlook=true&percentiles=5%2C50%2C95 ")
                + whole.substring(0, whole.indexOf("m-0,"));
        Files.writeString(file, whole.substring(0, done).replace("m-1,", "m-!,") + "m-3,1,20");
        Files.writeString(
                Path.of(file + ".resume"),
                Json.write(Map.of(
                        "asked", asked, "cursor", Paging.cursor("m-2"), "bytes", done, "members", 3, "problems", 0)));
        assertThat(types(fund, "export", "--out", file, "--resume").err()).contains("cannot go on");
        assertThat(types(fund, "export", "--outlook", "--percentiles", "5,50,95", "--out", file, "--resume")
                        .status())
                .isZero();
        assertThat(file).hasContent(whole.replace("m-1,", "m-!,"));
        assertThat(Path.of(file + ".resume")).doesNotExist();
    }

    @Test
    void anExportIsOfOneStateOfTheFundOrSaysThatItIsNot(@TempDir Path directory) throws Exception {
        TestFund fund = TestFund.create(SERVICE);
        List.of("a", "b").forEach(member -> fund.publish(fund.statement(member, 1000)));
        fund.settle();
        Path file = directory.resolve("advice.csv");
        assertThat(types(fund, "export", "--out", file).status()).isZero();
        String whole = Files.readString(file);
        String note = Json.write(Map.of(
                "asked",
                fund.path("/export?limit=5000&outlook=false ") + whole.substring(0, whole.indexOf("\na,") + 1),
                "cursor",
                Paging.cursor("a"),
                "bytes",
                whole.indexOf("\nb,") + 1,
                "members",
                1,
                "state",
                fund.runs().at("/0/id").asText()));
        Files.writeString(Path.of(file + ".resume"), note);
        assertThat(types(fund, "export", "--out", file, "--resume").status()).isZero();

        fund.publish(fund.year(2022, 0.1));
        fund.settle();
        Files.writeString(Path.of(file + ".resume"), note);
        Printed refused = types(fund, "export", "--out", file, "--resume");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("has had a run since the export began");
        assertThat(file).hasContent(whole);

        // As when the fund is paused in the middle of a run.
        TestService.execute(
                SERVICE.service().database(), "update run set state = 'SUPERSEDED' where fund = '" + fund.id() + "'");
        Printed mixed = types(fund, "export");
        assertThat(mixed.status()).isOne();
        assertThat(mixed.err()).contains("not of one state");
    }

    @Test
    void aMemberIsToldWhyTheirAdviceChanged() {
        TestFund fund = MixedFund.create(4);
        operator.post(fund.path("/pause"), null).ok();
        operator.put(fund.path(""), MixedFund.DEFINITION.replace("65", "67")).ok();
        fund.publish(MixedFund.year(fund, 2022, 0.3));
        fund.publish(MixedFund.member(fund, 1, 3));
        fund.awaitRead();
        operator.post(fund.path("/resume"), null).ok();
        fund.settle();

        Http member = SERVICE.member(fund.id(), "m-1");
        JsonNode change =
                member.get(fund.path("/members/m-1/recommendations/2/change")).ok();
        assertThat(change.path("from").asInt() + " " + change.path("to")).isEqualTo("1 2");
        assertThat(change.findValuesAsText("reason")).containsExactly("fund", "year", "history", "statement");
        assertThat(change.findValues("probability").stream()
                        .map(JsonNode::decimalValue)
                        .reduce(
                                fund.get("/members/m-1/recommendations/1")
                                        .path("probability")
                                        .decimalValue(),
                                BigDecimal::add))
                .isEqualByComparingTo(
                        fund.recommendation("m-1").path("probability").decimalValue());
        assertThat(member.get(fund.path("/members/m-1/recommendations/1/change"))
                        .ok()
                        .path("steps"))
                .isEmpty();
        assertThat(member.get(fund.path("/members/m-1/recommendations/3/change"))
                        .status())
                .isEqualTo(404);
    }

    private static Printed types(TestFund fund, Object... words) {
        return Printed.by(
                Stream.of(Stream.of("fund"), Stream.of(words), Stream.of("--fund", fund.id(), "--data", SERVICE.data()))
                        .flatMap(part -> part)
                        .toArray());
    }

    private static List<String> tallies(TestFund fund) {
        return SERVICE.bean(Database.class)
                .list("select id from tally where fund = ? order by id", row -> row.getString(1), fund.id());
    }
}
