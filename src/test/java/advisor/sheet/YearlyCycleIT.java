package advisor.sheet;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.testing.Http;
import advisor.testing.Printed;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A registry's extracts, year after year, against the real service. */
class YearlyCycleIT {
    private final TestService service = TestService.shared();
    private final Http http = service.operator();
    private final String fund = TestService.newFundId();
    private final String route = "/v1/funds/" + fund;

    @TempDir
    Path directory;

    /** Runs the commands of a page as they stand there, but for the fund's id and where files go. */
    private List<Printed> follow(String page, String named) throws IOException {
        List<Printed> printed = new ArrayList<>();
        for (String line : page.replace("\\\n", "")
                .lines()
                .filter(each -> each.matches("\\./advisor (fund|import|member) .*"))
                .toList()) {
            List<String> words = new ArrayList<>(Import.words(
                    line.replace("--fund " + named, "--fund " + fund).replace(" --data data", "")));
            words.replaceAll(word -> word.matches("[a-z]+\\.(json|csv)")
                    ? directory.resolve(word).toString()
                    : word);
            int redirect = words.indexOf(">");
            List<String> command = new ArrayList<>(words.subList(1, redirect < 0 ? words.size() : redirect));
            command.addAll(List.of("--data", service.data().toString()));
            printed.add(Printed.by(command.toArray()));
            if (redirect > 0) {
                Files.writeString(
                        Path.of(words.get(redirect + 1)),
                        printed.get(printed.size() - 1).out());
            }
        }
        return printed;
    }

    @Test
    void theManualTakesAnAustralianFundToAdvice() throws IOException {
        List<Printed> printed = follow(Files.readString(Path.of("docs/australia.md")), "super");

        assertThat(printed)
                .as(printed.toString())
                .map(Printed::status)
                .hasSize(7)
                .containsOnly(0);
        new TestFund(service, fund).settle();
        // The assets test cuts 30,646.20 by 7.8% of 28,500, and she draws 17,500.
        assertThat(http.get(route + "/members/405/recommendation").body())
                .contains("\"income\":45923.20", "\"draw\":17500.00", "\"probability\":0.83");
    }

    @Test
    void theManualTakesARegistryThroughTwoYears() throws IOException {
        String page = Files.readString(Path.of("docs/registry.md"));
        List<Printed> printed = follow(page, "acme");

        assertThat(printed).as(printed.toString()).map(Printed::status).containsExactly(0, 0, 0, 2, 0, 0, 2, 0, 0);
        assertThat(page)
                .contains(printed.get(7)
                        .err()
                        .lines()
                        .dropWhile(line -> !line.startsWith("Control"))
                        .toList());
        assertThat(open()).containsExactly("301", "302", "303", "304", "305", "308", "310", "311");
        // 11.5% of 87,000 is 10,005, and 2,600 is sacrificed. The fee is 78, and the premium 330.
        assertThat(http.get(route + "/members/302").body())
                .contains("\"balance\":190000.00", "\"contribution\":12605.00", "\"charges\":408.00");
        TestFund advised = new TestFund(service, fund);
        advised.settle();
        assertThat(advised.get("/recommendations").path("items"))
                .hasSize(8)
                .allMatch(advice -> advice.path("probability").isNumber());
    }

    @Test
    void aCompleteFileClosesThoseWhoAreNotInItEvenWhileNoOneIsAdvised() throws IOException {
        start();
        String next = rows(2023, 2);
        Import dry = send(next, "--complete", "--dry-run", "--json");
        assertThat(dry.out()).contains("\"member\":\"m0\",\"asOfYear\":2023,\"closed\":true");
        assertThat(open()).hasSize(20);

        assertThat(send(next, "--complete").err())
                .contains("Not in the file: m0", "Not in the file: m1")
                .containsPattern("not in the file +0 +2 +200.00");
        assertThat(open()).hasSize(18).doesNotContain("m0", "m1");
        assertThat(send(next, "--complete").err())
                .containsPattern("unchanged +18 +18 +1,800.00")
                .doesNotContain("Not in the file");
    }

    @Test
    void closingOverATenthNeedsConsent() throws IOException {
        start();

        Import refused = send(rows(2023, 3), "--complete");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("3 of the fund's 20", "--accept-warnings");
        assertThat(http.get(route + "/members/m5").ok().path("asOfYear").asInt())
                .isEqualTo(2022);
        assertThat(open()).hasSize(20);

        assertThat(send(rows(2023, 3), "--complete", "--accept-warnings").status())
                .isZero();
        assertThat(open()).hasSize(17);
    }

