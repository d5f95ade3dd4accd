package advisor.advice;

import advisor.solver.Market;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The allocations that a member may be advised, in the order that settles ties: least volatile first, then more weight
 * in earlier options. The {@link #market()} numbers them so.
 */
public final class Menu {
    /** Volatilities and distances this close are equal: doubles must not settle a tie. */
    private static final double TIE = 1e-12;

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Entry(Allocation allocation, double[] weights, double[] growth, double volatility) {}

    private final Outcomes outcomes;

    private final List<Entry> entries = new ArrayList<>();
    private final Market market;

    Menu(Outcomes outcomes, List<Allocation> allowed, @Nullable BigDecimal cap) {
        this.outcomes = outcomes;
        for (Allocation allocation : allowed) {
            double[] weights = weights(allocation);
            double[] growth = outcomes.growth(weights);
            entries.add(new Entry(allocation, weights, growth, outcomes.volatility(growth)));
        }
        entries.sort(Comparator.comparingLong(entry -> Math.round(entry.volatility() / TIE)));
        if (cap != null) {
            double highest = cap.doubleValue() + TIE;
            entries.subList(1, entries.size()).removeIf(entry -> entry.volatility() > highest);
        }
        market = new Market(entries.stream().map(Entry::growth).toArray(double[][]::new), outcomes.chances());
    }

    public Market market() {
        return market;
    }

    public Outcomes outcomes() {
        return outcomes;
    }

    public int size() {
        return entries.size();
    }

    public Allocation allocation(int index) {
        return entries.get(index).allocation();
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

    /** An allowed allocation names every option, in the fund's order. */
    public static double[] weights(Allocation allowed) {
        double sum = allowed.weights().values().stream()
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue();
        return allowed.weights().values().stream()
                .mapToDouble(weight -> weight.doubleValue() / sum)
                .toArray();
    }
}
