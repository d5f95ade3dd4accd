package advisor.advice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import advisor.advice.Budget.Person;
import advisor.advice.Budget.Receipt;
import advisor.input.BadInput;
import advisor.solver.Survival;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a member's income goal in the advice year, from their statement and the fund's retirement. */
final class Incomes {
    private final Fund fund;
    private final Retirement rules;
    private final ResolvedStatement resolved;
    private final Statement statement;

    /** What a price of 1 in the statement's money has become. */
    private final BigDecimal prices;

    /** The same, with the rise of living standards in the years of saving since then. */
    private final BigDecimal standards;

    /** The rise of living standards that is still to come by retirement. */
    private final BigDecimal toCome;

    private final Budget budget;
    private final Lives lives;
    private final int firstYear;

    /** @param rolledTo the advice year, or the statement's own if it cannot be rolled forward */
    Incomes(Basics basics, ResolvedStatement resolved, int year, int rolledTo) {
        this.resolved = resolved;
        fund = basics.fund();
        rules = requireNonNull(fund.retirement());
        statement = resolved.statement();
        prices = basics.returns().prices(resolved.asOfYear(), rolledTo);
        standards = standards(fund, Math.min(rolledTo, resolved.retirementYear()) - resolved.asOfYear(), prices);
        toCome = rules.household().rise(resolved.retirementYear() - rolledTo);
        firstYear = Math.max(year, resolved.retirementYear());
        budget = budget(basics, basics.returns().prices(requireNonNullElse(rules.moneyYear(), year), rolledTo));

        double part = firstYear == resolved.asOfYear() ? resolved.firstYear().doubleValue() : 1;
        List<Survival> own = basics.mortality().of(budget.member().bornIn(), statement.sex(), firstYear, part);
        Partner partner = statement.household().partner();
        lives = partner == null
                ? Lives.ofOne(own)
                : Lives.ofCouple(
                        own,
                        basics.mortality()
                                .of(requireNonNull(resolved.partnerBornIn()), partner.sex(), firstYear, part));
    }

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
        Partner partner = statement.household().partner();
        boolean hasSalary = statement.salary() != null
                || statement.lastSalary() != null
                || (partner != null && (partner.salary() != null || partner.lastSalary() != null));
        if (statement.income() == null
                && rules.minIncome() == null
                && !(hasSalary && rules.replacementRate() != null)) {
            throw new BadInput(
                    "income",
                    "is missing, and the fund has no minIncome. Give an income or a target"
                            + (rules.replacementRate() == null ? "." : ", or a salary or a lastSalary."));
        }
    }

    /** What an amount of 1 becomes if it keeps up with these prices, and with living standards for so many years. */
    static BigDecimal standards(Fund fund, int years, BigDecimal prices) {
        Retirement rules = fund.retirement();
        return rules == null ? prices : prices.multiply(rules.household().rise(years));
    }

    /** The last age at which a partner with a salary works, if anyone says. */
    static @Nullable Integer retirementAge(Fund fund, Partner partner) {
        return partner.retirementAge() != null
                ? partner.retirementAge()
                : requireNonNull(fund.retirement()).age();
    }

    /** @param savings the household's, in the advice year. Only a pensioner's goal depends on them */
    Income with(BigDecimal savings) {
        if (statement.income() != null) {
            return new Income(statement.income().multiply(standards), IncomeSource.STATED, budget, lives, firstYear);
        }
        Lives.Alive all = lives.states().get(0).get(0);
        BigDecimal payment = resolved.pensionPayment();
        BigDecimal own = payment == null
                ? fromSalaries()
                : budget.lasting()
                        .sources(all, firstYear, savings.doubleValue(), payment.multiply(prices))
                        .income();
        BigDecimal least = rules.minIncome() == null ? null : rules.minIncome().multiply(budget.fundPrices());
        if (least != null && all == Lives.Alive.BOTH) {
            least = least.divide(rules.household().survivorShare(), MathContext.DECIMAL128);
        }
        return own == null || (least != null && least.compareTo(own) > 0)
                ? new Income(requireNonNull(least), IncomeSource.MINIMUM, budget, lives, firstYear)
                : new Income(
                        own, payment == null ? IncomeSource.SALARY : IncomeSource.STATED, budget, lives, firstYear);
    }

    private @Nullable BigDecimal fromSalaries() {
        Partner partner = statement.household().partner();
        BigDecimal own = replacement(statement.salary(), statement.lastSalary());
        BigDecimal partners = partner == null ? null : replacement(partner.salary(), partner.lastSalary());
        return own == null && partners == null
                ? null
                : budget.afterTax(requireNonNullElse(own, BigDecimal.ZERO))
                        .add(budget.afterTax(requireNonNullElse(partners, BigDecimal.ZERO)));
    }

    /** The fund's share of one person's final salary, before tax. */
    private @Nullable BigDecimal replacement(@Nullable BigDecimal salary, @Nullable BigDecimal lastSalary) {
        BigDecimal rate = rules.replacementRate();
        if (rate == null || salary == null) {
            return rate == null || lastSalary == null
                    ? null
                    : lastSalary.multiply(rate).multiply(standards);
        }
        // By the fund's growth and not the member's, so that saving more never raises the goal.
        BigDecimal growth = BigDecimal.ONE
                .add(fund.contributionGrowth())
                .pow(Math.max(0, resolved.years() - 1), MathContext.DECIMAL128);
        BigDecimal amount = salary.multiply(growth).multiply(rate).multiply(prices);
        return toCome.compareTo(BigDecimal.ONE) == 0 ? amount : amount.divide(toCome, MathContext.DECIMAL128);
    }

    private Budget budget(Basics basics, BigDecimal fundPrices) {
        Household household = statement.household();
        Partner partner = household.partner();
        Person second = null;
        if (partner != null) {
            second = new Person(requireNonNull(resolved.partnerBornIn()), receipts(partner.otherIncome(), fundPrices));
            BigDecimal earned = replacement(partner.salary(), null);
            Integer until = retirementAge(fund, partner);
            if (earned != null && until != null) {
                second.otherIncome().add(new Receipt(earned, 0, until, null));
            }
        }
        Pension pension = rules.household().pension();
        BigDecimal assets = requireNonNullElse(household.otherAssets(), BigDecimal.ZERO)
                .multiply(standards)
                .subtract(
                        household.homeowner() || pension == null
                                ? BigDecimal.ZERO
                                : pension.withoutHome().multiply(fundPrices));
        Person member = new Person(requireNonNull(resolved.bornIn()), receipts(statement.otherIncome(), fundPrices));
        return new Budget(rules.household(), basics.means(), member, second, assets, fundPrices);
    }

    private List<Receipt> receipts(@Nullable List<OtherIncome> own, BigDecimal fundPrices) {
        return own == null ? Receipt.of(rules.otherIncome(), fundPrices) : Receipt.of(own, standards);
    }
}
