package advisor.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import advisor.advice.Basis;
import advisor.advice.Fund;
import advisor.advice.History;
import advisor.advice.Performance;
import advisor.advice.Warning;
import advisor.cli.bench.DemoFund;
import advisor.cli.console.Texts;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.json.PerformanceJson;
import advisor.testing.Printed;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DraftTest {
    @TempDir
    Path directory;

    @Test
    void theThriftSavingsPlanGetsAHouseView() {
        JsonNode draft = Printed.by("fund", "draft", "src/main/resources/data/tsp-1988-2025.csv", "--fund", "tsp")
                .json();
        Fund fund = FundJson.read(draft, "tsp");

        assertThat(fund.basis()).isEqualTo(Basis.REAL);
        assertThat(fund.options())
                .map(option -> "%s %s %s %s %s"
                        .formatted(
                                option.id(),
                                option.growthShare(),
                                option.expectedReturn(),
                                option.firstYear(),
                                option.proxy()))
                .containsExactly(
                        "G 0 0.01 null null",
                        "F 0 0.01 null null",
                        "C 1 0.045 null null",
                        "S 1 0.045 2003 C",
                        "I 1 0.045 2003 C");
        assertThat(fund.ladder()).map(Texts::weights).containsExactly("50% G, 50% F", "34% C, 33% S, 33% I");
        assertThat(fund.switchHurdle()).isEqualByComparingTo("0.0002");
        History history = History.of(fund, DemoFund.history());
        assertThat(history.completeYears(fund)).hasSize(38);
        assertThat(Warning.of(fund, history)).isEmpty();
        assertThat(draft.at("/meta/review").valueStream().map(JsonNode::asText))
                .contains("options[0].growthShare", "options[4].expectedReturn", "options[3].proxy", "guardrails")
                .allMatch(path -> !draft.at(
                                "/" + path.replaceAll("\\[(\\d+)]\\.", "/$1/").replace('.', '/'))
                        .isMissingNode());
    }

    @Test
    void rulesAreMergedInByNameOrFromAFileAndListedForReview() throws IOException {
        String returns = "src/main/resources/data/au-made-up.csv";
        JsonNode named = Printed.by(
                        "fund", "draft", returns, "--fund", "f", "--year-end", "06-30", "--rules", "au-2025")
                .json();
        Path own = Files.writeString(
                directory.resolve("own.json"),
                "{\"charges\": 90, \"retirement\": {\"lifeTable\": null, \"untilAge\": 92}}");
        Fund fund = FundJson.read(named, "f");

        assertThat(fund.retirement().household().pension().single().amount()).isEqualByComparingTo("30646.20");
        assertThat(fund.retirement().replacementRate()).isEqualByComparingTo("0.7");
        assertThat(fund.terms().mayKeep()).isTrue();
        assertThat(named.at("/meta/rules/au-2025/validFrom").asText()).isEqualTo("2025-09-20");
        assertThat(named.at("/meta/review").valueStream().map(JsonNode::asText))
                .contains("meta.rules.au-2025", "retirement.pension", "levers", "guardrails")
                .doesNotHaveDuplicates();
        assertThat(Printed.by("fund", "draft", returns, "--fund", "f", "--rules", own)
                        .json()
                        .at("/retirement/untilAge")
                        .asInt())
                .isEqualTo(92);
        assertThat(Printed.by("fund", "draft", returns, "--fund", "f", "--rules", "au-2024")
                        .err())
                .contains("did you mean au-2025?");
    }

    /** The product of 1.3, 0.8, 1.3 and 0.8 is 1.04², and the returns deviate by 0.25 from their mean. Mixed swings 0.4 as far. */
    @Test
    void thePastIsShownWithItsError() throws IOException {
        JsonNode draft = draft(
                "Year,Cash,Mixed,Shares\n2020,2,14,30\n2021,2,-6,-20\n2022,2,14,30\n2023,2,-6,-20",
                "--percent",
                "--year-end",
                "06-30");

        assertThat(draft.at("/options/2/meta/historicalMean").asDouble())
                .isCloseTo(Math.sqrt(1.04) - 1, within(0.0001));
        assertThat(draft.at("/options/2/meta/standardError").asDouble())
                .isCloseTo(Math.sqrt(4 * 0.0625 / 3) / 2, within(0.0001));
        assertThat(draft.get("basis").asText()).isEqualTo("nominal");
        assertThat(draft.get("yearEnd").asText()).isEqualTo("06-30");
        assertThat(draft.findValuesAsText("growthShare")).containsExactly("0", "0.4", "1");
    }

    /** In its own three calm years, New would pass for cash. */
    @Test
    void anOptionThatStartsLateTakesItsGrowthShareWithItsProxysYears() throws IOException {
        JsonNode draft = draft(
                "Year,Cash,Shares,New\n2018,2%,30%,\n2019,2%,-25%,\n2020,2%,28%,\n2021,2%,9%,9%\n2022,2%,10%,9.1%\n2023,2%,8%,8.9%");

        assertThat(draft.at("/options/2/proxy").asText()).isEqualTo("Shares");
        assertThat(draft.findValuesAsText("growthShare")).containsExactly("0", "1", "1");
    }

    @Test
    void aStrictDraftStopsForWhatIsUndecided() throws IOException {
        Path file = Files.writeString(directory.resolve("r.csv"), "Year,Shares,Benchmark\n2022,5%,4%");
        Printed printed = Printed.by("fund", "draft", file, "--fund", "f", "--strict");

        assertThat(printed.status()).isEqualTo(2);
        assertThat(printed.out()).isEmpty();
        assertThat(printed.err()).contains("--ignore \"Benchmark\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Year,A\n2023,5%",
                "Year,A,B\n2022,5%,5%\n2023,5%,5%",
                "Year,A,B\n2021,30%,150%\n2022,-20%,-60%\n2023,5%,5%",
                "Year,Old,New\n2018,5%,\n2019,-4%,\n2020,9%,8%\n2021,,3%\n2022,,-7%\n2023,,4%",
                "Year,Old,New,Inflation\n2018,5%,,\n2019,-4%,,\n2021,,3%,2%\n2022,,-7%,2%\n2023,,4%,2%",
                "Year,\"=1+1\",\"Ünï \"\"q\"\"\"\n2021,1%,20%\n2022,2%,-20%\n2023,1%,"
            })
    void whateverIsReadGivesADefinitionThatTakesItsFile(String file) throws IOException {
        Fund fund = FundJson.read(draft(file), "f");
        List<Performance> events = Printed.by(
                        "import",
                        "returns",
                        directory.resolve("returns.csv"),
                        "--fund",
                        "f",
                        "--dry-run",
                        "--json",
                        "--accept-warnings")
                .out()
                .lines()
                .map(line -> PerformanceJson.read(Json.parse(line), "f"))
                .toList();

        assertThat(fund.allocations(2024)).isNotEmpty();
        assertThat(History.of(fund, events).completeYears(fund)).isNotEmpty();
    }

    @Test
    void aFileThatCannotBeReadPrintsNoDefinition() throws IOException {
        Printed printed = Printed.by(
                "fund",
                "draft",
                Files.writeString(directory.resolve("r.csv"), "Year,Inflation\n2022,2%\n2023,3%"),
                "--fund",
                "f");

        assertThat(printed.status()).isNotZero();
        assertThat(printed.out()).isEmpty();
        assertThat(printed.err()).contains("inflation");
    }

    private JsonNode draft(String file, String... flags) throws IOException {
        Path path = Files.writeString(directory.resolve("returns.csv"), file);
        return Printed.by(Stream.concat(Stream.of("fund", "draft", path, "--fund", "f"), Stream.of(flags))
                        .toArray())
                .json();
    }
}
