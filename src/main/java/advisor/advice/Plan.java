package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.input.Personal;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A member's saved what-if. Each field that it has takes the place of the statement's.
 *
 * @param asOfYear in whose money its amounts are, or {@link Statement#NO_YEAR} for the advice year's
 * @param removed the names of the fields that it takes out of the statement, such as a partner who has left
 */
public record Plan(
        int asOfYear,
        @Nullable Integer retirementAge,
        @Nullable Integer retirementYear,
        @Nullable BigDecimal income,
        @Nullable BigDecimal target,
        @Nullable String riskProfile,
        @Nullable List<OtherIncome> otherIncome,
        @Nullable Boolean homeowner,
        @Nullable BigDecimal otherSavings,
        @Nullable BigDecimal otherAssets,
        @Nullable Partner partner,
        Set<String> removed) {

    /** A member writes their own plan, and every run reads it. */
    private static final int MOST_INCOMES = 32;

    public Plan {
        if (asOfYear != Statement.NO_YEAR) {
            Checks.year("asOfYear", asOfYear);
        }
        if (retirementAge != null) {
            Retirement.checkAge("retirementAge", retirementAge);
        }
        if (retirementYear != null) {
            Checks.year("retirementYear", retirementYear);
        }
        if (target != null && income != null) {
            throw new BadInput("target", "and income are both given. Keep one.");
        }
        income = income == null ? null : Checks.positive("income", Checks.amount("income", income));
        target = target == null ? null : Checks.positive("target", Checks.amount("target", target));
        checkLength("otherIncome", otherIncome);
        checkLength("partner.otherIncome", partner == null ? null : partner.otherIncome());
        otherIncome = otherIncome == null ? null : List.copyOf(otherIncome);
        otherSavings = personal("otherSavings", otherSavings);
        otherAssets = personal("otherAssets", otherAssets);
        removed = Set.copyOf(removed);
    }

    private static void checkLength(String field, @Nullable List<OtherIncome> incomes) {
        if (incomes != null && incomes.size() > MOST_INCOMES) {
            throw new BadInput(field, "has more than " + MOST_INCOMES + " incomes. Add up those that are paid alike.");
        }
    }

    /** An amount of 0 stays, since it overrides the statement's. */
    private static @Nullable BigDecimal personal(String field, @Nullable BigDecimal amount) {
        return amount == null ? null : Personal.checked(() -> Checks.amount(field, amount));
    }
}
