package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One investment option of a fund.
 *
 * @param fee the yearly fee on assets that its published returns do not already include
 * @param proxy the option that it behaves as before {@code firstYear} and after {@code lastYear}
 */
public record Option(
        String id,
        @Nullable String name,
        BigDecimal fee,
        BigDecimal min,
        BigDecimal max,
        @Nullable Integer firstYear,
        @Nullable Integer lastYear,
        @Nullable String proxy) {

    public Option {
        Checks.id("id", id);
        if (name != null) {
            Checks.printable("name", name);
        }
        fee = Checks.share("fee", fee);
        min = Checks.share("min", min);
        max = Checks.share("max", max);
        if (fee.compareTo(BigDecimal.ONE) == 0) {
            throw new BadInput("fee", "is 1, the whole balance. Fees are fractions: did you mean 0.01?");
        }
        if (min.compareTo(max) > 0) {
            throw new BadInput("min", "is " + min + ", above max, which is " + max + ".");
        }
        int first = firstYear == null ? Checks.FIRST_YEAR : Checks.year("firstYear", firstYear);
        if (lastYear != null && Checks.year("lastYear", lastYear) < first) {
            throw new BadInput("lastYear", "is " + lastYear + ", before firstYear " + first + ".");
        }
        if (proxy == null && (firstYear != null || lastYear != null)) {
            throw new BadInput("proxy", "is missing. Name the option that stands in for this one outside its years.");
        }
    }

    /** An option that is always open, with no fee and no bounds. */
    public static Option of(String id) {
        return new Option(id, null, BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ONE, null, null, null);
    }

    public boolean isOpenIn(int year) {
        return (firstYear == null || year >= firstYear) && (lastYear == null || year <= lastYear);
    }

    boolean allows(BigDecimal weight) {
        return weight.compareTo(min) >= 0 && weight.compareTo(max) <= 0;
    }
}
