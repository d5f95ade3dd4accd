package advisor.advice;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an amount of 1 in a statement or a plan has become by a later year. Its methods round to the cent.
 *
 * @param prices if it keeps up with inflation
 * @param standards if it also keeps up with living standards, until retirement
 * @param salaries if it grows as the fund expects salaries to, until the member's last year of work
 */
record Rise(BigDecimal prices, BigDecimal standards, BigDecimal salaries) {

    static Rise of(Fund fund, int from, int to, int retirementYear, BigDecimal prices) {
        return new Rise(
                prices,
                Incomes.standards(fund, Math.min(to, retirementYear) - from, prices),
                prices.multiply(BigDecimal.ONE
                        .add(fund.contributionGrowth())
                        .pow(Math.max(0, Math.min(to, retirementYear - 1) - from))));
    }

    @Nullable
    BigDecimal byPrices(@Nullable BigDecimal amount) {
        return times(amount, prices);
    }

    @Nullable
    BigDecimal byStandards(@Nullable BigDecimal amount) {
        return times(amount, standards);
    }

    @Nullable
    List<OtherIncome> byStandards(@Nullable List<OtherIncome> incomes) {
        return incomes == null
                ? null
                : incomes.stream()
                        .map(each -> each.of(requireNonNull(byStandards(each.amount()))))
                        .toList();
    }

    @Nullable
    BigDecimal bySalaries(@Nullable BigDecimal salary) {
        return times(salary, salaries);
    }

    Partner partner(Partner partner, @Nullable BigDecimal balance) {
        return new Partner(
                partner.birthDate(),
                partner.sex(),
                balance,
                bySalaries(partner.salary()),
                byStandards(partner.lastSalary()),
                partner.contributionRate(),
                partner.retirementAge(),
                byStandards(partner.otherIncome()));
    }

    private static @Nullable BigDecimal times(@Nullable BigDecimal amount, BigDecimal factor) {
        return amount == null ? null : Rounding.cents(amount.multiply(factor));
    }
}
