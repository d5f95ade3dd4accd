package advisor.solver;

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
        return among(market, allocation -> {
            double[] growth = market.growth[allocation];
            double sum = 0;
            for (int t = 0; t < growth.length; t++) {
                double next = balance * growth[t] + payment;
                sum += market.weights[t] * later.at(next > 0 ? next : 0);
            }
            return sum;
        });
    }

    /** The same through a grid laid around the balance, which reads a smooth curve far less often. */
    static Choice onGrid(Market market, double balance, double payment, Curve later, int level) {
        Taps taps = market.taps(level);
        if (taps.width > market.size()) {
            return at(market, balance, payment, later);
        }
        float[] values = new float[taps.width];
        double ratio = StrictMath.exp(-Grid.step(level));
        double grown = balance * market.assured * StrictMath.exp(taps.lead * Grid.step(level));
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) later.at(grown + payment);
            grown *= ratio;
        }
        return among(market, allocation -> {
            double chance = taps.expected(allocation, values);
            return chance < Stage.CERTAIN ? chance : 1;
        });
    }

    private static Choice among(Market market, IntToDoubleFunction chance) {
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
