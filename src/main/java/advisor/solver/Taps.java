package advisor.solver;

import java.util.Arrays;

/**
 * A market as seen on a grid that is uniform in log balance. A return moves every node by the same distance, so an
 * allocation's expected value is one weighted sum of shifted reads: its taps.
 *
 * <p>Offset {@link #lead} is the assured growth, so a riskless allocation is never blurred.
 */
public final class Taps {
    /** Allocation a owns the offsets and weights from {@code starts[a]} up to {@code starts[a + 1]}. */
    final int[] starts;

    final int[] offsets;
    final float[] weights;
    public final int lead;

    /** Every offset is below this. */
    public final int width;

    /** Not of a market: these give the size of the fourth difference of five values. */
    static final Taps FOURTH_DIFFERENCE = new Taps(
            new int[] {0, 5, 10},
            new int[] {0, 1, 2, 3, 4, 0, 1, 2, 3, 4},
            new float[] {1, -4, 6, -4, 1, -1, 4, -6, 4, -1},
            2,
            5);

    /** The fourth difference midway between the middle two of six values. */
    private static final double[] FOURTH_BETWEEN = {0.5, -1.5, 1, 1, -1.5, 0.5};

    private static final double MEAN_SHORTFALL = 11.0 / 720;
    private static final double MENDED_FROM = 0.03;

    private Taps(int[] starts, int[] offsets, float[] weights, int lead, int width) {
        this.starts = starts;
        this.offsets = offsets;
        this.weights = weights;
        this.lead = lead;
        this.width = width;
    }

    /** For nodes that count downwards. Each outcome is split between the two beside it. */
    static Taps linear(Market market, double step) {
        double perStep = 1 / step;
        double origin = Log.of(market.assured);
        // The spare nodes are for truncation, and for each outcome's second tap.
        int lead = (int) ((Log.of(market.most) - origin) * perStep) + 2;
        Builder taps = new Builder(market, 2, lead + (int) ((origin - Log.of(market.least)) * perStep) + 3);
        for (double[] logs : market.logGrowth) {
            double[] places = new double[logs.length];
            Arrays.setAll(places, t -> lead + (origin - logs[t]) * perStep);
            narrow(places, market.weights);
            for (int t = 0; t < places.length; t++) {
                int node = (int) places[t];
                for (int offset = node; offset <= node + 1; offset++) {
                    taps.add(offset, market.weights[t] * (1 - Math.abs(places[t] - offset)));
                }
            }
            taps.endAllocation();
        }
        return taps.build(lead);
    }

    /**
     * For nodes that count upwards. Each outcome reads the cubic through the four around it. A cubic falls short by a share of
     * the fourth difference, always the same way, which would add up over a life. So that share is put back, and also the
     * mean one of reading the result later.
     */
    static Taps cubic(Market market, double step) {
        double origin = Log.of(market.assured);
        int lead = (int) ((origin - Log.of(market.least)) / step) + 3;
        Builder taps = new Builder(market, 6, lead + (int) ((Log.of(market.most) - origin) / step) + 5);
        // Where the step is finer than this, the shortfall is nothing, and there may be jumps that must not ring.
        boolean mends = step > MENDED_FROM && market.leastVolatility > step / 4;
        for (double[] logs : market.logGrowth) {
            for (int t = 0; t < logs.length; t++) {
                double place = lead + (logs[t] - origin) / step;
                int node = (int) place;
                double x = place - node;
                double weight = market.weights[t];
                taps.add(node - 1, weight * x * (1 - x) * (x - 2) / 6);
                taps.add(node, weight * (x + 1) * (x - 1) * (x - 2) / 2);
                taps.add(node + 1, weight * (x + 1) * x * (2 - x) / 2);
                taps.add(node + 2, weight * (x + 1) * x * (x - 1) / 6);
                double shortfall = (x + 1) * x * (x - 1) * (x - 2) / 24 + MEAN_SHORTFALL;
                for (int i = 0; mends && i < FOURTH_BETWEEN.length; i++) {
                    taps.add(node - 2 + i, weight * shortfall * FOURTH_BETWEEN[i]);
                }
            }
            taps.endAllocation();
        }
        return taps.build(lead);
    }

    /** Those of one allocation alone. */
    public Taps only(int allocation) {
        return new Taps(new int[] {starts[allocation], starts[allocation + 1]}, offsets, weights, lead, width);
    }

    /** Splitting an outcome between two nodes adds variance, so this takes as much away first. */
    private static void narrow(double[] places, double[] weights) {
        double mean = 0;
        double added = 0;
        for (int t = 0; t < places.length; t++) {
            double part = places[t] - (int) places[t];
            mean += weights[t] * places[t];
            added += weights[t] * part * (1 - part);
        }
        double variance = 0;
        for (int t = 0; t < places.length; t++) {
            variance += weights[t] * (places[t] - mean) * (places[t] - mean);
        }
        // Outcomes within one step of each other have no variance to spare.
        if (variance > 1) {
            double shrink = Math.sqrt(1 - added / variance);
            for (int t = 0; t < places.length; t++) {
                places[t] = mean + shrink * (places[t] - mean);
            }
        }
    }

    /** One allocation's expected value at a single node. */
    double expected(int allocation, float[] values) {
        float sum = 0;
        for (int k = starts[allocation]; k < starts[allocation + 1]; k++) {
            sum += weights[k] * values[offsets[k]];
        }
        return sum;
    }

    /** Gives the outcomes that fall on one node a single tap. */
    private static final class Builder {
        private final int[] starts;
        private final int[] offsets;
        private final float[] weights;

        /** By offset, the index of its latest tap, plus 1. */
        private final int[] slots;

        private int allocation;
        private int count;

        Builder(Market market, int tapsAnOutcome, int width) {
            starts = new int[market.allocations() + 1];
            offsets = new int[market.allocations() * Math.min(width, tapsAnOutcome * market.outcomes())];
            weights = new float[offsets.length];
            slots = new int[width];
        }

        void add(int offset, double weight) {
            if (slots[offset] <= starts[allocation]) {
                offsets[count++] = offset;
                slots[offset] = count;
            }
            weights[slots[offset] - 1] += (float) weight;
        }

        void endAllocation() {
            starts[++allocation] = count;
        }

        Taps build(int lead) {
            return new Taps(starts, Arrays.copyOf(offsets, count), Arrays.copyOf(weights, count), lead, slots.length);
        }
    }
}
