package advisor.solver;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * The tables that problems with steady payments share. A table is the curves of one backward pass, built as far as
 * anyone has asked. For a target there is one for each node of a fixed lattice over the last payment, and for draws one
 * for each node of {@link DrawBlend}'s.
 */
final class SharedTables {
    /** The lattice is even in payments well below this share of the goal, and rises by 4% a node above it. */
    private static final double SCALE = 0.002;

    private static final double SPACING = 0.04;

    /** A cached curve's key, node and headers. */
    private static final int OVERHEAD_BYTES = 480;

    private sealed interface Key {}

    /** @param markets the digest of each year's, which are as many as the years left */
    private record ToTarget(List<String> markets, Success success, double growth, int node) implements Key {}

    /** @param years their {@link #print} */
    private record ToDraws(String years, Flows flows) implements Key {}

    private final Kernel kernel;
    private final @Nullable SharedTables host;
    private final Cache<Key, Curve> curves;
    private final LongAdder built = new LongAdder();

    /** @param host whose tables are read too */
    SharedTables(long mostBytes, Kernel kernel, @Nullable SharedTables host) {
        this.host = host;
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

    /**
     * The curve for these years' markets and this node's payments, built on from the longest of its table that is still
     * at hand.
     */
    Curve curve(List<Year> years, Success success, double growth, int node) {
        String[] markets = new String[years.size()];
        Arrays.setAll(markets, k -> years.get(k).market().digest);
        ToTarget key = new ToTarget(Arrays.asList(markets), success, node == 0 ? 1 : growth, node);
        Curve known = known(key);
        if (known != null) {
            return known;
        }
        int left = years.size();
        Curve later = left == 2
                ? Exact.oneYearLeft(Year.saving(years.get(1).market(), payment(node)), success)
                : curve(years.subList(1, left), success, growth, node);
        return curves.get(key, absent -> {
            if (left == 2) {
                built.increment();
            }
            double payment = payment(node) * StrictMath.pow(key.growth(), 1 - left);
            return Stage.curve(Year.saving(years.get(0).market(), payment), success, left, later, kernel);
        });
    }

    /** The curve for these years' markets and survival, with these flows in place of their own. */
    Curve curve(List<Year> years, String print, Flows flows) {
        if (years.isEmpty() || (flows.isLevel() && flows.low() == 0)) {
            return Exact.CERTAIN;
        }
        if (flows.isLevel() && flows.low() != 1) {
            return new Scaled(curve(years, print, Flows.LEVEL), flows.low());
        }
        Key key = new ToDraws(print, flows);
        Curve known = known(key);
        if (known != null) {
            return known;
        }
        List<Year> rest = years.subList(1, years.size());
        Curve later = curve(rest, print(rest), flows.rest());
        return curves.get(key, absent -> {
            if (flows.isLevel() ? rest.isEmpty() : flows.rest().isLevel()) {
                built.increment();
            }
            return Stage.curve(flows.first(years.get(0)), Success.DRAWS_PAID, years.size(), later, kernel);
        });
    }

    private @Nullable Curve known(Key key) {
        Curve hosts = host == null ? null : host.curves.policy().getIfPresentQuietly(key);
        return hosts == null ? curves.getIfPresent(key) : hosts;
    }

    /** Equal for years with the same markets and the same survival. */
    static String print(List<Year> years) {
        ByteBuffer all = ByteBuffer.allocate((Long.BYTES + Double.BYTES) * years.size());
        years.forEach(year -> all.putLong(year.market().print).putDouble(year.survival()));
        return new String(Market.sha().digest(all.array()), StandardCharsets.ISO_8859_1);
    }

    void forget() {
        curves.invalidateAll();
    }

    long built() {
        return built.sum();
    }

    long bytes() {
        curves.cleanUp();
        return curves.policy().eviction().orElseThrow().weightedSize().orElseThrow();
    }
}
