package advisor.solver;

/**
 * How closely one year of an income's pass must be worked out. The constants come from sweeps of hard cases against far
 * finer grids.
 *
 * @param weight the chance of starting the year in this state, by which its errors count
 * @param strictness 1 for a well-spread balance in a usual market, and less where errors cancel less
 * @param finestStep fine enough even for a jump from 0 to 1
 */
record Accuracy(double weight, double strictness, double finestStep) {
    /** Of {@link Samples#roughness}, times the step. */
    private static final double ROUGHNESS = 4e-3;

    /** Of a steep rise, times the log balance by which it may be misplaced. */
    private static final double MISPLACED = 4e-4;

    /** A chance this close to 1, or to that of an empty balance, needs no nodes. */
    private static final double NEGLIGIBLE = 1e-5;

    private static final double FINE_ENOUGH = 0.003;

    /** A calmer allocation keeps edges sharp, and fewer outcomes make each a step that shows. This is 20 equal ones. */
    private static final double USUAL_VOLATILITY = 0.04;

    private static final double USUAL_REPEAT = 0.05;

    static Accuracy of(Market market, double weight, double spread) {
        double calm = Math.min(1, market.leastVolatility / USUAL_VOLATILITY);
        double few = Math.min(1, USUAL_REPEAT / market.repeat);
        return new Accuracy(
                weight,
                Math.max(1e-4, calm * calm * few * few) * Math.min(1, (spread + 0.1) / Reach.WELL_SPREAD),
                FINE_ENOUGH * calm * few * few * Math.min(1, (spread + 0.01) / Reach.WELL_SPREAD));
    }

    double roughness() {
        return ROUGHNESS * strictness / (weight * weight);
    }

    double misplaced() {
        return MISPLACED * strictness / weight;
    }

    double negligible() {
        return NEGLIGIBLE / weight;
    }
}
