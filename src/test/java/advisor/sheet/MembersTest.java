package advisor.sheet;

import static advisor.sheet.Import.members;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import advisor.sheet.table.TextSheet;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MembersTest {
    private static final String HEADER = "member,asOfYear,balance,target,retirementYear";
    private static final JsonNode CLEAN = Json.parse("""
            {"fund": "f", "member": "00123", "asOfYear": 2023, "balance": 120000.00, "target": 900000.00,
             "retirementYear": 2045, "contribution": 9000.00, "allocation": {"C": 0.6, "F": 0.4}}""");

    @ParameterizedTest
    @ValueSource(
            strings = {
                HEADER + ",contribution,F,C\n00123,2023,120000,900000,2045,9000,0.4,0.6\n",
                "Member ID,as_of_year,BALANCE,Target,Retirement Year,Annual Contribution,G,F,C\n"
                        + "00123,FY23,\"$120,000.00\",\"$900,000\",2045,\"9,000\",,40%,60%\n",
                "Member No.;As at;Balance (€);Target;Retirement;Contributions;F;C\r\n"
                        + "00123;30.06.2023;120.000,00 €;900.000;FY45;9.000;0,4;0,6\r\n",
                "id;year;balance;goal;retirement year;contribution;F %;C %\n00123;2022-23;120.000;900.000;2045;9.000;40;60",
                "member\tas of\tbalance\ttarget\tretirement year\tcontribution\tallocation.F\tallocation.C\n"
                        + "=\"00123\"\t12/31/2023\t120 000\t900'000\t2045\tUSD 9,000\t48,000\t72,000\n",
                "Acme members, December 2023\n\nMember,Member ID,Age,Staff grade,As-of year,Balance,Target,Retirement year,Contribution,F,C,Notes\n"
                        + "\"Lee, Ann\",00123,43,85000,2023,120000,900000,2045,9000,0.4,0.6,\"two\nlines\"\n,,,,,,,,,,,\n"
                        + "Total,,,85000,,120000,900000,,9000,,,\nSource: the registry, 2024\n* Balances are unaudited\n",
                "fund," + HEADER + ",contribution,Children,F,C\nf,00123,2023,120000,900000,2045,9000,3,40,60\n"
                        + "f,00123,2023,120000.00,900000,2045,9000,3,40%,60%\n",
            })
    void anOrdinaryFileReadsAsACleanOne(String file) {
        assertThat(members(file).events()).containsExactly(CLEAN);
    }

    @Test
    void doesNotTakeAnOptionForAField() {
        assertThat(members(HEADER + ",Balanced,Fixed Income,10-year bonds\na,2023,1,2,2045,50,30,20")
                        .out())
                .contains("{\"10-year bonds\":0.2,\"Balanced\":0.5,\"Fixed Income\":0.3}");
    }

    @Test
    void forgivesRoundedWeights() {
        assertThat(members(HEADER + ",A,B\na,2023,1,2,2045,24.975%,74.925%").out())
                .contains("{\"A\":0.25,\"B\":0.75}");
        members(HEADER + ",A,B\na,2023,1,2,2045,25%,74%").isRefused("sum to 99%");
    }

    @Test
    void readsEveryField() {
        Import result = members(
                HEADER + ",Contribution growth,contributions,Criterion,Risk profile,Revision,Closed,Withdrawn\n"
                        + "=SUM(1),2023,0,5,2045,2.5,100;-50.5,At retirement,cautious,2,no,FALSE\ngone,2023,,,,,,,,,yes,\n");
        assertThat(result.events()).containsExactly(Json.parse("""
                {"fund": "f", "member": "=SUM(1)", "asOfYear": 2023, "balance": 0.00, "target": 5.00, "retirementYear": 2045,
                 "contribution": 0.00, "contributionGrowth": 0.025, "criterion": "at-retirement", "riskProfile": "cautious",
                 "contributions": [100.00, -50.50], "revision": 2}"""), Json.parse("""
                {"fund": "f", "member": "gone", "asOfYear": 2023, "closed": true}"""));
    }

    @Test
    void takesWhatTheHeaderLacksFromFlags() {
        String file =
                "Acct,Pot,Target,Retirement Year,Contribution,Bonds,Shares,Monthly contribution\n00123,120000,900000,2045,9000,0.4,0.6,750";
        members(file).isRefused("no column for member", "--column");
        assertThat(members(
                                file,
                                "--column",
                                "Acct=member",
                                "--column",
                                "Pot=balance",
                                "--column",
                                "Bonds=F",
                                "--column",
                                "Shares=C",
                                "--as-of",
                                "2023")
                        .events())
                .containsExactly(CLEAN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1.23E+11,2023,1,2,2045,,          | column A (member) | as text
            a/b,2023,1,2,2045,,               | column A          | holds a /
            ,2023,1,2,2045,,                  | column A          | id
            b                                 | column B          | not a year
            b,2023-09-15,1,2,2045,,           | column B          | year end
            b,2399,1,2,2400,,                 | asOfYear          | not ended
            b,2023,-1,2,2045,,                | column C          | negative
            b,2023,n/a,2,2045,,               | column C          | needs a number
            b,2023,1e999999999,2,2045,,       | column C          | not a number
            b,2023,0.125,2,2045,,             | column C          | to the cent
            b,2023,1000000000000.01,2,2045,,  | column C          | 10^12
            b,2023,"1,20",2,2045,,            | column C          | --decimal
            b,2023,1,2,2020,,                 | column E          | before asOfYear
            b,2023,1,2,2104,,                 | column E          | limit of 80
            b,2023,1,2,65,,                   | column E          | not a year
            b,2023,120,000,900000,2045,,      | column H          | quotes
            b,2023,10,20,2045,0.5,0.4         | column F          | sum to 0.9
            b,2023,10,20,2045,1.5,-0.5        | column G          | negative
            """)
    void aBadRowIsReportedByLineAndStopsTheImport(String row, String place, String reason) {
        String file = HEADER + ",F,C\n\na,2023,1.50,2,2045,0.5,0.5\n" + row + "\nc,2023,1.50,2,2045,1,\n";
        members(file).isRefused("row 4", place, reason, "--skip-bad-rows");
        Import skipping = members(file, "--skip-bad-rows");
        assertThat(skipping.events())
                .extracting(event -> event.path("member").asText())
                .containsExactly("a", "c");
        assertThat(skipping.err()).contains("row 4", "1 bad");
    }

    @Test
    void twoRowsThatDisagreeAreBothBad() {
        String file = HEADER + "\na,2023,1,2,2045\nb,2023,1,2,2045\na,2022,5,2,2045\na,2023,9,2,2045\n";
        members(file).isRefused("row 2, column A (member): \"a\" is also in row 5", "row 5, column A");
        assertThat(members(file, "--skip-bad-rows").events()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            contribtion          | 9000  | did you mean contribution?
            Monthly contribution | 750   | the whole amount for a year
            Risk profle          | low   | did you mean riskProfile?
            Balance              | 5     | --column
            contributionGrowth   | 0.5   | --percent or --fraction
            allocation           | G:1   | a column for each option
            Fund                 | other | --fund
            """)
    void neverDropsOrGuessesAColumnThatMatters(String header, String value, String fix) {
        members(HEADER + "," + header + "\na,2023,1,2,2045," + value).isRefused("column F", fix);
    }

    @Test
    void asksWhatAPointMeansWhereNothingSaysSo() {
        String file = HEADER + "\na,2023,1.250,900000,2045";
        members(file).isRefused("row 2, column C (balance)", "1.25 or 1250", "--decimal");
        assertThat(members(file, "--decimal", "comma").out()).contains("\"balance\":1250.00");
        assertThat(members(file, "--decimal", "point").out()).contains("\"balance\":1.25");
    }

    @Test
    void refusesWhatIsNoTable() {
        members("").isRefused("empty");
        members(HEADER).isRefused("no members");
        members("x".repeat((1 << 20) + 1)).isRefused("limit of 1 MiB");
        Import.dryRun("members", new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 0})
                .isRefused(".xls");
        byte[] damaged = ("é".repeat(12) + "\n?").getBytes(StandardCharsets.UTF_8);
        damaged[damaged.length - 1] = (byte) 0xFF;
        Import.dryRun("members", damaged).isRefused("row 2", "--encoding");
        Import.run("members", "no-such-file.csv", "--fund", "f", "--dry-run").isRefused("no file");
        Import.run("members", ".", "--fund", "f", "--dry-run").isRefused("not a file");
    }

    @Test
    void holdsToTheLimitOnRows(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("rows.csv"), "h\n" + "1\n".repeat(10_000_000));
        int[] rows = {0};
        new TextSheet(file, StandardCharsets.UTF_8, ',').forEach(row -> rows[0]++);
        assertThat(rows[0]).isEqualTo(10_000_001);
        members(HEADER + "\n" + "1\n".repeat(10_000_001)).isRefused("limit of 10 million rows");
    }
}
