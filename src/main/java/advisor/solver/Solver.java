package advisor.solver;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/**
 * Solves problems, and keeps the tables that those with steady payments share. A table is the curves of one backward
 * pass, built as far as anyone has asked. Thread-safe; no answer depends on what is in the cache.
 */
public final class Solver {
    private static final Kernel FASTEST = Kernel.fastest();

    /** A cached curve's key, node and headers. */
    private static final int OVERHEAD_BYTES = 256;

    private final Kernel kernel;
    private final Cache<Key, Curve> curves;
    private final LongAdder tablesBuilt = new LongAdder();

    private record Key(String market, boolean firstHit, double growth, int node, int years) {}

    public Solver(long cacheBytes) {
        this(cacheBytes, FASTEST);
    }

    Solver(long cacheBytes, Kernel kernel) {
        this.kernel = kernel;
        curves = Caffeine.newBuilder()
                .maximumWeight(cacheBytes)
                .weigher((Key key, Curve curve) -> OVERHEAD_BYTES + (curve instanceof Grid grid ? grid.bytes() : 0))
                .executor(Runnable::run)
                .build();
    }

    /** Whether this JVM runs the vector kernel. The plain one gives the same answers more slowly. */
    public static boolean isVectorised() {
        return !(FASTEST instanceof PlainKernel);
    }

    /** An upper estimate of the multiply-adds that a problem of this size takes with no table built. */
    public static long work(int allocations, int outcomes, int years) {
        long size = (long) allocations * outcomes;
        return size * (64 + 4 * Math.max(0, years - 2) * (long) Stage.mostNodes(size));
    }

    /** Problems with steady payments share tables when their last payments give the same number here. */
    public static int node(double lastPayment) {
        return lastPayment > 0 ? 1 + Blend.node(lastPayment) : 0;
    }

    /** How many shared tables have been started. One that is dropped and needed again counts again. */
    public long tablesBuilt() {
        return tablesBuilt.sum();
    }

    public long cachedBytes() {
        curves.cleanUp();
        return curves.policy().eviction().orElseThrow().weightedSize().orElseThrow();
    }

    /** The problem's own backward pass: element k is the curve after k + 1 years, payment included. */
    public List<Curve> pass(Problem problem) {
        double[] payments = problem.payments();
        List<Curve> pass = new ArrayList<>(List.of(Exact.NO_YEAR_LEFT));
        for (int years = 1; years < payments.length; years++) {
            double payment = payments[payments.length - years];
            pass.add(
                    years == 1
                            ? Exact.oneYearLeft(problem.market(), problem.firstHit(), payment)
                            : Stage.before(pass.get(years - 1), problem, years, payment, kernel));
        }
        Collections.reverse(pass);
        return pass;
    }

    /** Solves any problem, by a pass of its own. */
    public Choice solve(Problem problem) {
        return Choice.at(
                problem.market(),
                problem.balance(),
                problem.payments()[0],
                pass(problem).get(0));
    }

    /** Solves a problem whose payments are never negative, each {@code growth} times the one before. */
    public Choice solveSteady(Problem problem, double growth) {
        Market market = problem.market();
        double[] payments = problem.payments();
        int later = payments.length - 1;
        if (later < 2) {
            return solve(problem);
        }
        if (payments[0] == 0) {
            return firstYear(problem, curve(problem, 1, 0, later));
        }
        double last = payments[later];
        double worth = 0;
        double compounding = 1;
        double sure = Exact.TARGET;
        for (int k = later; k > 0; k--) {
            worth = (worth + payments[k]) / market.typical;
            compounding *= market.typical;
            sure = Math.max(0, sure - payments[k]) / market.assured;
            sure = problem.firstHit() ? Math.min(sure, Exact.TARGET) : sure;
        }
        worth /= last;
        int node = Blend.node(last);
        double cell = Blend.payment(node + 1) - Blend.payment(node);
        // The lattice's first cells are wide beside their payments: too wide if the difference compounds to much.
        if (!(worth < 1e100 && (cell < 0.25 * last || cell * worth * compounding < 0.06))) {
            return solve(problem);
        }
        Curve lower = curve(problem, growth, node, later);
        Curve upper = curve(problem, growth, node + 1, later);
        return firstYear(problem, new Blend(lower, upper, node, last, worth, sure), Math.max(level(lower), level(upper)));
    }

    private static Choice firstYear(Problem problem, Curve later) {
        return firstYear(problem, later, level(later));
    }

    private static Choice firstYear(Problem problem, Curve later, int level) {
        Market market = problem.market();
        double payment = problem.payments()[0];
        double worst = later.at(problem.balance() * market.least + payment);
        if (later.at(problem.balance() * market.most + payment) - worst < 1e-6) {
            return new Choice(0, worst);
        }
        return Choice.onGrid(market, problem.balance(), payment, later, level);
    }

    private static int level(Curve curve) {
        return curve instanceof Grid grid ? grid.level : 0;
    }

    /** A shared curve, built on from the longest of its table that is still at hand. */
    private Curve curve(Problem problem, double growth, int node, int years) {
        Key key = new Key(problem.market().digest, problem.firstHit(), node == 0 ? 1 : growth, node, years);
        Curve known = curves.getIfPresent(key);
        if (known != null) {
            return known;
        }
        Curve later = years == 2
                ? Exact.oneYearLeft(problem.market(), problem.firstHit(), Blend.payment(node))
                : curve(problem, growth, node, years - 1);
        return curves.get(key, absent -> {
            if (years == 2) {
                tablesBuilt.increment();
            }
            double payment = Blend.payment(node) * StrictMath.pow(absent.growth(), 1 - years);
            return Stage.before(later, problem, years, payment, kernel);
        });
    }
}
