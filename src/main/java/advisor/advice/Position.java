package advisor.advice;

import advisor.solver.Problem;
import advisor.solver.Success;
import advisor.solver.Year;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plan rolled forward to the end of the advice year, in that year's money.
 *
 * @param lack why the member cannot be advised yet, if that is so. The amounts are then the plan's own
 * @param prices what a price of 1 at the statement's date has become
 * @param reportedYear that of the statement which the balance goes back to
 */
public record Position(
        Fund fund,
        Plan plan,
        int year,
        @Nullable String lack,
        BigDecimal balance,
        BigDecimal target,
        BigDecimal prices,
        int reportedYear) {

    /** Exact until the one rounding: the balance is kept as a fraction, since weights such as 1/3 are no decimals. */
    public static Position of(Fund fund, Returns returns, Plan plan) {
        int year = returns.adviceYear(plan);
        String lack = returns.lack(plan);
        List<BigDecimal> held = plan.held();
        BigDecimal parts = held.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal numerator = plan.balance();
        BigDecimal denominator = BigDecimal.ONE;
        BigDecimal level = BigDecimal.ONE;
        for (int k = 0; lack == null && k < year - plan.asOfYear(); k++) {
            Returns.Actual actual = returns.of(plan.asOfYear() + 1 + k);
            BigDecimal growth = BigDecimal.ZERO;
            for (int j = 0; j < held.size(); j++) {
                growth = growth.add(held.get(j).multiply(actual.growth().get(j)));
            }
            level = level.multiply(actual.prices());
            denominator = denominator.multiply(parts);
            numerator = numerator
                    .multiply(growth)
                    .add(plan.contributions().net(k).multiply(level).multiply(denominator))
                    .max(BigDecimal.ZERO);
        }
        BigDecimal balance = numerator.divide(denominator, 2, RoundingMode.HALF_EVEN);
        BigDecimal target = plan.target().multiply(level).setScale(2, RoundingMode.HALF_EVEN);
        return new Position(fund, plan, year, lack, balance, target, level, plan.asOfYear());
    }

    /** Whether there is an allocation to advise. */
    public boolean hasChoice() {
        return lack == null && yearsRemaining() > 0;
    }

    /** Whether today's balance has won already. */
    public boolean isReached() {
        return plan.criterion() == Criterion.FIRST_HIT && balance.compareTo(target) >= 0;
    }

    public Success success() {
        return plan.criterion() == Criterion.FIRST_HIT ? Success.FIRST_HIT : Success.AT_END;
    }

    public int yearsRemaining() {
        return plan.retirementYear() - year;
    }

    public BalanceSource balanceSource() {
        return lack != null || year == reportedYear ? BalanceSource.REPORTED : BalanceSource.PROJECTED;
    }

    /** The same, where the balance goes back to an earlier statement than the plan's. */
    public Position reportedIn(int earlier) {
        return new Position(fund, plan, year, lack, balance, target, prices, earlier);
    }

    /** The least balance that reaches the target, to the cent. The solver's amounts are shares of this. */
    public double goal() {
        return Math.max(target.doubleValue() - 0.005, 1e-9);
    }

    /** The years that remain, with what is paid in after tax, in units of so much money. */
    public List<Year> years(Menus menus, double unit) {
        Contributions paid = plan.contributions();
        double growth = paid.growth().doubleValue();
        List<Year> years = new ArrayList<>(yearsRemaining());
        double amount = 0;
        for (int k = 0; k < yearsRemaining(); k++) {
            amount = paid.isSteady() && k > 0
                    ? amount * growth
                    : paid.net(year - plan.asOfYear() + k).multiply(prices).doubleValue();
            years.add(Year.saving(menus.at(yearsRemaining() - k).market(), amount / unit));
        }
        return years;
    }

    /** The weights held in the coming year, in the fund's order. What is in a closed option counts as its proxy. */
    public Mix held() {
        List<Option> options = fund.options();
        List<BigDecimal> parts = plan.held();
        double[] weights = new double[options.size()];
        double sum = 0;
        for (int j = 0; j < weights.length; j++) {
            Option option = options.get(j);
            double part = parts.get(j).doubleValue();
            weights[option.isOpenIn(year + 1) ? j : options.indexOf(fund.standIn(option, year + 1))] += part;
            sum += part;
        }
        for (int j = 0; j < weights.length; j++) {
            weights[j] /= sum;
        }
        return Mix.of(fund, weights);
    }

    /** The statement that the member could have sent at the end of the advice year. Only for one who lacks no data. */
    public Statement restate(Statement statement) {
        int past = year - plan.asOfYear();
        Contributions paid = plan.contributions();
        Statement rolled = statement.with(draft -> {
            draft.asOfYear = year;
            draft.balance = balance;
            draft.target = target;
            if (paid.listed() == null) {
                draft.contribution = inTodaysMoney(paid.gross(past));
            } else {
                draft.contributions = paid.listed().stream()
                        .skip(past)
                        .map(this::inTodaysMoney)
                        .toList();
            }
        });
        // A withdrawal that is past may have decided the criterion.
        return Plan.of(fund, rolled).criterion() == plan.criterion()
                ? rolled
                : rolled.with(draft -> draft.criterion = plan.criterion());
    }

    private BigDecimal inTodaysMoney(BigDecimal amount) {
        return amount.multiply(prices).setScale(2, RoundingMode.HALF_EVEN);
    }

    /** The years that remain, at least one, in the solver's terms. */
    public Problem problem(Menus menus) {
        return new Problem(balance.doubleValue() / goal(), years(menus, goal()), success());
    }
}
