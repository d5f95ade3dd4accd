package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a fund assumes of its members' retirement, where they say nothing themselves.
 *
 * @param replacementRate the share of the final salary that a member aims at
 * @param moneyYear in whose money {@code minIncome} and {@code otherIncome} are; by default the advice year
 * @param untilAge in place of a life table: the last draw is at one less
 */
public record Retirement(
        @Nullable Integer age,
        @Nullable BigDecimal replacementRate,
        @Nullable BigDecimal minIncome,
        List<OtherIncome> otherIncome,
        @Nullable Integer moneyYear,
        @Nullable LifeTable lifeTable,
        @Nullable Integer untilAge) {

    /** No one lives through the year after this age. */
    public static final int OLDEST = 119;

    /** The draws of one who is at {@code untilAge} already. */
    private static final int EXTRA_DRAWS = 5;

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
    }

    /** For each draw of one who makes the first at this age, the chance of living to make another. The last is 0. */
    double[] survival(int firstAge, @Nullable Sex sex) {
        int last = untilAge == null ? OLDEST : firstAge < untilAge ? untilAge - 1 : firstAge + EXTRA_DRAWS - 1;
        double[] survival = new double[Math.max(0, last - firstAge) + 1];
        for (int k = 0; k + 1 < survival.length; k++) {
            survival[k] = lifeTable == null ? 1 : 1 - lifeTable.q(firstAge + k, sex);
            if (survival[k] == 0) {
                return Arrays.copyOf(survival, k + 1);
            }
        }
        return survival;
    }

    static void checkAge(String field, int age) {
        if (age < 0 || age > OLDEST) {
            throw new BadInput(field, "is " + age + ", but must be an age from 0 to " + OLDEST + ".");
        }
    }
}
