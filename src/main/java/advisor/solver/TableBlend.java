package advisor.solver;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Solves a problem with steady payments from the shared tables beside it, if they can be shown to serve. */
final class TableBlend {
    /** How far a blend may be from its nearer table alone, or else from a wider blend, and still be trusted. */
    private static final double NEAR_ONE_TABLE = 1e-4;

    private static final double NEAR_WIDER_BLEND = 2.5e-4;

    /** Payments that shrink or grow by dozens of orders of magnitude overflow a table's. */
    private static final double HUGE = 1e60;

    /** A cell of the lattice serves if it is this narrow beside the payment, or compounds to so little of the goal. */
    private static final double NARROW_CELL = 0.25;

    private static final double LITTLE = 0.06;

    /** The chance of one run of outcomes that shows as a step. Payments from {@link #LARGE_PAYMENT} up move steps more. */
    private static final double VISIBLE = 1e-3;

    private static final double VISIBLE_IF_LARGE = 1e-4;
    private static final double LARGE_PAYMENT = 0.05;

    /** Keeps a blend at a node itself from dividing 0 by 0. */
    private static final double TINY = 1e-100;

    /** The share of a payment that doubles may have lost. */
    private static final double ROUNDING = 1e-12;

    private final TargetTables tables;
    private final Problem problem;
    private final Market market;
    private final double growth;
    private final double first;
    private final double last;

    /** What a last payment of 1, with those before it, is worth as a balance after the first year. */
    private final double worth;

    /** The balance after the first year from which success is certain. */
    private final double sure;

    /** @param problem with at least three years left */
    TableBlend(TargetTables tables, Problem problem, double growth) {
        this.tables = tables;
        this.problem = problem;
        this.growth = growth;
        market = problem.year(0).market();
        first = problem.year(0).payment();
        last = problem.year(problem.size() - 1).payment();
        double present = 0;
        double enough = Exact.TARGET;
        for (int k = problem.size() - 1; k > 0; k--) {
            Year year = problem.year(k);
            present = (present + year.payment()) / year.market().typical;
            enough = problem.success().sure((enough - year.payment()) / year.market().assured);
        }
        worth = present / last;
        sure = enough;
    }

    /** Null if the problem needs a pass of its own. */
    @Nullable
    Chances solve() {
        if (!paysSteadily()) {
            return null;
        }
        if (problem.balance() * market.least + first >= sure) {
            return Chances.all(1);
        }
        if (first == 0 && last == 0) {
            Curve exact = table(0);
            return isLumpy() ? Chances.at(problem.year(0), problem.balance(), exact) : firstYear(exact, level(exact));
        }
        int node = TargetTables.node(last);
        if (!suitsLattice(node)) {
            return null;
        }
        Blend blend = new Blend(node, node + 1);
        Chances chances = firstYear(blend, Math.max(level(blend.lower), level(blend.upper)));
        boolean lowerIsNearer = blend.share < 0.5;
        if (distance(chances, blend, lowerIsNearer ? blend::lowerAt : blend::upperAt) < NEAR_ONE_TABLE) {
            return chances;
        }
        // The two tables' errors cancel where the chance is smooth in the payment, and then a wider blend agrees.
        Blend wider = lowerIsNearer || node == 0 ? new Blend(node, node + 2) : new Blend(node - 1, node + 1);
        return distance(chances, blend, wider::at) < NEAR_WIDER_BLEND ? chances : null;
    }

    /** Whether the years after the first have the payments that a table supposes, and nothing else. */
    private boolean paysSteadily() {
        for (int k = 2; k < problem.size(); k++) {
            double expected = problem.year(k - 1).payment() * growth;
            if (!(Math.abs(problem.year(k).payment() - expected) <= ROUNDING * expected + TINY)) {
                return false;
            }
        }
        return true;
    }

    private boolean suitsLattice(int node) {
        if (!(worth < HUGE && last < HUGE) || isLumpy()) {
            return false;
        }
        // The lattice's first cells are wide beside their payments: too wide if the difference compounds to much.
        double cell = TargetTables.payment(node + 1) - TargetTables.payment(node);
        return cell < NARROW_CELL * last || cell * worth * StrictMath.pow(market.typical, problem.size() - 1) < LITTLE;
    }

    /** While one run of outcomes has a chance that shows, the curves are staircases, whose steps must stay put. */
    private boolean isLumpy() {
        return (problem.size() - 1) * Log.of(market.repeat) > Log.of(last < LARGE_PAYMENT ? VISIBLE : VISIBLE_IF_LARGE);
    }

    private Curve table(int node) {
        return tables.curve(problem.years().subList(1, problem.size()), problem.success(), growth, node);
    }

    private static int level(Curve table) {
        return table instanceof Grid grid ? grid.level : 0;
    }

    private Chances firstYear(Curve later, int level) {
        return Chances.around(problem.year(0), problem.balance(), later, level);
    }

    /** The mean distance between two curves, over the balances that the calmest of the best allocations leads to. */
    private double distance(Chances chances, Curve one, DoubleUnaryOperator other) {
        double[] growth = market.growth[chances.firstNearBest()];
        double sum = 0;
        for (int t = 0; t < market.outcomes(); t++) {
            double next = problem.balance() * growth[t] + first;
            if (next < sure) {
                sum += market.weights[t] * Math.abs(one.at(next) - other.applyAsDouble(next));
            }
        }
        return sum;
    }

    /** Weighs two tables linearly in the last payment, each read at a balance that makes up for its payments. */
    private final class Blend implements Curve {
        final Curve lower;
        final Curve upper;
        final double shortfall;
        final double excess;
        final double share;

        /** The upper table's balance cannot be lowered below 0, so beneath this both shifts shrink. */
        final double fullShift;

        Blend(int lowerNode, int upperNode) {
            lower = table(lowerNode);
            upper = table(upperNode);
            shortfall = Math.max(0, last - TargetTables.payment(lowerNode));
            excess = Math.max(TINY, TargetTables.payment(upperNode) - last);
            share = shortfall / (shortfall + excess);
            fullShift = excess * worth;
        }

        @Override
        public double sure() {
            return sure;
        }

        @Override
        public double at(double balance) {
            if (balance >= sure) {
                return 1;
            }
            double low = lowerAt(balance);
            return low + share * (upperAt(balance) - low);
        }

        double lowerAt(double balance) {
            return lower.at(balance + shortfall * (balance < fullShift ? balance / excess : worth));
        }

        double upperAt(double balance) {
            return upper.at(balance < fullShift ? 0 : balance - fullShift);
        }
    }
}
