package advisor.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import advisor.input.BadInput;
import advisor.json.CaseJson;
import advisor.json.Json;
import advisor.json.PlanJson;
import advisor.json.StatementJson;
import advisor.outlook.Change;
import advisor.outlook.Outlooks;
import advisor.outlook.Question;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each year prices rise by 10%, living standards by 2% more and salaries by 5% more, and cash earns 21%. */
class PlanTest {
    private static final Solver SOLVER = new Solver(64 << 20);
    private static final String SAVER = """
            {"asOfYear": 2022, "balance": 100000, "birthDate": "1962-06-01", "salary": 50000}""";

    /** Two years on, prices are 1.21 times as high, living standards 1.258884 times and salaries 1.334025 times. */
    @Test
    void amountsRiseFromThePlansYearAndItsSavingsEarnNothing() {
        JsonNode planned = start(of(SAVER, """
                {"asOfYear": 2020, "income": 10000, "otherSavings": 1000, "otherAssets": 2000, "otherIncome": [{"amount": 3000, "fromAge": 67}],
                 "partner": {"birthDate": "1963-01-01", "balance": 4000, "salary": 20000, "lastSalary": 1000, "otherIncome": [{"amount": 500}]}}"""));

        assertThat(planned.findValuesAsText("amount")).containsExactly("3776.65", "629.44");
        assertThat(amounts(
                        planned,
                        "income",
                        "otherSavings",
                        "otherAssets",
                        "partner/balance",
                        "partner/salary",
                        "partner/lastSalary"))
                .isEqualTo("12588.84 1210.00 2517.77 4840.00 26680.50 1258.88");
        assertThat(amounts(planned, "balance", "salary")).isEqualTo("100000.00 50000.00");
    }

    @Test
    void livingStandardsStopRisingAtThePlansRetirementAndATargetFollowsPricesAlone() {
        assertThat(amounts(
                        start(of(SAVER, "{\"asOfYear\": 2020, \"retirementYear\": 2021, \"income\": 10000}")),
                        "income"))
                .isEqualTo("12342.00");
        assertThat(amounts(start(of(SAVER, "{\"asOfYear\": 2020, \"target\": 500000}")), "target"))
                .isEqualTo("605000.00");
    }

    /** The member's own 100,000 earned 21%, and a tenth of the salary came in, at the prices of the year's end. */
    @Test
    void theBalanceAndItsSourceStayThoseOfTheStatement() {
        Advice advice = advise(of(
                SAVER.replace("2022", "2021"), "{\"asOfYear\": 2021, \"otherSavings\": 50000, \"retirementAge\": 62}"));

        assertThat(advice.balance()).isEqualByComparingTo("126500");
        assertThat(advice.balanceSource()).isEqualTo(BalanceSource.PROJECTED);
        assertThat(advice.yearsRemaining()).isEqualTo(2);
    }

