package advisor.backtest;

import advisor.advice.Allocation;
import java.math.BigDecimal;
import java.util.List;

/**
 * One plan, lived through every stretch of real history that is long enough. On a real basis, amounts are in the money
 * of each period's start.
 *
 * @param years the length of the plan
 * @param minHistory the complete years that every period has before it
 * @param independentPeriods the most periods that share no year
 * @param strategies the advice first, named {@code advised}, and then the outlook's alternatives
 */
public record Backtest(
        int years,
        BigDecimal target,
        int minHistory,
        int independentPeriods,
        List<Summary> strategies,
        List<Period> periods) {

    /**
     * @param periods fewer than all for an option that could not always be chosen
     * @param predicted the mean of the chances given at each period's start
     * @param moved the mean of the periods' own
     */
    public record Summary(
            String name,
            String label,
            int periods,
            BigDecimal successRate,
            BigDecimal predicted,
            BigDecimal worst,
            BigDecimal p10,
            BigDecimal p50,
            BigDecimal p90,
            BigDecimal moved) {}

    /**
     * @param startYear the first year whose return counts
     * @param advice what was held in each year
     */
    public record Period(int startYear, List<Result> results, List<Allocation> advice) {}

    /**
     * How one strategy fared in one period.
     *
     * @param moved the mean share of savings moved in each year after the first, rebalancing aside
     */
    public record Result(String name, BigDecimal predicted, boolean success, BigDecimal balance, BigDecimal moved) {}
}
