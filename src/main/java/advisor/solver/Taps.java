package advisor.solver;

import java.util.Arrays;

/**
 * A market as seen on a grid that is uniform in log balance. A return moves every node by the same distance, so an
 * allocation's expected value is one weighted sum of shifted reads: its taps.
 *
 * <p>Nodes count downwards. Offset {@link #lead} is the assured growth, so a riskless allocation is never blurred.
 */
final class Taps {
    /** Allocation a owns the offsets and weights from {@code starts[a]} up to {@code starts[a + 1]}. */
    final int[] starts;

    final int[] offsets;
    final float[] weights;
    final int lead;

    /** Every offset is below this. */
    final int width;

    /** The growth that offset 0 stands for, and each later offset's over the one before. */
    final double leadGrowth;

    final double ratio;

    Taps(Market market, int level) {
        double perStep = 1 / Grid.step(level);
        double origin = Log.of(market.assured);
        // The spare nodes are for truncation, and for each outcome's second tap.
        lead = (int) ((Log.of(market.most) - origin) * perStep) + 2;
        width = lead + (int) ((origin - Log.of(market.least)) * perStep) + 3;
        leadGrowth = market.assured * StrictMath.exp(lead * Grid.step(level));
        ratio = StrictMath.exp(-Grid.step(level));
        starts = new int[market.allocations() + 1];
        int[] found = new int[2 * market.size() + 1];
        float[] shares = new float[found.length];
        // Outcomes that fall on the same node share a tap. Slots hold a tap's index plus 1.
        int[] slots = new int[width];
        int count = 0;
        for (int a = 0; a < market.allocations(); a++) {
            int start = count;
            double[] places = new double[market.outcomes()];
            for (int t = 0; t < places.length; t++) {
                places[t] = lead + (origin - market.logGrowth[a][t]) * perStep;
            }
            narrow(places, market.weights);
            for (int t = 0; t < places.length; t++) {
                double place = places[t];
                int node = (int) place;
                for (int offset = node; offset <= node + 1; offset++) {
                    if (slots[offset] <= start) {
                        found[count++] = offset;
                        slots[offset] = count;
                    }
                    shares[slots[offset] - 1] += (float) (market.weights[t] * (1 - Math.abs(place - offset)));
                }
            }
            starts[a + 1] = count;
        }
        offsets = Arrays.copyOf(found, count);
        weights = Arrays.copyOf(shares, count);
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
}
