package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.input.Quotes;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a fund assumes of its members' retirement, where they say nothing themselves.
 *
 * @param replacementRate the share of the final salary that a member aims at
 * @param moneyYear in whose money all its amounts are; by default the advice year
 * @param untilAge in place of a life table: the last draw is at one less
 */
public record Retirement(
        @Nullable Integer age,
        @Nullable BigDecimal replacementRate,
        @Nullable BigDecimal minIncome,
        List<OtherIncome> otherIncome,
        @Nullable Integer moneyYear,
        @Nullable LifeTable lifeTable,
        @Nullable Integer untilAge,
        HouseholdRules household) {

    /** No one lives through the year after this age. */
    public static final int OLDEST = 119;

    private static final BigDecimal HIGHEST_REPLACEMENT = BigDecimal.valueOf(2);

    public Retirement {
        if (age != null) {
            checkAge("age", age);
        }
        if (replacementRate != null) {
            replacementRate = Checks.rate(
                    "replacementRate", Checks.positive("replacementRate", replacementRate), HIGHEST_REPLACEMENT);
        }
        minIncome = minIncome == null ? null : Checks.amount("minIncome", minIncome);
        otherIncome = List.copyOf(otherIncome);
        if (moneyYear != null) {
            Checks.year("moneyYear", moneyYear);
        }
        if ((lifeTable == null) == (untilAge == null)) {
            throw new BadInput(
                    "lifeTable",
                    lifeTable == null
                            ? "is missing. Name one, such as us-ssa-2022, or give untilAge."
                            : "and untilAge are both given. Keep one.");
        }
        if (untilAge != null && (untilAge < 1 || untilAge > OLDEST + 1)) {
            throw new BadInput("untilAge", "is " + untilAge + ", but must be an age from 1 to " + (OLDEST + 1) + ".");
        }
        if (untilAge != null && household.improvement() != null) {
            throw new BadInput(
                    "improvement",
                    "needs a lifeTable, but untilAge is given. Name a lifeTable in its place, or leave improvement out.");
        }
    }

    /** With no pension, tax or other rule for households. */
    public Retirement(
            @Nullable Integer age,
            @Nullable BigDecimal replacementRate,
            @Nullable BigDecimal minIncome,
            List<OtherIncome> otherIncome,
            @Nullable Integer moneyYear,
            @Nullable LifeTable lifeTable,
            @Nullable Integer untilAge) {
        this(age, replacementRate, minIncome, otherIncome, moneyYear, lifeTable, untilAge, HouseholdRules.NONE);
    }

    public Retirement with(HouseholdRules rules) {
        return new Retirement(age, replacementRate, minIncome, otherIncome, moneyYear, lifeTable, untilAge, rules);
    }

    static void checkAge(String field, int age) {
        if (age < 0 || age > OLDEST) {
            throw Quotes.refusal(field, BigDecimal.valueOf(age), "must be an age from 0 to " + OLDEST + ".");
        }
    }
}
