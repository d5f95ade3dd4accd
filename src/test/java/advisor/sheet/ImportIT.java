package advisor.sheet;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import advisor.testing.Http;
import advisor.testing.Printed;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Both imports against the real service, on the fund and the files of docs/importing.md. */
class ImportIT {
    private static final Path EXAMPLES = Path.of("docs/examples");
    private static final String HEADER = "member,year,balance,target,retirement year,risk profile,revision\n";

    private final TestService service = TestService.shared();
    private final Http http = service.operator();
    private final String fund = TestService.newFundId();
    private final String route = "/v1/funds/" + fund;

    @BeforeEach
    void defineFund() throws IOException {
        define("");
    }

    private void define(String moreFields) throws IOException {
        http.put(
                        route,
                        Files.readString(EXAMPLES.resolve("acme-fund.json"))
                                .replace("\"acme\",", '"' + fund + "\"," + moreFields))
                .ok();
    }

    private Import send(String what, String text, String... flags) {
        String[] all = Stream.concat(
                        Stream.of("--fund", fund, "--data", service.data().toString()), Stream.of(flags))
                .toArray(String[]::new);
        return Import.of(what, text.getBytes(StandardCharsets.UTF_8), all);
    }

    private JsonNode history() {
        return http.get(route + "/history").ok();
    }

    private int statusOf(String member) {
        return http.get(route + "/members/" + member).status();
    }

    @Test
    void theExamplesGiveAdviceForEveryMemberAndASecondImportChangesNothing() throws IOException {
        String returns = Files.readString(EXAMPLES.resolve("acme-returns.csv"));
        String members = Files.readString(EXAMPLES.resolve("acme-members.csv"));
        assertThat(send("returns", returns, "--dry-run").out()).contains("80 new");
        assertThat(history().path("years")).isEmpty();

        assertThat(send("returns", returns).out()).contains("Read 20 years, 2004 to 2023", "80 new, 0 unchanged");
        assertThat(send("members", members, "--dry-run").out()).contains("4 new");
        assertThat(statusOf("00101")).isEqualTo(404);
        assertThat(send("members", members).out()).contains("4 new, 0 unchanged");
        assertThat(http.get(route + "/members/00101").body()).contains("\"allocation\":{\"bonds\":0.4,\"shares\":0.6}");
        eventually()
                .untilAsserted(() -> assertThat(
                                http.get(route + "/recommendations").ok().path("items"))
                        .hasSize(4)
                        .allMatch(advice -> advice.path("probability").isNumber()));

        JsonNode before = history();
        assertThat(before.at("/years/19/returns/shares").decimalValue()).isEqualByComparingTo("0.2625");
        assertThat(send("returns", returns).out()).contains("0 new, 80 unchanged");
        assertThat(send("members", members).out()).contains("0 new, 4 unchanged");
        assertThat(history()).isEqualTo(before);
    }

    @Test
    void changingAStoredReturnTakesRestate() {
        assertThat(send("returns", "Year,Cash,CPI\n2022,1%,6%").status()).isZero();
        String changed = "Year,cash,SHARES,CPI\n2021,1%,20%,7%\n2022,2%,-18%,6.5%";
        JsonNode before = history();

        Import refused = send("returns", changed);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err())
                .contains("2022 cash: 0.02 in the file, 0.01 on record", "2022 inflation", "--restate");
        assertThat(history()).isEqualTo(before);

