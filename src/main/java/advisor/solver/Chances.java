package advisor.solver;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** The chance of success under each of a market's allocations, worked out as far as is asked. Not thread-safe. */
public final class Chances {
    /** What a calmer allocation may give up against the best. */
    public static final double NEAR = 0.0001;

    /** What sums of doubles can lose: an exact chance of 3/4 is not below 0.75. */
    public static final double SLACK = 1e-12;

    /** If the best and the worst outcome differ by less, no allocation matters. */
    private static final double FLAT = 1e-6;

    private final int size;
    private final IntToDoubleFunction chance;
    private final ToDoubleFunction<double[]> ofGrowth;
    private double[] known = {};
    private int counted;
    private double best;

    /** @param ofGrowth the chance under any allocation, given its growth by outcome */
    Chances(int size, IntToDoubleFunction chance, ToDoubleFunction<double[]> ofGrowth) {
        this.size = size;
        this.chance = chance;
        this.ofGrowth = ofGrowth;
    }

    static Chances of(Market market, ToDoubleFunction<double[]> ofGrowth) {
        return new Chances(
                market.allocations(), allocation -> ofGrowth.applyAsDouble(market.growth[allocation]), ofGrowth);
    }

    /** From exactly this balance, given the curve for the years after. */
    public static Chances at(Year year, double balance, Curve later) {
        return of(year.market(), growth -> year.chance(growth, balance, later));
    }

    /** The same by a grid around the balance, which reads a smooth curve far less often than once for each outcome. */
    public static Chances around(Year year, double balance, Curve later, int level) {
        Market market = year.market();
        double worst = year.chanceAfterFlows(balance * market.least, later);
        if (year.chanceAfterFlows(balance * market.most, later) - worst < FLAT) {
            return all(worst);
        }
        if (Log.of(market.most / market.least) / Grid.step(level) > market.size()) {
            return at(year, balance, later);
        }
        Taps taps = market.taps(level);
        float[] values = new float[taps.width];
        double grown = balance * (market.assured * StrictMath.exp(taps.lead * Grid.step(level)));
        double ratio = StrictMath.exp(-Grid.step(level));
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) year.chanceAfterFlows(grown, later);
            grown *= ratio;
        }
        return new Chances(
                market.allocations(),
                allocation -> {
                    double chance = taps.expected(allocation, values);
                    return chance < Stage.CERTAIN ? chance : 1;
                },
                growth -> year.chance(growth, balance, later));
    }

    /** Where the allocation makes no difference, so that the first speaks for all. */
    public static Chances all(double chance) {
        return new Chances(1, allocation -> chance, growth -> chance);
    }

    public double of(int allocation) {
        return allocation < counted ? known[allocation] : chance.applyAsDouble(allocation);
    }

    /** The same, for one who will ask about every allocation more than once. */
    public Chances kept() {
        double[] all = new double[size];
        Arrays.setAll(all, this::of);
        return size == 1 ? all(all[0]) : new Chances(size, allocation -> all[allocation], ofGrowth);
    }

    /** With one more allocation, which grows so by outcome, at this place among the others. */
    public Chances with(int place, double[] growth) {
        double own = ofGrowth.applyAsDouble(growth);
        return new Chances(
                size + 1,
                allocation -> allocation == place ? own : of(allocation < place ? allocation : allocation - 1),
                ofGrowth);
    }

    public double best() {
        if (counted == 0) {
            known = new double[size];
            // Nothing beats a certain one, so those after it need not be tried.
            for (; counted < size && best < 1 - SLACK; counted++) {
                known[counted] = chance.applyAsDouble(counted);
                best = Math.max(best, known[counted]);
            }
        }
        return Math.min(best, 1);
    }

    /** The market's first allocation whose chance is {@link #NEAR} the best. */
    public int firstNearBest() {
        double enough = best() - (NEAR + SLACK);
        int first = 0;
        while (known[first] < enough) {
            first++;
        }
        return first;
    }
}
