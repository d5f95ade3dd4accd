package advisor.solver;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.concurrent.atomic.LongAdder;

/**
 * The tables that problems with steady payments share. A table is the curves of one backward pass, built as far as
 * anyone has asked. There is one for each node of a fixed lattice over the last payment.
 */
final class SharedTables {
    private static final double SCALE = 0.002;
    private static final double SPACING = 0.04;

    /** A cached curve's key, node and headers. */
    private static final int OVERHEAD_BYTES = 320;

    private record Key(String market, boolean firstHit, double growth, int node, int years) {}

    private final Kernel kernel;
    private final Cache<Key, Curve> curves;
    private final LongAdder built = new LongAdder();

    SharedTables(long mostBytes, Kernel kernel) {
        this.kernel = kernel;
        curves = Caffeine.newBuilder()
                .maximumWeight(mostBytes)
                .weigher((Key key, Curve curve) -> OVERHEAD_BYTES + (curve instanceof Grid grid ? grid.bytes() : 0))
                .executor(Runnable::run)
                .build();
    }

    /** The last payment of the tables at this node. */
    static double payment(int node) {
        return SCALE * StrictMath.expm1(SPACING * node);
    }

    /** The node at or below this last payment. */
    static int node(double payment) {
        return (int) (StrictMath.log1p(payment / SCALE) / SPACING);
    }

    /** The curve for at least two years left, built on from the longest of its table that is still at hand. */
    Curve curve(Market market, boolean firstHit, double growth, int node, int years) {
        Key key = new Key(market.digest, firstHit, node == 0 ? 1 : growth, node, years);
        Curve known = curves.getIfPresent(key);
        if (known != null) {
            return known;
        }
        Curve later = years == 2
                ? Exact.oneYearLeft(market, firstHit, payment(node))
                : curve(market, firstHit, growth, node, years - 1);
        return curves.get(key, absent -> {
            if (years == 2) {
                built.increment();
            }
            double payment = payment(node) * StrictMath.pow(absent.growth(), 1 - years);
            return new Stage(market, firstHit, years, payment, later).solve(kernel);
        });
    }

    long built() {
        return built.sum();
    }

    long bytes() {
        curves.cleanUp();
        return curves.policy().eviction().orElseThrow().weightedSize().orElseThrow();
    }
}
