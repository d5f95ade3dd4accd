package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An income from elsewhere, such as a workplace pension, paid every year from an age on.
 *
 * @param untilAge the first age at which it is no longer paid, if there is one
 * @param taxedShare of it that counts as taxable; null for all
 */
public record OtherIncome(
        BigDecimal amount,
        int fromAge,
        @Nullable Integer untilAge,
        @Nullable BigDecimal taxedShare) {
    public OtherIncome {
        amount = Checks.amount("amount", amount);
        Retirement.checkAge("fromAge", fromAge);
        if (untilAge != null && (untilAge <= fromAge || untilAge > Retirement.OLDEST + 1)) {
            throw new BadInput(
                    "untilAge",
                    "is " + untilAge + ", but must be above fromAge and at most " + (Retirement.OLDEST + 1) + ".");
        }
        taxedShare = taxedShare == null || taxedShare.compareTo(BigDecimal.ONE) == 0
                ? null
                : Checks.share("taxedShare", taxedShare);
    }

    /** One that is paid for life, and taxed in full. */
    public OtherIncome(BigDecimal amount, int fromAge) {
        this(amount, fromAge, null, null);
    }

    OtherIncome of(BigDecimal other) {
        return new OtherIncome(other, fromAge, untilAge, taxedShare);
    }

    /** The first field in this list that engines 1 and 2 do not know. */
    static Optional<String> laterField(@Nullable List<OtherIncome> list) {
        for (int i = 0; list != null && i < list.size(); i++) {
            if (list.get(i).untilAge != null || list.get(i).taxedShare != null) {
                return Optional.of(
                        "otherIncome[" + i + "]." + (list.get(i).untilAge == null ? "taxedShare" : "untilAge"));
            }
        }
        return Optional.empty();
    }
}
