package advisor.advice;

import advisor.input.Checks;
import java.math.BigDecimal;

/** An income from elsewhere, such as a state pension, paid every year from an age on. */
public record OtherIncome(BigDecimal amount, int fromAge) {
    public OtherIncome {
        amount = Checks.amount("amount", amount);
        Retirement.checkAge("fromAge", fromAge);
    }
}
