package advisor.solver;

/**
 * The curve for a last payment that lies between two nodes of the lattice of shared tables. It weighs the two linearly,
 * and reads each at a balance that makes up for its payments being too low or too high.
 */
final class Blend implements Curve {
    private static final double SCALE = 0.002;
    private static final double SPACING = 0.04;

    private final Curve lower;
    private final Curve upper;
    private final double shortfall;
    private final double excess;
    private final double perExcess;
    private final double share;
    private final double worth;
    private final double sure;

    /** @param worth what a last payment of 1, with those before it, is worth as a balance today */
    Blend(Curve lower, Curve upper, int node, double payment, double worth, double sure) {
        this.lower = lower;
        this.upper = upper;
        this.worth = worth;
        this.sure = sure;
        shortfall = Math.max(0, payment - payment(node));
        excess = Math.max(Double.MIN_NORMAL, payment(node + 1) - payment);
        perExcess = 1 / excess;
        share = shortfall / (shortfall + excess);
    }

    /** The last payment of the table at this node. */
    static double payment(int node) {
        return SCALE * StrictMath.expm1(SPACING * node);
    }

    /** The node at or below this last payment. */
    static int node(double payment) {
        return (int) (StrictMath.log1p(payment / SCALE) / SPACING);
    }

    @Override
    public double at(double balance) {
        if (balance >= sure) {
            return 1;
        }
        double affordable = balance * perExcess;
        double factor = worth < affordable ? worth : affordable;
        double less = balance - excess * factor;
        double low = lower.at(balance + shortfall * factor);
        return low + share * (upper.at(less > 0 ? less : 0) - low);
    }

    @Override
    public double sure() {
        return sure;
    }
}
