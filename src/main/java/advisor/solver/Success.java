package advisor.solver;

/** What a {@link Problem} asks of the balance, besides paying every draw. */
public enum Success {
    /** It is 1 at any year end. */
    FIRST_HIT(1, 1),
    /** It is 1 at the last. */
    AT_END(Double.POSITIVE_INFINITY, 1),
    /** Nothing. */
    DRAWS_PAID(Double.POSITIVE_INFINITY, 0);

    private final double early;
    private final double last;

    Success(double early, double last) {
        this.early = early;
        this.last = last;
    }

    /** The balance that wins for good before the last year's end. */
    public double early() {
        return early;
    }

    /** The balance that wins at the last year's end. */
    public double last() {
        return last;
    }

    /** The balance from which the chance is 1, given the one from which the years to come cannot fail. */
    double sure(double safe) {
        return Math.min(safe, early * Exact.TARGET);
    }
}
