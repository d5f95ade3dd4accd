package advisor.advice;

import static java.util.Objects.requireNonNull;

import advisor.input.BadInput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An income for life, as a statement and its fund set it.
 *
 * @param wanted stated, or else the fund's share of the final salary, in the statement's money
 * @param otherIncome the member's own, in that money too
 */
public record IncomeGoal(
        Retirement rules,
        @Nullable BigDecimal wanted,
        boolean stated,
        @Nullable List<OtherIncome> otherIncome,
        @Nullable Sex sex) {

    static void checkOffered(Fund fund, Statement statement) {
        Retirement rules = fund.retirement();
        if (rules == null || fund.basis() != Basis.REAL) {
            throw new BadInput(
                    statement.income() == null ? "target" : "income",
                    (statement.income() == null ? "is missing, and an income goal needs " : "needs ")
                            + (rules == null ? "the fund's retirement" : "a real basis")
                            + ". Give a target, or define the fund with "
                            + (rules == null ? "retirement, on a real basis." : "\"basis\": \"real\"."));
        }
    }

    static IncomeGoal of(Fund fund, Statement statement, int retirementYear) {
        Retirement rules = requireNonNull(fund.retirement());
        BigDecimal wanted = statement.income();
        BigDecimal salary = statement.lastSalary();
        if (statement.salary() != null) {
            // By the fund's growth and not the member's, so that saving more never raises the goal.
            salary = statement
                    .salary()
                    .multiply(BigDecimal.ONE
                            .add(fund.contributionGrowth())
                            .pow(Math.max(0, retirementYear - statement.asOfYear() - 1), MathContext.DECIMAL128));
        }
        if (wanted == null && salary != null && rules.replacementRate() != null) {
            wanted = salary.multiply(rules.replacementRate());
        }
        if (wanted == null && rules.minIncome() == null) {
            throw new BadInput(
                    "income",
                    "is missing, and the fund has no minIncome. Give an income or a target"
                            + (rules.replacementRate() == null ? "." : ", or a salary or a lastSalary."));
        }
        return new IncomeGoal(rules, wanted, statement.income() != null, statement.otherIncome(), statement.sex());
    }

    /**
     * In the advice year's money.
     *
     * @param prices what a price of 1 in the statement's money has become
     * @param fundPrices the same for the fund's
     */
    Draws inMoneyOf(BigDecimal prices, BigDecimal fundPrices) {
        BigDecimal own = wanted == null ? null : wanted.multiply(prices);
        BigDecimal least =
                stated || rules.minIncome() == null ? null : rules.minIncome().multiply(fundPrices);
        boolean minimum = own == null || (least != null && least.compareTo(own) > 0);
        return new Draws(
                this,
                requireNonNull(minimum ? least : own),
                minimum ? IncomeSource.MINIMUM : stated ? IncomeSource.STATED : IncomeSource.SALARY,
                otherIncome == null ? fundPrices : prices);
    }
}
