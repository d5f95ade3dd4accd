package advisor.outlook;

import advisor.advice.Rounding;
import advisor.projection.Projection;
import java.math.BigDecimal;
import java.util.function.DoubleFunction;

/** The percentiles that were asked for and the median, of a balance at one year end. */
record Balances(BigDecimal low, BigDecimal middle, BigDecimal high, BigDecimal median) {
    /** @param unit the money that a balance of 1 stands for */
    static Balances of(Projection projection, Percentiles asked, double unit) {
        DoubleFunction<BigDecimal> at = share -> Rounding.cents(projection.percentile(share) * unit);
        return new Balances(
                at.apply(Percentiles.share(asked.low())),
                at.apply(Percentiles.share(asked.middle())),
                at.apply(Percentiles.share(asked.high())),
                at.apply(0.5));
    }
}
