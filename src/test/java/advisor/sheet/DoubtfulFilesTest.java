package advisor.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import advisor.input.BadInput;
import advisor.json.Json;
import advisor.json.RetirementJson;
import advisor.sheet.life.LifeTableFile;
import advisor.sheet.table.Mapping;
import advisor.sheet.table.Reading;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files shaped as funds and agencies publish them. Each gives the right figures, or a question. */
class DoubtfulFilesTest {
    private static final Path FILES = Path.of("src/test/resources/doubtful");
    private static final String MEMBERS = "Member ID,As of Year,Target,Retirement Year,";

    static Stream<Arguments> expected() throws IOException {
        return Files.readAllLines(FILES.resolve("expected.jsonl")).stream()
                .map(Json::parse)
                .map(line -> Arguments.of(line.path("file").asText(), line));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void expected(String file, JsonNode line) throws IOException {
        List<String> flags = new ArrayList<>(
                line.path("flags").valueStream().map(JsonNode::asText).toList());
        if (line.has("orAsksAbout")) {
            flags.add("--strict");
        }
        String what = line.path("import").asText();
        Import result = what.equals("life-table")
                ? lifeTable(FILES.resolve(file), flags.contains("--strict"))
                : Import.dryRun(what, Files.readAllBytes(FILES.resolve(file)), flags.toArray(String[]::new));

        if (line.has("orAsksAbout") && (result.status() != 0 || !line.has("right"))) {
            result.isRefused();
            assertThat(result.err().substring(result.err().indexOf("advisor: ")))
                    .containsAnyOf(line.path("orAsksAbout")
                            .valueStream()
                            .map(JsonNode::asText)
                            .toArray(String[]::new));
            return;
        }
        line.path("right").forEachEntry((field, right) -> {
            if (what.equals("life-table")) {
                JsonNode table = result.events().get(0);
                right.forEachEntry((age, q) -> assertThat(table.path(field)
                                .path(Integer.parseInt(age)
                                        - table.path("fromAge").asInt())
                                .asDouble())
                        .isEqualTo(q.asDouble()));
                return;
            }
            Map<String, JsonNode> found = new TreeMap<>();
            for (JsonNode event : result.events()) {
                JsonNode value = event.has("contributionRate") && field.equals("contribution")
                        ? DoubleNode.valueOf(event.path("salary").asDouble()
                                * event.path("contributionRate").asDouble())
                        : event.has(field)
                                ? event.get(field)
                                : event.path("returns").get(field);
                found.compute(
                        event.path(event.has("member") ? "member" : "year").asText(), (key, none) -> value);
            }
            assertThat(found.keySet())
                    .containsExactlyElementsOf(right.properties().stream()
                            .filter(each -> !each.getValue().isNull())
                            .map(Map.Entry::getKey)
                            .toList());
            found.forEach((key, value) -> {
                if (value.isTextual()) {
                    assertThat(value).isEqualTo(right.path(key));
                } else {
                    assertThat(value.asDouble())
                            .as(key)
                            .isCloseTo(right.path(key).asDouble(), within(1e-6));
                }
            });
        });
    }

    /** As {@code fund define} reads it, which would go on to need a service. */
    private static Import lifeTable(Path file, boolean strict) throws IOException {
        StringBuilder out = new StringBuilder();
        try {
            new Reading("f", null, new Mapping(), strict, notice -> {})
                    .run(reading -> out.append(Json.write(RetirementJson.write(LifeTableFile.read(file, reading)))));
            return new Import(0, out.toString(), "");
        } catch (BadInput refused) {
            return new Import(2, "", "advisor: " + refused.getMessage());
        }
    }

    /** The flag that each question names gives the right figures. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            returns | cumulative.csv        | --cumulative | "year":2021,"returns":{"Growth":0.2107193
            returns | many-series.csv       | --where country=Northland | "eq_tr":0.1123
            returns | copied-year.csv       | --accept-warnings | "year":2015
            returns | other-year-end.csv    | --year-end 06-30 | "year":2024
            members | thousands.csv         | --unit Balance=thousands --unit Target=thousands | "balance":120500.00,"target":900000.00
            members | contribution-part.csv | --column #6=contribution --column #7=contribution | "contribution":9000.00
            members | balance-date-in-header.csv | --as-of 2023 | "asOfYear":2023
            """)
    void anAnswerSettlesIt(String what, String file, String flags, String figures) throws IOException {
        assertThat(Import.dryRun(what, Files.readAllBytes(FILES.resolve(file)), flags.split(" "))
                        .events()
                        .toString())
                .contains(figures);
    }

    /** In these files, {@code ~} ends a row. The figures are worked by hand. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Period start,Period end,G~2020-07-01,2021-06-30,5%~2021-07-01,2022-06-30,6%~2020-07-01,2022-06-30,11.3% | | 2021 G=0.05; 2022 G=0.06
            To,From,G~31/12/2021,31/12/2020,5%~31/12/2022,31/12/2021,6% | | 2021 G=0.05; 2022 G=0.06
            Year beginning,G~2020-07-01,5%~2021-07-01,6% | | 2021 G=0.05; 2022 G=0.06
            observation_date,G~2021-01-01,5%~2022-01-01,6% | | 2021 G=0.05; 2022 G=0.06
            Date,G~2022-01-01,5%~2023-01-01,6% | --dated end | 2021 G=0.05; 2022 G=0.06
            Date,G~2022-01-01,5%~2023-01-01,6% | --dated start | 2022 G=0.05; 2023 G=0.06
            From,To,G~2023-01-01,2023-04-30,10%~2023-05-01,2023-12-31,10% | --compound | 2023 G=0.21
            Date,Close,Adj Close~2022-11-01,9,8~2022-12-01,11,10~2023-01-01,9,9~2023-02-01,9,9~2023-12-01,12,11 | --prices --column #3=G | 2023 G=0.1
            Year,Period,CPI~2022,M12,200~2022,M13,190~2023,M01,201~2023,M12,210~2023,M13,204 | --prices | 2023 inflation=0.05
            Date,CPI~2022,190~2022 Q4,199~2023 Q4,208~2022 DEC,200~2023 DEC,210 | --prices | 2023 inflation=0.05
            Period,G~2022,5%~2023,6%~Jan 2024,1%~Feb 2024,2% | | 2022 G=0.05; 2023 G=0.06
            Month,Option,YTD~2023-11,G,5%~2023-12,G,6%~2024-01,G,1% | --compound --value YTD | 2023 G=0.06
            Date,G~2023-06-30,4%~2023-09-30,5%~2023-12-31,6% | --trailing | 2023 G=0.06
            Year,G~2022,5%~2023,6%~Figures as of 31 Oct 2023 | | 2022 G=0.05
            Annual returns since inception~Year,Real Estate~2022,5%~5-year figures are cumulative | | 2022 Real Estate=0.05
            Year,G,CPI~2022,5%,95~2023,6%,98.8 | --unit CPI=index | 2022 G=0.05; 2023 G=0.06 inflation=0.04
            Year,,CPI~2021,12,100~2022,1,101~2022,12,105 | --prices | 2022 inflation=0.05
            Valid from,Valid to,G~01/07/2020,30/06/2021,5%~01/07/2021,30/06/2022,6% | | 2021 G=0.05; 2022 G=0.06
            Real returns~Year,G~2022,5% | --ignore row_1 | 2022 G=0.05
            Year,Option,Return,Fee~2023,G,5%,1%~2023,C,6%,1% | --ignore Fee | 2023 C=0.06 G=0.05
            """)
    void otherReturnsOfTheseKinds(String file, String flags, String figures) {
        assertThat(Import.returns(file.replace('~', '\n'), split(flags)).figures())
                .isEqualTo(figures);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Returns after inflation~Year,G~2022,5% | | row 1
            Year,G~,bps~2022,50 | | neither percent
            Year,G~2022,5%~2023,9%~Returns are cumulative. | | --cumulative
            Rolling 5 year returns~Year,G~2022,5% | | several years
            Rolling 12 month returns~Month,G~2023-11,5%~2023-12,6% | --compound | --trailing
            Year ended 30 June~Year,G~2022,5% | --year-end 12-31 | row 1
            Calendar year,G~2022,5% | --year-end 06-30 | Calendar year
            Date,G~2022-12-01,10~2023-01-01,11~2023-02-01,12 | --prices | --dated
            Date,Price,Dividend~2022-12-30,10,0.2~2023-12-29,11,0.3 | --prices --column Price=G | Dividend
            Date,G~2022-12-30,$10~2023-12-29,€11 | --prices | currency
            Year,Basis,G,C~2022,Net,5%,1%~2023,Gross,6%,2% | | --where
            Year,G,CPI~2023,5,94.7 | --percent | CPI=index
            Year,G,C~2021,5%,2%~2022,6%,-99.99% | | -99.99%
            Year,G,C~1925,5%,2%~2023,6%,3%~2024,1%,4% | | 1925
            """)
    void otherReturnsThatAreAskedAbout(String file, String flags, String said) {
        Import.returns(file.replace('~', '\n'), split(flags)).isRefused(said);
    }

    @ParameterizedTest
    @CsvSource({"1, true, 365", "1, false, 260", "7, true, 52"})
    void daysAndWeeksAreCompoundedUnlessSomeAreMissing(int step, boolean weekends, int count) {
        List<String> rows = LocalDate.of(2023, 1, step)
                .datesUntil(LocalDate.of(2024, 1, 1), java.time.Period.ofDays(step))
                .filter(day -> weekends || day.getDayOfWeek().getValue() < 6)
                .map(day -> day + ",0.01%")
                .toList();

        assertThat(Import.returns("Date,G\n" + String.join("\n", rows), "--compound")
                        .events()
                        .get(0)
                        .at("/returns/G")
                        .asDouble())
                .isCloseTo(Math.pow(1.0001, count) - 1, within(1e-9));
        Import.returns("Date,G\n" + String.join("\n", rows).replaceAll("2023-03-0\\d.*\n", ""), "--compound")
                .isRefused("no whole year");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Balance,Monthly contribution~5,750 | --column #6=contribution | "contribution":9000.00
            Balance,Contribution,Frequency~5,100,Fortnightly | | "contribution":2600.00
            Balance,Annual Contribution,Contribution Frequency~5,900,Monthly | | "contribution":900.00
            Balance ($000),Contribution~1.5,7 | --column #5=balance | "balance":1500.00
            Balance,Contribution,Employer Contribution~5,900,0 | | "contribution":900.00
            Balance,Currency,Name~$5,AUD,Ann | | "balance":5.00
            """)
    void otherMembersOfTheseKinds(String file, String flags, String figures) {
        assertThat(Import.members(MEMBERS + file.replace("~", "\na,2023,9,2045,"), split(flags))
                        .events()
                        .toString())
                .contains(figures);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Balance,Contribution,Pay cycle~5,100,Weekly | Pay cycle
            Balance,Contribution,Frequency~5,100,Sometimes | how often
            Balance,Contribution,Salary sacrifice~5,100,50 | on top of
            Balance,Salary,Contribution,Employer %~5,900,100,5 | on top of
            Balance,Contribution %~5,6 | salary
            Balance,Currency~5,EUR~6,GBP | another currency
            Balance (GBP),Contribution~5,€6 | another currency
            Balance,Valuation date~5,2023-11-15 | Advice rests on year-end balances
            Balance at 30 Nov 2023~5 | --balance-date 2023-11-30
            Balance,Sub-account~5,Employer~5,Member | Sub-account
            Balance,Policy type~5,Main~5,Top-up | other figures
            """)
    void otherMembersThatAreAskedAbout(String file, String said) {
        Import.members(MEMBERS + file.replace("~", "\na,2023,9,2045,")).isRefused(said);
    }

    @Test
    void aRowOfUnitsOrAFootnoteIsNotPassedOver() {
        Import.members(MEMBERS + "Balance\n,,$000,,$000\na,2023,9,2045,5", "--skip-bad-rows")
                .isRefused("row 2", "=thousands");
        Import.members(MEMBERS + "Balance,Contribution\na,2023,9,2045,5,1\nNote: contributions are per month")
                .isRefused("row 3", "=monthly");
    }

    @Test
    void anImportSaysHowItRead() {
        assertThat(Import.returns("Year,G\n2023,7.5").err())
                .contains("Read \"G\" for G as percentages, each a year's, to 12-31.");
        assertThat(Import.members(MEMBERS + "Balance,Weekly pay in\na,2023,9,2045,5,1", "--column", "#6=contribution")
                        .err())
                .contains("\"Balance\" as balance, \"Weekly pay in\" as contribution (weekly, times 52)");
    }

    @Test
    void aMappingRepeatsAnswersAndGuessesUntilTheLayoutChanges(@TempDir Path directory) {
        String mapping = directory.resolve("mapping.json").toString();
        Import.returns(
                        "Report of 9 May 2024\nDate,Growth fund,Gold\n30/06/2022,-3.2,1\n30/06/2023,7.5,2",
                        "--column",
                        "Growth fund=G",
                        "--save-mapping",
                        mapping)
                .events();
        // Alone, this could be 50%, and of the 6th of July.
        String next = "Report of 11 March 2025\nDate,Growth fund,Gold\n07/06/2024,0.5,1";

        Import.returns(next).isRefused();
        assertThat(Import.returns(next, "--mapping", mapping, "--column", "Growth fund=G")
                        .figures())
                .isEqualTo("2024 G=0.005");
        Import.returns(next.replace("Gold", "Silver"), "--mapping", mapping).isRefused("another layout", "silver");
        Import.returns(next.replace("Report", "Real returns"), "--mapping", mapping)
                .isRefused("another layout");

        String members = "Acct;Pot;Target;Retirement year\na;1.250,50;9;2045";
        Import.members(
                        members,
                        "--as-of",
                        "2023",
                        "--column",
                        "Acct=member",
                        "--column",
                        "Pot=balance",
                        "--save-mapping",
                        mapping)
                .events();
        assertThat(Import.members(members.replace(".250,50", ",250"), "--as-of", "2024", "--mapping", mapping)
                        .out())
                .contains("\"balance\":1.25,");
        Import.members(members.replace("Pot;", "Pot;Fees;"), "--as-of", "2024", "--mapping", mapping)
                .isRefused("another layout");
        Import.members(members, "--mapping", directory.resolve("none").toString())
                .isRefused("not a mapping");
    }

    private static String[] split(String flags) {
        return flags == null
                ? new String[0]
                : Stream.of(flags.split(" "))
                        .map(flag -> flag.replace('_', ' '))
                        .toArray(String[]::new);
    }
}
