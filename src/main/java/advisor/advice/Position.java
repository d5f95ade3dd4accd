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
 * @param lack why the member cannot be advised yet, if that is so. The amounts are then the plan's own
 * @param prices what a price of 1 at the statement's date has become
 * @param draws for an income goal
 * @param reportedYear that of the statement which the balance goes back to
 * @param assumedDrawn what was taken from the balance since then, if a year of drawing has passed
 */
public record Position(
        Fund fund,
        Plan plan,
        int year,
        @Nullable String lack,
        BigDecimal balance,
        BigDecimal target,
        BigDecimal prices,
        @Nullable Draws draws,
        int reportedYear,
        @Nullable BigDecimal assumedDrawn) {

    /** Money is counted to the cent, so this much less will do. */
    private static final double HALF_A_CENT = 0.005;

    /** Exact until the one rounding: the balance is kept as a fraction, since weights such as 1/3 are no decimals. */
    public static Position of(Fund fund, Returns returns, Plan plan) {
        int year = returns.adviceYear(plan);
        String lack = returns.lack(plan);
        int rolledTo = lack == null ? year : plan.asOfYear();
        BigDecimal prices = returns.prices(plan.asOfYear(), rolledTo);
        IncomeGoal income = plan.income();
        Draws draws = income == null
                ? null
                : income.inMoneyOf(
                        prices, returns.prices(requireNonNullElse(income.rules().moneyYear(), year), rolledTo));
        List<BigDecimal> held = plan.held();
        BigDecimal parts = held.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal numerator = plan.balance();
        BigDecimal denominator = BigDecimal.ONE;
        BigDecimal level = BigDecimal.ONE;
        BigDecimal drawn = null;
        for (int k = 0; k < rolledTo - plan.asOfYear(); k++) {
            Returns.Actual actual = returns.of(plan.asOfYear() + 1 + k);
            BigDecimal growth = BigDecimal.ZERO;
            for (int j = 0; j < held.size(); j++) {
                growth = growth.add(held.get(j).multiply(actual.growth().get(j)));
            }
            if (draws != null && k >= plan.years()) {
                BigDecimal draw = draws.at(plan.age(plan.asOfYear() + k));
                drawn = drawn == null ? draw : drawn.add(draw);
                BigDecimal then = draw.multiply(level).divide(prices, MathContext.DECIMAL128);
                numerator = numerator.subtract(then.multiply(denominator));
            }
            level = level.multiply(actual.prices());
            denominator = denominator.multiply(parts);
            BigDecimal paid = k < plan.years() ? plan.contributions().net(k) : BigDecimal.ZERO;
            numerator = numerator
                    .multiply(growth)
                    .add(paid.multiply(level).multiply(denominator))
                    .max(BigDecimal.ZERO);
        }
        return new Position(
                fund,
                plan,
                year,
                lack,
                numerator.divide(denominator, 2, RoundingMode.HALF_EVEN),
                Rounding.cents(plan.target().multiply(prices)),
                prices,
                draws,
                plan.asOfYear(),
                drawn == null ? null : Rounding.cents(drawn));
    }

    /** Whether there is an allocation to advise. */
    public boolean hasChoice() {
        return lack == null && (yearsRemaining() > 0 || draws != null);
    }

    /** Whether today's balance has won already. */
    public boolean isReached() {
        return draws == null
                ? plan.criterion() == Criterion.FIRST_HIT && balance.compareTo(target) >= 0
                : draws.at(firstAge()).signum() == 0;
    }

    public Success success() {
        return draws != null
                ? Success.DRAWS_PAID
                : plan.criterion() == Criterion.FIRST_HIT ? Success.FIRST_HIT : Success.AT_END;
    }

    /** Of saving. */
    public int yearsRemaining() {
        return Math.max(0, plan.retirementYear() - year);
    }

    /** At the next draw: on retiring, or today. Only for a member with a birth date. */
    public int firstAge() {
        return plan.age(year + yearsRemaining());
    }

    public BalanceSource balanceSource() {
        return lack != null || year == reportedYear ? BalanceSource.REPORTED : BalanceSource.PROJECTED;
    }

    /** The same, where the balance is that of another position, and so goes back to its statement. */
    public Position reportedAs(Position earlier) {
        return new Position(
                fund, plan, year, lack, balance, target, prices, draws, earlier.reportedYear, earlier.assumedDrawn);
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
        Contributions paid = plan.contributions();
        double growth = paid.growth().doubleValue();
        Draws.Schedule due = draws == null ? null : draws.from(firstAge());
        double first = due == null ? 0 : due.amounts()[0];
        List<Year> years = new ArrayList<>();
        double amount = 0;
        for (int k = 0, left = yearsRemaining(); left > 0; k++, left--) {
            amount = paid.isSteady() && k > 0
                    ? amount * growth
                    : paid.net(year - plan.asOfYear() + k).multiply(prices).doubleValue();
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
        return plan.held(fund, year + 1);
    }
}
