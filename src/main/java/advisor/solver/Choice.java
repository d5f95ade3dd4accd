package advisor.solver;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * What to hold for one year.
 *
 * @param allocation the market's first whose chance is within 0.0001 of the best
 * @param probability the best chance of any
 */
public record Choice(int allocation, double probability) {
    /** With a little more, for what sums of doubles lose. */
    private static final double NEAR = 0.0001 + 1e-12;

    /** The choice at exactly this balance, given the year's payment and the curve for the year after. */
    public static Choice at(Market market, double balance, double payment, Curve later) {
        return at(market, balance, payment, (DoubleUnaryOperator) later::at);
    }

    static Choice at(Market market, double balance, double payment, DoubleUnaryOperator later) {
        return among(market, allocation -> {
            double[] growth = market.growth[allocation];
            double sum = 0;
            for (int t = 0; t < growth.length; t++) {
                double next = balance * growth[t] + payment;
                sum += market.weights[t] * later.applyAsDouble(next > 0 ? next : 0);
            }
            return sum;
        });
    }

    static Choice among(Market market, IntToDoubleFunction chance) {
        double[] chances = new double[market.allocations()];
        double best = 0;
        for (int a = 0; a < chances.length && best < 1 - 1e-12; a++) {
            chances[a] = chance.applyAsDouble(a);
            best = Math.max(best, chances[a]);
        }
        int first = 0;
        while (chances[first] < best - NEAR) {
            first++;
        }
        return new Choice(first, Math.min(best, 1));
    }
}
