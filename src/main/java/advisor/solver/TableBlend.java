package advisor.solver;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Solves a problem with steady payments from the shared tables beside it, if they can be shown to serve. */
final class TableBlend {
    /** How far a blend may be from its nearer table alone, or else from a wider blend, and still be trusted. */
    private static final double NEAR_ONE_TABLE = 1e-4;

    private static final double NEAR_WIDER_BLEND = 2.5e-4;

    private final SharedTables tables;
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
    TableBlend(SharedTables tables, Problem problem, double growth) {
        this.tables = tables;
        this.problem = problem;
        this.growth = growth;
        market = problem.market();
        double[] payments = problem.payments();
        first = payments[0];
        last = payments[payments.length - 1];
        double present = 0;
        double enough = Exact.TARGET;
        for (int k = payments.length - 1; k > 0; k--) {
            present = (present + payments[k]) / market.typical;
            enough = (enough - payments[k]) / market.assured;
            enough = problem.firstHit() && enough > Exact.TARGET ? Exact.TARGET : enough;
        }
        worth = present / last;
        sure = enough;
    }

    /** Null if the problem needs a pass of its own. */
    @Nullable
    Choice solve() {
        if (problem.balance() * market.least + first >= sure) {
            return new Choice(0, 1);
        }
        if (first == 0) {
            Curve exact = table(0);
            return isLumpy() ? Choice.at(market, problem.balance(), 0, exact) : firstYear(exact::at, Grid.level(exact));
        }
        int node = SharedTables.node(last);
        if (!suitsLattice(node)) {
            return null;
        }
        Blend blend = new Blend(node, node + 1);
        Choice choice = firstYear(blend, Math.max(Grid.level(blend.lower), Grid.level(blend.upper)));
        boolean lowerIsNearer = blend.share < 0.5;
        if (distance(choice, blend, lowerIsNearer ? blend::lowerAt : blend::upperAt) < NEAR_ONE_TABLE) {
            return choice;
        }
        // The two tables' errors cancel where the chance is smooth in the payment, and then a wider blend agrees.
        Blend wider = lowerIsNearer || node == 0 ? new Blend(node, node + 2) : new Blend(node - 1, node + 1);
        return distance(choice, blend, wider) < NEAR_WIDER_BLEND ? choice : null;
    }

    private boolean suitsLattice(int node) {
        // Payments that shrink or grow by dozens of orders of magnitude overflow a table's.
        if (!(worth < 1e60 && last < 1e60) || isLumpy()) {
            return false;
        }
        // The lattice's first cells are wide beside their payments: too wide if the difference compounds to much.
        double cell = SharedTables.payment(node + 1) - SharedTables.payment(node);
        return cell < 0.25 * last || cell * worth * StrictMath.pow(market.typical, problem.years() - 1) < 0.06;
    }

    /** While one run of outcomes has a chance that shows, the curves are staircases, whose steps must stay put. */
    private boolean isLumpy() {
        return (problem.years() - 1) * Log.of(market.repeat) > Log.of(last < 0.05 ? 1e-3 : 1e-4);
    }

    private Curve table(int node) {
        return tables.curve(market, problem.firstHit(), growth, node, problem.years() - 1);
    }

    /** Lays a grid around the exact balance, which reads a smooth curve far less often than once for each outcome. */
    private Choice firstYear(DoubleUnaryOperator later, int level) {
        double balance = problem.balance();
        double worst = later.applyAsDouble(balance * market.least + first);
        if (later.applyAsDouble(balance * market.most + first) - worst < 1e-6) {
            return new Choice(0, worst);
        }
        if (Log.of(market.most / market.least) / Grid.step(level) > market.size()) {
            return Choice.at(market, balance, first, later);
        }
        Taps taps = market.taps(level);
        float[] values = new float[taps.width];
        double grown = balance * taps.leadGrowth;
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) later.applyAsDouble(grown + first);
            grown *= taps.ratio;
        }
        return Choice.among(market, allocation -> {
            double chance = taps.expected(allocation, values);
            return chance < Stage.CERTAIN ? chance : 1;
        });
    }

    /** The mean distance between two curves, over the balances that the choice leads to. */
    private double distance(Choice choice, DoubleUnaryOperator one, DoubleUnaryOperator other) {
        double sum = 0;
        for (int t = 0; t < market.outcomes(); t++) {
            double next = problem.balance() * market.growth[choice.allocation()][t] + first;
            if (next < sure) {
                sum += market.weights[t] * Math.abs(one.applyAsDouble(next) - other.applyAsDouble(next));
            }
        }
        return sum;
    }

    /** Weighs two tables linearly in the last payment, each read at a balance that makes up for its payments. */
    private final class Blend implements DoubleUnaryOperator {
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
            shortfall = Math.max(0, last - SharedTables.payment(lowerNode));
            excess = Math.max(1e-100, SharedTables.payment(upperNode) - last);
            share = shortfall / (shortfall + excess);
            fullShift = excess * worth;
        }

        @Override
        public double applyAsDouble(double balance) {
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
