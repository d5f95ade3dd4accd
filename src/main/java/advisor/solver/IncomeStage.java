package advisor.solver;

import org.jspecify.annotations.Nullable;

/**
 * One step of the backward pass to an income, for one state of who is alive:
 *
 * <pre>now(x) = max over allocations of Σ weight × payoff(x × growth)</pre>
 *
 * The chance of an income is mostly smooth, so cubics on a coarse grid do what lines would on a fine one. The grid gets
 * finer only while the payoff is rough on it, and follows from the inputs alone.
 */
public final class IncomeStage {
    /** Nodes beyond each end of the range. Cubics read them, and a jump at the end is blurred over them. */
    private static final int MARGIN = 4;

    private static final float[][] NOT_ASKED = {};

    private final Market market;
    private final int level;
    private final Taps taps;
    private final Samples samples;

    /** Node i is the balance that the assured growth takes to {@code exp((firstNode + i) × step)}. */
    private final int firstNode;

    private final int nodes;

    /** The roughness, over that which is allowed. */
    private final double excess;

    private final Kernel kernel;

    /** Each allocation's chance at each node, once a projection has asked. */
    private float[][] byAllocation = NOT_ASKED;

    private IncomeStage(Payoff payoff, double from, double to, int level, Accuracy accuracy) {
        this.level = level;
        kernel = payoff.sampler().kernel;
        market = payoff.year().market();
        taps = market.cubicTaps(level);
        firstNode = (int) Math.floor(from / step()) - MARGIN + 1;
        nodes = (int) Math.floor(to / step()) + MARGIN - firstNode;
        samples = new Samples(payoff, firstNode - taps.lead, nodes + taps.width, step());
        excess = samples.roughness() * step() / accuracy.roughness();
    }

    /**
     * The curve at a year's start.
     *
     * @param stage null if the chance is 1 for every balance
     */
    public record Solved(Spline curve, @Nullable IncomeStage stage) {
        /** The chance under each allocation, to within the grid. */
        public Chances chances(double balance) {
            return stage == null ? Chances.all(1) : stage.around(balance);
        }

        /** The nearest node of the grid, which goes on beyond the balances that were solved for. */
        public int node(double balance) {
            return (int) Math.round(Log.of(balance * assured()) / step());
        }

        public double balance(int node) {
            return Log.inverse(node * step()) / assured();
        }

        /** The {@link #chances} at a node, for one who will ask about many. */
        public Chances chancesAt(int node) {
            return stage == null ? Chances.all(1) : stage.at(node, balance(node));
        }

        private double assured() {
            return stage == null ? 1 : stage.market.assured;
        }

        /** Of the grid, in log balance. */
        public double step() {
            return stage == null ? Spline.step(0) : stage.step();
        }
    }

    /**
     * @param weight the chance of starting the year in this state
     * @param reach the balances for which it must be right
     */
    static Solved solve(Payoff payoff, double weight, Reach reach, int coarsest) {
        Market market = payoff.year().market();
        Accuracy accuracy = Accuracy.of(market, weight, reach.spread());
        double atZero = payoff.withNothing();
        if (1 - atZero < accuracy.negligible()) {
            return new Solved(Spline.CERTAIN, null);
        }
        double straight = payoff.straightUpTo() * market.assured / market.most;
        double sure = payoff.sureFrom();
        double high = Math.max(straight, Math.min(reach.high() * market.assured, sure));
        double from = Log.of(Math.min(high, Math.max(straight, reach.low() * market.assured)));
        double to = Log.of(high);
        double span = to - from + Log.of(market.most / market.least);
        int finest = Math.max(
                coarsest, Spline.level(Math.max(accuracy.finestStep(), span / Stage.mostNodes(market.size()))));

        IncomeStage stage =
                new IncomeStage(payoff, from, to, Math.max(coarsest, Math.min(payoff.likelyLevel(), finest)), accuracy);
        while (stage.excess > 1 && stage.level < finest) {
            // A smooth payoff's excess falls to a quarter with each level.
            stage = new IncomeStage(
                    payoff, from, to, Math.min(finest, stage.level + 1 + Math.getExponent(stage.excess) / 2), accuracy);
        }
        stage.samples.placeSteepRises(accuracy.misplaced());
        return new Solved(
                stage.maximise(payoff.sampler(), (float) atZero, high >= sure, (float) accuracy.negligible()), stage);
    }

    /** Keeps only the nodes between where the chance is that of nothing, and where it is 1. */
    private Spline maximise(Sampler sampler, float atZero, boolean endsSure, float negligible) {
        float[] best = sampler.spare();
        kernel.maximise(taps, samples.values, best, nodes);
        int last = nodes - 1;
        while (last > 1 && (1 - best[last] < negligible || (endsSure && last >= nodes - 2))) {
            best[last--] = 1;
        }
        last = Math.min(nodes - 1, last + 2);
        int first = 0;
        while (first + 3 < last && Math.abs(best[first + 2] - atZero) < negligible) {
            first++;
        }
        int enough = level - (excess < 1.0 / 24 ? 2 : excess < 1.0 / 5 ? 1 : 0);
        return Spline.of(
                level,
                enough,
                Log.inverse((firstNode + first + 1) * step()) / market.assured,
                best,
                first,
                last + 1,
                atZero);
    }

    private Chances at(int node, double balance) {
        int index = node - firstNode;
        if (index < 0 || index >= nodes) {
            return around(balance).kept();
        }
        if (byAllocation.length == 0) {
            byAllocation = new float[market.allocations()][Kernel.room(nodes)];
            for (int allocation = 0; allocation < byAllocation.length; allocation++) {
                kernel.maximise(taps.only(allocation), samples.values, byAllocation[allocation], nodes);
            }
        }
        return new Chances(
                market.allocations(), allocation -> byAllocation[allocation][index], growth -> expected(index, growth));
    }

    private Chances around(double balance) {
        double place =
                Math.max(-taps.width, Math.min(samples.count, Log.of(balance * market.assured) / step() - firstNode));
        int node = (int) Math.floor(place);
        float part = (float) (place - node);
        float[] values = new float[taps.width];
        for (int i = 0; i < values.length; i++) {
            values[i] = Spline.cubic(
                    sample(node + i - 1), sample(node + i), sample(node + i + 1), sample(node + i + 2), part);
        }
        return new Chances(
                market.allocations(),
                allocation -> taps.expected(allocation, values),
                growth -> expected(place, growth));
    }

    /** The chance at this place among the nodes, under an allocation that is not the market's. */
    private double expected(double place, double[] growth) {
        double sum = 0;
        for (int t = 0; t < growth.length; t++) {
            sum += market.weights[t] * sample(place + taps.lead + Log.of(growth[t] / market.assured) / step());
        }
        return sum;
    }

    private float sample(double place) {
        int node = (int) Math.floor(place);
        return Spline.cubic(sample(node - 1), sample(node), sample(node + 1), sample(node + 2), (float) (place - node));
    }

    private float sample(int index) {
        return samples.values[Math.max(0, Math.min(index, samples.count - 1))];
    }

    private double step() {
        return Spline.step(level);
    }
}
