package advisor.solver;

import java.util.Arrays;

/** The exact best chance of growing by at least some factor in one year: a staircase that falls as the factor rises. */
final class LastYear {
    /** A rise below this is the noise of summing the same weights in another order. */
    private static final double NOISE = 1e-13;

    /** The factors at which the chance steps down, rising; and the chance up to each, with a 0 after the last. */
    private double[] factors = {};

    private double[] chances = {0};

    LastYear(double[][] growth, double[] weights) {
        int[] order = new int[weights.length];
        Arrays.setAll(order, t -> t);
        for (double[] row : growth) {
            sort(order, row);
            add(row, order, weights);
        }
    }

    double chance(double needed) {
        int low = 0;
        for (int size = factors.length + 1; size > 1; size -= size / 2) {
            low += factors[low + size / 2 - 1] < needed ? size / 2 : 0;
        }
        return chances[low];
    }

    /** Insertion, since one allocation's order of outcomes is much like the next one's. */
    private static void sort(int[] order, double[] row) {
        for (int i = 1; i < order.length; i++) {
            int moved = order[i];
            int j = i;
            for (; j > 0 && row[order[j - 1]] > row[moved]; j--) {
                order[j] = order[j - 1];
            }
            order[j] = moved;
        }
    }

    /** Merges one allocation's staircase in from the top, keeping only the steps that raise the chance. */
    private void add(double[] row, int[] order, double[] weights) {
        int end = factors.length + order.length;
        double[] mergedFactors = new double[end];
        double[] mergedChances = new double[end + 1];
        int start = end;
        double sum = 0;
        for (int old = factors.length - 1, own = order.length - 1; old >= 0 || own >= 0; ) {
            double factor;
            double chance;
            if (own < 0 || (old >= 0 && factors[old] >= row[order[own]])) {
                factor = factors[old];
                chance = chances[old--];
            } else {
                factor = row[order[own]];
                sum += weights[order[own--]];
                chance = sum;
            }
            if (chance > mergedChances[start] + NOISE) {
                mergedFactors[--start] = factor;
                mergedChances[start] = chance;
            }
        }
        factors = Arrays.copyOfRange(mergedFactors, start, end);
        chances = Arrays.copyOfRange(mergedChances, start, end + 1);
    }
}
