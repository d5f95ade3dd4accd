package advisor.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A {@link Payoff} at the grown balances {@code exp((first + i) × step)}. */
final class Samples {
    /** The least weight of a low chance in the {@link #roughness}. */
    private static final float LOW_CHANCE = 0.05f;

    private static final int MOST_PROBES = 64;

    /** An interval between two nodes in which the chance rises too steeply for them. */
    private record Steep(int node, float balance, int probes, float cubicsMean) {}

    final float[] values;
    final int count;
    private final Payoff payoff;
    private final double step;

    /** The size of the fourth difference at node i + 2. It is the sampler's working space, so it does not last. */
    private final float[] fourth;

    Samples(Payoff payoff, int first, int count, double step) {
        this.payoff = payoff;
        this.count = count;
        this.step = step;
        Sampler sampler = payoff.sampler();
        float[] grown = sampler.grown(count + Kernel.BLOCK);
        double ratio = Log.inverse(step);
        double balance = Log.inverse(first * step);
        double sure = payoff.sureFrom();
        int open = 0;
        for (; open < count && balance < sure * ratio; open++) {
            grown[open] = (float) balance;
            balance *= ratio;
        }
        values = new float[Kernel.room(count) + Kernel.BLOCK];
        payoff.fill(values, open);
        Arrays.fill(values, open, count, 1);
        fourth = sampler.spare();
        sampler.kernel.maximise(Taps.FOURTH_DIFFERENCE, values, fourth, count - 4);
    }

    /**
     * How much of the payoff the cubics miss: the sum of its fourth differences, but for the outermost. Each counts by the
     * chance there, since a low chance belongs to a low balance, which no one holds for many years.
     */
    double roughness() {
        float sum = 0;
        for (int i = 5; i < count - 6; i++) {
            sum += fourth[i - 2] * (values[i] + LOW_CHANCE);
        }
        return sum;
    }

    /**
     * Sampling misplaces a steep rise, such as the jump where a draw can just be paid, by up to half a step. So probes find
     * the true mean of each such interval, and the nearer node makes up the difference.
     */
    void placeSteepRises(double misplaced) {
        List<Steep> steeps = new ArrayList<>();
        float least = (float) (misplaced / step);
        int all = 0;
        for (int i = nextSteep(2, least); i < count - 3; i = nextSteep(i + 1, least)) {
            int probes = (int) Math.min(MOST_PROBES, 1 + (values[i + 1] - values[i]) / least);
            steeps.add(new Steep(
                    i,
                    payoff.sampler().grown[i],
                    probes,
                    (13 * (values[i] + values[i + 1]) - values[i - 1] - values[i + 2]) / 24));
            all += probes;
        }
        if (all > 0) {
            probe(steeps, all);
        }
    }

    /** A loop of its own, which the compiler keeps tight. Past the last, it gives a node that is too high. */
    private int nextSteep(int from, float least) {
        int i = from;
        for (; i < count - 3; i++) {
            float rise = values[i + 1] - values[i];
            if (rise < fourth[i - 2] + fourth[i - 1] && rise > least) {
                break;
            }
        }
        return i;
    }

    private void probe(List<Steep> steeps, int all) {

        float[] grown = payoff.sampler().grown(all);
        int probe = 0;
        for (Steep steep : steeps) {

            float gap = (float) step / steep.probes();
            for (int j = 0; j < steep.probes(); j++) {
                float up = (j + 0.5f) * gap;
                grown[probe++] = steep.balance() * (1 + up * (1 + up * (0.5f + up * (1f / 6))));
            }
        }
        float[] chances = new float[Kernel.room(all)];
        payoff.fill(chances, all);
        probe = 0;
        for (Steep steep : steeps) {
            float sum = 0;
            for (int j = 0; j < steep.probes(); j++) {
                sum += chances[probe++];
            }
            float missed = sum / steep.probes() - steep.cubicsMean();
            values[missed > 0 ? steep.node() : steep.node() + 1] += missed;
        }
    }
}
