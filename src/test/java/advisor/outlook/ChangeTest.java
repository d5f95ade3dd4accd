package advisor.outlook;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.advice.Case;
import advisor.advice.Engine;
import advisor.advice.Fund;
import advisor.advice.History;
import advisor.advice.Performance;
import advisor.advice.Statement;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.solver.Solver;
import java.math.BigDecimal;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One option, and a member whose chance can be counted on one hand. */
class ChangeTest {
    private static final Solver SOLVER = new Solver(1 << 20);
    private static final Fund FUND = Fund.of("f", "a");

    /**
     * Of +20%, +20% and -10%, only two rises take 100 to 140: 4/9. After a rise in 2022 one more will do: 2/3 on the old
     * history, and 3/4 on the new. A balance of 160 is there already.
     */
    @Test
    void eachInputGetsItsOwnShare() {
        Change.Version before = version(FUND, 100, 2021, 0.2, 0.2, -0.1);
        Change.Version after = version(FUND, 160, 2022, 0.2, 0.2, -0.1, 0.2);
        assertThat(Change.steps(before, after, each -> each.advisor(SOLVER)))
                .extracting(step -> step.reason() + " " + step.probability() + " " + step.detail())
                .containsExactly(
                        "year 0.2223 In 2022, the fund's default mix earned 20.0%. Against what your chance had allowed for, that added 22.2 points.",
                        "history 0.0833 Judging the future by a longer record of returns added 8.3 points.",
                        "statement 0.2500 Your new statement added 25 points.");
    }

    /** After +2%, neither a year of 20% nor one of 2% takes 102 to 140, though two of 20% would have taken 100 there. */
    @Test
    void aYearInWhichEverythingRoseIsNotCalledALoss() {
        assertThat(Change.steps(
                                version(FUND, 100, 2021, 0.2, 0.2, 0.02),
                                version(FUND, 100, 2021, 0.2, 0.2, 0.02, 0.02),
                                each -> each.advisor(SOLVER))
                        .get(0)
                        .detail())
                .isEqualTo(
                        "In 2022, the fund's default mix earned 2.0%. Against what your chance had allowed for, that took away 44.4 points.");
    }

    @Test
    void aFeeAndACorrectionAreToldApart() {
        Fund dear = FundJson.read(Json.parse("{\"options\": [{\"id\": \"a\", \"fee\": 0.02}]}"), "f");
        assertThat(Change.steps(
                        version(FUND, 100, 2021, 0.2, 0.2, -0.1),
                        version(dear, 100, 2021, 0.25, 0.25, 0.25),
                        each -> each.advisor(SOLVER)))
                .extracting(Change.Part::detail)
                .containsExactly(
                        "A change to your fund's rules took away 44.4 points.",
                        "Judging the future by a corrected record of returns added 100 points.");
    }

    @Test
    void thereAreNoStepsWhereNothingChangedOrAChanceIsMissing() {
        Change.Version same = version(FUND, 100, 2021, 0.2, 0.2, -0.1);
        assertThat(Change.steps(same, same, each -> each.advisor(SOLVER))).isEmpty();
        assertThat(Change.steps(version(FUND, 100, 2021, 0.2), same, each -> each.advisor(SOLVER)))
                .isEmpty();
    }

    @Test
    void aNewEngineIsTheLastStep() {
        Change.Version now = version(FUND, 100, 2021, 0.2, 0.2, -0.1);
        Case old = new Case(FUND, now.inputs().history(), "m", now.inputs().statement(), Engine.ONE);
        assertThat(Change.steps(new Change.Version(old, now.advice()), now, each -> each.advisor(SOLVER)))
                .extracting(Change.Part::detail)
                .containsExactly("An update to how the chance is worked out left your chance as it was.");
    }

    private static Change.Version version(Fund fund, int balance, int asOf, double... returns) {
        History history = History.of(
                fund,
                IntStream.range(0, returns.length)
                        .mapToObj(i -> Performance.of("f", 2019 + i, Map.of("a", returns[i])))
                        .toList());
        Case of = new Case(
                fund,
                history,
                "m",
                Statement.of(asOf, BigDecimal.valueOf(balance), BigDecimal.valueOf(140), 2023, BigDecimal.ZERO));
        return new Change.Version(of, of.advisor(SOLVER).advise(of.statement()));
    }
}
