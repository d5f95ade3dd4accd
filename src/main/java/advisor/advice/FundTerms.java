package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What a fund charges its members, lets them do, and tells them.
 *
 * @param charges flat fees and premiums a year, for a statement that gives none
 * @param mayKeep whether a mix that is held competes with the allowed allocations, if it is within their limits
 * @param disclosure plain text for the member's page
 */
public record FundTerms(
        BigDecimal charges,
        boolean mayKeep,
        LeverLimits levers,
        @Nullable String disclosure) {
    public static final FundTerms NONE = new FundTerms(BigDecimal.ZERO, false, LeverLimits.NONE, null);

    private static final int LONGEST_DISCLOSURE = 4000;

    public FundTerms {
        charges = Checks.amount("charges", charges);
        disclosure = disclosure == null || disclosure.isBlank() ? null : disclosure;
        if (disclosure != null) {
            Checks.printable("disclosure", disclosure.replaceAll("[\\r\\n\\t]", " "));
            int length = disclosure.codePointCount(0, disclosure.length());
            if (length > LONGEST_DISCLOSURE) {
                throw new BadInput("disclosure", "has " + length + " characters, above the limit of 4,000.");
            }
        }
    }
}
