package advisor.sheet;

import static advisor.sheet.Import.members;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Extracts that know members as an administration system does. */
class PeopleTest {
    private static final JsonNode CLEAN = Json.parse("""
            {"fund": "f", "member": "7", "asOfYear": 2023, "balance": 95000.00, "allocation": {"C": 0.6, "G": 0.4},
             "birthDate": "1985-04-23", "sex": "female", "salary": 84000.00, "contributionRate": 0.125}""");
    private static final String OLD = "member,balance,target,retirementYear";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "member,birthDate,sex,salary,contributionRate,balance,G,C\n7,1985-04-23,female,84000,0.125,95000,0.4,0.6",
                "id,birth date,sex,salary,rate,G,C\n7,23/04/1985,F,\"$84,000\",12.5%,38000,57000",
                "ID;DOB;Gender;Annual Salary (EUR);Contribution %;G balance;C balance;Years of service\n7;23.04.85;w;84.000,00;12,5;38.000,00;57.000,00;9",
                "Member No,Date of Birth,Sex,Pensionable Pay,Employer %,Employee %,Balance G,Balance C\n7,4/23/1985,Female,84000,8,4.5,38000,57000",
                "id,born,sex,salary,Employer contribution,Member contribution,Balance,G,C\n7,23 Apr 1985,f,84000,8%,4.5%,95000,40,60",
                "id,born,sex,salary,ER rate,EE rate,Total contribution rate,Balance,G,C\n7,19850423,f,84000,0.08,0.045,0.125,95000,40,60",
            })
    void anOrdinaryExtractReadsAsACleanOne(String file) {
        assertThat(read(file).events()).containsExactly(CLEAN);
    }

    @Test
    void readsThoseWhoHaveRetiredOrPlanTo() {
        assertThat(
                        read("id,DOB,Sex,Salary,Final salary,Retirement age,Income,Balance\na,1950-01-31,X,,61000,,,5\nb,1980-01-31,,0,,60,45000,5")
                                .out())
                .contains(
                        "\"birthDate\":\"1950-01-31\",\"lastSalary\":61000.00}",
                        "\"retirementAge\":60,\"income\":45000.00}");
    }

    @ParameterizedTest
    @CsvSource({
        "2045-12-31, 12-31, 2045",
        "2045-12-30, 12-31, 2044",
        "14/03/2045, 12-31, 2044",
        "2045-06-30, 06-30, 2045",
        "2045-06-29, 06-30, 2044",
        "2045-12-31, 06-30, 2045"
    })
    void aRetirementDateIsTheLastFundYearThatEndsByThen(String date, String yearEnd, int year) {
        assertThat(read("member,balance,target,Retirement date\na,1,2," + date, "--year-end", yearEnd)
                        .out())
                .contains("\"retirementYear\":" + year);
    }

    @Test
    void anAmountIsTakenOverARateWithANotice() {
        Import result = read(
                "id,DOB,Salary,Contribution,Contribution rate,Balance\na,1980-01-31,50000,4000,10%,5\nb,1980-01-31,50000,,10%,5");

        assertThat(result.events())
                .map(event -> event.has("contribution") + " " + event.has("contributionRate"))
                .containsExactly("true false", "false true");
        assertThat(result.err()).containsOnlyOnce("the amount is taken");
    }

    @Test
    void aFileThatStatesItsGoalsIsNotRefusedOverWhatItCanDoWithout() {
        Import result =
                read(OLD + ",DOB,Gender,Salary,Monthly salary,Income\na,1,2,2045,03/04/1980,1,Band C,4000,50000");

        assertThat(result.events()).isEqualTo(read(OLD + "\na,1,2,2045").events());
        assertThat(result.err()).contains("Left out such cells", "--date-order");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Salary         | 2031-01-31,5,50000      | is in the future
            Salary         | 1900-01-31,5,50000      | 120 years or more
            Salary         | 1980,5,50000            | is not a date
            Salary         | 03/04/1980,5,50000      | --date-order
            Salary         | 1980-01-31,5,-50000     | may not be negative
            Monthly salary | 1980-01-31,5,4000       | did you mean salary, the whole amount for a year
            Income         | 1980-01-31,5,50000      | may be the salary
            Sex            | 1980-01-31,5,2          | is not M, F or X
            Rate           | 1980-01-31,5,0.5        | --percent
            Rate           | 1980-01-31,5,120%       | must add up to 0 to 100%
            Retirement age | 1980-01-31,5,2045       | is not an age
            Salary         | ,5,50000                | target is missing
            """)
    void whatIsInDoubtIsRefused(String header, String cells, String reason) {
        read("id,DOB,Balance," + header + "\na," + cells).isRefused(reason);
    }

    @Test
    void weightsAreNoBalance() {
        read("id,DOB,G,C\na,1980-01-31,40,60").isRefused("no column for balance");
    }

    private static Import read(String file, String... flags) {
        return members(
                file,
                Stream.concat(Stream.of("--as-of", "2023"), Stream.of(flags)).toArray(String[]::new));
    }

    @Test
    void balancesOfTwoDatesAreNotAddedUp() {
        assertThat(read("id,born,salary,Opening balance,Closing balance\n7,1985-04-23,84000,90000,95000")
                        .out())
                .contains("\"balance\":95000.00,");
    }
}
