package advisor.solver;

/** The curves that need no grid. */
final class Exact {
    /** The target, less what doubles can lose on the way: 100 × 1.15 must reach 115. */
    static final double TARGET = 1 - 2e-15;

    static final Curve NO_YEAR_LEFT = new Step(TARGET);
    static final Curve CERTAIN = new Step(0);

    private Exact() {}

    static Curve oneYearLeft(Market market, boolean firstHit, double payment) {
        double gap = TARGET - payment;
        double sure = Math.max(0, gap / market.assured);
        return new Staircase(market.lastYear, gap, firstHit ? Math.min(sure, TARGET) : sure);
    }

    private record Step(double sure) implements Curve {
        @Override
        public double at(double balance) {
            return balance >= sure ? 1 : 0;
        }
    }

    private record Staircase(LastYear lastYear, double gap, double sure) implements Curve {
        @Override
        public double at(double balance) {
            return balance >= sure ? 1 : lastYear.chance(gap / balance);
        }
    }
}
