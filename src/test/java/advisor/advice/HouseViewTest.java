package advisor.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import advisor.cli.console.Texts;
import advisor.input.BadInput;
import advisor.json.CaseJson;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.json.StatementJson;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of a fund's house view, on examples worked by hand. */
class HouseViewTest {
    private static final Solver SOLVER = new Solver(16 << 20);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'guardrails': [{'yearsLeft': 0}], 'options': [{'id': 'G', 'growthShare': 0}, {'id': 'C'}]} | options[1].growthShare | missing
            {'guardrails': [{'yearsLeft': 0, 'min': 0.7, 'max': 0.6}]}              | guardrails[0].min         | above max
            {'guardrails': [{'yearsLeft': 5}, {'yearsLeft': 5, 'min': 0.2}]}        | guardrails[1].yearsLeft   | 5
            {'guardrails': [{'yearsLeft': 5, 'max': 60}]}                           | guardrails[0].max         | 0.6
            {'guardrails': [{'yearsLeft': -1}]}                                     | guardrails[0].yearsLeft   | at least 0
            {'guardrails': [{'min': 0.1}]}                                          | guardrails[0].yearsLeft   | missing
            {'ladder': [{'G': 1}, {'C': 1}], 'portfolios': [{'G': 1}]}              | ladder                    | portfolios
            {'ladder': [{'G': 1}]}                                                  | ladder                    | two
            {'ladder': [{'G': 1}, {'X': 1}]}                                        | ladder[1].X               | no option
            {'ladder': [{'G': 1}, {'C': 1}], 'options': [{'id': 'G'}, {'id': 'C', 'max': 0.8}]} | ladder[1]     | C
            {'options': [{'id': 'C', 'expectedReturn': 4.5}]}                       | options[0].expectedReturn | 0.045
            {'options': [{'id': 'C', 'expectedReturn': 1}]}                         | options[0].expectedReturn | 0.01
            {'options': [{'id': 'C', 'growthShare': 80}]}                           | options[0].growthShare    | 0.8
            {'options': [{'id': 'C', 'earlierFees': [{'until': 2020, 'fee': 0}, {'until': 2020, 'fee': 0.1}]}]} | options[0].earlierFees[1].until | 2020
            {'switchHurdle': 0.01}                                                  | switchHurdle              | 0.005
            """)
    void badInputNamesItsField(String fields, String field, String words) {
        assertThatThrownBy(() -> fund(fields)).isInstanceOfSatisfying(BadInput.class, bad -> {
            assertThat(bad.field()).startsWith(field);
            assertThat(bad.getMessage()).contains(field, words);
        });
    }

    /** Half of 35, 35 and 30 is 17.5, 17.5 and 15: the odd point goes to the earlier option. */
    @Test
    void aLadderIsRoundedByLargestRemainder() {
        Fund fund = fund("""
                {'options': [{'id': 'G'}, {'id': 'C'}, {'id': 'S'}, {'id': 'I', 'firstYear': 2003, 'proxy': 'C'}], 'step': 0.5,
                 'ladder': [{'G': 1}, {'C': 0.35, 'S': 0.35, 'I': 0.3}, {'C': 0.35, 'S': 0.35, 'I': 0.3}]}""");

        assertThat(fund.allocations(2003))
                .map(Texts::weights)
                .containsExactly("100% G", "50% G, 18% C, 17% S, 15% I", "35% C, 35% S, 30% I");
        assertThat(fund.allocations(2002))
                .map(Texts::weights)
                .containsExactly("100% G", "50% G, 33% C, 17% S", "65% C, 35% S");
    }

    @Test
    void aDefinitionIsWrittenAsItIsRead() {
        for (String name : List.of("worth-a-switch", "earlier-fees")) {
            Fund fund = Cases.named(name).fund();
            assertThat(FundJson.read(Json.parse(Json.write(FundJson.write(fund))), null))
                    .isEqualTo(fund);
        }
    }

    /** The proxy earns 10% in every year. With the new option's own fee, 100 becomes 106.70 and not 110. */
    @Test
    void onlyEngineOneLetsANewOptionOffItsFee() {
        Fund fund = fund("""
                {'options': [{'id': 'G'}, {'id': 'C', 'fee': 0.03, 'firstYear': 2004, 'proxy': 'G'}], 'portfolios': [{'C': 1}]}""");
        Advisor advisor = new Advisor(fund, history(fund, 0.1, 0.1, 0.1), SOLVER);

        assertThat(advisor.advise(member(2003, 108)).probability()).isZero();
        assertThat(advisor.advise(member(2003, 106)).probability()).isEqualByComparingTo("1");
        assertThat(advisor.on(Engine.ONE).advise(member(2003, 108)).probability())
                .isEqualByComparingTo("1");
        assertThat(advisor.on(Engine.ONE).advise(member(2003, 108)).move()).isNull();
    }

    /** Two years in three are good, so the chance is 0.66667, and a third are very good. */
    @ParameterizedTest
    @CsvSource({
        "onTrack, 0.6667, 105, AT_RISK, 0.6666",
        "onTrack, 0.66666, 105, ON_TRACK, 0.6667",
        "onTrack, 0.33333, 115, ON_TRACK, 0.3334",
        "outOfReach, 0.6667, 105, OUT_OF_REACH, 0.6666"
    })
    void aChanceIsNeverRoundedAcrossAThreshold(
            String threshold, String at, int target, Status status, String published) {
        Fund fund = fund("{'options': [{'id': 'G'}], '%s': %s}".formatted(threshold, at));

        Advice advice = new Advisor(fund, history(fund, 0, 0.1, 0.2), SOLVER).advise(member(2003, target));

        assertThat(advice.status()).isEqualTo(status);
        assertThat(advice.probability()).isEqualByComparingTo(published);
    }

    @Test
    void aFundIsWarnedOfWhatItLeavesOpen() {
        Case demo = Cases.named("worth-a-switch");
        Case plain = Cases.named("nominal");
        Case old = CaseJson.read(Cases.FIRST.stream()
                .filter(json -> json.get("history").size() > 100
                        && !json.get("fund").has("window")
                        && !json.get("fund").has("halfLife"))
                .findFirst()
                .orElseThrow());

        assertThat(Warning.of(demo.fund(), demo.history())).isEmpty();
        assertThat(Warning.of(plain.fund(), plain.history()))
                .map(Warning::code)
                .containsExactly("no-guardrails", "no-expected-returns");
        // So long a history needs no expected returns, and has a year that is far out.
        assertThat(Warning.of(old.fund(), old.history()))
                .map(Warning::code)
                .containsExactly("no-guardrails", "unusual-figure");
    }

    private static Fund fund(String fields) {
        ObjectNode json = (ObjectNode)
                Json.parse("{\"options\": [{\"id\": \"G\", \"growthShare\": 0}, {\"id\": \"C\", \"growthShare\": 1}]}");
        return FundJson.read(json.setAll((ObjectNode) Json.parse(fields.replace('\'', '"'))), "f");
    }

    /** Of G, from 2001 on. */
    private static History history(Fund fund, double... returns) {
        return History.of(
                fund,
                IntStream.range(0, returns.length)
                        .mapToObj(t -> new Performance(
                                "f", List.of(new Figure(2001 + t, "G", 0, BigDecimal.valueOf(returns[t])))))
                        .toList());
    }

    /** With 100, and one year left. */
    private static Statement member(int year, int target) {
        return StatementJson.figures(
                "{\"asOfYear\": %d, \"balance\": 100, \"target\": %d, \"retirementYear\": %d, \"contribution\": 0}"
                        .formatted(year, target, year + 1));
    }
}
