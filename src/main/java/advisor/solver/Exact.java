package advisor.solver;

/** The curves that need no grid. */
public final class Exact {
    /** The target, less what doubles can lose on the way: 100 × 1.15 must reach 115. */
    static final double TARGET = 1 - 2e-15;

    public static final Curve CERTAIN = new Step(0);

    private Exact() {}

    static Curve noYearLeft(Success success) {
        return new Step(success.last() * TARGET);
    }

    public static Curve oneYearLeft(Year year, Success success) {
        double needed = success.last() * TARGET + year.flow().leastDraw();
        double gap = needed == 0 ? 0 : needed - year.payment();
        return new Staircase(
                year, year.market().lastYear(), gap, success.sure(Math.max(0, gap / year.market().assured)));
    }

    private record Step(double sure) implements Curve {
        @Override
        public double at(double balance) {
            return balance >= sure ? 1 : 0;
        }
    }

    /** @param gap what the balance must grow to */
    private record Staircase(Year year, LastYear lastYear, double gap, double sure) implements Curve {
        @Override
        public double at(double balance) {
            return balance >= sure ? 1 : year.ifAlive(lastYear.chance(gap / balance));
        }
    }
}
