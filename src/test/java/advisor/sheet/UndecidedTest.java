package advisor.sheet;

import static advisor.sheet.Import.members;
import static advisor.sheet.Import.returns;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a file leaves open is listed with the flags that settle it. In these files, {@code ~} ends a row. */
class UndecidedTest {
    private static final String REGISTRY = """
            Member,Surname,Postcode,DOB,Salary,Balance,Grade,Status,Insurance Premium
            a,Lee,2000,25/12/1980,50000,100,7,Active,300
            b,Ng,3000,14/03/1970,60000,200,9,Exited,250""";

    @TempDir
    Path directory;

    @Test
    void strictListsAllAtOnceAndOtherwiseTheLastLinesWarn() {
        Import strict = members(REGISTRY, "--as-of", "2023", "--strict");
        Import lax = members(REGISTRY, "--as-of", "2023");

        strict.isRefused();
        assertThat(strict.undecided())
                .map(line -> line.split("\"", 3)[1])
                .containsExactly("Grade", "Status", "Insurance Premium");
        assertThat(lax.events()).hasSize(2);
        assertThat(lax.err().lines()).endsWith(strict.undecided().toArray(String[]::new));
        assertThat(lax.err()).contains("Warning: these are undecided");
    }

    /** The figures are worked by hand. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Salary,Deferral %,Employer Match %~50000,6,3                 | "contributionRate":0.09
            Salary,Employee %,Company match %~50000,6,3                  | "contributionRate":0.09
            Salary,Pre-tax deduction,Roth deferral,Match~9,1500,300,360  | "contribution":2160.00
            Salary,SG Rate,Salary Sacrifice~50000,11.5%,1200             | "contribution":6950.00
            Salary,Employer %,Contribution~50000,5,100                   | "contribution":2600.00
            Salary,Contribution,AVC per month~50000,900,10               | "contribution":1020.00
            Salary,Total contributions,Employer contribution~9,1400,500  | "contribution":1400.00
            Salary,Contribution,Contributions YTD~50000,900,400          | "contribution":900.00
            Salary,Contribution,Pay cycle~50000,100,Weekly               | "contribution":5200.00
            Monthly wage~4000                                            | "salary":48000.00
            Salary,Salary basis~4000,Monthly                             | "salary":48000.00
            Admin fee,Monthly insurance premium~78,10                    | "charges":198.00
            Pension payment,Payment frequency~2000,Monthly               | "payment":24000.00
            DB pension,DB pension start age~9000,65                      | "otherIncome":[{"amount":9000.00,"fromAge":65}]
            Valuation date~2024-04-30                                    | "balanceDate":"2024-04-30"
            Member state~Deceased                                        | "closed":true
            Died on~03/05/2023                                           | "closed":true
            Deceased?~Y                                                  | "closed":true
            Comment~Deceased                                             | "closed":true
            Units $HOME~12.5                                             | "balance":100.00
            """)
    void theAdviceOnMembersCanBeFollowed(String columns, String figures) {
        String file = "Member,DOB,Balance," + columns.replace("~", "\na,25/12/1980,100,");
        members(file, "--as-of", "2023", "--strict").isRefused();

        assertThat(followed(flags -> members(file, flags), "--as-of", "2023").out())
                .contains(figures);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Acct,Pot,DOB,Year,Sex~a,100,1980-12-25,2023,F                   | "member":"a","asOfYear":2023,"balance":100.00
            Member,DOB,Balance at 30 Nov 2023~a,1980-12-25,100             | "balanceDate":"2023-11-30"
            In thousands~Member,Year,DOB,Balance~a,2023,1980-12-25,1.5     | "balance":1500.00
            Member,Year,DOB,Balance~a,2023,02/11/21,100                    | "birthDate":"1921-11-02"
            Member,Year,DOB,Option,Balance~a,2023,1980-12-25,G,25~a,2023,,C,75 | "balance":100.00,"allocation":{"C":0.75,"G":0.25}
            Member,Year,DOB,Balance,Closing balance~a,2023,1980-12-25,100,5 | "balance":100.00
            Member,Year,Account no,DOB,Balance~a,2023,1,1980-12-25,25~a,2023,2,,75 | "balance":100.00
            Member,Year,DOB,Alpha,Income~a,2023,1980-12-25,100,300         | "allocation":{"Alpha":0.25,"Income":0.75}
            Member,Year,DOB,Market value~a,2023,1980-12-25,100             | "balance":100.00,"birthDate"
            Member,Year,Birth date of member,Balance~a,2023,1980-12-25,100 | "birthDate":"1980-12-25"
            """)
    void soCanTheAdviceOnWholeFiles(String file, String figures) {
        assertThat(followed(flags -> members(file.replace('~', '\n'), flags), "--date-order", "dmy")
                        .out())
                .contains(figures);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Year,G,HICP Finland~2022,5%,7%                    | 2022 G=0.05 inflation=0.07
            Year,G~2022,5%~2023,6%~2023 figures are estimates | 2022 G=0.05
            Year,G,CPI~2022,5%,95~2023,6%,98.8                | 2022 G=0.05; 2023 G=0.06 inflation=0.04
            Year,G~2022,0.5~2023,0.8                          | 2022 G=0.005; 2023 G=0.008
            Cumulative~Year,G~2022,10%~2023,21%               | 2023 G=0.1
            Year,G~2022,0.5~2023,0.8~2023 is an estimate      | 2022 G=0.005
            Year,G,Cost of living~2022,5%,7%                  | 2022 G=0.05 inflation=0.07
            Bought,Sold,G~31/12/2021,31/12/2022,5%            | 2022 G=0.05
            """)
    void soCanTheAdviceOnReturns(String file, String figures) {
        returns(file.replace('~', '\n'), "--strict").isRefused();

        assertThat(followed(flags -> returns(file.replace('~', '\n'), flags)).figures())
                .isEqualTo(figures);
    }

    /** Takes the first answer that each question offers, until none is left. Every question must come in the first round. */
    private static Import followed(Function<String[], Import> run, String... given) {
        List<String> flags = new ArrayList<>(List.of(given));
        flags.add("--strict");
        flags.addAll(run.apply(flags.toArray(String[]::new)).firstAnswers());
        Import result = run.apply(flags.toArray(String[]::new));
        assertThat(result.status()).as(flags + result.err()).isZero();
        return result;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Member,Year,DOB,Balance~a,2023,1980-12-25,1~Mean,2023,1970-12-25,2             | "Mean" may be a member's id
            Name,Member,Year,DOB,Balance~Al,a,2023,1980-12-25,1~Jan van Dam,b,,,           | "b" may be a member's id
            Member,Year,DOB,Balance~a,2023,1980-12-25,1~Balances for 2023 lack transfers   | names 2023
            Member,Year,DOB,Balance as at start of year~a,2023,1980-12-25,1                | --dated start
            Member,Year,DOB,Balance,Tier~a,2023,1980-12-25,1,Gold~b,2023,1980-12-25,1,Gold | "Tier" is not read
            Member,Year,DOB,Balance,Paid~a,2023,1980-12-25,1,Weekly                        | "Paid" is not read
            Member,Year,DOB,Balance at previous year end~a,2023,1980-12-25,1               | --dated start
            Member,Year,DOB,Loan balance,Leave balance~a,2023,1980-12-25,400,30            | "Loan balance" is taken for
            Member,Year,DOB,Balance,Vested %~a,2023,1980-12-25,400,100                     | "Vested %" is taken for
            Member,Year,Target,Balance,Retirement date~a,2023,9,1,31/12/99                 | may be in 1999 or in 2099
            Member,Year,DOB,Balance~a,2023,1980-12-25,1~Balances as at 30 April 2022       | --balance-date
            """)
    void whatElseIsUndecided(String file, String said) {
        members(file.replace('~', '\n'), "--strict").isRefused(said);
        assertThat(members(file.replace('~', '\n')).status()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Year,Shares deflated~2022,5%                             | "Shares deflated" is read as
            Year,G,Peer median~2022,5%,4%                            | "Peer median" is read as
            Year,G,Comment~2022,5%,~2023,4%,to 30 September          | "to 30 September"
            Year,G~2022,5%~2023,4%~The last year covers nine months. | may qualify a year's figures
            Year,G~2022,5%~All are in today's dollars                | inflation was taken off
            """)
    void whatElseIsUndecidedInReturns(String file, String said) {
        returns(file.replace('~', '\n'), "--strict").isRefused(said);
        assertThat(returns(file.replace('~', '\n')).status()).isZero();
    }

