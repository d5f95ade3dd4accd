package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.input.Personal;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one member at the end of {@code asOfYear}. What it leaves out, the fund fills in.
 *
 * @param target with none, the goal is an income for life
 * @param retirementYear the last year whose return counts towards saving, or {@link #NO_YEAR}
 * @param contribution before tax, for the year after {@code asOfYear}
 * @param contributions one amount a year, in place of {@code contribution} and its growth
 * @param allocation what is held now
 * @param salary for the year after {@code asOfYear}
 * @param lastSalary of one who is retired or on a break
 * @param income wanted a year, from all sources
 * @param plan the member's own, which no feed sends. It is applied once the statement is rolled forward
 */
public record Statement(
        int asOfYear,
        BigDecimal balance,
        @Nullable BigDecimal target,
        int retirementYear,
        @Nullable BigDecimal contribution,
        @Nullable BigDecimal contributionGrowth,
        @Nullable List<BigDecimal> contributions,
        @Nullable Criterion criterion,
        @Nullable Allocation allocation,
        @Nullable String riskProfile,
        @Nullable LocalDate birthDate,
        @Nullable Sex sex,
        @Nullable BigDecimal salary,
        @Nullable BigDecimal lastSalary,
        @Nullable BigDecimal contributionRate,
        @Nullable Integer retirementAge,
        @Nullable BigDecimal income,
        @Nullable List<OtherIncome> otherIncome,
        Account account,
        Household household,
        @Nullable Plan plan) {

    public static final int MOST_YEARS = 80;

    /** Leaves the retirement year to be found from an age, or {@code asOfYear} from the balance's date. */
    public static final int NO_YEAR = 0;

    public Statement {
        if (asOfYear != NO_YEAR || account.balanceDate() == null) {
            Checks.year("asOfYear", asOfYear);
        }
        balance = Checks.amount("balance", balance);
        target = target == null ? null : Checks.positive("target", Checks.amount("target", target));
        income = income == null ? null : Checks.positive("income", Checks.amount("income", income));
        checkGoal(target, income, criterion, birthDate != null);
        if (target != null) {
            checkFitsTarget(account, household, otherIncome);
        }
        if (retirementYear != NO_YEAR) {
            checkRetirementYear(retirementYear, asOfYear, target != null);
        } else if (birthDate == null) {
            throw new BadInput("retirementYear", "is missing. Give it, or a birthDate to find it from.");
        }
        if (retirementAge != null) {
            Retirement.checkAge("retirementAge", retirementAge);
        }
        salary = Personal.amountAbove0("salary", salary);
        lastSalary = Personal.amountAbove0("lastSalary", lastSalary);
        otherIncome = otherIncome == null ? null : List.copyOf(otherIncome);
        if (contributionRate != null) {
            contributionRate = Checks.share("contributionRate", contributionRate);
            if (contribution != null || contributions != null) {
                throw new BadInput(
                        "contributionRate",
                        "and " + (contribution == null ? "contributions" : "contribution")
                                + " are both given. Keep one.");
            }
        }
        if (contribution != null && contribution.signum() < 0) {
            throw new BadInput("contribution", "may not be negative. Give withdrawals in contributions.");
        }
        contribution = contribution == null ? null : Checks.amount("contribution", contribution);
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

    /** A statement of one person, with a balance at a year's end. */
    public Statement(
            int asOfYear,
            BigDecimal balance,
            @Nullable BigDecimal target,
            int retirementYear,
            @Nullable BigDecimal contribution,
            @Nullable BigDecimal contributionGrowth,
            @Nullable List<BigDecimal> contributions,
            @Nullable Criterion criterion,
            @Nullable Allocation allocation,
            @Nullable String riskProfile,
            @Nullable LocalDate birthDate,
            @Nullable Sex sex,
            @Nullable BigDecimal salary,
            @Nullable BigDecimal lastSalary,
            @Nullable BigDecimal contributionRate,
            @Nullable Integer retirementAge,
            @Nullable BigDecimal income,
            @Nullable List<OtherIncome> otherIncome) {
        this(
                asOfYear,
                balance,
                target,
                retirementYear,
                contribution,
                contributionGrowth,
                contributions,
                criterion,
                allocation,
                riskProfile,
                birthDate,
                sex,
                salary,
                lastSalary,
                contributionRate,
                retirementAge,
                income,
                otherIncome,
                Account.USUAL,
                Household.USUAL,
                null);
    }

    /** A statement of a target. */
    public Statement(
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
        this(
                asOfYear,
                balance,
                target,
                retirementYear,
                contribution,
                contributionGrowth,
                contributions,
                criterion,
                allocation,
                riskProfile,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    public boolean hasRetirementYear() {
        return retirementYear != NO_YEAR;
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
                draft.riskProfile,
                draft.birthDate,
                draft.sex,
                draft.salary,
                draft.lastSalary,
                draft.contributionRate,
                draft.retirementAge,
                draft.income,
                draft.otherIncome,
                new Account(draft.balanceDate, draft.charges, draft.payment),
                new Household(draft.homeowner, draft.otherSavings, draft.otherAssets, draft.partner),
                draft.plan);
    }

    /** The same with this plan, or with none. */
    public Statement planning(@Nullable Plan other) {
        return Objects.equals(plan, other) ? this : with(draft -> draft.plan = other);
    }

    /** A statement's fields, open to change. */
    public final class Draft {
        public int asOfYear = asOfYear();
        public BigDecimal balance = balance();
        public @Nullable BigDecimal target = target();
        public int retirementYear = retirementYear();
        public @Nullable BigDecimal contribution = contribution();
        public @Nullable BigDecimal contributionGrowth = contributionGrowth();
        public @Nullable List<BigDecimal> contributions = contributions();
        public @Nullable Criterion criterion = criterion();
        public @Nullable Allocation allocation = allocation();
        public @Nullable String riskProfile = riskProfile();
        public @Nullable LocalDate birthDate = birthDate();
        public @Nullable Sex sex = sex();
        public @Nullable BigDecimal salary = salary();
        public @Nullable BigDecimal lastSalary = lastSalary();
        public @Nullable BigDecimal contributionRate = contributionRate();
        public @Nullable Integer retirementAge = retirementAge();
        public @Nullable BigDecimal income = income();
        public @Nullable List<OtherIncome> otherIncome = otherIncome();
        public @Nullable LocalDate balanceDate = account.balanceDate();
        public @Nullable BigDecimal charges = account.charges();
        public @Nullable BigDecimal payment = account.payment();
        public boolean homeowner = household.homeowner();
        public @Nullable BigDecimal otherSavings = household.otherSavings();
        public @Nullable BigDecimal otherAssets = household.otherAssets();
        public @Nullable Partner partner = household.partner();
        public @Nullable Plan plan = plan();

        private Draft() {}
    }

    /** A member with a steady contribution, under the fund's own rules. */
    public static Statement of(
            int asOfYear, BigDecimal balance, BigDecimal target, int retirementYear, BigDecimal contribution) {
        return new Statement(asOfYear, balance, target, retirementYear, contribution, null, null, null, null, null);
    }

    /** A member as an administration system knows them, whose goal is the income that the fund sets. */
    public static Statement of(int asOfYear, BigDecimal balance, LocalDate birthDate, @Nullable BigDecimal salary) {
        return new Statement(
                asOfYear, balance, null, NO_YEAR, null, null, null, null, null, null, birthDate, null, salary, null,
                null, null, null, null);
    }

    private static void checkGoal(
            @Nullable BigDecimal target, @Nullable BigDecimal income, @Nullable Criterion criterion, boolean hasAge) {
        if (target != null && income != null) {
            throw new BadInput("target", "and income are both given. Keep one.");
        }
        if (target == null && !hasAge) {
            throw income == null
                    ? new BadInput("target", "is missing. Give one, or a birthDate for an income for life.")
                    : new BadInput("birthDate", "is missing, but an income goal needs it.");
        }
        if (target == null && criterion == Criterion.FIRST_HIT) {
            throw new BadInput(
                    "criterion", "is first-hit, which only a target can have. Leave it out for an income goal.");
        }
    }

    private static void checkRetirementYear(int year, int asOfYear, boolean hasTarget) {
        if (Checks.year("retirementYear", year) < asOfYear && hasTarget) {
            throw new BadInput(
                    "retirementYear",
                    "is %d, before asOfYear %d. For a member who has retired, give the same year for both."
                            .formatted(year, asOfYear));
        }
        if (asOfYear != NO_YEAR && year - asOfYear > MOST_YEARS) {
            throw new BadInput(
                    "retirementYear",
                    "is %d years after asOfYear, beyond the limit of %d.".formatted(year - asOfYear, MOST_YEARS));
        }
    }

    private static void checkFitsTarget(Account account, Household household, @Nullable List<OtherIncome> otherIncome) {
        if (account.payment() != null) {
            throw new BadInput(
                    "payment",
                    "and target are both given. Leave the target out, or give withdrawals in contributions.");
        }
        household.firstField().or(() -> OtherIncome.laterField(otherIncome)).ifPresent(field -> {
            throw new BadInput(field, "needs an income goal. Leave it out, or leave the target out.");
        });
    }
}
