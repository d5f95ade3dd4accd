package advisor.advice;

import advisor.advice.Guardrail.Band;
import advisor.solver.Market;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The allocations that a member may be advised in one year, in the order that settles ties: least volatile first, then
 * more weight in earlier options.
 *
 * @param market numbers them so
 */
public record Menu(List<Item> items, Market market) {
    /** Volatilities and distances this close are equal: doubles must not settle a tie. */
    public static final double TIE = 1e-12;

    /** @param id its place among all that the member's risk profile allows, which is the same in every year */
    public record Item(int id, Allocation allocation, Mix mix, double volatility) {}

    public int size() {
        return items.size();
    }

    public Item item(int index) {
        return items.get(index);
    }

    /** Negative if this year does not allow it. */
    public int indexOf(Item item) {
        return Collections.binarySearch(items, item, Comparator.comparingInt(Item::id));
    }

    /** The nearest to what is held: in growth share first, and then by Euclidean distance. */
    public Item nearest(Mix held) {
        return nearest(items, held);
    }

    static Item nearest(List<Item> items, Mix held) {
        Item nearest = items.get(0);
        double leastGap = Double.POSITIVE_INFINITY;
        double least = Double.POSITIVE_INFINITY;
        for (Item item : items) {
            double gap = item.mix().shareGap(held);
            double distance = item.mix().squaredDistance(held);
            if (gap < leastGap - Band.TIE || (gap < leastGap + Band.TIE && distance < least - TIE)) {
                leastGap = gap;
                least = distance;
                nearest = item;
            }
        }
        return nearest;
    }

    /** Those inside the band, or else those nearest to it. */
    List<Item> within(Band band) {
        double reach = reach(band);
        return items.stream()
                .filter(item -> band.distance(item.mix().growthShare()) <= reach)
                .toList();
    }

    /** How far outside the band an allowed growth share may lie. */
    double reach(Band band) {
        double least = items.stream()
                .mapToDouble(item -> band.distance(item.mix().growthShare()))
                .min()
                .orElseThrow();
        return (least <= Band.TIE ? 0 : least) + Band.TIE;
    }
}
