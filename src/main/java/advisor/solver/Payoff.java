package advisor.solver;

import java.util.Arrays;

/**
 * The chance of an income once a year's return is known, for one state of who is alive:
 *
 * <pre>P(none left) + Σ P(next state) × later(left(grown)), with 0 for a state whose draw is not paid</pre>
 *
 * @param later by the state at the year's end
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Payoff(Year year, int state, Spline[] later, Sampler sampler) {
    /** Balances under this share of a payment are too small to bend the chance. */
    private static final double SMALL = 1e-3;

    /** With the chance for each of the sampler's first so many grown balances. */
    void fill(float[] chances, int count) {
        Arrays.fill(chances, 0, count, (float) year.survival().noneLeft(state));
        for (int next = 0; next < later.length; next++) {
            if (share(next) > 0) {
                sampler.add(chances, count, year.flows().get(next), later[next], (float) share(next));
            }
        }
    }

    /** The chance of success under each allocation, from exactly this balance. */
    Chances from(double balance) {
        Market market = year.market();
        float[] chances = new float[Kernel.room(market.outcomes())];
        return Chances.of(market, growth -> {
            float[] grown = sampler.grown(market.outcomes());
            for (int t = 0; t < market.outcomes(); t++) {
                grown[t] = (float) (balance * growth[t]);
            }
            fill(chances, market.outcomes());
            double sum = 0;
            for (int t = 0; t < market.outcomes(); t++) {
                sum += market.weights[t] * chances[t];
            }
            return sum < Stage.CERTAIN ? sum : 1;
        });
    }

    double withNothing() {
        double chance = year.survival().noneLeft(state);
        for (int next = 0; next < later.length; next++) {
            double left = year.flows().get(next).left(0);
            chance += left < 0 ? 0 : share(next) * later[next].at(left);
        }
        return chance;
    }

    /** Up to this grown balance the chance is a straight line. */
    double straightUpTo() {
        double least = Double.POSITIVE_INFINITY;
        for (int next = 0; next < later.length; next++) {
            if (canFail(next)) {
                CashFlow flow = year.flows().get(next);
                double paid = flow.grownLeaving(0);
                least = Math.min(
                        least,
                        paid > 0 ? paid : Math.max(flow.grownLeaving(later[next].bottom()), SMALL * flow.payment()));
            }
        }
        return least;
    }

    /** From this grown balance the chance is 1. */
    double sureFrom() {
        double most = 0;
        for (int next = 0; next < later.length; next++) {
            most = canFail(next) ? Math.max(most, year.flows().get(next).grownLeaving(later[next].sure())) : most;
        }
        return most;
    }

    /** The level to try first, since one year's curve is much like the next one's. */
    int likelyLevel() {
        return later[Math.min(state, later.length - 1)].enough();
    }

    private boolean canFail(int next) {
        return share(next) > 0
                && (later[next] != Spline.CERTAIN || year.flows().get(next).left(0) < 0);
    }

    private double share(int next) {
        return year.survival().chance(state, next);
    }
}
