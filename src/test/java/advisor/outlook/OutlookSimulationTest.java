package advisor.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import advisor.advice.Advisor;
import advisor.advice.Allocation;
import advisor.advice.Case;
import advisor.advice.Cases;
import advisor.advice.Criterion;
import advisor.advice.Menu;
import advisor.advice.Menus;
import advisor.advice.Mix;
import advisor.advice.Position;
import advisor.advice.Rounding;
import advisor.advice.Statement;
import advisor.json.CaseJson;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Members who ask the real advisor every year, and meet random historical years, fare as the outlook says. */
class OutlookSimulationTest {
    private static final int MEMBERS = 12_000;

    @ParameterizedTest
    @ValueSource(
            strings = {"nominal", "at-retirement", "half-life", "first-hit-in-guardrails", "guardrails-on-a-lattice"})
    void simulatedMembersFareAsTheOutlookSays(String name) {
        ObjectNode json = Cases.json(name).deepCopy();
        ((ObjectNode) json.get("fund")).remove("switchHurdle");
        Case of = CaseJson.read(json);
        Solver solver = new Solver(1 << 26);
        Outlook outlook = Outlooks.of(of, solver);
        Crowd advised = new Crowd(of, solver, true);
        Crowd holding = new Crowd(of, solver, false);
        for (Outlook.Year year : outlook.byYear()) {
            advised.live(year.year());
            holding.live(year.year());
            assertShare(advised.successRate(), year.reached().doubleValue(), MEMBERS);
            assertPercentile(advised.balances, year.p10(), 0.1);
            assertPercentile(advised.balances, year.p50(), 0.5);
            assertPercentile(advised.balances, year.p90(), 0.9);
        }
        double[] missed = IntStream.range(0, MEMBERS)
                .filter(member -> !advised.won[member])
                .mapToDouble(member -> advised.balances[member])
                .toArray();
        assertPercentile(missed, outlook.ifMissed().median(), 0.5);
        assertPercentile(missed, outlook.ifMissed().p10(), 0.1);
        Outlook.Alternative held = outlook.alternatives().get(0);
        assertShare(holding.successRate(), held.probability().doubleValue(), MEMBERS);
        assertPercentile(holding.balances, held.p10(), 0.1);
        assertPercentile(holding.balances, held.p50(), 0.5);
    }

    /** Where members stay put, their balances depend on all that they held before. */
    @ParameterizedTest
    @CsvSource({
        "worth-a-switch, 0.001",
        "safe-so-stays-put, 0.001",
        "young-and-far-ahead, 0.0002",
        "first-hit-in-guardrails, 0.005",
        "guardrails-on-a-lattice, 0.001",
        "nominal, 0.001"
    })
    void withAHurdleThePercentilesAreWithinThreePercent(String name, double hurdle) {
        ObjectNode json = Cases.json(name).deepCopy();
        ((ObjectNode) json.get("fund")).put("switchHurdle", hurdle);
        Case of = CaseJson.read(json);
        Solver solver = new Solver(1 << 26);
        Crowd advised = new Crowd(of, solver, true);
        for (Outlook.Year year : Outlooks.of(of, solver).byYear()) {
            advised.live(year.year());
            assertPercentile(advised.balances, year.p10(), 0.1, 0.03, 0);
            assertPercentile(advised.balances, year.p50(), 0.5, 0.03, 0);
            assertPercentile(advised.balances, year.p90(), 0.9, 0.03, 0);
        }
    }

    private static void assertShare(double found, double expected, int trials) {
        assertThat(found).isCloseTo(expected, within(noise(expected, trials)));
    }

    /** The percentile lies within 0.5% of a balance that has this share below it. */
    private static void assertPercentile(double[] balances, BigDecimal percentile, double share) {
        assertPercentile(balances, percentile, share, 0.005, noise(share, balances.length));
    }

    private static void assertPercentile(
            double[] balances, BigDecimal percentile, double share, double off, double noise) {
        assertThat(shareBelow(balances, (1 - off) * percentile.doubleValue())).isLessThan(share + noise);
        assertThat(shareBelow(balances, (1 + off) * percentile.doubleValue())).isGreaterThan(share - noise);
    }

    private static double shareBelow(double[] balances, double limit) {
        return Arrays.stream(balances).filter(balance -> balance <= limit).count() / (double) balances.length;
    }

    /** Four standard errors, and the advice's own accuracy. */
    private static double noise(double share, int trials) {
        return 4 * Math.sqrt(share * (1 - share) / trials) + 0.001;
    }

    private static final class Crowd {
        final double[] balances = new double[MEMBERS];
        final boolean[] won = new boolean[MEMBERS];
        private final Allocation[] held = new Allocation[MEMBERS];
        private final SplittableRandom random = new SplittableRandom(2004);
        private final Statement statement;
        private final Advisor advisor;
        private final boolean follows;

        Crowd(Case of, Solver solver, boolean follows) {
            statement = of.statement();
            advisor = new Advisor(of.fund(), of.history(), solver);
            this.follows = follows;
            Arrays.fill(balances, statement.balance().doubleValue());
            Arrays.fill(held, statement.allocation());
        }

        void live(int year) {
            Position start = advisor.position(statement);
            Menus menus = advisor.menus(start);
            Menu menu = menus.at(statement.retirementYear() - year + 1);
            double paid = start.problem(menus, 1)
                    .year(year - statement.asOfYear() - 1)
                    .payment();
            boolean counts = start.resolved().criterion() == Criterion.FIRST_HIT || year == statement.retirementYear();
            for (int member = 0; member < MEMBERS; member++) {
                if (follows) {
                    held[member] = won[member] ? menu.item(0).allocation() : ask(member, year, paid);
                }
                double[] growth = menus.outcomes().growth(follows ? Mix.of(start.fund(), held[member]) : start.held());
                int outcome = 0;
                for (double left = random.nextDouble(); (left -= menu.market().weights()[outcome]) > 0; ) {
                    outcome++;
                }
                balances[member] = balances[member] * growth[outcome] + paid;
                won[member] |= counts && balances[member] >= start.goal().unit();
            }
        }

        double successRate() {
            return IntStream.range(0, MEMBERS).filter(member -> won[member]).count() / (double) MEMBERS;
        }

        private Allocation ask(int member, int year, double paid) {
            return advisor.advise(new Statement(
                            year - 1,
                            Rounding.cents(balances[member]),
                            statement.target(),
                            statement.retirementYear(),
                            Rounding.cents(paid),
                            statement.contributionGrowth(),
                            null,
                            statement.criterion(),
                            held[member],
                            statement.riskProfile()))
                    .allocation();
        }
    }
}
