package advisor.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Solves problems, and owns the one bounded cache of shared tables. Thread-safe; no answer depends on the cache. */
public final class Solver {
    private static final Kernel FASTEST = Kernel.fastest();

    private final Kernel kernel;
    private final SharedTables tables;

    public Solver(long cacheBytes) {
        this(cacheBytes, FASTEST);
    }

    Solver(long cacheBytes, Kernel kernel) {
        this.kernel = kernel;
        tables = new SharedTables(cacheBytes, kernel);
    }

    /** Whether this JVM runs the vector kernel. The plain one gives the same answers more slowly. */
    public static boolean isVectorised() {
        return !(FASTEST instanceof PlainKernel);
    }

    /** A generous estimate of the multiply-adds that a problem of this size takes with no table built. */
    public static long work(int allocations, double[] weights, int years) {
        long size = (long) allocations * weights.length;
        // A pass has two taps for each growth factor. A problem takes up to three passes, or two with large steps.
        double perFactor =
                Market.repeat(weights) < Stage.SMALL_STEPS ? 6 * 1024 * (years + 8) : 4 * Stage.mostNodes(size) * years;
        return size * (long) (years > 2 ? perFactor : 256);
    }

    /** Problems with steady payments share tables when their last payments give the same number here. */
    public static int node(double lastPayment) {
        return lastPayment > 0 ? 1 + SharedTables.node(lastPayment) : 0;
    }

    /** How many shared tables have been started. One that is dropped and needed again counts again. */
    public long tablesBuilt() {
        return tables.built();
    }

    public long cachedBytes() {
        return tables.bytes();
    }

    /** The problem's own backward pass: element k is the curve after k + 1 years, payment included. */
    public List<Curve> pass(Problem problem) {
        Market market = problem.market();
        List<Curve> pass = new ArrayList<>(List.of(Exact.NO_YEAR_LEFT));
        for (int years = 1; years < problem.years(); years++) {
            double payment = problem.payments()[problem.years() - years];
            pass.add(
                    years == 1
                            ? Exact.oneYearLeft(market, problem.firstHit(), payment)
                            : new Stage(market, problem.firstHit(), years, payment, pass.get(years - 1)).solve(kernel));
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
        Choice shared = problem.years() > 2 ? new TableBlend(tables, problem, growth).solve() : null;
        return shared == null ? solve(problem) : shared;
    }
}
