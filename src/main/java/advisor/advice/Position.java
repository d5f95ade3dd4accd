package advisor.advice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import advisor.solver.Problem;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement rolled forward to the end of the advice year, in that year's money.
 *
 * @param missingData why the member cannot be advised yet, if that is so. The amounts are then the statement's own
 * @param reportedYear that of the statement which the balance goes back to
 * @param assumedDrawn what was taken from the balance since then, if a year of drawing has passed
 */
public record Position(
        Fund fund,
        Schedule schedule,
        @Nullable String missingData,
        BigDecimal balance,
        int reportedYear,
        @Nullable BigDecimal assumedDrawn) {

    /** Exact until the one rounding: the balance is kept as a fraction, since weights such as 1/3 are no decimals. */
    static Position of(Basics basics, ResolvedStatement resolved) {
        Fund fund = basics.fund();
        Returns returns = basics.returns();
        int year = returns.adviceYear(resolved);
        String missingData = returns.missingData(resolved);
        int rolledTo = missingData == null ? year : resolved.asOfYear();
        BigDecimal prices = returns.prices(resolved.asOfYear(), rolledTo);
        BigDecimal target = resolved.statement().target();
        Goal goal = target != null
                ? new Target(Rounding.cents(target.multiply(prices)), resolved.criterion())
                : Income.of(
                        fund,
                        resolved,
                        prices,
                        returns.prices(
                                requireNonNullElse(
                                        requireNonNull(fund.retirement()).moneyYear(), year),
                                rolledTo),
                        basics.mortality()
                                .lives(
                                        resolved.age(Math.max(year, resolved.retirementYear())),
                                        resolved.statement().sex()));
        Schedule schedule = new Schedule(resolved, year, prices, goal);

        List<BigDecimal> held = resolved.held();
        BigDecimal parts = held.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal numerator = resolved.statement().balance();
        BigDecimal denominator = BigDecimal.ONE;
        BigDecimal level = BigDecimal.ONE;
        BigDecimal drawn = null;
        for (int past = resolved.asOfYear() + 1; past <= rolledTo; past++) {
            Returns.Actual actual = returns.of(past);
            BigDecimal growth = BigDecimal.ZERO;
            for (int j = 0; j < held.size(); j++) {
                growth = growth.add(held.get(j).multiply(actual.growth().get(j)));
            }
            BigDecimal draw = schedule.drawn(past);
            if (draw != null) {
                drawn = drawn == null ? draw : drawn.add(draw);
                BigDecimal then = draw.multiply(level).divide(prices, MathContext.DECIMAL128);
                numerator = numerator.subtract(then.multiply(denominator));
            }
            level = level.multiply(actual.prices());
            denominator = denominator.multiply(parts);
            numerator = numerator
                    .multiply(growth)
                    .add(schedule.paidIn(past).multiply(level).multiply(denominator))
                    .max(BigDecimal.ZERO);
        }
        return new Position(
                fund,
                schedule,
                missingData,
                numerator.divide(denominator, 2, RoundingMode.HALF_EVEN),
                resolved.asOfYear(),
                drawn == null ? null : Rounding.cents(drawn));
    }

    public ResolvedStatement resolved() {
        return schedule.resolved();
    }

    public Goal goal() {
        return schedule.goal();
    }

    /** The advice year. */
    public int year() {
        return schedule.year();
    }

    /** What a price of 1 at the statement's date has become. */
    public BigDecimal prices() {
        return schedule.prices();
    }

    /** Of saving. */
    public int yearsRemaining() {
        return schedule.saving();
    }

    /** Whether there is an allocation to advise. */
    public boolean hasChoice() {
        return missingData == null && goal().horizon(yearsRemaining()) > 0;
    }

    public boolean isReached() {
        return goal().isReached(balance);
    }

    public BalanceSource balanceSource() {
        return missingData != null || year() == reportedYear ? BalanceSource.REPORTED : BalanceSource.PROJECTED;
    }

    /** The same, where the balance is that of another position, and so goes back to its statement. */
    public Position reportedAs(Position earlier) {
        return new Position(fund, schedule, missingData, balance, earlier.reportedYear, earlier.assumedDrawn);
    }

    /** The same member with another income as their goal. */
    public Position towards(Income other) {
        return new Position(fund, schedule.towards(other), missingData, balance, reportedYear, assumedDrawn);
    }

    /** The years that remain, at least one, with amounts as shares of the goal. */
    public Problem problem(Menus menus) {
        return problem(menus, goal().unit());
    }

    /** The same in units of so much money. */
    public Problem problem(Menus menus, double unit) {
        return schedule.problem(balance, menus, unit);
    }

    /** In the coming year. */
    public Mix held() {
        return resolved().held(fund, year() + 1);
    }
}
