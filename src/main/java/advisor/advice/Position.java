package advisor.advice;

import static java.util.Objects.requireNonNullElse;

import advisor.solver.Problem;
import advisor.solver.Success;
import advisor.solver.Year;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plan rolled forward to the end of the advice year, in that year's money.
 *
 * @param missingData why the member cannot be advised yet, if that is so. The amounts are then the plan's own
 * @param prices what a price of 1 at the statement's date has become
 * @param draws for an income goal
 * @param reportedYear that of the statement which the balance goes back to
 * @param assumedDrawn what was taken from the balance since then, if a year of drawing has passed
 */
public record Position(
        Fund fund,
        ResolvedStatement resolved,
        int year,
        @Nullable String missingData,
        BigDecimal balance,
        BigDecimal target,
        BigDecimal prices,
        @Nullable Draws draws,
        int reportedYear,
        @Nullable BigDecimal assumedDrawn) {

    /** Money is counted to the cent, so this much less will do. */
    private static final double HALF_A_CENT = 0.005;

    /** Exact until the one rounding: the balance is kept as a fraction, since weights such as 1/3 are no decimals. */
    public static Position of(Fund fund, Returns returns, ResolvedStatement resolved) {
        int year = returns.adviceYear(resolved);
        String missingData = returns.missingData(resolved);
        int rolledTo = missingData == null ? year : resolved.asOfYear();
        BigDecimal prices = returns.prices(resolved.asOfYear(), rolledTo);
        IncomeGoal income = resolved.income();
        Draws draws = income == null
                ? null
                : income.inMoneyOf(
                        prices, returns.prices(requireNonNullElse(income.rules().moneyYear(), year), rolledTo));
        List<BigDecimal> held = resolved.held();
        BigDecimal parts = held.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal numerator = resolved.balance();
        BigDecimal denominator = BigDecimal.ONE;
        BigDecimal level = BigDecimal.ONE;
        BigDecimal drawn = null;
        for (int k = 0; k < rolledTo - resolved.asOfYear(); k++) {
            Returns.Actual actual = returns.of(resolved.asOfYear() + 1 + k);
            BigDecimal growth = BigDecimal.ZERO;
            for (int j = 0; j < held.size(); j++) {
                growth = growth.add(held.get(j).multiply(actual.growth().get(j)));
            }
            if (draws != null && k >= resolved.years()) {
                BigDecimal draw = draws.at(resolved.age(resolved.asOfYear() + k));
                drawn = drawn == null ? draw : drawn.add(draw);
                BigDecimal then = draw.multiply(level).divide(prices, MathContext.DECIMAL128);
                numerator = numerator.subtract(then.multiply(denominator));
            }
            level = level.multiply(actual.prices());
            denominator = denominator.multiply(parts);
            BigDecimal paid = k < resolved.years() ? resolved.contributions().net(k) : BigDecimal.ZERO;
            numerator = numerator
                    .multiply(growth)
                    .add(paid.multiply(level).multiply(denominator))
                    .max(BigDecimal.ZERO);
        }
        return new Position(
                fund,
                resolved,
                year,
                missingData,
                numerator.divide(denominator, 2, RoundingMode.HALF_EVEN),
                Rounding.cents(resolved.target().multiply(prices)),
                prices,
                draws,
                resolved.asOfYear(),
                drawn == null ? null : Rounding.cents(drawn));
    }

    /** Whether there is an allocation to advise. */
    public boolean hasChoice() {
        return missingData == null && (yearsRemaining() > 0 || draws != null);
    }

    /** Whether today's balance has won already. */
    public boolean isReached() {
        return draws == null
                ? resolved.criterion() == Criterion.FIRST_HIT && balance.compareTo(target) >= 0
                : draws.at(firstAge()).signum() == 0;
    }

    public Success success() {
        return draws != null
                ? Success.DRAWS_PAID
                : resolved.criterion() == Criterion.FIRST_HIT ? Success.FIRST_HIT : Success.AT_END;
    }

    /** Of saving. */
    public int yearsRemaining() {
        return Math.max(0, resolved.retirementYear() - year);
    }

    /** At the next draw: on retiring, or today. Only for a member with a birth date. */
    public int firstAge() {
        return resolved.age(year + yearsRemaining());
    }

    public BalanceSource balanceSource() {
        return missingData != null || year == reportedYear ? BalanceSource.REPORTED : BalanceSource.PROJECTED;
    }

    /** The same, where the balance is that of another position, and so goes back to its statement. */
    public Position reportedAs(Position earlier) {
        return new Position(
                fund,
                resolved,
                year,
                missingData,
                balance,
                target,
                prices,
                draws,
                earlier.reportedYear,
                earlier.assumedDrawn);
    }

    /** The solver's amounts are shares of this: the least balance that reaches the target, or else the income. */
    public double goal() {
        return Math.max(
                draws == null
                        ? target.doubleValue() - HALF_A_CENT
                        : draws.income().doubleValue(),
                1e-9);
    }

    /** The years that remain, at least one, in the solver's terms. */
    public Problem problem(Menus menus) {
        return problem(menus, goal());
    }

    /** The same in units of so much money. One who draws has made this year's draw, or else has a balance below 0. */
    public Problem problem(Menus menus, double unit) {
        Contributions paid = resolved.contributions();
        double growth = paid.growth().doubleValue();
        Draws.Schedule due = draws == null ? null : draws.from(firstAge());
        double first = due == null ? 0 : due.amounts()[0];
        List<Year> years = new ArrayList<>();
        double amount = 0;
        for (int k = 0, left = yearsRemaining(); left > 0; k++, left--) {
            amount = paid.isSteady() && k > 0
                    ? amount * growth
                    : paid.net(year - resolved.asOfYear() + k).multiply(prices).doubleValue();
            years.add(new Year(menus.at(left).market(), amount / unit, left == 1 ? first / unit : 0, 1));
        }
        double start = balance.doubleValue();
        if (due != null) {
            start += HALF_A_CENT - (years.isEmpty() ? first : 0);
            years.addAll(due.years(menus.at(0).market(), unit));
        }
        if (years.isEmpty()) {
            // Nothing is due after today's draw, yet the rest is held in something.
            years.add(new Year(menus.at(0).market(), 0, 0, 0));
        }
        return new Problem(start / unit, years, success());
    }

    /** In the coming year. */
    public Mix held() {
        return resolved.held(fund, year + 1);
    }
}
