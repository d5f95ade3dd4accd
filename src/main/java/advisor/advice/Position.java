package advisor.advice;

import static java.util.Objects.requireNonNull;

import advisor.solver.Problem;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A statement rolled forward to the end of the advice year, in that year's money.
 *
 * @param missingData why the member cannot be advised yet, if that is so. The amounts are then the statement's own
 * @param reportedYear that of the statement which the balance goes back to
 * @param planSetAside why the statement's plan is left out, if it is
 */
public record Position(
        Schedule schedule,
        @Nullable String missingData,
        Savings savings,
        int reportedYear,
        @Nullable String planSetAside) {
    static Position of(Basics basics, ResolvedStatement resolved) {
        Returns returns = basics.returns();
        int year = returns.adviceYear(resolved);
        String missingData = returns.missingData(resolved);
        int rolledTo = missingData == null ? year : resolved.asOfYear();
        BigDecimal prices = returns.prices(resolved.asOfYear(), rolledTo);
        BigDecimal target = resolved.statement().target();
        Incomes incomes = target == null ? new Incomes(basics, resolved, year, rolledTo) : null;
        Goal goal = incomes == null
                ? new Target(Rounding.cents(requireNonNull(target).multiply(prices)), resolved.criterion())
                : incomes.with(BigDecimal.ZERO);
        Schedule schedule = new Schedule(basics.fund(), resolved, year, prices, goal);
        Savings savings = Savings.rolled(schedule, returns, rolledTo);
        // A pensioner's past draws are their payment, and their goal follows from the savings that this leaves.
        return new Position(
                incomes == null || resolved.pensionPayment() == null
                        ? schedule
                        : schedule.towards(incomes.with(savings.total())),
                missingData,
                savings,
                resolved.asOfYear(),
                null);
    }

    public Fund fund() {
        return schedule.fund();
    }

    /** The member's own. */
    public BigDecimal balance() {
        return savings.balance();
    }

    public @Nullable BigDecimal assumedDrawn() {
        return savings.assumedDrawn();
    }

    /** The day of a balance whose year is still open. */
    public @Nullable LocalDate balanceDate() {
        return year() == resolved().asOfYear()
                ? resolved().statement().account().balanceDate()
                : null;
    }

    /** What an amount of 1 in the statement has become, if it keeps up with living standards. */
    public BigDecimal standards() {
        return rise().standards();
    }

    Rise rise() {
        return Rise.of(fund(), resolved().asOfYear(), year(), resolved().retirementYear(), prices());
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
        return goal().isReached(balance());
    }

    public BalanceSource balanceSource() {
        return missingData != null || year() == reportedYear ? BalanceSource.REPORTED : BalanceSource.PROJECTED;
    }

    /** The same, where the balance is that of another position, and so goes back to its statement. */
    Position reportedAs(Position earlier) {
        return new Position(
                schedule,
                missingData,
                new Savings(savings.balance(), savings.other(), savings.partners(), earlier.assumedDrawn()),
                earlier.reportedYear,
                planSetAside);
    }

    Position settingAside(String why) {
        return new Position(schedule, missingData, savings, reportedYear, why);
    }

    /** The same member with another income as their goal. */
    public Position towards(Income other) {
        return new Position(schedule.towards(other), missingData, savings, reportedYear, planSetAside);
    }

    /** The years that remain, at least one, with amounts as shares of the goal. */
    public Problem problem(Menus menus) {
        return problem(menus, goal().unit());
    }

    /** The same in units of so much money. */
    public Problem problem(Menus menus, double unit) {
        return schedule.problem(savings.total(), menus, unit);
    }

    /** In the coming year. */
    public Mix held() {
        return resolved().held(fund(), year() + 1);
    }
}
