package advisor.projection;

import advisor.solver.CashFlow;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A distribution of balances, or a part of one, as points in rising order. A year multiplies the points by the number of
 * outcomes. Those that then lie close together merge at their mean, which keeps every total and blurs nothing.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Spread(double[] balances, double[] chances, int[] holdings, int size) {
    public static final Spread EMPTY = new Spread(new double[0], new double[0], new int[0], 0);

    /** The share at each end that is not worth points of its own. */
    private static final double TAIL = 1e-5;

    public static Spread of(double balance, int holding) {
        return new Spread(new double[] {balance}, new double[] {1}, new int[] {holding}, 1);
    }

    public double balance(int point) {
        return balances[point];
    }

    /** The allocation that brought the point here: most of it, or else one drawn in proportion. */
    public int holding(int point) {
        return holdings[point];
    }

    public double total() {
        double total = 0;
        for (int i = 0; i < size; i++) {
            total += chances[i];
        }
        return total;
    }

    public Spread less(double amount) {
        double[] rest = new double[size];
        Arrays.setAll(rest, i -> Math.max(0, balances[i] - amount));
        return new Spread(rest, chances, holdings, size);
    }

    /** The least balance with this share at or below it, of this part and the other together. */
    public double percentile(double share, Spread other) {
        double left = share * (total() + other.total()) * (1 - 1e-12);
        double balance = 0;
        for (int i = 0, j = 0; left > 0 && (i < size || j < other.size); ) {
            boolean mine = j == other.size || (i < size && balances[i] <= other.balances[j]);
            balance = mine ? balances[i] : other.balances[j];
            left -= mine ? chances[i++] : other.chances[j++];
        }
        return balance;
    }

    /** Where one year takes each point, under the allocation chosen for it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Move(Spread from, int[] choices, IntFunction<double[]> growth, CashFlow flow) {
        /** The least and the most that all but the tails can become. */
        public void widen(double[] range) {
            double least = from.percentile(TAIL, EMPTY);
            double most = from.percentile(1 - TAIL, EMPTY);
            for (int i = 0; i < from.size; i++) {
                double balance = from.balances[i];
                if (balance == least
                        || balance == most
                        || (balance > least && balance < most && choices[i] != choices[i - 1])) {
                    for (double factor : growth.apply(choices[i])) {
                        double next = flow.savings(balance * factor);
                        range[0] = Math.min(range[0], next);
                        range[1] = Math.max(range[1], next);
                    }
                }
            }
        }

        /** Balances under the goal go to {@code under}, and the rest to {@code over}. */
        public void pour(double[] weights, double goal, Bins under, Bins over) {
            // Where all hold the same, no bin has a holding to settle.
            // Those who have won hold the calmest, whatever their bin says.
            boolean alike = from.size > 0 && Arrays.stream(choices).allMatch(choice -> choice == choices[0]);
            for (int i = 0; i < from.size; i++) {
                double[] factors = growth.apply(choices[i]);
                double balance = from.balances[i];
                double chance = from.chances[i];
                for (int t = 0; t < factors.length; t++) {
                    double next = flow.savings(balance * factors[t]);
                    Bins into = next < goal ? under : over;
                    int bin = into.add(next, chance * weights[t]);
                    if (!alike) {
                        into.hold(bin, chance * weights[t], choices[i]);
                    }
                }
            }
            if (alike) {
                Arrays.fill(under.holdings, choices[0]);
                Arrays.fill(over.holdings, choices[0]);
            }
        }
    }

    /** Collects balances in bins of about equal ratio. The outer two also take whatever lies beyond them. */
    public static final class Bins {
        private final double[] sums;
        private final double[] chances;
        private final double[] heaviest;
        private final int[] holdings;
        private final double offset;
        private final long origin;
        private final int shift;
        /** Bins to a place, times 2 to the power of 64 + shift. */
        private final long scale;

        private final boolean mixesHoldings;
        private long turn;

        /** Multiples of the golden ratio lie evenly between 0 and 1, as no random numbers would. */
        private static final long GOLDEN = 0x9E3779B97F4A7C15L;

        public Bins(double least, double most, int count, boolean mixesHoldings) {
            this.mixesHoldings = mixesHoldings;
            sums = new double[count];
            chances = new double[count];
            heaviest = new double[count];
            holdings = new int[count];
            // A balance of 0 has no ratio to any other.
            offset = most / 256;
            origin = place(least);
            double exact = 0x1p64 * count / (1.0 + Math.max(0, place(most) - origin));
            shift = Math.max(0, 61 - Math.getExponent(exact));
            scale = (long) Math.scalb(exact, shift);
        }

        /** Returns the bin. It is found in whole numbers, since converting to and from a double would take most of the time. */
        int add(double balance, double chance) {
            int bin = (int) Math.max(
                    0, Math.min(Math.multiplyHigh(place(balance) - origin, scale) >> shift, sums.length - 1));
            sums[bin] += balance * chance;
            chances[bin] += chance;
            return bin;
        }

        void hold(int bin, double chance, int holding) {
            // Were the heaviest to win, a holding that only a minority has at each balance would die out.
            if (mixesHoldings ? ((++turn * GOLDEN) >>> 11) * 0x1p-53 * chances[bin] < chance : chance > heaviest[bin]) {
                heaviest[bin] = chance;
                holdings[bin] = holding;
            }
        }

        /** Ends the collecting. */
        public Spread spread() {
            int size = 0;
            for (int bin = 0; bin < sums.length; bin++) {
                if (chances[bin] > 1e-200) {
                    sums[size] = sums[bin] / chances[bin];
                    chances[size] = chances[bin];
                    holdings[size++] = holdings[bin];
                }
            }
            return new Spread(sums, chances, holdings, size);
        }

        /** A double's bits are close to its logarithm, and the same on every processor. */
        private long place(double balance) {
            return Double.doubleToRawLongBits(balance + offset);
        }
    }
}
