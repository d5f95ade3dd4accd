package advisor.earlier;

import advisor.solver.Curve;
import advisor.solver.Exact;
import advisor.solver.Grid;
import advisor.solver.Kernel;
import advisor.solver.Market;
import advisor.solver.Stage;
import advisor.solver.Success;
import advisor.solver.Year;

/** A stage of a pass that ends in draws. It differs from a target's only in how fine a grid it takes. */
final class DrawStage extends Stage {
    /** The coarsest level for a year with a draw, whose jump is too small to show as roughness: a step of 2^−7. */
    static final int DRAW_LEVEL = 2;

    /** A long life smooths the chance, and most errors cancel: so a pass to draws errs like one of only so many years. */
    private static final int DRAWS_REMEMBERED = 8;

    /** The error allowed each year of saving for draws, on a grid whose blur the taps can take back. */
    private static final double CANCELLED_ERROR = 2.5e-4;

    /** Dying before a draw is due makes a jump in every year. This step puts it within 0.05% of its place. */
    private static final double FINE_FOR_DRAWS = 1e-3;

    private final Market market;
    private final boolean draws;

    private DrawStage(Year year, int years, Curve later) {
        super(year, Success.DRAWS_PAID, year.market().smooths() ? Math.min(years, DRAWS_REMEMBERED) : years, later);
        market = year.market();
        draws = year.flow().leastDraw() > 0;
    }

    /** The curve with {@code years} left, of which {@code year} is the first. */
    static Curve curve(Year year, int years, Curve later, Kernel kernel) {
        return years == 1
                ? Exact.oneYearLeft(year, Success.DRAWS_PAID)
                : new DrawStage(year, years, later).curve(kernel);
    }

    @Override
    protected int coarsestLevel(double span) {
        return market.smooths() ? draws ? DRAW_LEVEL : Grid.COARSEST : super.coarsestLevel(span);
    }

    @Override
    protected int fineEnough() {
        return Grid.level(market.smooths() ? FINE_FOR_DRAWS : FINE_FOR_DRAWS / 8);
    }

    @Override
    protected double stepFor(int level, double roughness) {
        double step = super.stepFor(level, roughness);
        return draws || !market.smooths()
                ? step
                : Math.max(step, Math.min(step(level, CANCELLED_ERROR / roughness), market.leastVolatility));
    }
}
