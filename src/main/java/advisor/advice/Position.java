package advisor.advice;

import advisor.solver.Problem;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** A statement rolled forward to the end of the advice year, in that year's money. */
public final class Position {
    private final Fund fund;
    private final Statement statement;
    private final int year;
    private final BigDecimal balance;
    private final BigDecimal target;

    /** What a price of 1 at the statement's date has become. */
    private final BigDecimal prices;

    /** Exact until the one rounding: the balance is kept as a fraction, since weights such as 1/3 are no decimals. */
    public Position(Fund fund, Returns returns, Statement statement) {
        this.fund = fund;
        this.statement = statement;
        year = returns.adviceYear(statement);
        List<BigDecimal> held = heldParts();
        BigDecimal parts = held.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal numerator = statement.balance();
        BigDecimal denominator = BigDecimal.ONE;
        BigDecimal level = BigDecimal.ONE;
        for (int k = 0; k < year - statement.asOfYear(); k++) {
            Returns.Year actual = returns.of(statement.asOfYear() + 1 + k);
            BigDecimal growth = BigDecimal.ZERO;
            for (int j = 0; j < held.size(); j++) {
                growth = growth.add(held.get(j).multiply(actual.growth().get(j)));
            }
            level = level.multiply(actual.prices());
            denominator = denominator.multiply(parts);
            numerator = numerator
                    .multiply(growth)
                    .add(contribution(fund, statement, k).multiply(level).multiply(denominator))
                    .max(BigDecimal.ZERO);
        }
        prices = level;
        balance = numerator.divide(denominator, 2, RoundingMode.HALF_EVEN);
        target = statement.target().multiply(prices).setScale(2, RoundingMode.HALF_EVEN);
    }

    public int year() {
        return year;
    }

    public int yearsRemaining() {
        return statement.retirementYear() - year;
    }

    public BigDecimal balance() {
        return balance;
    }

    public BigDecimal target() {
        return target;
    }

    public BalanceSource balanceSource() {
        return year == statement.asOfYear() ? BalanceSource.REPORTED : BalanceSource.PROJECTED;
    }

    public Criterion criterion() {
        return criterion(fund, statement);
    }

    /** The least balance that reaches the target, to the cent. The solver's amounts are shares of this. */
    public double goal() {
        return Math.max(target.doubleValue() - 0.005, 1e-9);
    }

    /** What is paid in, after tax, at the end of each year that remains. */
    public double[] contributions() {
        int past = year - statement.asOfYear();
        double[] amounts = new double[yearsRemaining()];
        double growth = growth(fund, statement).doubleValue();
        boolean steady = statement.contributions() == null;
        for (int k = 0; k < amounts.length; k++) {
            amounts[k] = steady && k > 0
                    ? amounts[k - 1] * growth
                    : contribution(fund, statement, past + k).multiply(prices).doubleValue();
        }
        return amounts;
    }

    /** The weights held in the coming year, in the fund's order. What is in a closed option counts as its proxy. */
    public double[] held() {
        List<Option> options = fund.options();
        List<BigDecimal> parts = heldParts();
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
        return weights;
    }

    /** The years that remain, at least one, in the solver's terms. */
    public Problem problem(Menu menu) {
        double goal = goal();
        double[] payments = contributions();
        Arrays.setAll(payments, k -> payments[k] / goal);
        return new Problem(menu.market(), criterion() == Criterion.FIRST_HIT, balance.doubleValue() / goal, payments);
    }

    public static Criterion criterion(Fund fund, Statement statement) {
        Criterion own = statement.criterion();
        if (own != null) {
            return own;
        }
        List<BigDecimal> listed = statement.contributions();
        boolean withdraws = listed != null
                && listed.stream()
                        .limit(statement.retirementYear() - statement.asOfYear())
                        .anyMatch(amount -> amount.signum() < 0);
        return withdraws ? Criterion.AT_RETIREMENT : fund.criterion();
    }

    /** Each steady contribution over the one before. */
    public static BigDecimal growth(Fund fund, Statement statement) {
        return BigDecimal.ONE.add(
                Objects.requireNonNullElse(statement.contributionGrowth(), fund.contributionGrowth()));
    }

    /** What is paid in, after tax, k + 1 years after the statement, in the statement's money. */
    static BigDecimal contribution(Fund fund, Statement statement, int k) {
        List<BigDecimal> listed = statement.contributions();
        BigDecimal amount;
        if (listed == null) {
            amount = statement.contribution().multiply(growth(fund, statement).pow(k));
        } else {
            amount = k < listed.size() ? listed.get(k) : BigDecimal.ZERO;
        }
        return amount.signum() > 0 ? amount.multiply(BigDecimal.ONE.subtract(fund.contributionTax())) : amount;
    }

    /** In proportion to the weights held, by option. */
    private List<BigDecimal> heldParts() {
        Allocation held = statement.allocation() == null ? fund.defaultAllocation() : statement.allocation();
        return held == null
                ? Collections.nCopies(fund.options().size(), BigDecimal.ONE)
                : fund.options().stream()
                        .map(option -> held.weight(option.id()))
                        .toList();
    }
}
