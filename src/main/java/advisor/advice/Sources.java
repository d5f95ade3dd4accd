package advisor.advice;

import java.math.BigDecimal;

/** Where one year's income comes from. Nothing here is rounded. */
public record Sources(BigDecimal draw, BigDecimal pension, BigDecimal other, BigDecimal tax) {
    /** What is left to spend. */
    public BigDecimal income() {
        return draw.add(pension).add(other).subtract(tax);
    }
}
