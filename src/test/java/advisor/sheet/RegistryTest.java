package advisor.sheet;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Extracts with several rows for a member, with leavers, and with what else a registry knows. */
class RegistryTest {
    private static final String ACCOUNTS = "Member,DOB,Salary,Status,Option,Balance,Contribution\n";

    private static Import read(String file, String... flags) {
        return Import.members(
                file,
                Stream.concat(Stream.of("--as-of", "2023"), Stream.of(flags)).toArray(String[]::new));
    }

    private static Import addUp(String rows, String... flags) {
        return read(
                ACCOUNTS + rows.replace('~', '\n'),
                Stream.concat(Stream.of("--add-up", "--closed-when", "Status=Exited"), Stream.of(flags))
                        .toArray(String[]::new));
    }

    @Test
    void aMembersRowsAreOneStatementWhereverTheyStand() {
        Import result = addUp(
                "a,1980-12-25,50000,,G,25.50,100~b,1970-12-25,,,G,7,~a,25/12/1980,\"50,000.00\",,C,60,200~a,,,,G,14.50,~a,,,Exited,F,0,");

        assertThat(result.events()).containsExactly(Json.parse("""
                {"fund": "f", "member": "a", "asOfYear": 2023, "balance": 100.00, "contribution": 300.00,
                 "allocation": {"C": 0.6, "G": 0.4}, "birthDate": "1980-12-25", "salary": 50000.00}"""), Json.parse("""
                {"fund": "f", "member": "b", "asOfYear": 2023, "balance": 7.00, "allocation": {"G": 1}, "birthDate": "1970-12-25"}"""));
    }

