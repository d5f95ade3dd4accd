package advisor.solver;

/**
 * The balances that may be invested at the start of a year, and how far chance has spread them. A curve's errors cancel over
 * balances that are well spread, but count in full where it is read at only a few.
 *
 * @param spread in years' worth of returns: 0 for a balance that is known
 */
record Reach(double low, double high, double spread) {
    /** From this spread on, a curve is no longer read at few balances. */
    static final double WELL_SPREAD = 3;

    static final Reach ANY = new Reach(0, Double.POSITIVE_INFINITY, WELL_SPREAD);

    /** Covers the nodes beyond each end that a cubic reads. */
    private static final double MARGIN = 1.02;

    /** After the first year. One that is calmer than the next, as a part of a year is, spreads the balance less. */
    static Reach afterFirst(Problem problem) {
        double calm = problem.size() == 1
                ? 1
                : problem.year(0).market().leastVolatility / problem.year(1).market().leastVolatility;
        return new Reach(problem.balance(), problem.balance(), calm < 1 ? calm * calm - 1 : 0).after(problem.year(0));
    }

    Reach after(Year year) {
        Market market = year.market();
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (CashFlow flow : year.flows()) {
            least = Math.min(least, flow.left(low * market.least / MARGIN));
            most = Math.max(most, flow.left(high * market.most * MARGIN));
        }
        // A payment is certain, so it dilutes the spread of what was there before.
        double kept = year.payment() > 0 ? low / (low + year.payment()) : 1;
        return new Reach(Math.max(0, least), most, (spread + 1) * kept * kept);
    }

    boolean isWellSpread() {
        return spread >= WELL_SPREAD;
    }
}
