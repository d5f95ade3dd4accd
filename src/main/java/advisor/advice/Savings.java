package advisor.advice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A household's savings at the end of the advice year, in that year's money.
 *
 * @param balance the member's own
 * @param other their savings elsewhere
 * @param assumedDrawn what rolling forward took from them, if a year of drawing has passed
 */
public record Savings(
        BigDecimal balance,
        BigDecimal other,
        BigDecimal partners,
        @Nullable BigDecimal assumedDrawn) {
    private static final MathContext FINE = MathContext.DECIMAL128;

    public BigDecimal total() {
        return balance.add(other).add(partners);
    }

    /**
     * Carries the statement's savings through the actual returns of what the member holds. It is exact until the one
     * rounding: each sum is kept as a fraction, since weights such as 1/3 are no decimals.
     */
    static Savings rolled(Schedule schedule, Returns returns, int rolledTo) {
        ResolvedStatement resolved = schedule.resolved();
        Household household = resolved.statement().household();
        BigDecimal[] sums = {
            resolved.statement().balance(),
            requireNonNullElse(household.otherSavings(), BigDecimal.ZERO),
            requireNonNullElse(
                    household.partner() == null ? null : household.partner().balance(), BigDecimal.ZERO)
        };
        BigDecimal parts = resolved.held().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal denominator = BigDecimal.ONE;
        BigDecimal level = BigDecimal.ONE;
        BigDecimal drawn = null;
        for (int year = resolved.asOfYear() + 1; year <= rolledTo; year++) {
            if (year > resolved.retirementYear()) {
                BigDecimal total = sums[0].add(sums[1]).add(sums[2]);
                BigDecimal draw = requireNonNull(schedule.drawn(
                        year, total.multiply(schedule.prices()).divide(denominator.multiply(level), FINE)));
                drawn = drawn == null ? draw : drawn.add(draw);
                BigDecimal then =
                        draw.multiply(level).divide(schedule.prices(), FINE).multiply(denominator);
                // A pensioner's payment comes from their own account. Each sum pays its share of an assumed draw.
                boolean alone = resolved.pensionPayment() != null || total.compareTo(sums[0]) == 0;
                for (int i = 0; i < (alone ? 1 : sums.length); i++) {
                    sums[i] = sums[i].subtract(
                            alone ? then : then.multiply(sums[i]).divide(total, FINE));
                }
            }
            BigDecimal growth = growth(resolved.held(), parts, returns.of(year), schedule.share(year));
            level = level.multiply(returns.of(year).prices());
            denominator = denominator.multiply(parts);
            BigDecimal[] paid = {schedule.paidIn(year), BigDecimal.ZERO, schedule.partnerPaysIn(year)};
            for (int i = 0; i < sums.length; i++) {
                if (sums[i].signum() != 0 || paid[i].signum() != 0) {
                    sums[i] = sums[i].multiply(growth)
                            .add(paid[i].multiply(level).multiply(denominator))
                            .max(BigDecimal.ZERO);
                }
            }
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i] = sums[i].divide(denominator, 2, RoundingMode.HALF_EVEN);
        }
        return new Savings(sums[0], sums[1], sums[2], drawn == null ? null : Rounding.cents(drawn));
    }

    /** What so many parts, held in these proportions, became in this share of the year. */
    private static BigDecimal growth(List<BigDecimal> held, BigDecimal parts, Returns.Actual actual, BigDecimal share) {
        BigDecimal growth = BigDecimal.ZERO;
        for (int j = 0; j < held.size(); j++) {
            growth = growth.add(held.get(j).multiply(actual.growth().get(j)));
        }
        return share.compareTo(BigDecimal.ONE) == 0
                ? growth
                : parts.multiply(BigDecimal.valueOf(
                        StrictMath.pow(growth.doubleValue() / parts.doubleValue(), share.doubleValue())));
    }
}
