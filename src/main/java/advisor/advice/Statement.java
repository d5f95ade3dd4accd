package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one member at the end of {@code asOfYear}.
 *
 * @param retirementYear the last year whose return counts
 * @param contribution before tax, for the year after {@code asOfYear}
 * @param contributions one amount a year, in place of {@code contribution} and its growth
 * @param allocation what is held now
 */
public record Statement(
        int asOfYear,
        BigDecimal balance,
        BigDecimal target,
        int retirementYear,
        BigDecimal contribution,
        @Nullable BigDecimal contributionGrowth,
        @Nullable List<BigDecimal> contributions,
        @Nullable Criterion criterion,
        @Nullable Allocation allocation,
        @Nullable String riskProfile) {

    public static final int MOST_YEARS = 80;

    public Statement {
        Checks.year("asOfYear", asOfYear);
        balance = Checks.amount("balance", balance);
        target = Checks.amount("target", target);
        if (target.signum() == 0) {
            throw new BadInput("target", "is 0, but must be above it.");
        }
        if (Checks.year("retirementYear", retirementYear) < asOfYear) {
            throw new BadInput(
                    "retirementYear",
                    "is %d, before asOfYear %d. For a member who has retired, give the same year for both."
                            .formatted(retirementYear, asOfYear));
        }
        if (retirementYear - asOfYear > MOST_YEARS) {
            throw new BadInput(
                    "retirementYear",
                    "is %d years after asOfYear, beyond the limit of %d."
                            .formatted(retirementYear - asOfYear, MOST_YEARS));
        }
        if (contribution.signum() < 0) {
            throw new BadInput("contribution", "may not be negative. Give withdrawals in contributions.");
        }
        contribution = Checks.amount("contribution", contribution);
        if (contributionGrowth != null) {
            contributionGrowth = Checks.rate("contributionGrowth", contributionGrowth, BigDecimal.ONE);
        }
        if (contributions != null) {
            List<BigDecimal> amounts = new ArrayList<>();
            for (BigDecimal amount : contributions) {
                amounts.add(Checks.signedAmount("contributions[" + amounts.size() + "]", amount));
            }
            contributions = List.copyOf(amounts);
        }
    }

    /** A copy with some fields changed, and then checked as a whole. It keeps any field that the caller knows nothing of. */
    public Statement with(Consumer<Draft> change) {
        Draft draft = new Draft();
        change.accept(draft);
        return new Statement(
                draft.asOfYear,
                draft.balance,
                draft.target,
                draft.retirementYear,
                draft.contribution,
                draft.contributionGrowth,
                draft.contributions,
                draft.criterion,
                draft.allocation,
                draft.riskProfile);
    }

    /** A statement's fields, open to change. */
    public final class Draft {
        public int asOfYear = asOfYear();
        public BigDecimal balance = balance();
        public BigDecimal target = target();
        public int retirementYear = retirementYear();
        public BigDecimal contribution = contribution();
        public @Nullable BigDecimal contributionGrowth = contributionGrowth();
        public @Nullable List<BigDecimal> contributions = contributions();
        public @Nullable Criterion criterion = criterion();
        public @Nullable Allocation allocation = allocation();
        public @Nullable String riskProfile = riskProfile();

        private Draft() {}
    }

    /** A member with a steady contribution, under the fund's own rules. */
    public static Statement of(
            int asOfYear, BigDecimal balance, BigDecimal target, int retirementYear, BigDecimal contribution) {
        return new Statement(asOfYear, balance, target, retirementYear, contribution, null, null, null, null, null);
    }
}