    @Test
    void holdingsWithTheNamesOfInvestmentsAreNotAskedAbout() {
        assertThat(members("Member,Year,DOB,Common Stock,G Fund\na,2023,1980-12-25,100,300", "--strict")
                        .out())
                .contains("\"balance\":400.00");
    }

    @Test
    void aYearWithNoFigureIsNoNote() {
        assertThat(returns("Year,Option,Return\n2022,G,5%\n2022,C,n/a", "--strict")
                        .figures())
                .isEqualTo("2022 G=0.05");
    }

    @Test
    void whatTheRowSettlesIsNotAsked() {
        String file = "Member,Year,DOB,Retirement date,Balance\na,2023,25/12/36,31/12/01,1\nb,2023,25/12/04,31/12/71,1";

        assertThat(members(file, "--strict").events())
                .map(event -> event.path("birthDate").asText() + " " + event.path("retirementYear"))
                .containsExactly("1936-12-25 2001", "2004-12-25 2071");
    }

    @Test
    void aMappingKeepsTheAnswersAndANewStatusIsAskedAbout() {
        String mapping = directory.resolve("mapping.json").toString();
        Import first = members(
                REGISTRY,
                "--as-of",
                "2023",
                "--ignore",
                "Grade",
                "--closed-when",
                "Status=Exited",
                "--column",
                "Insurance Premium=charges",
                "--save-mapping",
                mapping);

        assertThat(members(REGISTRY, "--as-of", "2023", "--mapping", mapping, "--strict")
                        .events())
                .isEqualTo(first.events());
        assertThat(first.out()).contains("\"charges\":300.00", "\"closed\":true");
        members(REGISTRY.replace("Active", "Deceased"), "--as-of", "2024", "--mapping", mapping)
                .isRefused("--closed-when \"Status=Deceased\"");
    }

