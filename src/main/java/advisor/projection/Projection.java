package advisor.projection;

/** The distribution of a balance at the end of the last year that has passed. Balances are in the problem's units. */
public interface Projection {
    /** The share who have neither won nor lost yet. */
    double open();

    /** The chance of success, once all years have passed. */
    double reached();

    /** Of everyone's balance. One who has missed a draw has 0 from the next year on. */
    double percentile(double share);
}
