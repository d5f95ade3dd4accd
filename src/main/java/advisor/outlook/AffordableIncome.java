package advisor.outlook;

import advisor.advice.Advisor;
import advisor.advice.Income;
import advisor.advice.Position;
import advisor.advice.Rounding;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Finds the income that will be on track, given the savings at retirement. */
record AffordableIncome(Advisor advisor, Position position, Income goal) {
    /** An income is found to within this share of itself. */
    private static final double FINE = 5e-4;

    private static final double MOST_MONEY = 1e12;
    private static final int MOST_SECANTS = 8;

    /** Null for a target, and for one who has retired. */
    static Outlook.@Nullable Income of(Advisor advisor, Position position, Balances atRetirement) {
        if (!(position.goal() instanceof Income goal) || position.yearsRemaining() == 0) {
            return null;
        }
        AffordableIncome income = new AffordableIncome(advisor, position, goal);
        return new Outlook.Income(
                income.onTrackWith(atRetirement.low()),
                income.onTrackWith(atRetirement.middle()),
                income.onTrackWith(atRetirement.high()));
    }

    /** The highest income for which these savings at retirement are enough. */
    private BigDecimal onTrackWith(BigDecimal savings) {
        // Some income needs no savings, and no more than all of them can be drawn at first.
        double low = goal.certain().doubleValue();
        double high =
                Math.min(goal.sources(0, BigDecimal.ZERO).income().doubleValue() + savings.doubleValue(), MOST_MONEY);
        // What is needed is nearly a straight line in the income, so secants take a third of the passes.
        // Earlier engines halve.
        int secants = advisor.engine().blendsIncomes() ? 0 : MOST_SECANTS;
        double before = low;
        double lackBefore = -savings.doubleValue();
        double next = low + (high - low) / 20;
        while (high - low > FINE * low + 0.01) {
            double tried = secants-- > 0 && next > low && next < high ? next : (low + high) / 2;
            double lack = advisor.target(position.towards(goal.of(BigDecimal.valueOf(tried))))
                    .subtract(savings)
                    .doubleValue();
            if (lack <= 0) {
                low = tried;
            } else {
                high = tried;
            }
            // A little beyond the root, so that the other bound moves too.
            next = tried - lack * (tried - before) / (lack - lackBefore) + (lack <= 0 ? 0.4 : -0.4) * FINE * tried;
            before = tried;
            lackBefore = lack;
        }
        return Rounding.cents(low);
    }
}
