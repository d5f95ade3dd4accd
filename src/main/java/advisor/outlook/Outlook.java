package advisor.outlook;

import advisor.advice.Advice;
import advisor.advice.Allocation;
import advisor.advice.OtherIncome;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A recommendation explained. Amounts are in the recommendation's money, the {@link Levers} aside. A member with no
 * advised allocation has empty lists, and null for the rest. docs/outlook.md explains each field.
 *
 * @param ifMissed null also when the target cannot be missed
 * @param ifReturnsLower the best chance if every return is one point lower
 * @param income for a saver with an income goal
 * @param lasts for an income goal
 * @param retirement for an income goal
 * @param sources for an income goal
 * @param shortfall for an income goal, if a draw can be missed
 * @param lastsUntil for an income goal
 * @param guardrails this year's, if the fund has any
 * @param finalYear that of the alternatives' final balance
 * @param disclosure the fund's, if it has one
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
        @Nullable Income income,
        @Nullable List<Lasts> lasts,
        @Nullable Drawing retirement,
        @Nullable List<Source> sources,
        @Nullable Shortfall shortfall,
        @Nullable LastsUntil lastsUntil,
        @Nullable Guardrails guardrails,
        @Nullable Integer finalYear,
        @Nullable String disclosure,
        List<String> assumptions) {

    /** Of a member who has no advised allocation. */
    static Outlook without(
            Advice advice,
            Levers levers,
            List<RetirementYear> byRetirementYear,
            @Nullable String disclosure,
            List<String> assumptions) {
        return new Outlook(
                advice,
                List.of(),
                null,
                null,
                List.of(),
                levers,
                null,
                byRetirementYear,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                disclosure,
                assumptions);
    }

    /**
     * Percentiles of the balance at the end of a year. Here and below, others may be asked for in their place.
     *
     * @param reached the chance of success by then; under {@code at-retirement}, 0 until the last year. An income goal has none
     */
    public record Year(
            int year,
            BigDecimal p10,
            BigDecimal p50,
            BigDecimal p90,
            @Nullable BigDecimal reached) {}

    /** Percentiles of the income that will be on track, given the balance at retirement. */
    public record Income(BigDecimal p10, BigDecimal p50, BigDecimal p90) {}

    /**
     * @param alive the chance that someone lives to this age of the member, from the first row's
     * @param funded the chance that every draw up to it is paid, if all do
     */
    public record Lasts(int age, BigDecimal alive, BigDecimal funded) {}

    /**
     * What an income goal takes to be so.
     *
     * @param age at the next draw: on retiring, or today
     * @param untilAge the age by which the draws have ended, where they are not for life
     * @param savings the household's, today
     * @param uses those of a household's fields that matter only under some rules, and do under this fund's
     */
    public record Drawing(
            int age,
            List<OtherIncome> otherIncome,
            @Nullable Integer untilAge,
            List<Floor> withoutSavings,
            BigDecimal savings,
            List<String> uses) {}

    /**
     * The bounds on the share of growth assets, and where the advice stands.
     *
     * @param within false if no allowed allocation lies inside them, so that the advice is one of the nearest
     */
    public record Guardrails(BigDecimal min, BigDecimal max, BigDecimal advised, boolean within) {}

    /** The income of one who has no savings left, from this age until the next row's, while all live. */
    public record Floor(int fromAge, BigDecimal income) {}

    /** Where the income comes from at this age, with that year's median savings, while all live. */
    public record Source(int age, BigDecimal draw, BigDecimal pension, BigDecimal other, BigDecimal tax) {}

    /**
     * What a miss is like.
     *
     * @param age the member's, at the first draw that is not paid while someone lives
     * @param income with no savings, at the median of that age
     */
    public record Shortfall(Ages age, BigDecimal income) {}

    public record Ages(int p10, int median) {}

    /** The last age up to which every draw is paid with the fund's {@code onTrack} chance, and with an even one. */
    public record LastsUntil(
            @Nullable Integer onTrack, @Nullable Integer even) {}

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
     * @param outsideFrom the first year in which it would not, if there is one
     */
    public record Alternative(
            String name,
            String label,
            Allocation allocation,
            BigDecimal probability,
            BigDecimal p10,
            BigDecimal p50,
            boolean allowed,
            @Nullable Integer outsideFrom) {}

    /**
     * Values for the fields of the statement that they count from, in its money, that each alone put it on track.
     *
     * @param income for an income goal, in place of the target
     * @param incomeProbability the chance with that income
     */
    public record Levers(
            @Nullable BigDecimal contribution,
            @Nullable Integer retirementYear,
            @Nullable BigDecimal target,
            @Nullable BigDecimal contributionRate,
            @Nullable Integer retirementAge,
            @Nullable BigDecimal income,
            @Nullable BigDecimal incomeProbability) {
        static final Levers NONE = new Levers(null, null, null, null, null, null, null);
    }

    /**
     * The best chance, if the member retired in that year instead.
     *
     * @param income the goal that the chance is for, since a later retirement can raise it
     */
    public record RetirementYear(
            int year,
            @Nullable Integer age,
            BigDecimal probability,
            @Nullable BigDecimal income) {}

    /** What would be advised in each later year, at each of the {@code balances}, to one who holds this year's advice. */
    public record Policy(List<BigDecimal> balances, List<Allocation> allocations, List<Choices> years) {}

    /**
     * @param year the year in which the allocation is held; the balances are those at its start
     * @param choices for each balance, an index into the allocations; null where the target is out of reach, and the
     *     advice is to keep what is held
     */
    public record Choices(int year, List<@Nullable Integer> choices) {}
}
