package advisor.advice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import advisor.input.BadInput;
import advisor.solver.Success;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An income for life. Nothing here is rounded.
 *
 * @param amount a year, from all sources
 * @param otherIncome in the money that it was given in
 * @param otherPrices brings that to the advice year's money
 */
public record Income(
        Retirement rules,
        BigDecimal amount,
        IncomeSource source,
        List<OtherIncome> otherIncome,
        BigDecimal otherPrices,
        Lives lives)
        implements Goal {

    /** Refuses an income goal in a fund that does not offer one. */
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

    /** Refuses a statement that gives nothing to find the amount from. */
    static void checkKnown(Retirement rules, Statement statement) {
        boolean hasSalary = statement.salary() != null || statement.lastSalary() != null;
        if (statement.income() == null
                && rules.minIncome() == null
                && !(hasSalary && rules.replacementRate() != null)) {
            throw new BadInput(
                    "income",
                    "is missing, and the fund has no minIncome. Give an income or a target"
                            + (rules.replacementRate() == null ? "." : ", or a salary or a lastSalary."));
        }
    }

    /**
     * @param prices what a price of 1 in the statement's money has become by the advice year
     * @param fundPrices the same for the fund's
     */
    static Income of(Fund fund, ResolvedStatement resolved, BigDecimal prices, BigDecimal fundPrices, Lives lives) {
        Retirement rules = requireNonNull(fund.retirement());
        Statement statement = resolved.statement();
        BigDecimal wanted = statement.income() == null ? shareOfSalary(fund, resolved) : statement.income();
        BigDecimal own = wanted == null ? null : wanted.multiply(prices);
        BigDecimal least = statement.income() != null || rules.minIncome() == null
                ? null
                : rules.minIncome().multiply(fundPrices);
        boolean minimum = own == null || (least != null && least.compareTo(own) > 0);
        return new Income(
                rules,
                requireNonNull(minimum ? least : own),
                minimum ? IncomeSource.MINIMUM : statement.income() != null ? IncomeSource.STATED : IncomeSource.SALARY,
                requireNonNullElse(statement.otherIncome(), rules.otherIncome()),
                statement.otherIncome() == null ? fundPrices : prices,
                lives);
    }

    private static @Nullable BigDecimal shareOfSalary(Fund fund, ResolvedStatement resolved) {
        BigDecimal rate = requireNonNull(fund.retirement()).replacementRate();
        BigDecimal salary = resolved.statement().salary();
        // By the fund's growth and not the member's, so that saving more never raises the goal.
        BigDecimal last = salary == null
                ? resolved.statement().lastSalary()
                : salary.multiply(BigDecimal.ONE
                        .add(fund.contributionGrowth())
                        .pow(Math.max(0, resolved.years() - 1), MathContext.DECIMAL128));
        return last == null || rate == null ? null : last.multiply(rate);
    }

    @Override
    public double unit() {
        return Math.max(amount.doubleValue(), Rounding.LEAST_UNIT);
    }

    @Override
    public Success success() {
        return Success.DRAWS_PAID;
    }

    /** Other income never stops, so no draw is above the first. */
    @Override
    public boolean isReached(BigDecimal balance) {
        return draw(lives.firstAge()).signum() == 0;
    }

    @Override
    public int horizon(int saving) {
        return saving + lives.draws();
    }

    /** For another amount. */
    public Income of(BigDecimal other) {
        return new Income(rules, other, IncomeSource.STATED, otherIncome, otherPrices, lives);
    }

    public BigDecimal otherAt(int age) {
        BigDecimal other = BigDecimal.ZERO;
        for (OtherIncome each : otherIncome) {
            other = each.fromAge() <= age ? other.add(each.amount()) : other;
        }
        return other.multiply(otherPrices);
    }

    /** Taken at the start of the year that follows the year end with this age. */
    BigDecimal draw(int age) {
        return amount.subtract(otherAt(age)).max(BigDecimal.ZERO);
    }

    /** Whether the draw at this age may differ from the year before's. */
    boolean changesAt(int age) {
        for (OtherIncome each : otherIncome) {
            if (each.fromAge() == age) {
                return true;
            }
        }
        return false;
    }
}
