package advisor.advice;

import advisor.input.Checks;
import java.math.BigDecimal;

/**
 * The tax on each person's income in retirement.
 *
 * @param drawShare of a draw that is taxable
 */
public record Tax(BigDecimal drawShare, Scale scale) {
    public Tax {
        drawShare = Checks.share("drawShare", drawShare);
        scale.checkRates("scale", "0.75");
    }
}
