package advisor.projection;

import advisor.solver.Spline;

/** What is held in one year. */
public interface Choice {
    /** For a market of one allocation. */
    Choice ONLY = (balance, holding) -> 0;

    /** The allocation for one who invests this balance, and has held that one so far. */
    int of(double balance, int holding);

    /** In log balance, how closely the choice follows the balance. */
    default double step() {
        return Spline.step(0);
    }
}
