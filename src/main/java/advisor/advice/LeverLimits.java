package advisor.advice;

import static java.util.Objects.requireNonNullElse;

import advisor.input.BadInput;
import advisor.input.Checks;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What a fund lets its levers suggest. A member's own present value is always within them.
 *
 * @param minRate the least contribution, as a share of salary
 * @param maxContribution a year, before tax
 */
public record LeverLimits(
        @Nullable BigDecimal minRate,
        @Nullable BigDecimal maxContribution,
        @Nullable Integer minAge,
        @Nullable Integer maxAge) {
    public static final LeverLimits NONE = new LeverLimits(null, null, null, null);

    public LeverLimits {
        minRate = minRate == null ? null : Checks.share("minRate", minRate);
        maxContribution = maxContribution == null ? null : Checks.amount("maxContribution", maxContribution);
        Retirement.checkAge("minAge", requireNonNullElse(minAge, 0));
        Retirement.checkAge("maxAge", requireNonNullElse(maxAge, 0));
        if (minAge != null && maxAge != null && minAge > maxAge) {
            throw new BadInput("minAge", "is " + minAge + ", above maxAge, which is " + maxAge + ".");
        }
    }
}
