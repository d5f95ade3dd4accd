package advisor.solver;

/**
 * What happens to savings at a year's end, once they have grown:
 *
 * <pre>
 * savings = max(0, grown + payment)
 * left    = savings − draw(savings)
 * </pre>
 *
 * A withdrawal takes no more than there is, but the draw is owed in full: savings that leave less than 0 have failed.
 *
 * @param payment of either sign
 * @param draws by savings, for the year that then starts
 */
public record CashFlow(double payment, Knots draws) {
    private static final Knots NOTHING = Knots.line(0, 0);

    /** More savings must never leave less. The solver's grids and the certifier's proof both rest on that. */
    public CashFlow {
        if (!(draws.at(0) >= 0 && draws.slopesAreFrom0ToUnder1())) {
            throw new IllegalArgumentException("A draw may not be negative, fall, or rise as fast as the savings");
        }
    }

    public static CashFlow paying(double payment) {
        return new CashFlow(payment, NOTHING);
    }

    public double savings(double grown) {
        double savings = grown + payment;
        return savings > 0 ? savings : 0;
    }

    /** What is invested in the next year. Below 0 if the draw cannot be paid. */
    public double left(double grown) {
        double savings = savings(grown);
        return savings - draws.at(savings);
    }

    /** What savings must grow to, for this much to be left. At or below 0 if the payment alone leaves it. */
    public double grownLeaving(double left) {
        return draws.exceededBy(left) - payment;
    }

    /** The draw of one who has no savings. */
    public double leastDraw() {
        return draws.at(0);
    }

    /** A little better for the saver, or worse if the share is negative, by more than doubles lose on the way. */
    public CashFlow nudged(double share) {
        return new CashFlow(payment + Math.abs(payment) * share, draws.times(1 - share));
    }
}