    @Test
    void aMappingThatIsSavedWithQuestionsOpenDoesNotAnswerThem() {
        String mapping = directory.resolve("mapping.json").toString();
        String file = "Member,Year,DOB,Grade,Sick days\na,2023,1980-12-25,4,3";
        members(file, "--save-mapping", mapping).events();

        members(file, "--mapping", mapping, "--strict").isRefused("\"Grade\" is taken for");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Rate         | 12,5 | 0,12   | Rate=percent           | Rate=fraction        | "contributionRate":0.12
            Rate         | 0,09 | 9,5    | Rate=fraction          | Rate=percent         | "contributionRate":0.095
            Contribution | 4,5  | 120000 | Contribution=thousands | Contribution=yearly  | "contribution":120000.00
            """)
    void aSavedUnitIsHeldAgainstTheNewFigures(
            String header, String then, String now, String saved, String answer, String figures) {
        String mapping = directory.resolve("mapping.json").toString();
        String file = "Member;Year;DOB;Salary;Balance;" + header + "\na;2023;1980-12-25;50000;100;";
        members(file + then, "--unit", saved, "--save-mapping", mapping).events();

        members(file + now, "--mapping", mapping, "--strict").isRefused("--unit \"" + answer + "\"");
        assertThat(members(file + now, "--mapping", mapping, "--strict", "--unit", answer)
                        .out())
                .contains(figures);
    }

    @Test
    void ratesThatCouldAlwaysBeReadEitherWayAreAskedAboutOnce() {
        String mapping = directory.resolve("mapping.json").toString();
        returns("Year,Cash\n2021,0.5\n2022,0.8", "--percent", "--save-mapping", mapping)
                .events();

        assertThat(returns("Year,Cash\n2023,0.9", "--mapping", mapping, "--strict")
                        .figures())
                .isEqualTo("2023 Cash=0.009");
        returns("Year,Cash\n2023,0.009", "--mapping", mapping, "--strict").isRefused("Cash=fraction");
    }

    /** Without its mapping, 1,250 could be over a thousand, 0,5 a half, and 03/04 in March. */
    @Test
    void aMappingThatTheLastReleaseSavedStillLoads() {
        String file = "Acct;Pot;DOB;Salary;Rate;Cash;Shares;Grade\na;1,250;03/04/1980;50.000;0,5;40;60;7";

        assertThat(members(file, "--as-of", "2024", "--mapping", "src/test/resources/releases/1.1.0/mapping.json")
                        .events())
                .containsExactly(Json.parse("""
                        {"fund": "f", "member": "a", "asOfYear": 2024, "balance": 1.25, "allocation": {"Cash": 0.4, "Shares": 0.6},
                         "birthDate": "1980-04-03", "salary": 50000.00, "contributionRate": 0.005}"""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[]",
                "{}",
                "{\"layout\": [], \"colums\": {}}",
                "{\"layout\": [], \"units\": {\"a\": null}}",
                "{\"layout\": [], \"flags\": [\"--restate\"]}"
            })
    void whatIsNoMappingIsRefused(String json) throws IOException {
        Path mapping = Files.writeString(directory.resolve("mapping.json"), json);

        members(REGISTRY, "--mapping", mapping.toString()).isRefused("not a mapping");
    }
}
