package advisor.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Case;
import advisor.advice.Cases;
import advisor.advice.Engine;
import advisor.advice.HardIncomes;
import advisor.advice.History;
import advisor.advice.Position;
import advisor.advice.Statement;
import advisor.cli.bench.Workload;
import advisor.json.CaseJson;
import advisor.json.Json;
import advisor.outlook.Outlooks;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DeterminismTest {
    private static final History HISTORY = History.of(Workload.FUND, Workload.history());
    private static final List<Statement> MEMBERS =
            LongStream.range(0, 150).mapToObj(Workload::statement).toList();

    @Test
    void theKernelsGiveTheSameBits() {
        Advisor advisor = advisor(new Solver(0));
        Market market = advisor.menus(advisor.position(MEMBERS.get(0))).all().market();
        SplittableRandom random = new SplittableRandom(1);
        for (int level = 0; level < 16; level += 3) {
            Taps taps = market.taps(level);
            float[] values = new float[3 * Kernel.BLOCK + taps.width];
            for (int i = 0; i < values.length; i++) {
                values[i] = (float) random.nextDouble();
            }
            float[] vector = new float[3 * Kernel.BLOCK];
            float[] plain = new float[vector.length];

            new VectorKernel().maximise(taps, values, vector, vector.length);
            new PlainKernel().maximise(taps, values, plain, plain.length);

            assertThat(vector).containsExactly(plain).doesNotContain(0);
        }
    }

    @Test
    void thePlainPathGivesTheSameUnroundedChances() {
        Solver vector = new Solver(64 << 20, new VectorKernel());
        Solver plain = new Solver(64 << 20, new PlainKernel());
        Advisor advisor = advisor(vector);
        for (Statement member : MEMBERS.subList(0, 40)) {
            Position position = advisor.position(member);
            Problem problem = position.problem(advisor.menus(position));
            Chances slow = plain.solveSteady(problem, 1.01);
            Chances fast = vector.solveSteady(problem, 1.01);
            assertThat(slow.best()).isEqualTo(fast.best());
            assertThat(slow.firstNearBest()).isEqualTo(fast.firstNearBest());
        }
    }

    @Test
    void anIncomeHasTheSameBitsFromEitherKernelAndAnyCache() {
        Solver vector = new Solver(64 << 20, new VectorKernel());
        Solver plain = new Solver(0, new PlainKernel());
        for (int seed = 0; seed < 36; seed++) {
            Case of = CaseJson.read(HardIncomes.json(seed));
            Advisor advisor = of.advisor(vector);
            Position position = advisor.position(of.statement());
            Problem problem = position.problem(advisor.menus(position));
            IncomePass slow = plain.income(problem, position.yearsRemaining());
            IncomePass fast = vector.income(problem, position.yearsRemaining());
            double needed = fast.needed(0.7);

            for (int a = 0; a < problem.year(0).market().allocations(); a += 4) {
                assertThat(slow.chances().of(a))
                        .as("seed %d", seed)
                        .isEqualTo(fast.chances().of(a));
            }
            assertThat(slow.needed(0.7)).isEqualTo(needed);
        }
    }

    @Test
    void anIncomesOutlookHasTheSameBitsFromEitherKernel() {
        Case of = Cases.named("bridge-far-behind");

        assertThat(Outlooks.of(of, new Solver(0, new PlainKernel())))
                .isEqualTo(Outlooks.of(of, new Solver(64 << 20, new VectorKernel())));
    }

    @Test
    void adviceIgnoresOrderCacheAndThreads() {
        List<Advice> expected =
                MEMBERS.stream().map(advisor(new Solver(64 << 20))::advise).toList();
        List<Statement> reversed = new ArrayList<>(MEMBERS);
        Collections.reverse(reversed);
        Solver small = new Solver(200_000);

        List<Advice> backwards = new ArrayList<>(
                reversed.parallelStream().map(advisor(small)::advise).toList());
        Collections.reverse(backwards);

        assertThat(backwards).isEqualTo(expected);
        assertThat(small.cachedBytes()).isBetween(1L, 200_000L);
        assertThat(MEMBERS.stream().limit(30).map(advisor(new Solver(0))::advise))
                .containsExactlyElementsOf(expected.subList(0, 30));
    }

    @Test
    void equalMarketsShareTablesWhoeverAsks() {
        Solver solver = new Solver(64 << 20);
        MEMBERS.stream().limit(30).forEach(advisor(solver)::advise);
        long built = solver.tablesBuilt();

        MEMBERS.stream().limit(30).forEach(advisor(solver)::advise);

        assertThat(solver.tablesBuilt()).isPositive().isEqualTo(built);
    }

    /** Not a check of being right, but of being the same on every JDK and processor, and from release to release. */
    @ParameterizedTest
    @EnumSource
    void adviceMovesOnlyWithTheEngineVersion(Engine engine) {
        CRC32 sum = new CRC32();
        MEMBERS.stream()
                .map(advisor(new Solver(64 << 20)).on(engine)::advise)
                .map(advice ->
                        advice.status() + Json.write(advice.allocation()) + advice.probability() + advice.balance())
                .forEach(line -> sum.update(line.getBytes(StandardCharsets.UTF_8)));

        // This fund has no house view, and none of these chances is at a threshold, so the engines agree.
        assertThat(sum.getValue()).as("If results must change, add an Engine").isEqualTo(3811616411L);
    }

    @Test
    void theQuickLogarithmIsClose() {
        new SplittableRandom(2)
                .doubles(10_000, -80, 80)
                .forEach(power -> assertThat(Log.of(StrictMath.exp(power))).isCloseTo(power, within(1e-11)));
        new SplittableRandom(3)
                .doubles(10_000, -80, 80)
                .forEach(power ->
                        assertThat(Log.inverse(power) / StrictMath.exp(power)).isCloseTo(1, within(1e-12)));
    }

    private static Advisor advisor(Solver solver) {
        return new Advisor(Workload.FUND, HISTORY, solver);
    }
}
