package advisor.outlook;

import advisor.advice.Advice;
import advisor.advice.Allocation;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A recommendation explained. Amounts are in the recommendation's money, the {@link Levers} aside. A member with no
 * advised allocation has empty lists, and null for the rest. docs/outlook.md explains each field.
 *
 * @param ifMissed null also when the target cannot be missed
 * @param ifReturnsLower the best chance if every return is one point lower
 */
public record Outlook(
        Advice recommendation,
        List<Year> byYear,
        @Nullable IfMissed ifMissed,
        @Nullable WorstYear worstYear,
        List<Alternative> alternatives,
        Levers levers,
        @Nullable BigDecimal ifReturnsLower,
        List<RetirementYear> byRetirementYear,
        @Nullable Policy policy,
        List<String> assumptions) {

    /**
     * Percentiles of the balance at the end of a year. Here and below, others may be asked for in their place.
     *
     * @param reached the chance of success by then; under {@code at-retirement}, 0 until the last year
     */
    public record Year(int year, BigDecimal p10, BigDecimal p50, BigDecimal p90, BigDecimal reached) {}

    /** The final balance, given a miss. */
    public record IfMissed(BigDecimal median, BigDecimal p10) {}

    /** @param growth what 1 in the advised allocation would have become in that year */
    public record WorstYear(int year, BigDecimal growth) {
        /** A getter, since a component cannot be named {@code return}. */
        public BigDecimal getReturn() {
            return growth.subtract(BigDecimal.ONE);
        }
    }

    /**
     * A simple strategy's chance and final balance.
     *
     * @param name {@code held}, {@code only-} and an option's id, {@code best-fixed} or {@code glide-path}
     * @param label the same in words
     * @param allocation what it holds in its first year
     * @param allowed whether it keeps within the risk cap and the guardrails in every year; if not, it may beat the advice
     */
    public record Alternative(
            String name,
            String label,
            Allocation allocation,
            BigDecimal probability,
            BigDecimal p10,
            BigDecimal p50,
            boolean allowed) {}

    /** Values for the fields of the statement that they count from, in its money, that each alone put it on track. */
    public record Levers(
            @Nullable BigDecimal contribution,
            @Nullable Integer retirementYear,
            @Nullable BigDecimal target) {}

    /** The best chance, if the member retired in that year instead. */
    public record RetirementYear(int year, BigDecimal probability) {}

    /** What would be advised in each later year, at each of the {@code balances}, to one who holds this year's advice. */
    public record Policy(List<BigDecimal> balances, List<Allocation> allocations, List<Choices> years) {}

    /**
     * @param year the year in which the allocation is held; the balances are those at its start
     * @param choices for each balance, an index into the allocations; null where the target is out of reach, and the
     *     advice is to keep what is held
     */
    public record Choices(int year, List<@Nullable Integer> choices) {}
}
