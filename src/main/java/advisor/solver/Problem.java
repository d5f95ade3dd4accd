package advisor.solver;

import java.util.List;

/**
 * A balance, and the years that it must get through. Amounts are shares of the goal.
 *
 * @param years at least one, the coming year first
 */
public record Problem(double balance, List<Year> years, Success success) {
    public int size() {
        return years.size();
    }

    public Year year(int k) {
        return years.get(k);
    }
}
