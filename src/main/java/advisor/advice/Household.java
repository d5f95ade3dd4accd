package advisor.advice;

import advisor.input.Personal;
import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What only the member knows. It needs an income goal.
 *
 * @param otherSavings elsewhere, which can be spent
 * @param otherAssets which an assets test counts, but which are not spent
 */
public record Household(
        boolean homeowner,
        @Nullable BigDecimal otherSavings,
        @Nullable BigDecimal otherAssets,
        @Nullable Partner partner) {
    public static final Household USUAL = new Household(true, null, null, null);

    public Household {
        otherSavings = Personal.amountAbove0("otherSavings", otherSavings);
        otherAssets = Personal.amountAbove0("otherAssets", otherAssets);
    }

    /** The first field that differs from the usual. */
    Optional<String> firstField() {
        return Optional.ofNullable(
                !homeowner
                        ? "homeowner"
                        : otherSavings != null
                                ? "otherSavings"
                                : otherAssets != null ? "otherAssets" : partner != null ? "partner" : null);
    }
}
