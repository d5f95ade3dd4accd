package advisor.advice;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a member pays in, in the money of their statement.
 *
 * @param first before tax, for the year after the statement
 * @param growth each amount over the one before
 * @param listed one amount a year, in place of those two
 */
public record Contributions(
        BigDecimal first, BigDecimal growth, @Nullable List<BigDecimal> listed, BigDecimal tax) {
    public boolean isSteady() {
        return listed == null;
    }

    /** Before tax, at the end of the year k + 1 years after the statement. */
    public BigDecimal gross(int k) {
        if (listed == null) {
            return first.multiply(growth.pow(k));
        }
        return k < listed.size() ? listed.get(k) : BigDecimal.ZERO;
    }

    BigDecimal net(int k) {
        BigDecimal amount = gross(k);
        return amount.signum() > 0 ? amount.multiply(BigDecimal.ONE.subtract(tax)) : amount;
    }

    public boolean withdrawsWithin(int years) {
        return listed != null && listed.stream().limit(years).anyMatch(amount -> amount.signum() < 0);
    }
}
