package advisor.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import advisor.advice.Advisor;
import advisor.advice.Engine;
import advisor.advice.History;
import advisor.advice.Statement;
import advisor.cli.bench.DemoFund;
import advisor.cli.bench.Workload;
import advisor.solver.Solver;
import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What is left out to save time does not show in the figures. */
class ThinningTest {
    private static final Solver SOLVER = new Solver(1 << 27);
    private static final Advisor TARGETS =
            new Advisor(Workload.FUND, History.of(Workload.FUND, Workload.history()), SOLVER);
    private static final Advisor INCOMES =
            new Advisor(DemoFund.FUND, History.of(DemoFund.FUND, DemoFund.history()), SOLVER);
    private static final Question FROM_ADVICE = new Question(Question.From.ADVICE, Percentiles.USUAL, same -> same);

    static IntStream members() {
        return IntStream.range(1000, 1020);
    }

    @ParameterizedTest
    @MethodSource("members")
    void aTargetsOutlookIsThatOfTheEngineThatKeepsEveryPoint(int member) {
        Outlook whole = Outlooks.of(TARGETS.on(Engine.TWO), Workload.statement(member), FROM_ADVICE);
        Outlook thin = Outlooks.of(TARGETS, Workload.statement(member), FROM_ADVICE);

        assertThat(thin.byYear()).zipSatisfy(whole.byYear(), (year, expected) -> {
            assertThat(year.p10()).isCloseTo(expected.p10(), withinPercentage(1.5));
            assertThat(year.p90()).isCloseTo(expected.p90(), withinPercentage(1.5));
        });
        assertThat(thin.alternatives())
                .zipSatisfy(
                        whole.alternatives(),
                        (strategy, expected) -> assertThat(strategy.probability())
                                .isCloseTo(expected.probability(), within(new BigDecimal("0.003"))));
    }

    @ParameterizedTest
    @MethodSource("members")
    void aSummaryHasTheFiguresOfTheWholeOutlook(int member) {
        Statement statement = DemoFund.statement(member);
        Outlook outlook = Outlooks.of(INCOMES, statement, FROM_ADVICE);
        Summary summary = Outlooks.summary(INCOMES, statement, Percentiles.USUAL);

        Outlook.Year last = outlook.byYear()
                .get(summary.balanceYear() - outlook.recommendation().year() - 1);
        assertThat(summary.balance()).isEqualTo(new Summary.Range(last.p10(), last.p50(), last.p90()));
        assertThat(summary.levers()).isEqualTo(outlook.levers());
        Outlook.Income income = outlook.income();
        assertThat(summary.income())
                .isEqualTo(income == null ? null : new Summary.Range(income.p10(), income.p50(), income.p90()));
    }
}
