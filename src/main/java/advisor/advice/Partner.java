package advisor.advice;

import advisor.input.Checks;
import advisor.input.Personal;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A member's partner. Amounts are in the money of the member's statement.
 *
 * @param balance their savings that will be there when the member retires
 * @param otherIncome their own list, in place of the fund's
 */
public record Partner(
        LocalDate birthDate,
        @Nullable Sex sex,
        @Nullable BigDecimal balance,
        @Nullable BigDecimal salary,
        @Nullable BigDecimal lastSalary,
        @Nullable BigDecimal contributionRate,
        @Nullable Integer retirementAge,
        @Nullable List<OtherIncome> otherIncome) {
    public Partner {
        balance = Personal.amountAbove0("balance", balance);
        salary = Personal.amountAbove0("salary", salary);
        lastSalary = Personal.amountAbove0("lastSalary", lastSalary);
        BigDecimal rate = contributionRate;
        contributionRate = rate == null ? null : Personal.checked(() -> Checks.share("contributionRate", rate));
        if (retirementAge != null && (retirementAge < 0 || retirementAge > Retirement.OLDEST)) {
            throw Personal.refusal("retirementAge");
        }
        otherIncome = otherIncome == null ? null : List.copyOf(otherIncome);
    }

    /** One of whom only the birth date is known. */
    public static Partner of(LocalDate birthDate) {
        return new Partner(birthDate, null, null, null, null, null, null, null);
    }
}
