package advisor.advice;

import advisor.solver.Success;
import java.math.BigDecimal;

/** A balance to reach by the retirement year. */
public record Target(BigDecimal amount, Criterion criterion) implements Goal {
    /** The least balance that reaches it to the cent. */
    @Override
    public double unit() {
        return Math.max(amount.doubleValue() - Rounding.HALF_A_CENT, Rounding.LEAST_UNIT);
    }

    @Override
    public Success success() {
        return criterion == Criterion.FIRST_HIT ? Success.FIRST_HIT : Success.AT_END;
    }

    @Override
    public boolean isReached(BigDecimal balance) {
        return criterion == Criterion.FIRST_HIT && balance.compareTo(amount) >= 0;
    }

    @Override
    public int horizon(int saving) {
        return saving;
    }
}
