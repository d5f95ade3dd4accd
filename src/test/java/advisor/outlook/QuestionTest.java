package advisor.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import advisor.advice.Advisor;
import advisor.advice.Case;
import advisor.advice.Cases;
import advisor.advice.History;
import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import advisor.advice.Status;
import advisor.cli.bench.Workload;
import advisor.json.CaseJson;
import advisor.json.Json;
import advisor.json.OutlookJson;
import advisor.outlook.Question.From;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an outlook says of a house view, and from which year it counts. */
class QuestionTest {
    private static final Solver SOLVER = new Solver(64 << 20);
    private static final Question FROM_ADVICE = new Question(From.ADVICE, Percentiles.USUAL, UnaryOperator.identity());

    /** The statement's own lever also pays into 2023, which is past. */
    @Test
    void aLeverCountsFromTheAdviceYear() {
        Case of = standard(10);

        assertThat(Outlooks.of(of, SOLVER).levers().contribution().doubleValue())
                .isCloseTo(45_400, within(100.0));
        assertThat(Outlooks.of(of, FROM_ADVICE, SOLVER).levers().contribution().doubleValue())
                .isCloseTo(51_200, within(100.0));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 5, 8, 10, 13})
    void aLeverPutIntoAStatementOfTheAdviceYearIsOnTrack(int member) {
        Case of = standard(member);
        Advisor advisor = of.advisor(SOLVER);
        Statement rolled = Outlooks.start(of.advisor(SOLVER), of.statement(), From.ADVICE);

        Outlook outlook = Outlooks.of(of, FROM_ADVICE, SOLVER);

        assertThat(outlook.recommendation()).isEqualTo(advisor.advise(of.statement()));
        assertThat(rolled.asOfYear()).isEqualTo(2023);
        assertThat(advisor.advise(rolled).probability())
                .isCloseTo(outlook.recommendation().probability(), within(new BigDecimal("0.0001")));
        Outlook.Levers levers = outlook.levers();
        assertThat(List.of(
                        rolled.with(draft -> draft.contribution = levers.contribution()),
                        rolled.with(draft -> draft.target = levers.target())))
                .allSatisfy(pulled ->
                        assertThat(advisor.advise(pulled).status()).isIn(Status.ON_TRACK, Status.TARGET_REACHED));
    }

    /** With no inflation, fee or expected return, a point off every outcome is a point off every past return. */
    @Test
    void ifReturnsLowerIsTheChanceOnALowerHistory() {
        ObjectNode lower = Cases.json("nominal").deepCopy();
        lower.get("history")
                .forEach(year -> year.get("returns")
                        .properties()
                        .forEach(figure -> figure.setValue(DecimalNode.valueOf(
                                figure.getValue().decimalValue().subtract(new BigDecimal("0.01"))))));
        Case lowered = CaseJson.read(lower);

        Outlook outlook = Outlooks.of(Cases.named("nominal"), SOLVER);

        assertThat(outlook.ifReturnsLower())
                .isEqualTo(lowered.advisor(SOLVER).advise(lowered.statement()).probability())
                .isLessThan(outlook.recommendation().probability());
    }

    /** The guardrails end at 20% to 60%, and at 12 years left ask for 44% or more. */
    @Test
    void alternativesSayWhetherTheyAreAllowed() {
        ObjectNode json = Cases.json("worth-a-switch").deepCopy();
        ((ObjectNode) json.get("member")).putObject("allocation").put("G", 0.5).put("C", 0.5);

        Outlook outlook = Outlooks.of(CaseJson.read(json), SOLVER);

        assertThat(outlook.alternatives().stream()
                        .filter(Outlook.Alternative::allowed)
                        .map(Outlook.Alternative::name))
                .contains("held")
                .noneMatch(name -> name.startsWith("only-"));
        assertThat(Outlooks.of(Cases.named("nominal"), SOLVER).alternatives()).allMatch(Outlook.Alternative::allowed);
    }

    @Test
    void aMemberWhoIsAheadIsToldThePrice() {
        assertThat(Outlooks.of(Cases.named("nominal"), SOLVER).assumptions())
                .anyMatch(line ->
                        line.matches("When ahead.*median final balance is [\\d,]+, against [\\d,]+ for \"Only C\"\\."));
    }

    @Test
    void whereNothingHasAChanceTheBestFixedHasTheHighestMedian() {
        ObjectNode json = Cases.json("nominal").deepCopy();
        ((ObjectNode) json.get("member")).put("target", 1e11);

        Map<String, BigDecimal> medians = medians(json);

        assertThat(medians.get("best-fixed")).isEqualTo(Collections.max(medians.values()));
        assertThat(medians(json.put("engine", "1")).get("best-fixed")).isLessThan(medians.get("only-C"));
    }

    @Test
    void otherPercentilesTakeThePlaceOfTheUsual() {
        Case of = Cases.named("worth-a-switch");
        Question wide =
                new Question(From.STATEMENT, Percentiles.parse("percentiles", "2.5,10,50"), UnaryOperator.identity());
        JsonNode usual = Json.MAPPER.valueToTree(Outlooks.of(of, SOLVER));

        JsonNode asked =
                OutlookJson.write(Outlooks.of(of, wide, SOLVER), wide, StatementEvent.of("tsp", "m", of.statement()));

        assertThat(asked.at("/byYear/11").fieldNames())
                .toIterable()
                .containsExactly("year", "p2.5", "p10", "p50", "reached");
        for (String same : List.of("/byYear/11/p10", "/byYear/11/p50", "/alternatives/0/p10", "/ifMissed/median")) {
            assertThat(asked.at(same)).as(same).isEqualTo(usual.at(same));
        }
        assertThat(asked.at("/ifMissed/p2.5").asDouble())
                .isBetween(1.0, usual.at("/ifMissed/p10").asDouble() - 1);
    }

    private static Map<String, BigDecimal> medians(JsonNode json) {
        return Outlooks.of(CaseJson.read(json), SOLVER).alternatives().stream()
                .collect(Collectors.toMap(Outlook.Alternative::name, Outlook.Alternative::p50));
    }

    private static Case standard(int member) {
        return new Case(
                Workload.FUND,
                History.of(Workload.FUND, Workload.history()),
                Workload.id(member),
                Workload.statement(member));
    }
}
