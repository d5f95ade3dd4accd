package advisor.advice;

import advisor.solver.Success;
import java.math.BigDecimal;

/** What a member aims at, in the advice year's money. */
public sealed interface Goal permits Target, Income {
    /** The solver's amounts are shares of this much money. */
    double unit();

    Success success();

    /** Whether it is won already, with this balance. */
    boolean isReached(BigDecimal balance);

    /** How many years it looks ahead, for one with so many years of saving left. With none, there is nothing to advise. */
    int horizon(int saving);

    /** What its amounts rise by, beyond prices, in so many years of saving. */
    default double rise(int years) {
        return 1;
    }
}