    @Test
    void theWeightsOfAccountsCountByTheirBalances() {
        assertThat(read(
                                "Member,DOB,Balance,Cash,Shares\na,1980-12-25,300,100%,0%\na,1980-12-25,100,20%,80%",
                                "--add-up")
                        .out())
                .contains("\"balance\":400.00,\"allocation\":{\"Cash\":0.8,\"Shares\":0.2}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,1981-12-25,50000,,C,2,      | row 4, column B
            a,1980-12-25,60000,,C,2,      | row 4, column C
            a,1980-12-25,50000,,C,x,      | row 4, column F
            a,1980-12-25,50000,,,2,       | is in no option
            a,1980-12-25,50000,Exited,C,2, | a closed one with money
            a,1980-12-25,50000,,G,1,      | this very row twice
            """)
    void whatCannotAddUpMakesAllTheMembersRowsBad(String row, String reason) {
        String rows = "a,1980-12-25,50000,,G,1,~b,1970-12-25,,,G,7,~" + row;

        addUp(rows).isRefused(reason, "rows are 2, 4", "2 bad rows");
        assertThat(addUp(rows, "--skip-bad-rows").events())
                .map(event -> event.path("member").asText())
                .containsExactly("b");
    }

    @Test
    void anAmountThatEveryRowRepeatsIsAskedAbout() {
        String rows = "a,1980-12-25,50000,,G,1,900~a,1980-12-25,50000,,C,2,900";

        addUp(rows).isRefused("--per-member \"Contribution\"", "--per-row \"Contribution\"");
        assertThat(addUp(rows, "--per-member", "Contribution").out())
                .contains("\"balance\":3.00,\"contribution\":900.00");
        assertThat(addUp(rows, "--per-row", "Contribution").out()).contains("\"contribution\":1800.00");
    }

    @Test
    void oneMemberHasALimitOfRows() {
        addUp("a,1980-12-25,,,G,1,~".repeat(10_001)).isRefused("limit of 10,000 rows");
    }

    @Test
    void aStatusOrADateClosesInTheYearOfTheFile() {
        String file = """
                Member,Year,DOB,Balance,Status,Date of death
                a,2023,1980-12-25,1,Active,n/a
                b,2019,,,EXITED,
                c,2023,1940-12-25,5,Pension,2023-05-01""";

        assertThat(Import.members(file, "--closed-when", "Status=Exited", "--closed-when", "Date of death=*")
                        .events())
                .map(event -> event.path("asOfYear") + " " + event.has("closed"))
                .containsExactly("2023 false", "2023 true", "2023 true");
        Import.members(file, "--closed-when", "State=Exited").isRefused("--closed-when", "did you mean \"Status\"?");
        Import.members(file, "--closed-when", "Status=Exitted").isRefused("--closed-when \"Status=EXITED\"");
    }

    @ParameterizedTest
    @CsvSource({"9999-12-31, false", "00/00/0000, false", "N, false", "1900-01-01, false", "2000-01-01, true"})
    void aPlaceholderIsNoDateOfLeaving(String cell, boolean closes) {
        assertThat(read("Member,DOB,Balance,Left\na,1980-12-25,1," + cell, "--closed-when", "Left=*")
                        .events())
                .map(event -> event.has("closed"))
                .containsExactly(closes);
    }

    @Test
    void aFileThatOnlyClosesNeedsNoBalance() {
        assertThat(read(
                                "Name,Member No,Status\nAnna de Mora,a,Exited\nMary Jo Lee,b,Active",
                                "--closed-when",
                                "Status=Exited")
                        .events())
                .containsExactly(
                        Json.parse("{\"fund\": \"f\", \"member\": \"a\", \"asOfYear\": 2023, \"closed\": true}"));
        read("Member No,Status\na,Exited", "--closed-when", "Status=Exited", "--complete")
                .isRefused("balance");
    }

    @ParameterizedTest
    @CsvSource({"2024-04-30, 06-30, 2023", "2024-06-30, 06-30, 2024", "2024-12-30, 12-31, 2023"})
    void aBalancesDayGivesItsYear(String day, String yearEnd, int year) {
        String file = "Member,DOB,Balance\na,1980-12-25,1";
        JsonNode byFlag = Import.members(file, "--balance-date", day, "--year-end", yearEnd)
                .events()
                .get(0);

        assertThat(byFlag.path("asOfYear") + " " + byFlag.path("balanceDate").asText())
                .isEqualTo(year + " " + day);
        assertThat(Import.members(
                                file.replace("\n", ",On\n") + "," + day,
                                "--column",
                                "On=balanceDate",
                                "--year-end",
                                yearEnd)
                        .events())
                .containsExactly(byFlag);
    }

    @Test
    void aDayThatIsToComeOrThatTheYearContradictsIsRefused() {
        read("Member,DOB,Balance\na,1980-12-25,1", "--balance-date", "2399-01-31")
                .isRefused("in the future");
        read("Member,DOB,Balance\na,1980-12-25,1", "--balance-date", "2021-01-31")
                .isRefused("contradicts");
    }

    @Test
    void aRateAndAnAmountAddUpOnlyIfTheMappingSaysThatTheyAreOfDifferentPayers() {
        String file = "Member,DOB,Balance,Salary,%s,Own\na,1980-12-25,1,50000,10%%,1200";

        assertThat(read(
                                file.formatted("Employer rate"),
                                "--column",
                                "#5=contributionRate",
                                "--column",
                                "Own=contribution")
                        .out())
                .contains("\"contribution\":6200.00");
        assertThat(read(file.formatted("Rate"), "--column", "Own=extraContribution")
                        .out())
                .contains("\"contribution\":6200.00");
        assertThat(read(file.formatted("Rate"), "--column", "#5=contributionRate", "--column", "Own=contribution")
                        .out())
                .contains("\"contribution\":1200.00");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void oneAccentAtTheVeryEndIsRead(String encoding) {
        byte[] file = "Year,DOB,Balance,Member\n2023,1980-12-25,5,José".getBytes(Charset.forName(encoding));

        assertThat(Import.dryRun("members", file).out()).contains("José");
    }

    @Test
    void aNewColumnIsNotReadUntilItIsAskedFor() {
        assertThat(read("Member,DOB,Balance,payment,charges,otherIncome\na,1950-12-25,1,200,300,400")
                        .events())
                .isEqualTo(read("Member,DOB,Balance\na,1950-12-25,1").events());
    }

    @Test
    void controlTotalsAccountForEveryRow() {
        Import result = addUp("a,1980-12-25,,,G,10.25,~a,,,,C,20,~b,,,Exited,G,300,~c,x,,,G,4000,", "--skip-bad-rows");

        assertThat(result.err().replaceAll(" +", " ").lines())
                .containsSequence(
                        "read 4 3 4,330.25",
                        " stored 2 1 30.25",
                        " unchanged 0 0 0.00",
                        " closed 1 1 300.00",
                        " refused 1 1 4,000.00");
    }
}
