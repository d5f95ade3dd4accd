package advisor.advice;

import advisor.solver.Market;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The allocations that a member may be advised, in the order that settles ties: least volatile first, then more weight
 * in earlier options. The {@link #market()} numbers its allocations so, and its outcomes as {@link #years()}.
 */
public final class Menu {
    /** Volatilities and distances this close are equal: doubles must not settle a tie. */
    private static final double TIE = 1e-12;

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Entry(Allocation allocation, double[] weights, double[] growth, double volatility) {}

    private final List<Integer> years;
    private final double[] chances;

    /** By option, then by year. */
    private final double[][] optionGrowth;

    private final List<Entry> entries = new ArrayList<>();
    private final Market market;

    /** @param year the year advised on */
    public Menu(Fund fund, Returns returns, int year, @Nullable BigDecimal cap) {
        years = returns.window();
        chances = chances(years, fund.halfLife());
        optionGrowth = new double[fund.options().size()][years.size()];
        for (int t = 0; t < years.size(); t++) {
            Returns.Year actual = returns.of(years.get(t));
            for (int j = 0; j < optionGrowth.length; j++) {
                optionGrowth[j][t] = actual.onBasis(j);
            }
        }
        for (Allocation allocation : fund.allocations(year)) {
            double[] weights = weights(allocation);
            double[] growth = growth(weights);
            entries.add(new Entry(allocation, weights, growth, volatility(growth)));
        }
        entries.sort(Comparator.comparingLong(entry -> Math.round(entry.volatility() / TIE)));
        if (cap != null) {
            double highest = cap.doubleValue() + TIE;
            entries.subList(1, entries.size()).removeIf(entry -> entry.volatility() > highest);
        }
        market = new Market(entries.stream().map(Entry::growth).toArray(double[][]::new), chances);
    }

    public Market market() {
        return market;
    }

    /** The historical years that the future is drawn from, earliest first. */
    public List<Integer> years() {
        return years;
    }

    public int size() {
        return entries.size();
    }

    public Allocation allocation(int index) {
        return entries.get(index).allocation();
    }

    public double volatility(int index) {
        return entries.get(index).volatility();
    }

    /** What 1 becomes in each of the years, under any weights in the fund's order, allowed or not. */
    public double[] growth(double[] weights) {
        double[] growth = new double[years.size()];
        for (int j = 0; j < weights.length; j++) {
            for (int t = 0; t < growth.length; t++) {
                growth[t] += weights[j] * optionGrowth[j][t];
            }
        }
        return growth;
    }

    /** The index of the allocation at the least Euclidean distance from these weights. */
    public int nearest(double[] weights) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int a = 0; a < entries.size(); a++) {
            double[] allowed = entries.get(a).weights();
            double distance = 0;
            for (int j = 0; j < weights.length; j++) {
                distance += (allowed[j] - weights[j]) * (allowed[j] - weights[j]);
            }
            if (distance < least - TIE) {
                least = distance;
                nearest = a;
            }
        }
        return nearest;
    }

    private double volatility(double[] growth) {
        double mean = 0;
        for (int t = 0; t < growth.length; t++) {
            mean += chances[t] * growth[t];
        }
        double variance = 0;
        for (int t = 0; t < growth.length; t++) {
            variance += chances[t] * (growth[t] - mean) * (growth[t] - mean);
        }
        return Math.sqrt(variance);
    }

    /** An allowed allocation names every option, in the fund's order. */
    private static double[] weights(Allocation allocation) {
        double[] weights = new double[allocation.weights().size()];
        BigDecimal sum = BigDecimal.ZERO;
        int j = 0;
        for (BigDecimal weight : allocation.weights().values()) {
            weights[j++] = weight.doubleValue();
            sum = sum.add(weight);
        }
        return divided(weights, sum.doubleValue());
    }

    static double[] chances(List<Integer> years, @Nullable BigDecimal halfLife) {
        int latest = years.get(years.size() - 1);
        double[] weights = new double[years.size()];
        double sum = 0;
        for (int t = 0; t < weights.length; t++) {
            weights[t] = halfLife == null ? 1 : StrictMath.pow(0.5, (latest - years.get(t)) / halfLife.doubleValue());
            sum += weights[t];
        }
        return divided(weights, sum);
    }

    private static double[] divided(double[] values, double divisor) {
        Arrays.setAll(values, i -> values[i] / divisor);
        return values;
    }
}