    /** Member m0 has left, and m1 has the bad row. Where that row may be anyone's, no one is closed. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            m1,2023,lots,900,2045      | 19
            m1,2023,1,000,900,2045     | 19
            ,2023,100,900,2045         | 20
            1.2E+11,2023,100,900,2045  | 20
            m1;2023;100;900;2045       | 20
            """)
    void aSkippedBadRowClosesNoOne(String row, int open) throws IOException {
        start();

        assertThat(send(rows(2023, 2) + row, "--complete", "--skip-bad-rows").status())
                .isZero();
        assertThat(open()).contains("m1").hasSize(open);
    }

    @Test
    void aMemberWhoseStatementIsNewerThanTheFileStaysOpen() throws IOException {
        start();
        http.put(route + "/members/joined", """
                {"balanceDate": "2023-02-01", "balance": 5, "target": 900, "retirementYear": 2045}""").ok();

        assertThat(send(rows(2022, 0), "--complete").err()).contains("Left open: 1 member");
        assertThat(open()).contains("joined");
    }

    @Test
    void aMemberWhomAnOlderExtractCannotCloseIsNamed() throws IOException {
        start();
        String older = rows(2021, 0)
                .replace("year\n", "year,Status\n")
                .replace("2045\n", "2045,Active\n")
                .replaceFirst("Active", "Deceased");

        assertThat(send(older, "--complete", "--closed-when", "Status=Deceased").err())
                .contains("m0 stays open, having a statement of 2022");
        assertThat(open()).contains("m0");
    }

    @Test
    void aListOfDeathsMustNotRankBeforeTheStatementsThatItEnds() throws IOException {
        start();
        String deaths = "Member,Died\nm1,2021-05-03\nm2,\nnobody,2021-06-01";

        Import early = send(deaths, "--closed-when", "Died=*", "--as-of", "2021");
        assertThat(early.status()).isEqualTo(2);
        assertThat(early.err()).contains("Pass --as-of 2022");
        assertThat(send(deaths, "--closed-when", "Died=*", "--as-of", "2022").err())
                .contains("closes 1 open member.");
        assertThat(open()).hasSize(19).doesNotContain("m1");
    }

    @Test
    void aLifeTableWithAnUndecidedColumnDefinesNothingIfStrict() throws IOException {
        String draft = Printed.by("fund", "draft", "docs/examples/acme-returns.csv", "--fund", fund)
                .out();
        Path definition = Files.writeString(directory.resolve("fund.json"), draft);
        Path lives = Files.writeString(directory.resolve("lives.csv"), "Age,qx,Smokers\n90,0.2,0.3\n91,0.4,0.5");
        Function<String, Printed> define = flags -> Printed.by(Stream.concat(
                        Stream.of("fund", "define", definition, "--life-table", lives, "--data", service.data()),
                        Stream.of(flags.split(" ")))
                .toArray());

        assertThat(define.apply("--strict").err()).contains("--column \"Smokers=any\"");
        assertThat(http.get(route).status()).isEqualTo(404);
        assertThat(define.apply("--strict --column Smokers=any --ignore qx").status())
                .isZero();
        assertThat(http.get(route).ok().at("/retirement/lifeTable/any").toString())
                .isEqualTo("[0.3,0.5]");
    }

    /** A paused fund of twenty members, m0 to m19. */
    private void start() throws IOException {
        http.put(
                        route,
                        Files.readString(Path.of("docs/examples/acme-fund.json"))
                                .replace("\"acme\"", '"' + fund + '"'))
                .ok();
        http.post(route + "/pause", null).ok();
        assertThat(send(rows(2022, 0)).status()).isZero();
    }

    private static String rows(int year, int from) {
        return IntStream.range(from, 20)
                .mapToObj(i -> "m" + i + "," + year + ",100,900,2045\n")
                .collect(Collectors.joining("", "member,year,balance,target,retirement year\n", ""));
    }

    private Import send(String text, String... flags) {
        Stream<String> where =
                Stream.of("--fund", fund, "--data", service.data().toString());
        return Import.of(
                "members",
                text.getBytes(StandardCharsets.UTF_8),
                Stream.concat(where, Stream.of(flags)).toArray(String[]::new));
    }

    private List<String> open() {
        return http.get(route + "/members").ok().findValuesAsText("member");
    }
}
