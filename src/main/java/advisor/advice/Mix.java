package advisor.advice;

import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Weights in the fund's order, allowed or not.
 *
 * @param weights summing to 1
 * @param growthShare 0 where the fund does not give it for every option, so that it then settles nothing
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and compared by content.
public record Mix(double[] weights, double growthShare) {
    public static Mix of(Fund fund, double[] weights) {
        double share = 0;
        for (int j = 0; j < weights.length; j++) {
            BigDecimal own = fund.options().get(j).growthShare();
            if (own == null) {
                return new Mix(weights, 0);
            }
            share += weights[j] * own.doubleValue();
        }
        return new Mix(weights, share);
    }

    /** An allowed allocation names every option, in the fund's order. */
    public static Mix of(Fund fund, Allocation allowed) {
        double sum = allowed.weights().values().stream()
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue();
        return of(
                fund,
                allowed.weights().values().stream()
                        .mapToDouble(weight -> weight.doubleValue() / sum)
                        .toArray());
    }

    /** The share of savings that going from this to the other moves. */
    public double move(Mix other) {
        double sum = 0;
        for (int j = 0; j < weights.length; j++) {
            sum += Math.abs(weights[j] - other.weights[j]);
        }
        return sum / 2;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Mix mix && Arrays.equals(weights, mix.weights);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(weights);
    }

    /** Whether it is all in one option. */
    public boolean isSingle() {
        return Arrays.stream(weights).anyMatch(weight -> weight == 1);
    }

    double shareGap(Mix other) {
        return Math.abs(growthShare - other.growthShare);
    }

    double squaredDistance(Mix other) {
        double sum = 0;
        for (int j = 0; j < weights.length; j++) {
            sum += (weights[j] - other.weights[j]) * (weights[j] - other.weights[j]);
        }
        return sum;
    }
}
