package advisor.solver;

import java.util.List;

/** Solves problems, and owns the one bounded cache of shared tables. Thread-safe; no answer depends on the cache. */
public final class Solver {
    /** So many years left need no grid: the last is a staircase, and the first starts from the exact balance. */
    private static final int EXACT_YEARS = 2;

    /** In multiply-adds a growth factor, what sorting the last year's staircase and searching it come to. */
    private static final int EXACT_WORK = 256;

    /** The finer grids of a pass's last years, and its first year's blends, cost as much as so many more stages. */
    private static final int EXTRA_STAGES = 8;

    private static final Kernel FASTEST = Kernel.fastest();

    private final Kernel kernel;
    private final TableCache cache;

    public Solver(long cacheBytes) {
        this(cacheBytes, FASTEST);
    }

    Solver(long cacheBytes, Kernel kernel) {
        this(kernel, new TableCache(cacheBytes, null));
    }

    private Solver(Kernel kernel, TableCache cache) {
        this.kernel = kernel;
        this.cache = cache;
    }

    /** Another that reads this one's tables too, but keeps those that it builds to itself, and so never pushes one out. */
    public Solver guest(long cacheBytes) {
        return new Solver(kernel, new TableCache(cacheBytes, cache));
    }

    /** Whether this JVM runs the vector kernel. The plain one gives the same answers more slowly. */
    public static boolean isVectorised() {
        return !(FASTEST instanceof PlainKernel);
    }

    /** A generous estimate of the multiply-adds that a problem of this size takes with no table built. */
    public static long work(int allocations, double[] weights, int years) {
        long size = (long) allocations * weights.length;
        // A problem takes up to three passes of small steps, or two of large ones. Each has two taps a growth factor.
        double perFactor = Market.repeat(weights) < Stage.SMALL_STEPS
                ? 3 * 2 * Stage.USUAL_NODES * (years + EXTRA_STAGES)
                : 2 * 2 * Stage.mostNodes(size) * years;
        return size * (long) (years > EXACT_YEARS ? perFactor : EXACT_WORK);
    }

    /** Problems with steady payments share tables when their last payments give the same number here. */
    public static int node(double lastPayment) {
        return lastPayment > 0 ? 1 + TargetTables.node(lastPayment) : 0;
    }

    /** How many shared tables have been started. One that is dropped and needed again counts again. */
    public long tablesBuilt() {
        return cache.built();
    }

    /** Frees the tables. Any that is needed again is built again. */
    public void forget() {
        cache.forget();
    }

    public long cachedBytes() {
        return cache.bytes();
    }

    /** A target's own backward pass: element k is the curve after k + 1 years, their payments included. */
    public List<Curve> pass(Problem problem) {
        Curve[] curves = new Curve[problem.size()];
        curves[curves.length - 1] = Exact.noYearLeft(problem.success());
        for (int k = curves.length - 1, left = 1; k > 0; k--, left++) {
            curves[k - 1] = left == 1
                    ? Exact.oneYearLeft(problem.year(k), problem.success())
                    : new Stage(problem.year(k), problem.success(), left, curves[k]).curve(kernel);
        }
        return List.of(curves);
    }

    /** Solves any target, by a pass of its own. */
    public Chances solve(Problem problem) {
        return Chances.at(problem.year(0), problem.balance(), pass(problem).get(0));
    }

    /** Solves a target from the shared tables if it fits them: its payments must each be {@code growth} times the one before. */
    public Chances solveSteady(Problem problem, double growth) {
        Chances shared = problem.size() > EXACT_YEARS
                ? new TableBlend(new TargetTables(cache, kernel), problem, growth).solve()
                : null;
        return shared == null ? solve(problem) : shared;
    }

    /** @param saving how many of the problem's years pass before the first draw is made */
    public IncomePass income(Problem problem, int saving) {
        return new IncomePass(problem, saving, cache, kernel);
    }

    public TableCache cache() {
        return cache;
    }

    public Kernel kernel() {
        return kernel;
    }
}