        assertThat(send("returns", changed, "--restate", "--json").out().strip())
                .isEqualTo("{\"years\":2,\"added\":4,\"unchanged\":0,\"restated\":2,\"conflicts\":0}");
        JsonNode year = history().at("/years/1");
        assertThat(year.at("/returns/cash").decimalValue()).isEqualByComparingTo("0.02");
        assertThat(year.path("revisions")).isEqualTo(Json.parse("{\"cash\":1,\"shares\":0}"));
        assertThat(send("returns", changed, "--restate").out()).contains("0 new, 6 unchanged, 0 restated");
    }

    @Test
    void aWithdrawnFigureComesBackOnlyWithRestate() {
        send("returns", "Year,cash\n2022,1%");
        http.post(route + "/performance", "{\"year\":2022,\"returns\":{\"cash\":null},\"revision\":3}")
                .ok();
        assertThat(send("returns", "Year,cash\n2022,1%").err()).contains("withdrawn on record");
        assertThat(send("returns", "Year,cash\n2022,1%", "--restate").status()).isZero();
        assertThat(history().at("/years/0/revisions/cash").asInt()).isEqualTo(4);
    }

    @Test
    void pricesFollowTheFundsYearEndAndNames() throws IOException {
        define("\"yearEnd\": \"06-30\",");
        String prices =
                "Date,Common stock fund,Gold\n2022-06-30,10,1\n2022-12-30,20,2\n2023-06-30,12,3\n2023-12-29,15,4";
        Import result = send("returns", prices, "--prices", "--dry-run", "--json");
        assertThat(result.figures()).isEqualTo("2023 shares=0.2");
        assertThat(result.err()).contains("Left out these columns", "\"Gold\"");
        send("returns", prices, "--prices", "--year-end", "12-31").isRefused("ends on 06-30");
        send("returns", prices, "--prices", "--column", "Gold=share").isRefused("did you mean shares?");
    }

    @Test
    void aRowThatOnlyTheServiceCanFaultStopsTheImportBeforeAnythingIsStored() {
        assertThat(send("members", HEADER + "old,2023,1,9,2045,,0").status()).isZero();
        String file = HEADER + "new,2023,1,9,2045,Cautious,\nold,2023,2,9,2045,,0\nodd,2023,1,9,2045,balnced,";

        Import refused = send("members", file);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("row 3: ", "row 4, column F", "did you mean balanced?");
        assertThat(statusOf("new")).isEqualTo(404);

        Import skipping = send("members", file, "--skip-bad-rows", "--json");
        assertThat(skipping.out().strip())
                .isEqualTo("{\"rows\":3,\"added\":1,\"unchanged\":0,\"conflicts\":1,\"bad\":1,\"erased\":0}");
        assertThat(http.get(route + "/members/new").ok().path("riskProfile").asText())
                .isEqualTo("cautious");
    }

    @Test
    void anOldFileUndoesNeitherACorrectionNorAnErasure() {
        String old = HEADER + "a,2023,1,9,2045,,\nb,2023,1,9,2045,,";
        send("members", old);
        send("members", HEADER + "a,2023,2,9,2045,,");
        http.delete(route + "/members/b");
        assertThat(send("members", old).out()).contains("0 new, 1 unchanged", "1 of erased members");
        assertThat(http.get(route + "/members/a").ok().path("balance").asInt()).isEqualTo(2);
        assertThat(statusOf("b")).isEqualTo(404);
    }

    @Test
    void aFileLargerThanOneRequestArrivesWhole() {
        http.post(route + "/pause", null).ok();
        String schedule = "1000000.25;".repeat(60) + "1";
        String file = IntStream.range(0, 2500)
                .mapToObj(i -> "m" + i + ",2023,1,9,2045," + schedule + "\n")
                .collect(Collectors.joining("", "member,year,balance,target,retirement year,contributions\n", ""));
        assertThat(send("members", file).out()).contains("2,500 new");
        assertThat(statusOf("m2499")).isEqualTo(200);
    }

    /** The steps of docs/importing.md. */
    @Test
    void anAdministrationSystemsExtractGivesEveryoneAdviceOnAnIncome() throws IOException {
        String own = TestService.newFundId();
        byte[] returns = Files.readAllBytes(EXAMPLES.resolve("acme-returns.csv"));
        String data = service.data().toString();
        http.put(
                        "/v1/funds/" + own,
                        Printed.by("fund", "draft", EXAMPLES.resolve("acme-returns.csv"), "--fund", own)
                                .out())
                .ok();
        assertThat(Import.of("returns", returns, "--fund", own, "--data", data).status())
                .isZero();
        assertThat(Import.of(
                                "members",
                                Files.readAllBytes(EXAMPLES.resolve("acme-extract.csv")),
                                "--fund",
                                own,
                                "--data",
                                data,
                                "--as-of",
                                "2023")
                        .out())
                .contains("5 new");

        TestFund drafted = new TestFund(service, own);
        drafted.settle();
        assertThat(drafted.get("/recommendations").path("items"))
                .allMatch(advice -> advice.path("probability").isNumber())
                .extracting(advice -> advice.path("balance").asInt() + " " + advice.path("yearsRemaining") + " "
                        + advice.path("income").asInt())
                .containsExactly(
                        "9400 43 36400", "150500 28 58800", "475000 15 67550", "265000 6 42700", "385000 0 20000");
    }
}
