package advisor.outlook;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The part of an outlook that a yearly statement prints. It counts from the advice year, in that year's money.
 *
 * @param contribution before tax, for the coming year
 * @param ifUnchanged the chance of one who keeps what they hold for good
 * @param balance at retirement, or ten years on for a member who draws
 * @param income for a saver with an income goal: what will be on track at retirement
 */
public record Summary(
        BigDecimal contribution,
        BigDecimal ifUnchanged,
        int balanceYear,
        Range balance,
        @Nullable Range income,
        Outlook.Levers levers) {
    /** The three percentiles that were asked for. */
    public record Range(BigDecimal low, BigDecimal middle, BigDecimal high) {}
}