    @Test
    void aPartnerIsReplacedWholeAndANullRemovesOne() {
        String couple = SAVER.replace("}", ", \"partner\": {\"birthDate\": \"1960-01-01\", \"balance\": 9000}}");

        assertThat(start(of(couple, "{\"partner\": {\"birthDate\": \"1970-01-01\"}}"))
                        .path("partner"))
                .hasToString("{\"birthDate\":\"1970-01-01\"}");
        assertThat(advise(of(couple, "{\"partner\": null}"))).isEqualTo(advise(of(SAVER, null)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"riskProfile": "gone"}                        | riskProfile is not one that the fund has
            {"target": 9, "retirementYear": 2021}          | retirementYear is 2021, before asOfYear 2022
            {"target": 9, "otherSavings": 4711}            | otherSavings needs an income goal
            {"partner": {"birthDate": "2047-11-01"}}       | partner.birthDate is in the future
            {"retirementYear": 2090}                       | retirementYear is past the age of 119
            {"asOfYear": 2020, "income": 999999999999}     | income is beyond the limit
            """)
    void aPlanThatDoesNotFitIsSetAsideWithTheReason(String plan, String reason) {
        Case of = of(SAVER, plan);
        ObjectNode advice = Json.MAPPER.valueToTree(advise(of));

        assertThat(advice.remove("planSetAside").asText()).startsWith(reason).doesNotContain("4711", "2047");
        assertThat(advice).isEqualTo(Json.MAPPER.valueToTree(advise(of(SAVER, null))));
        assertThatThrownBy(() ->
                        of.advisor(SOLVER).check(of.statement(), of.statement().plan()))
                .hasMessageStartingWith(reason);
    }

    /** The what-if patches the statement's JSON, which shares no code with applying a plan. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{\"retirementAge\": 70}",
                "{\"retirementYear\": 2040, \"retirementAge\": 61, \"income\": 41000}",
                "{\"target\": 700000, \"retirementYear\": 2039}",
                "{\"target\": null, \"income\": null, \"retirementYear\": null, \"partner\": null, \"homeowner\": null}",
                "{\"homeowner\": false, \"otherSavings\": 0, \"otherAssets\": 30000, \"otherIncome\": [], \"riskProfile\": null}"
            })
    void aPlanGivesTheVeryAdviceOfItsWhatIf(String patch) {
        long accepted = Cases.HOUSEHOLDS.parallelStream()
                .map(CaseJson::read)
                .filter(of -> {
                    Advisor advisor = of.advisor(SOLVER);
                    Advice planned = advisor.advise(of.statement().planning(PlanJson.read(Json.parse(patch))));
                    Statement start = Outlooks.start(advisor, of.statement(), Question.From.ADVICE);
                    try {
                        Statement asked = StatementJson.patched(StatementEvent.of("f", "m", start), Json.parse(patch))
                                .toAdviseOn();
                        assertThat(planned)
                                .isEqualTo(
                                        advisor.advise(advisor.varied(advisor.position(of.statement()), start, asked)));
                        return true;
                    } catch (BadInput refused) {
                        assertThat(planned.planSetAside()).isEqualTo(refused.getMessage());
                        return false;
                    }
                })
                .count();

        assertThat(accepted).isGreaterThan(5);
    }

    @Test
    void aCaseKeepsItsPlanAndAnEarlierEngineRefusesIt() {
        Case of = of(SAVER, "{\"asOfYear\": 2021, \"income\": 20000, \"partner\": null, \"revision\": 4}");
        ObjectNode written = CaseJson.write(of);

        assertThat(written.at("/member/plan")).hasToString("{\"asOfYear\":2021,\"income\":20000.00,\"partner\":null}");
        assertThat(CaseJson.read(written).statement()).isEqualTo(of.statement());
        assertThatThrownBy(() -> new Case(
                        Fund.of("f", "a"),
                        History.EMPTY,
                        "m",
                        Statement.of(2022, BigDecimal.ONE, BigDecimal.TEN, 2030, BigDecimal.ONE)
                                .planning(of.statement().plan()),
                        Engine.TWO))
                .hasMessageStartingWith("member.plan is not known to engine 2");
    }

    /** Five draws of 10,000 are safe, with a balance of 100,000 or of 200,000. Five of 900,000 are not. */
    @Test
    void aPlanIsItsOwnStepAfterTheStatement() {
        String modest = SAVER.replace("}", ", \"income\": 10000}");
        Case before = of(modest, null);
        Case after = of(modest.replace("100000", "200000"), "{\"income\": 900000}");

        assertThat(Change.steps(
                        new Change.Version(before, advise(before)),
                        new Change.Version(after, advise(after)),
                        each -> each.advisor(SOLVER)))
                .extracting(step -> step.reason() + " " + step.detail())
                .containsExactly(
                        "statement Your new statement left your chance as it was.",
                        "plan The plan that you saved took away 100 points.");
    }

    private static Case of(String statement, String plan) {
        ObjectNode json = (ObjectNode) Json.parse("""
                {"fund": {"options": [{"id": "cash"}], "basis": "real", "contributionRate": 0.1, "contributionGrowth": 0.05,
                          "retirement": {"age": 65, "replacementRate": 0.5, "untilAge": 70, "wageGrowth": 0.02}},
                 "history": [{"year": 2020, "returns": {"cash": 0.21}, "inflation": 0.1},
                             {"year": 2021, "returns": {"cash": 0.21}, "inflation": 0.1},
                             {"year": 2022, "returns": {"cash": 0.21}, "inflation": 0.1}]}""");
        ObjectNode member = (ObjectNode) Json.parse(statement);
        return CaseJson.read(json.set("member", plan == null ? member : member.set("plan", Json.parse(plan))));
    }

    private static Advice advise(Case of) {
        return of.advisor(SOLVER).advise(of.statement());
    }

    private static JsonNode start(Case of) {
        return StatementJson.write(StatementEvent.of(
                "f", "m", Outlooks.start(of.advisor(SOLVER), of.statement(), Question.From.STATEMENT)));
    }

    private static String amounts(JsonNode statement, String... paths) {
        return Stream.of(paths).map(path -> statement.at("/" + path).asText()).collect(Collectors.joining(" "));
    }
}
