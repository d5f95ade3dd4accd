package advisor.advice;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.cli.bench.Workload;
import advisor.json.CaseJson;
import advisor.json.Json;
import advisor.solver.Solver;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model's rules, each on a case small enough to work by hand. */
class AdvisorTest {
    private static final Solver SOLVER = new Solver(16 << 20);

    /** A is riskless. B's volatility is exactly 0.2 over the four years. */
    private static final String HISTORY = """
            [{'year': 2019, 'returns': {'A': 0.05, 'B': 0.3}, 'inflation': 0},
             {'year': 2020, 'returns': {'A': 0.05, 'B': -0.1}, 'inflation': 0},
             {'year': 2021, 'returns': {'A': 0.05, 'B': -0.1}, 'inflation': 0.1},
             {'year': 2022, 'returns': {'A': 0.05, 'B': 0.3}, 'inflation': 0.05}]""";

    @ParameterizedTest
    @CsvSource({"0.10, 0.10", "0.30, 0.32", "100.10, 105.10", "100.30, 105.32"})
    void roundsTheRolledBalanceHalfToEven(String stated, String rolled) {
        Advice advice = advise("", "'asOfYear': 2021, 'allocation': {'A': 1}, 'target': 500, 'balance': " + stated);

        assertThat(advice.balance()).isEqualByComparingTo(rolled);
    }

    /** (1000 × 1.05 + 90 × 1.1) × 1.05 + 90 × 1.02 × 1.155 = 1312.479. */
    @Test
    void rollsForwardInTheMoneyOfTheAdviceYear() {
        Advice advice = advise(
                "'basis': 'real', 'contributionTax': 0.1, 'contributionGrowth': 0.02, 'defaultAllocation': {'A': 1},",
                "'asOfYear': 2020, 'balance': 1000, 'target': 2000, 'contribution': 100");

        assertThat(advice.balance()).isEqualByComparingTo("1312.48");
        assertThat(advice.target()).isEqualByComparingTo("2310");
        assertThat(advice.validUntil()).isEqualTo(LocalDate.of(2023, 12, 31));
    }

    @Test
    void aWithdrawalIsUntaxedAndCannotOverdraw() {
        String fund = "'contributionTax': 0.5, 'defaultAllocation': {'A': 1},";
        String member = "'asOfYear': 2020, 'balance': 100, 'target': 500, 'contributions': ";

        assertThat(advise(fund, member + "[-5, 10]").balance()).isEqualByComparingTo("110");
        assertThat(advise(fund, member + "[-900, 10]").balance()).isEqualByComparingTo("5");
    }

    @Test
    void onlyAWithdrawalUpToRetirementChangesTheCriterion() {
        String member = "'asOfYear': 2022, 'balance': 100, 'target': 500, 'contributions': ";

        assertThat(advise("", member + "[-1]").criterion()).isEqualTo(Criterion.AT_RETIREMENT);
        assertThat(advise("", member + "[0, -1]").criterion()).isEqualTo(Criterion.FIRST_HIT);
        assertThat(advise("", member + "[-1], 'criterion': 'first-hit'").criterion())
                .isEqualTo(Criterion.FIRST_HIT);
    }

    /** 100.10 × 1.05 is 105.105: half a cent short of 105.11, which is enough. */
    @Test
    void halfACentShortReachesTheTarget() {
        String fund = "'portfolios': [{'A': 1}],";

        assertThat(advise(fund, "'asOfYear': 2022, 'balance': 100.10, 'target': 105.11")
                        .probability())
                .isEqualByComparingTo("1");
        assertThat(advise(fund, "'asOfYear': 2022, 'balance': 100.09, 'target': 105.10")
                        .probability())
                .isEqualByComparingTo("0");
    }

    @ParameterizedTest
    @CsvSource({"0.1, 0.5, ON_TRACK", "0.0999, 0, OUT_OF_REACH"})
    void aCapAllowsExactlyItsVolatilityAndAThresholdItsChance(String cap, String weight, Status status) {
        Advice advice = advise(
                "'onTrack': 0.5, 'riskProfiles': {'p': " + cap + "},",
                "'asOfYear': 2022, 'balance': 100, 'target': 117.5, 'riskProfile': 'p', 'allocation': {'A': 1}");

        assertThat(advice.status()).isEqualTo(status);
        assertThat(advice.allocation().weight("B")).isEqualByComparingTo(weight);
    }

