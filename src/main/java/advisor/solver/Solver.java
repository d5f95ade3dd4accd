package advisor.solver;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves problems, and owns the one bounded cache of shared tables. Thread-safe; no answer depends on the cache. */
public final class Solver {
    /** So many years left need no grid: the last is a staircase, and the first starts from the exact balance. */
    private static final int EXACT_YEARS = 2;

    /** In multiply-adds a growth factor, what sorting the last year's staircase and searching it come to. */
    private static final int EXACT_WORK = 256;

    /** The finer grids of a pass's last years, and its first year's blends, cost as much as so many more stages. */
    private static final int EXTRA_STAGES = 8;

    /** The balance that is {@link #needed} is found to the first share of itself, and a blend's is trusted to the second. */
    private static final double FINE = 1e-6;

    private static final double NEAR = 0.003;

    private static final Kernel FASTEST = Kernel.fastest();

    private final Kernel kernel;
    private final SharedTables tables;

    public Solver(long cacheBytes) {
        this(cacheBytes, FASTEST);
    }

    Solver(long cacheBytes, Kernel kernel) {
        this(kernel, new SharedTables(cacheBytes, kernel, null));
    }

    private Solver(Kernel kernel, SharedTables tables) {
        this.kernel = kernel;
        this.tables = tables;
    }

    /** Another that reads this one's tables too, but keeps those that it builds to itself, and so never pushes one out. */
    public Solver guest(long cacheBytes) {
        return new Solver(kernel, new SharedTables(cacheBytes, kernel, tables));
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
        return lastPayment > 0 ? 1 + SharedTables.node(lastPayment) : 0;
    }

    /** How many shared tables have been started. One that is dropped and needed again counts again. */
    public long tablesBuilt() {
        return tables.built();
    }

    /** Frees the tables. Any that is needed again is built again. */
    public void forget() {
        tables.forget();
    }

    public long cachedBytes() {
        return tables.bytes();
    }

    /** The problem's own backward pass: element k is the curve after k + 1 years, payment and draw included. */
    public List<Curve> pass(Problem problem) {
        List<Year> years = problem.years();
        return IntStream.rangeClosed(1, years.size())
                .mapToObj(new Pass(years, problem.success())::from)
                .toList();
    }

    /** The curve before these years, by a pass of their own. */
    public Curve curve(List<Year> years, Success success) {
        return new Pass(years, success).from(0);
    }

    /** Solves any problem, by a pass of its own. */
    public Chances solve(Problem problem) {
        return Chances.at(problem.year(0), problem.balance(), new Pass(problem.years(), problem.success()).from(1));
    }

    /** Solves one whose payments are never negative, each {@code growth} times the one before, and end with the first draw. */
    public Chances solveSteady(Problem problem, double growth) {
        Chances shared = null;
        if (problem.success() == Success.DRAWS_PAID) {
            DrawBlend blend = blend(problem.years().subList(1, problem.size()), growth);
            shared = blend == null ? null : blend.after(problem.year(0), problem.balance());
        } else if (problem.size() > EXACT_YEARS) {
            shared = new TableBlend(tables, problem, growth).solve();
        }
        return shared == null ? solve(problem) : shared;
    }

    /** The least balance that pays the draws of these years, which have no payments, with this chance. */
    public double needed(List<Year> years, double chance) {
        DrawBlend blend = blend(years, 1);
        if (blend != null) {
            double least = least(blend, chance);
            double doubt = blend.doubt(least);
            if (doubt == 0
                    || (years.get(0).market().smooths()
                            && blend.at(least * (1 - NEAR)) + doubt < chance
                            && blend.at(least * (1 + NEAR)) - doubt >= chance)) {
                return least;
            }
        }
        return least(curve(years, Success.DRAWS_PAID), chance);
    }

    private @Nullable DrawBlend blend(List<Year> years, double growth) {
        return years.stream().anyMatch(year -> year.draw() > 0) ? DrawBlend.of(tables, years, growth) : null;
    }

    private static double least(Curve curve, double chance) {
        double low = 0;
        double high = curve.at(0) + Chances.SLACK >= chance ? 0 : curve.sure();
        while (high - low > high * FINE) {
            double middle = (low + high) / 2;
            if (curve.at(middle) + Chances.SLACK >= chance) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** A backward pass, worked out as far as is asked. Its last years come from the shared tables if they draw alike. */
    private final class Pass {
        private final List<Year> years;
        private final Success success;
        private final @Nullable Curve[] curves;

        /** From this year on there is one draw, and no payment. */
        private int level;

        Pass(List<Year> years, Success success) {
            this.years = years;
            this.success = success;
            curves = new Curve[years.size() + 1];
            curves[years.size()] = Exact.noYearLeft(success);
            level = years.size();
            while (success == Success.DRAWS_PAID
                    && level > 0
                    && years.get(level - 1).payment() == 0
                    && years.get(level - 1).draw()
                            == years.get(years.size() - 1).draw()) {
                level--;
            }
        }

        /** The curve at the start of year k. */
        Curve from(int k) {
            Curve curve = curves[k];
            if (curve == null) {
                List<Year> left = years.subList(k, years.size());
                curve = k >= level
                        ? tables.curve(
                                left,
                                SharedTables.print(left),
                                new Flows(0, 0, 1, 0, 0, years.get(k).draw()))
                        : Stage.curve(years.get(k), success, left.size(), from(k + 1), kernel);
                curves[k] = curve;
            }
            return curve;
        }
    }
}
