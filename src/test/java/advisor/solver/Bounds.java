package advisor.solver;

import java.util.Arrays;

/**
 * A slow solver that shares no code with the fast one. It rounds every balance down, or up, to a fine grid. The chance
 * rises with the balance, so these bound the true one.
 */
final class Bounds {
    private static final double STEP = 3e-5;
    private static final int BLOCK = 2048;

    /** Node i is the balance exp(i × STEP). Outside these, a balance counts as nothing or as certain success. */
    private static final int LOWEST = (int) (-20 / STEP);

    private static final int HIGHEST = (int) (12 / STEP);

    private final Problem problem;
    private Market market;
    private final double target;
    private final boolean up;

    /** The year's values, of the nodes from {@code from} on. */
    private float[] values = {};

    private int from;
    private double atZero;
    private boolean last = true;

    private Bounds(Problem problem, double target, boolean up) {
        this.problem = problem;
        this.target = target;
        this.up = up;
    }

    /** A bound on the chance of reaching {@code target}, for each allocation that the first year may hold. */
    static double[] chances(Problem problem, double target, boolean up) {
        return new Bounds(problem, target, up).solve();
    }

    private double[] solve() {
        double[] payments = problem.years().stream()
                .mapToDouble(year -> year.payment() / target)
                .toArray();
        double[] low = new double[payments.length];
        double[] high = new double[payments.length];
        low[0] = problem.balance() / target;
        high[0] = low[0];
        for (int k = 1; k < payments.length; k++) {
            market = problem.year(k - 1).market();
            low[k] = Math.max(0, low[k - 1] * market.least * 0.999 + payments[k - 1]) * 0.999;
            high[k] = Math.max(0, high[k - 1] * market.most * 1.001 + payments[k - 1]) * 1.001;
            high[k] = problem.success() == Success.FIRST_HIT ? Math.min(high[k], 1.001) : high[k];
        }
        for (int k = payments.length - 1; k > 0; k--) {
            market = problem.year(k).market();
            stage(node(Math.min(low[k], high[k])), node(high[k]), payments[k]);
        }
        market = problem.year(0).market();
        double[] chances = new double[market.allocations()];
        for (int a = 0; a < chances.length; a++) {
            for (int t = 0; t < market.outcomes(); t++) {
                chances[a] += market.weights()[t] * read(low[0] * market.growth(a)[t] + payments[0]);
            }
        }
        return chances;
    }

    private static int node(double balance) {
        return (int) Math.max(LOWEST, Math.min(HIGHEST, Math.log(balance) / STEP));
    }

    private int round(double factor) {
        double place = Math.log(factor) / STEP;
        return (int) (up ? Math.ceil(place) : Math.floor(place));
    }

    private double read(double balance) {
        if (balance >= 1 && (last || problem.success() == Success.FIRST_HIT)) {
            return 1;
        }
        if (last || balance <= 0) {
            return atZero;
        }
        int index = round(balance) - from;
        if (index < 0) {
            return up ? values[0] : atZero;
        }
        return index < values.length ? values[index] : up ? 1 : values[values.length - 1];
    }

    private void stage(int lowest, int highest, double payment) {
        int down = round(market.least);
        int reach = round(market.most) - down;
        float[] best = new float[((highest - lowest) / BLOCK + 1) * BLOCK];
        float[] paid = new float[best.length + reach];
        for (int i = 0; i < paid.length; i++) {
            paid[i] = (float) read(Math.exp((lowest + down + i) * STEP) + payment);
        }
        for (int start = 0; start < best.length; start += BLOCK) {
            float least = paid[start];
            float most = paid[start + BLOCK + reach - 1];
            if (most - least < 1e-6) {
                Arrays.fill(best, start, start + BLOCK, up ? most : least);
            } else {
                block(paid, start, down, best);
            }
        }
        atZero = read(payment);
        values = best;
        from = lowest;
        last = false;
    }

    private void block(float[] paid, int start, int down, float[] best) {
        float[] shifted = new float[BLOCK];
        for (int a = 0; a < market.allocations(); a++) {
            float[] sum = new float[BLOCK];
            for (int t = 0; t < market.outcomes(); t++) {
                System.arraycopy(paid, start + round(market.growth(a)[t]) - down, shifted, 0, BLOCK);
                add(sum, (float) market.weights()[t], shifted);
            }
            for (int i = 0; i < BLOCK; i++) {
                best[start + i] = Math.max(best[start + i], sum[i]);
            }
        }
    }

    private static void add(float[] sum, float weight, float[] values) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * values[i];
        }
    }
}
