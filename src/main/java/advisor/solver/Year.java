package advisor.solver;

import java.util.List;

/**
 * One year of a {@link Problem}. The balance grows by one of the market's factors, some may die, and the cash flow of
 * those who are left follows. Nothing more is asked once no one is left.
 *
 * @param market what may be held in it
 * @param flows for each state that the year can end in
 */
public record Year(Market market, List<CashFlow> flows, Survival survival) {
    public static Year saving(Market market, double payment) {
        return new Year(market, List.of(CashFlow.paying(payment)), Survival.CERTAIN);
    }

    /** Of everyone who can be alive. */
    public CashFlow flow() {
        return flows.get(0);
    }

    public double payment() {
        return flow().payment();
    }

    public Year in(Market other) {
        return new Year(other, flows, survival);
    }

    /** One person's chance of success from this balance under one allocation's growth, given the curve for the years after. */
    public double chance(double[] growth, double balance, Curve later) {
        CashFlow flow = flow();
        double sum = 0;
        for (int t = 0; t < growth.length; t++) {
            sum += market.weights[t] * chanceWith(flow.left(balance * growth[t]), later);
        }
        return sum;
    }

    /** The same, once the year's return is known. */
    public double chanceAfterFlows(double grown, Curve later) {
        return chanceWith(flow().left(grown), later);
    }

    private double chanceWith(double left, Curve later) {
        return ifAlive(left < 0 ? 0 : later.at(left));
    }

    double ifAlive(double chance) {
        return survival.noneLeft(0) + survival.chance(0, 0) * chance;
    }
}
