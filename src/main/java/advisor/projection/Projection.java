package advisor.projection;

/** The distribution of a balance at the end of the last year that has passed. Balances are in the problem's units. */
public interface Projection {
    /** The share who have neither won nor lost yet. */
    double open();

    /** For a target, the chance of having reached it. For an income, that of having missed no draw while someone lived. */
    double reached();

    /** Of everyone's balance. One who has missed a draw has 0 from the next year on. */
    double percentile(double share);
}
