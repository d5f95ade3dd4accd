package advisor.certify;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.advice.Advice;
import advisor.advice.Case;
import advisor.advice.HardIncomes;
import advisor.advice.Phase;
import advisor.advice.Rounding;
import advisor.advice.Statement;
import advisor.certify.Certifier.Bounds;
import advisor.json.CaseJson;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The advice for hard income goals, against the certifier's bounds. The long profile takes 1,000, and {@code -Dmembers} any number. */
class IncomeSweepTest {
    private static final double ACCURACY = 0.001;
    private static final Solver SOLVER = new Solver(64 << 20);

    static LongStream seeds() {
        int members =
                Integer.getInteger("members", Boolean.getBoolean("wide") ? 1000 : HardIncomes.Kind.values().length);
        return LongStream.range(0, members).map(seed -> seed + Long.getLong("firstSeed", 0));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theChanceIsWithinItsAccuracyOfTheBounds(long seed) {
        ObjectNode json = HardIncomes.json(seed);
        Case of = CaseJson.read(json);
        Advice advice = of.advisor(SOLVER).advise(of.statement());
        double chance = advice.probability().doubleValue();
        Bounds bounds = Certifier.certify(of);
        double lower = bounds.lower().doubleValue();
        double upper = bounds.upper().doubleValue();
        System.out.printf("%s: %.4f in [%.6f, %.6f]%n", json.get("name").asText(), chance, lower, upper);

        assertThat(upper - lower).isBetween(0.0, 0.002);
        if (chance < lower - ACCURACY || chance > upper + ACCURACY) {
            // Where the chance is steep, it is promised only for some balance within 0.1%.
            assertThat(chance)
                    .as(json.get("name").asText())
                    .isBetween(
                            with(of, advice.balance(), 0.999).lower().doubleValue() - ACCURACY,
                            with(of, advice.balance(), 1.001).upper().doubleValue() + ACCURACY);
        }
        if (advice.phase() == Phase.DRAWING && seed % 5 == 0) {
            assertThat(with(of, advice.target(), 1.005).upper())
                    .isGreaterThanOrEqualTo(of.fund().onTrack());
            assertThat(with(of, advice.target(), 0.995).lower())
                    .isLessThan(of.fund().onTrack());
        }
    }

    private static Bounds with(Case of, BigDecimal balance, double times) {
        Statement statement =
                of.statement().with(draft -> draft.balance = Rounding.cents(balance.doubleValue() * times));
        return Certifier.certify(new Case(of.fund(), of.history(), of.member(), statement));
    }
}