    @Test
    void theLeastVolatileAllocationIsAllowedAboveTheCap() {
        Advice advice = advise(
                "'portfolios': [{'B': 1}, {'A': 0.5, 'B': 0.5}], 'riskProfiles': {'p': 0},",
                "'asOfYear': 2022, 'balance': 100, 'target': 110, 'riskProfile': 'p'");

        assertThat(advice.allocation().weight("B")).isEqualByComparingTo("0.5");
    }

    @Test
    void namesWhatIsMissing() {
        assertThat(advise("", "'asOfYear': 2017, 'balance': 1, 'target': 2").reason())
                .isEqualTo(
                        "The statement of 2017 cannot be carried forward to 2022. The year 2018 has no figure for A, B.");
        assertThat(advise("'minYears': 5,", "'asOfYear': 2022, 'balance': 1, 'target': 2")
                        .reason())
                .isEqualTo("The history has 4 complete years, and the fund needs 5.");
    }

    /** With 80 years left. Growth of 1.3 at best makes 1.3e9 of 1, and A alone makes 49.56. */
    @ParameterizedTest
    @CsvSource({
        "0.01, 1000000000000, 0, 0, 0",
        "1000000000000, 0.01, 1000000000000, 1, 1",
        "0, 1000000000000, 0.01, 1, 1",
        "0, 1000000000000, 0.01, -0.9999, 0",
        "0, 1000000000000, 30000000000, -0.999999, 1",
        "0, 1000000000000, 0.01, 0, 0"
    })
    void advisesAtTheLimits(String balance, String target, String contribution, String growth, String chance) {
        Advice advice = advise(
                "'criterion': 'at-retirement',",
                "'asOfYear': 2022, 'balance': %s, 'target': %s, 'contribution': %s, 'contributionGrowth': %s"
                        .formatted(balance, target, contribution, growth),
                2102);

        assertThat(advice.probability()).isEqualByComparingTo(chance);
    }

    @Test
    void membersNextToEachOtherByAffinityNeedTheSameTables() {
        History history = History.of(Workload.FUND, Workload.history());
        ToIntFunction<Statement> affinity = member -> Affinity.of(Workload.FUND, member);
        List<Statement> members = LongStream.range(0, 20_000)
                .mapToObj(Workload::statement)
                .sorted(Comparator.comparingInt(affinity))
                .toList();

        assertThat(members).allMatch(member -> affinity.applyAsInt(member) < Affinity.OWN_PASS);
        for (int from = 1000; from < members.size(); from += 2500) {
            List<Statement> shard = members.subList(from, from + 200);
            Solver solver = new Solver(64 << 20);
            shard.forEach(new Advisor(Workload.FUND, history, solver)::advise);

            // One for each cell of the lattice, one to close the last, and one at each end to check blends with.
            long cells = shard.stream().mapToInt(affinity).distinct().count();
            assertThat(solver.tablesBuilt()).isBetween(1L, cells + 3).isLessThan(40);
        }
    }

    @Test
    void membersWithPaymentsOfTheirOwnComeLast() {
        for (String name : List.of("career-break-and-withdrawal", "first-job")) {
            Case given = Cases.named(name);

            assertThat(Affinity.of(given.fund(), given.statement())).isBetween(Affinity.OWN_PASS, (1 << 24) - 1);
        }
    }

    @Test
    void estimatesWorkWithoutDoingAny() {
        Solver solver = new Solver(1 << 20);
        List<Long> work = List.of("too-little-history", "one-year-left", "nominal", "first-job").stream()
                .map(Cases::named)
                .map(given -> new Advisor(given.fund(), given.history(), solver).work(given.statement()))
                .toList();

        assertThat(work).startsWith(0L).isSorted().doesNotHaveDuplicates();
        assertThat(solver.tablesBuilt()).isZero();
    }

    private static Advice advise(String fund, String member) {
        return advise(fund, member, 2023);
    }

    private static Advice advise(String fund, String member, int retirementYear) {
        String json =
                "{'fund': {%s 'options': [{'id': 'A'}, {'id': 'B'}]}, 'history': %s, 'member': {%s, 'retirementYear': %d}}"
                        .formatted(fund, HISTORY, member, retirementYear);
        Case given = CaseJson.read(Json.parse(json.replace('\'', '"')));
        return new Advisor(given.fund(), given.history(), SOLVER).advise(given.statement());
    }
}
