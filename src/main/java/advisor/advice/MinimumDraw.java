package advisor.advice;

import advisor.input.Checks;
import java.math.BigDecimal;

/** The share of savings that must be drawn in each year, from an age on. */
public record MinimumDraw(int fromAge, BigDecimal rate) {
    public MinimumDraw {
        Retirement.checkAge("fromAge", fromAge);
        rate = Checks.share("rate", rate, "0.6");
    }
}
