package advisor.solver;

import java.util.Arrays;
import java.util.List;

/**
 * The tables that targets with steady payments share: one for each node of a fixed lattice over the last payment. A table
 * is the curves of one backward pass, built as far as anyone has asked.
 */
record TargetTables(TableCache cache, Kernel kernel) {
    /** The lattice is even in payments well below this share of the goal, and rises by 4% a node above it. */
    private static final double SCALE = 0.002;

    private static final double SPACING = 0.04;

    /** @param markets the digest of each year's, which are as many as the years left */
    private record Key(List<String> markets, Success success, double growth, int node) {}

    /** The last payment of the tables at this node. */
    static double payment(int node) {
        return SCALE * StrictMath.expm1(SPACING * node);
    }

    /** The node at or below this last payment. */
    static int node(double payment) {
        return (int) (StrictMath.log1p(payment / SCALE) / SPACING);
    }

    /**
     * The curve for these years' markets and this node's payments, built on from the longest of its table that is still
     * at hand.
     */
    Curve curve(List<Year> years, Success success, double growth, int node) {
        String[] markets = new String[years.size()];
        Arrays.setAll(markets, k -> years.get(k).market().digest());
        Key key = new Key(Arrays.asList(markets), success, node == 0 ? 1 : growth, node);
        Curve known = cache.known(key, Curve.class);
        if (known != null) {
            return known;
        }
        int left = years.size();
        Curve later = left == 2
                ? Exact.oneYearLeft(Year.saving(years.get(1).market(), payment(node)), success)
                : curve(years.subList(1, left), success, growth, node);
        double payment = payment(node) * StrictMath.pow(key.growth(), 1 - left);
        return cache.build(
                key,
                Curve.class,
                left == 2,
                () -> new Stage(Year.saving(years.get(0).market(), payment), success, left, later).curve(kernel));
    }
}
