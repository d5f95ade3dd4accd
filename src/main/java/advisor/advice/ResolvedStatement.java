package advisor.advice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import advisor.input.BadInput;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement, and all that it leaves to the fund filled in.
 *
 * @param bornIn the first year at whose end the member lived, if that is known
 * @param charges for the year after {@code asOfYear}, with the payment of a member who still saves
 * @param pensionPayment the payment of a member who no longer saves
 * @param firstYear the share of the year after {@code asOfYear} that is still to come
 * @param held in proportion to the weights held, by option
 * @param cap the highest volatility allowed
 */
public record ResolvedStatement(
        Statement statement,
        @Nullable Integer bornIn,
        @Nullable Integer partnerBornIn,
        int retirementYear,
        Criterion criterion,
        Contributions contributions,
        BigDecimal charges,
        @Nullable BigDecimal pensionPayment,
        BigDecimal firstYear,
        List<BigDecimal> held,
        @Nullable BigDecimal cap) {

    /** Refuses a statement that leaves out what the fund cannot fill in. */
    public static ResolvedStatement of(Fund fund, Statement given) {
        Statement statement = DatedBalance.complete(fund, given);
        fund.checkNames(statement);
        Integer bornIn = statement.birthDate() == null
                ? null
                : bornIn(fund, "birthDate", statement.birthDate(), statement.asOfYear());
        Partner partner = statement.household().partner();
        Integer partnerBornIn =
                partner == null ? null : bornIn(fund, "partner.birthDate", partner.birthDate(), statement.asOfYear());
        BigDecimal payment = statement.account().payment();
        boolean pensioner = payment != null && !paysIn(statement);
        // Before the retirement year, whose lack would be the lesser fault.
        if (statement.target() == null) {
            Incomes.checkOffered(fund, statement);
        }
        int retirementYear = pensioner ? statement.asOfYear() : retirementYear(fund, statement, bornIn);
        if (statement.target() == null && !pensioner) {
            Incomes.checkKnown(requireNonNull(fund.retirement()), statement);
        }
        BigDecimal rate = requireNonNullElse(statement.contributionRate(), fund.contributionRate());
        Contributions contributions = new Contributions(
                requireNonNullElse(
                        statement.contribution(),
                        statement.salary() == null
                                ? BigDecimal.ZERO
                                : statement.salary().multiply(rate)),
                BigDecimal.ONE.add(requireNonNullElse(statement.contributionGrowth(), fund.contributionGrowth())),
                statement.contributions(),
                fund.contributionTax());
        boolean atEnd =
                statement.target() == null || contributions.withdrawsWithin(retirementYear - statement.asOfYear());
        String profile = statement.riskProfile();
        return new ResolvedStatement(
                statement,
                bornIn,
                partnerBornIn,
                retirementYear,
                requireNonNullElse(statement.criterion(), atEnd ? Criterion.AT_RETIREMENT : fund.criterion()),
                contributions,
                requireNonNullElse(statement.account().charges(), fund.terms().charges())
                        .add(payment == null || pensioner ? BigDecimal.ZERO : payment),
                pensioner ? payment : null,
                DatedBalance.stillToCome(fund, statement),
                held(fund, statement.allocation() == null ? fund.defaultAllocation() : statement.allocation()),
                profile == null ? null : fund.riskProfiles().get(profile));
    }

    /** Refuses what a new statement may not say, though one on record may. */
    public void checkNew() {
        if (bornIn != null && statement.hasRetirementYear() && age(statement.retirementYear()) > Retirement.OLDEST) {
            throw new BadInput(
                    "retirementYear", "is past the age of " + Retirement.OLDEST + ". Check it, and birthDate.");
        }
    }

    /** Whether a change of rules could get a statement refused here that has passed so far. */
    public static boolean asksMore(Fund before, Fund after) {
        Retirement was = before.retirement();
        Retirement now = after.retirement();
        return before.basis() != after.basis()
                || !before.yearEnd().equals(after.yearEnd())
                || (was != null
                        && (now == null
                                || (was.minIncome() != null && now.minIncome() == null)
                                || (was.replacementRate() != null && now.replacementRate() == null)
                                || (was.age() != null
                                        && (now.age() == null
                                                || now.age() > Math.max(was.age(), Statement.MOST_YEARS)))));
    }

    /** The weights held in that year, in the fund's order. What is in a closed option counts as its proxy. */
    public Mix held(Fund fund, int year) {
        List<Option> options = fund.options();
        double[] weights = new double[options.size()];
        double sum = 0;
        for (int j = 0; j < weights.length; j++) {
            Option option = options.get(j);
            double part = held.get(j).doubleValue();
            weights[option.isOpenIn(year) ? j : options.indexOf(fund.standIn(option, year))] += part;
            sum += part;
        }
        for (int j = 0; j < weights.length; j++) {
            weights[j] /= sum;
        }
        return Mix.of(fund, weights);
    }

    public int asOfYear() {
        return statement.asOfYear();
    }

    /** Of saving. */
    public int years() {
        return Math.max(0, retirementYear - asOfYear());
    }

    /** Completed years at the end of that year. Only for a member with a birth date. */
    public int age(int year) {
        return year - requireNonNull(bornIn);
    }

    /** No message here gives the date or the age: they go into rejections. */
    private static int bornIn(Fund fund, String field, LocalDate birth, int asOfYear) {
        int year = birth.getYear() + (MonthDay.from(birth).isAfter(fund.yearEnd()) ? 1 : 0);
        if (year > asOfYear) {
            throw new BadInput(field, "is in the future, seen from the end of asOfYear. Check its year and century.");
        }
        if (asOfYear - year > Retirement.OLDEST) {
            throw new BadInput(field, "is 120 years or more before the end of asOfYear. Check its year and century.");
        }
        return year;
    }

    private static boolean paysIn(Statement statement) {
        List<BigDecimal> listed = statement.contributions();
        return statement.salary() != null
                || (listed == null
                        ? statement.contribution() != null
                                && statement.contribution().signum() > 0
                        : listed.stream().anyMatch(amount -> amount.signum() > 0));
    }

    private static int retirementYear(Fund fund, Statement statement, @Nullable Integer bornIn) {
        if (statement.hasRetirementYear()) {
            if (bornIn != null && statement.retirementYear() < bornIn) {
                throw new BadInput("retirementYear", "is before birthDate. Check both.");
            }
            return statement.retirementYear();
        }
        Integer age = statement.retirementAge();
        if (age == null && fund.retirement() != null) {
            age = fund.retirement().age();
        }
        if (age == null || bornIn == null) {
            throw new BadInput(
                    "retirementYear", "is missing, and the fund has no retirement age. Give it, or a retirementAge.");
        }
        int year = bornIn + age;
        if (statement.salary() != null || statement.target() != null) {
            year = Math.max(year, statement.asOfYear() + (statement.salary() == null ? 0 : 1));
        }
        if (year - statement.asOfYear() > Statement.MOST_YEARS) {
            throw new BadInput(
                    statement.retirementAge() == null ? "birthDate" : "retirementAge",
                    "puts retirement beyond the limit of " + Statement.MOST_YEARS + " years after asOfYear.");
        }
        return year;
    }

    private static List<BigDecimal> held(Fund fund, @Nullable Allocation held) {
        BigDecimal[] parts = new BigDecimal[fund.options().size()];
        Arrays.setAll(
                parts,
                j -> held == null
                        ? BigDecimal.ONE
                        : held.weight(fund.options().get(j).id()));
        return List.of(parts);
    }
}
