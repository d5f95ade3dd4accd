package advisor.solver;

/** The best chance of success by balance, with some number of years left. It rises with the balance. */
public interface Curve extends TableCache.Entry {
    /** The chance for a balance of at least 0, as a share of the target. */
    double at(double balance);

    /** The balance from which the chance is 1. */
    double sure();
}
