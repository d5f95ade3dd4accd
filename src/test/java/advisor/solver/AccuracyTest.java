package advisor.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Case;
import advisor.advice.Menu;
import advisor.advice.Menus;
import advisor.advice.Position;
import advisor.advice.RandomCases;
import advisor.advice.Status;
import advisor.json.CaseJson;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AccuracyTest {
    private static final double ACCURACY = 0.001;
    private static final Solver SOLVER = new Solver(64 << 20);

    /** {@code -Dmembers=600} makes a longer check of it. */
    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("members", Boolean.getBoolean("wide") ? 40 : 10));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void staysWithinBoundsFoundByRounding(long seed) {
        assertWithinBounds(RandomCases.of(seed), seed);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void staysWithinThemUnderGuardrails(long seed) {
        assertWithinBounds(CaseJson.read(RandomCases.guarded(seed)), seed);
    }

    private static void assertWithinBounds(Case given, long seed) {
        Advisor advisor = new Advisor(given.fund(), given.history(), SOLVER);
        Advice advice = advisor.advise(given.statement());
        Position position = advisor.position(given.statement());
        Menus menus = advisor.menus(position);
        Menu menu = menus.at(position.yearsRemaining());
        Problem problem = position.problem(menus);
        if (advice.status() == Status.TARGET_REACHED) {
            assertThat(problem.balance()).isGreaterThan(1);
            return;
        }
        double[] lower = Bounds.chances(problem, 1, false);
        double[] upper = Bounds.chances(problem, 1, true);
        int advised = IntStream.range(0, menu.size())
                .filter(a -> menu.item(a).allocation().equals(advice.allocation()))
                .findFirst()
                .orElseThrow();

        // No allowance for a nearby target: these members do not need it.
        assertThat(advice.probability().doubleValue())
                .as("seed %d", seed)
                .isBetween(max(lower) - ACCURACY, max(upper) + ACCURACY);
        assertThat(upper[advised]).as("seed %d", seed).isGreaterThan(max(lower) - ACCURACY);
    }

    @Test
    void agreesWithBruteForceOnSmallProblems() {
        int undecided = 0;
        for (int seed = 0; seed < 2500; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Market market = smallMarket(random);
            double[] payments = new double[random.nextInt(1, 6)];
            boolean steady = random.nextBoolean();
            double growth = random.nextDouble(0.7, 1.3);
            double first = random.nextInt(4) == 0 ? 0 : random.nextDouble(0.15);
            Arrays.setAll(payments, k -> steady ? first * Math.pow(growth, k) : random.nextDouble(-0.5, 0.5));
            Problem problem = saving(
                    market,
                    random.nextBoolean() ? Success.FIRST_HIT : Success.AT_END,
                    random.nextDouble(0.3, 1),
                    payments);

            Chances choice = steady ? SOLVER.solveSteady(problem, growth) : SOLVER.solve(problem);

            double exact = best(problem, 0, problem.balance(), 1);
            undecided += exact > 0.01 && exact < 0.99 ? 1 : 0;
            if (payments.length <= 2) {
                assertThat(choice.best()).as("seed %d", seed).isCloseTo(exact, within(1e-12));
            }
            double lowest = best(problem, 0, problem.balance(), 1.001) - ACCURACY;
            double highest = best(problem, 0, problem.balance(), 0.999) + ACCURACY;
            assertThat(choice.best()).as("seed %d", seed).isBetween(lowest, highest);
            assertThat(held(problem, 0, problem.balance(), 0.999, choice.firstNearBest()))
                    .as("seed %d", seed)
                    .isGreaterThan(lowest);
        }
        assertThat(undecided).isGreaterThan(500);
    }

    /** Years of saving and then of drawing, each with a market of its own. */
    @Test
    void agreesWithBruteForceWhereYearsDifferAndDrawsAreOwed() {
        int undecided = 0;
        for (int seed = 0; seed < 1000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<Year> years = new ArrayList<>();
            for (int k = random.nextInt(3); k > 0; k--) {
                years.add(Year.saving(smallMarket(random), random.nextDouble(-0.1, 0.3)));
            }
            for (int k = random.nextInt(1, 4); k > 0; k--) {
                years.add(new Year(
                        smallMarket(random),
                        List.of(new CashFlow(0, Knots.line(random.nextDouble(0.2, 0.6), 0))),
                        Survival.of(random.nextDouble(0.6, 1))));
            }
            double balance = random.nextDouble(0.2, 1.2);
            Problem problem = new Problem(balance, years, Success.DRAWS_PAID);

            int saving = (int)
                    years.stream().filter(year -> year.flow().leastDraw() == 0).count();
            double chance = SOLVER.income(problem, saving).chances().best();

            undecided += chance > 0.01 && chance < 0.99 ? 1 : 0;
            assertThat(chance)
                    .as("seed %d", seed)
                    .isBetween(
                            best(problem, 0, balance, 1.001) - ACCURACY, best(problem, 0, balance, 0.999) + ACCURACY);
        }
        assertThat(undecided).isGreaterThan(300);
    }

    /** 1.02^60 is 3.281031, so the certain allocation gets there from 1 / 3.281031 and not from a hair below. */
    @Test
    void keepsTheEdgeOfARisklessAllocationSharpForSixtyYears() {
        Market market = new Market(new double[][] {{1.02, 1.02}, {0.5, 1.4}}, new double[] {0.5, 0.5});
        double edge = 1 / 3.281031;

        Chances above = SOLVER.solveSteady(saving(market, Success.AT_END, edge * 1.0001, new double[60]), 1);
        Chances below = SOLVER.solveSteady(saving(market, Success.AT_END, edge * 0.9999, new double[60]), 1);

        assertThat(above.best()).isOne();
        assertThat(above.firstNearBest()).isZero();
        assertThat(below.best()).isLessThan(0.9);
    }

    /** Doubling or halving is a fair walk in log balance: 80 tosses end at or above +10 with 45 heads or more. */
    @Test
    void matchesTheBinomialOverEightyWildYears() {
        Market market = new Market(new double[][] {{0.5, 2}}, new double[] {0.5, 0.5});
        double tail = 0;
        double term = Math.pow(0.5, 80);
        for (int heads = 80; heads >= 45; heads--) {
            tail += term;
            term *= heads / (81.0 - heads);
        }

        Chances choice = SOLVER.solveSteady(saving(market, Success.AT_END, 1.01 / 1024, new double[80]), 1);

        assertThat(choice.best()).isCloseTo(tail, within(ACCURACY));
    }

    private static Problem saving(Market market, Success success, double balance, double[] payments) {
        return new Problem(
                balance,
                Arrays.stream(payments)
                        .mapToObj(payment -> Year.saving(market, payment))
                        .toList(),
                success);
    }

    private static Market smallMarket(SplittableRandom random) {
        double[] weights = random.doubles(random.nextInt(1, 5), 0.1, 1).toArray();
        double sum = Arrays.stream(weights).sum();
        Arrays.setAll(weights, t -> weights[t] / sum);
        double[][] growth = new double[random.nextInt(1, 4)][weights.length];
        for (double[] row : growth) {
            double spread = new double[] {0, 0.01, 0.2, 0.5, 0.5, 5}[random.nextInt(6)];
            Arrays.setAll(row, t -> 1.04 * Math.exp(spread * random.nextDouble(-1, 1)));
        }
        return new Market(growth, weights);
    }

    /** By every path, with the target and the draws times {@code scale}. */
    private static double best(Problem problem, int k, double balance, double scale) {
        if (k == problem.size() || (k > 0 && problem.success() == Success.FIRST_HIT && balance >= scale)) {
            return balance >= scale || problem.success() == Success.DRAWS_PAID ? 1 : 0;
        }
        double best = 0;
        for (int a = 0; a < problem.year(k).market().allocations(); a++) {
            best = Math.max(best, held(problem, k, balance, scale, a));
        }
        return best;
    }

    private static double held(Problem problem, int k, double balance, double scale, int allocation) {
        Year year = problem.year(k);
        double sum = 0;
        for (int t = 0; t < year.market().outcomes(); t++) {
            double next = Math.max(0, balance * year.market().growth(allocation)[t] + year.payment())
                    - year.flow().leastDraw() * scale;
            sum += next < 0 ? 0 : year.market().weights()[t] * best(problem, k + 1, next, scale);
        }
        return 1 - year.survival().chance(0, 0) * (1 - sum);
    }

    private static double max(double[] values) {
        return Arrays.stream(values).max().orElseThrow();
    }
}
