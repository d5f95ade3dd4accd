package advisor.advice;

import static java.util.Objects.requireNonNullElse;

import advisor.solver.Market;
import advisor.solver.Year;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What an income goal takes from the balance, in the advice year's money. Nothing here is rounded.
 *
 * @param income a year, from all sources
 * @param otherPrices brings the other income to that money
 */
public record Draws(IncomeGoal goal, BigDecimal income, IncomeSource source, BigDecimal otherPrices) {
    /**
     * The draws from some age to the last.
     *
     * @param survival the chance of living from each to the next
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    public record Schedule(int firstAge, double[] amounts, double[] survival) {
        /** Other income never stops, so no draw is above the first. */
        public boolean isEmpty() {
            return amounts[0] == 0;
        }

        /** The year after each draw but the last, in units of so much money. */
        List<Year> years(Market market, double unit) {
            List<Year> years = new ArrayList<>(amounts.length);
            for (int k = 1; k < amounts.length; k++) {
                years.add(new Year(market, 0, amounts[k] / unit, survival[k - 1]));
            }
            return years;
        }
    }

    /** For another income. */
    public Draws of(BigDecimal other) {
        return new Draws(goal, other, IncomeSource.STATED, otherPrices);
    }

    /** In the money that it was given in. */
    public List<OtherIncome> otherIncome() {
        return requireNonNullElse(goal.otherIncome(), goal.rules().otherIncome());
    }

    public BigDecimal otherAt(int age) {
        BigDecimal other = BigDecimal.ZERO;
        for (OtherIncome each : otherIncome()) {
            other = each.fromAge() <= age ? other.add(each.amount()) : other;
        }
        return other.multiply(otherPrices);
    }

    /** Taken at the start of the year that follows the year end with this age. */
    BigDecimal at(int age) {
        return income.subtract(otherAt(age)).max(BigDecimal.ZERO);
    }

    public Schedule from(int age) {
        double[] survival = goal.rules().survival(age, goal.sex());
        double[] amounts = new double[survival.length];
        Arrays.fill(amounts, at(age).doubleValue());
        otherIncome().stream()
                .mapToInt(OtherIncome::fromAge)
                .filter(start -> start > age && start < age + amounts.length)
                .sorted()
                .distinct()
                .forEach(start -> Arrays.fill(
                        amounts, start - age, amounts.length, at(start).doubleValue()));
        return new Schedule(age, amounts, survival);
    }
}
