package advisor.advice;

import advisor.input.Checks;
import advisor.input.Personal;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a registry knows of a member's account, besides its balance.
 *
 * @param balanceDate the day on which the balance stood, if that is not a year's end
 * @param charges flat fees and premiums for the year after {@code asOfYear}, in place of the fund's
 * @param payment what the member takes out in a year now
 */
public record Account(
        @Nullable LocalDate balanceDate,
        @Nullable BigDecimal charges,
        @Nullable BigDecimal payment) {
    public static final Account USUAL = new Account(null, null, null);

    public Account {
        BigDecimal given = charges;
        charges = given == null ? null : Personal.checked(() -> Checks.amount("charges", given));
        payment = Personal.amountAbove0("payment", payment);
    }

    /** The first field that is given. */
    Optional<String> firstField() {
        return Optional.ofNullable(
                balanceDate != null ? "balanceDate" : charges != null ? "charges" : payment != null ? "payment" : null);
    }
}
