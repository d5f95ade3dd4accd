package advisor.advice;

import advisor.solver.CashFlow;
import advisor.solver.Knots;
import advisor.solver.Market;
import advisor.solver.Problem;
import advisor.solver.Survival;
import advisor.solver.Year;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A member's flows by year: what is paid in up to retirement, and what is drawn from then on. Rolling forward reads the years
 * that are past, in decimals. All that looks ahead reads the rest, as a {@link Problem}.
 *
 * @param year the advice year
 * @param prices what a price of 1 at the statement's date has become by then
 */
public record Schedule(ResolvedStatement resolved, int year, BigDecimal prices, Goal goal) {
    /** The years of saving that remain. */
    public int saving() {
        return Math.max(0, resolved.retirementYear() - year);
    }

    /** At the end of this year, after tax, in the statement's money. */
    BigDecimal paidIn(int inYear) {
        return inYear <= resolved.retirementYear()
                ? resolved.contributions().net(inYear - resolved.asOfYear() - 1)
                : BigDecimal.ZERO;
    }

    /** At the start of this year, in the advice year's money. Null before retirement, and for a target. */
    @Nullable
    BigDecimal drawn(int inYear) {
        return goal instanceof Income income && inYear > resolved.retirementYear()
                ? income.draw(resolved.age(inYear - 1))
                : null;
    }

    /** The same flows for another income. */
    public Schedule towards(Income other) {
        return new Schedule(resolved, year, prices, other);
    }

    /** The years ahead in units of so much money. One who draws has made today's draw, or else has a balance below 0. */
    Problem problem(BigDecimal balance, Menus menus, double unit) {
        List<Year> years = new ArrayList<>(goal.horizon(saving()));
        Contributions paid = resolved.contributions();
        double growth = paid.growth().doubleValue();
        double amount = 0;
        for (int k = 0; k < saving(); k++) {
            amount = paid.isSteady() && k > 0
                    ? amount * growth
                    : paidIn(year + k + 1).multiply(prices).doubleValue();
            years.add(Year.saving(menus.at(saving() - k).market(), amount / unit));
        }
        double start = balance.doubleValue();
        if (goal instanceof Income income) {
            Knots first = firstDraw(income);
            if (years.isEmpty()) {
                start += Rounding.HALF_A_CENT - first.at(start);
            } else {
                Year last = years.remove(years.size() - 1);
                years.add(new Year(
                        last.market(), List.of(new CashFlow(last.payment(), first.in(unit))), Survival.CERTAIN));
                start += Rounding.HALF_A_CENT;
            }
            years.addAll(drawing(income, menus, unit));
        }
        if (years.isEmpty()) {
            // Nothing is due after today's draw, yet the rest is held in something.
            years.add(new Year(menus.at(0).market(), List.of(CashFlow.paying(0)), Survival.of(0)));
        }
        return new Problem(start / unit, years, goal.success());
    }

    /** On retiring, or today, by the savings then. */
    Knots firstDraw(Income income) {
        return Knots.line(income.draw(income.lives().firstAge()).doubleValue(), 0);
    }

    /** The year after each draw but the last, in units of so much money. */
    List<Year> drawing(Income income, Menus menus, double unit) {
        Market market = menus.at(0).market();
        List<Year> years = new ArrayList<>(income.lives().draws());
        List<CashFlow> flows = List.of();
        int age = income.lives().firstAge();
        for (Survival survival : income.lives().years()) {
            age++;
            if (years.isEmpty() || income.changesAt(age)) {
                flows = List.of(new CashFlow(0, Knots.line(income.draw(age).doubleValue() / unit, 0)));
            }
            years.add(new Year(market, flows, survival));
        }
        return years;
    }
}
