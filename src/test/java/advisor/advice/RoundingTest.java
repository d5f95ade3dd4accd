package advisor.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RoundingTest {
    private final Random random = new Random(1);

    @Test
    void aLongDecimalBecomesTheDoubleThatItsTextDoes() {
        for (int i = 0; i < 20_000; i++) {
            BigDecimal amount = new BigDecimal(new BigInteger(1 + random.nextInt(400), random), random.nextInt(120));

            assertNearest(amount);
            assertNearest(amount.negate());
        }
    }

    @Test
    void soDoesOneThatIsHalfWayBetweenTwoDoublesOrNearlySo() {
        BigDecimal hair = BigDecimal.ONE.movePointLeft(150);
        for (int i = 0; i < 2000; i++) {
            double below = random.nextDouble(1e6);
            BigDecimal tie = new BigDecimal(below).add(new BigDecimal(Math.ulp(below) / 2));

            List.of(tie, tie.add(hair), tie.subtract(hair)).forEach(RoundingTest::assertNearest);
        }
    }

    private static void assertNearest(BigDecimal amount) {
        assertThat(Rounding.toDouble(amount)).as("%s", amount).isEqualTo(Double.parseDouble(amount.toString()));
    }
}
