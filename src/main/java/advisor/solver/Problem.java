package advisor.solver;

/**
 * A balance to be grown to 1. Each year it becomes {@code max(0, balance × growth + payment)}.
 *
 * @param firstHit whether reaching 1 at any year end counts, or only at the last
 * @param payments one for the end of each year left, of which there is at least one; not to be changed
 */
@SuppressWarnings("ArrayRecordComponent") // Made for every member of a run, and never compared.
public record Problem(Market market, boolean firstHit, double balance, double[] payments) {
    public int years() {
        return payments.length;
    }
}
