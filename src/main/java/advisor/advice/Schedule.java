package advisor.advice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import advisor.solver.CashFlow;
import advisor.solver.Knots;
import advisor.solver.Market;
import advisor.solver.Problem;
import advisor.solver.Survival;
import advisor.solver.Year;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A member's flows by year: what is paid in up to retirement, and what is drawn from then on. Rolling forward reads the years
 * that are past, in decimals. All that looks ahead reads the rest, as a {@link Problem}.
 *
 * @param year the advice year
 * @param prices what a price of 1 at the statement's date has become by then
 */
public record Schedule(Fund fund, ResolvedStatement resolved, int year, BigDecimal prices, Goal goal) {
    /** The years of saving that remain. */
    public int saving() {
        return Math.max(0, resolved.retirementYear() - year);
    }

    /** The same flows towards another goal. */
    Schedule towards(Goal other) {
        return new Schedule(fund, resolved, year, prices, other);
    }

    /** How much of this year is still to come: all, but for the year of a dated balance. */
    BigDecimal share(int ofYear) {
        return ofYear == resolved.asOfYear() + 1 ? resolved.firstYear() : BigDecimal.ONE;
    }

    /** Into the member's account at the end of this year, after tax and charges, in the statement's money. */
    BigDecimal paidIn(int inYear) {
        if (inYear > resolved.retirementYear()) {
            return BigDecimal.ZERO;
        }
        int k = inYear - resolved.asOfYear() - 1;
        Contributions paid = resolved.contributions();
        // The first of a list is what is still to come already.
        BigDecimal net = paid.isSteady() ? paid.net(k).multiply(share(inYear)) : paid.net(k);
        return resolved.charges().signum() == 0
                ? net
                : net.subtract(resolved.charges().multiply(paid.growth().pow(k)).multiply(share(inYear)));
    }

    /** The same into the partner's. */
    BigDecimal partnerPaysIn(int inYear) {
        Partner partner = resolved.statement().household().partner();
        if (partner == null || partner.salary() == null || inYear > partnersLastYear()) {
            return BigDecimal.ZERO;
        }
        BigDecimal first =
                partner.salary().multiply(requireNonNullElse(partner.contributionRate(), fund.contributionRate()));
        return new Contributions(first, BigDecimal.ONE.add(fund.contributionGrowth()), null, fund.contributionTax())
                .net(inYear - resolved.asOfYear() - 1)
                .multiply(share(inYear));
    }

    /** At the start of this year from these savings, in the advice year's money. Null before retirement, and for a target. */
    @Nullable
    BigDecimal drawn(int inYear, BigDecimal savings) {
        if (!(goal instanceof Income income) || inYear <= resolved.retirementYear()) {
            return null;
        }
        BigDecimal payment = resolved.pensionPayment();
        return (payment == null ? income.draw(inYear - 1, savings) : payment.multiply(prices)).multiply(share(inYear));
    }

    /** The money that a balance of 1 in the {@link #problem} is shown as, so many years on: in today's living standards. */
    public double money(int years) {
        return goal.unit() * goal.rise(saving()) / goal.rise(Math.min(years, saving()));
    }

    /** What 1 becomes in each outcome of the year with this number, given what it becomes in a whole year. */
    public double[] growth(int k, double[] whole, Outcomes outcomes) {
        return isPart(k) ? outcomes.part(whole, resolved.firstYear().doubleValue()) : whole;
    }

    /** The same for every allocation. */
    public Market market(int k, Market whole, Outcomes outcomes) {
        if (!isPart(k)) {
            return whole;
        }
        double[][] growth = new double[whole.allocations()][];
        double share = resolved.firstYear().doubleValue();
        Arrays.setAll(growth, allocation -> outcomes.part(whole.growth(allocation), share));
        return new Market(growth, whole.weights());
    }

    /**
     * The years ahead, in units of so much money at retirement's living standards. One who draws has made today's draw, or
     * else has a balance below 0.
     */
    Problem problem(BigDecimal savings, Menus menus, double unit) {
        double risen = unit * goal.rise(saving());
        List<Year> years = new ArrayList<>(goal.horizon(saving()));
        Contributions paid = resolved.contributions();
        double growth = paid.growth().doubleValue();
        double partnersGrowth = 1 + fund.contributionGrowth().doubleValue();
        int partnersLastYear = partnersLastYear();
        double own = 0;
        double partners = 0;
        for (int k = 0; k < saving(); k++) {
            // A decimal takes far longer to become a double than a double takes to grow.
            boolean grows = k > 0 && !isPart(k - 1);
            own = grows && paid.isSteady()
                    ? own * growth
                    : paidIn(year + k + 1).multiply(prices).doubleValue();
            partners = year + k + 1 > partnersLastYear
                    ? 0
                    : grows
                            ? partners * partnersGrowth
                            : partnerPaysIn(year + k + 1).multiply(prices).doubleValue();
            years.add(Year.saving(
                    market(k, menus.at(saving() - k).market(), menus.outcomes()), (own + partners) / risen));
        }
        double start = savings.doubleValue();
        if (goal instanceof Income income) {
            Knots first = firstDraw(income);
            start += Rounding.HALF_A_CENT - (years.isEmpty() ? first.at(start) : 0);
            if (!years.isEmpty()) {
                Year last = years.remove(years.size() - 1);
                years.add(new Year(
                        last.market(), List.of(new CashFlow(last.payment(), first.in(unit))), Survival.CERTAIN));
            }
            years.addAll(drawing(income, menus, unit));
        }
        if (years.isEmpty()) {
            // Nothing is due after today's draw, yet the rest is held in something.
            years.add(new Year(
                    market(0, menus.at(0).market(), menus.outcomes()), List.of(CashFlow.paying(0)), Survival.of(0)));
        }
        return new Problem(start / risen, years, goal.success());
    }

    /** On retiring, or what is left of this year's, by the savings then. */
    Knots firstDraw(Income income) {
        Knots whole = income.draws().get(0).get(0);
        return isPart(saving()) ? whole.times(resolved.firstYear().doubleValue()) : whole;
    }

    /** The year after each draw but the last, in units of so much money. */
    @SuppressWarnings("ReferenceEquality") // Years that are alike share one list.
    List<Year> drawing(Income income, Menus menus, double unit) {
        Market market = menus.at(0).market();
        List<List<Knots>> draws = income.draws();
        List<Year> years = new ArrayList<>(draws.size());
        List<CashFlow> flows = List.of();
        for (int k = 1; k < draws.size(); k++) {
            if (k == 1 || draws.get(k) != draws.get(k - 1)) {
                flows = new ArrayList<>();
                for (Knots draw : draws.get(k)) {
                    flows.add(new CashFlow(0, draw.in(unit)));
                }
            }
            years.add(new Year(
                    market(saving() + k - 1, market, menus.outcomes()),
                    flows,
                    income.lives().years().get(k - 1)));
        }
        return years;
    }

    /** Whether only a part of the year with this number is still to come. */
    private boolean isPart(int k) {
        return k == 0 && share(year + 1).compareTo(BigDecimal.ONE) < 0;
    }

    /** The last year in which a partner may pay in; with no partner, one that is past. */
    private int partnersLastYear() {
        Partner partner = resolved.statement().household().partner();
        if (partner == null) {
            return 0;
        }
        Integer age = Incomes.retirementAge(fund, partner);
        return age == null
                ? resolved.retirementYear()
                : Math.min(resolved.retirementYear(), requireNonNull(resolved.partnerBornIn()) + age);
    }
}
