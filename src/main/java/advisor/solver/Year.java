package advisor.solver;

/**
 * One year of a {@link Problem}. The balance grows by one of the market's factors, and then
 *
 * <pre>next = max(0, grown + payment) − draw</pre>
 *
 * @param market what may be held in it
 * @param payment of either sign; a withdrawal takes no more than there is
 * @param draw owed in full: a balance that cannot pay it has failed
 * @param survival the chance of living to owe it. Nothing more is asked of one who does not
 */
public record Year(Market market, double payment, double draw, double survival) {
    public static Year saving(Market market, double payment) {
        return new Year(market, payment, 0, 1);
    }

    /** The chance of success from this balance under one allocation, given the curve for the years after. */
    public double chance(int allocation, double balance, Curve later) {
        double[] growth = market.growth[allocation];
        double sum = 0;
        for (int t = 0; t < growth.length; t++) {
            sum += market.weights[t] * paid(balance * growth[t], later);
        }
        return sum;
    }

    /** The same, once the year's return is known. */
    double paid(double grown, Curve later) {
        double balance = grown + payment;
        double next = (balance > 0 ? balance : 0) - draw;
        return ifAlive(next < 0 ? 0 : later.at(next));
    }

    double ifAlive(double chance) {
        return 1 - survival + survival * chance;
    }
}
