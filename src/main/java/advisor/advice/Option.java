package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One investment option of a fund.
 *
 * @param fee the yearly fee on assets that its published returns do not already include
 * @param proxy the option that it behaves as before {@code firstYear} and after {@code lastYear}
 * @param growthShare how much of it is in growth assets
 * @param expectedReturn the compound yearly return that the fund expects, on its basis and before {@code fee}
 * @param earlierFees what it charged in years that are past
 */
public record Option(
        String id,
        @Nullable String name,
        BigDecimal fee,
        BigDecimal min,
        BigDecimal max,
        @Nullable Integer firstYear,
        @Nullable Integer lastYear,
        @Nullable String proxy,
        @Nullable BigDecimal growthShare,
        @Nullable BigDecimal expectedReturn,
        @Nullable List<EarlierFee> earlierFees) {

    /** No fund expects more, and 1 is far likelier to mean 1%. */
    private static final BigDecimal HIGHEST_EXPECTED = new BigDecimal("0.5");

    /** The fee up to a year, and after any entry with a lower one. */
    public record EarlierFee(int until, BigDecimal fee) {
        public EarlierFee {
            Checks.year("until", until);
            fee = checkFee(fee);
        }
    }

    public Option {
        Checks.id("id", id);
        if (name != null) {
            Checks.printable("name", name);
        }
        fee = checkFee(fee);
        min = Checks.share("min", min);
        max = Checks.share("max", max);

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
        growthShare = growthShare == null ? null : Checks.share("growthShare", growthShare);
        expectedReturn =
                expectedReturn == null ? null : Checks.rate("expectedReturn", expectedReturn, HIGHEST_EXPECTED);
        if (earlierFees != null) {
            earlierFees = List.copyOf(earlierFees);
            Checks.distinct("earlierFees", "until", earlierFees, EarlierFee::until);
        }
    }

    /** As people know it. */
    public String label() {
        return name == null ? id : name;
    }

    /** An option of which the fund takes no view. */
    public Option(
            String id,
            @Nullable String name,
            BigDecimal fee,
            BigDecimal min,
            BigDecimal max,
            @Nullable Integer firstYear,
            @Nullable Integer lastYear,
            @Nullable String proxy) {
        this(id, name, fee, min, max, firstYear, lastYear, proxy, null, null, null);
    }

    /** An option that is always open, with no fee and no bounds. */
    public static Option of(String id) {
        return new Option(id, null, BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ONE, null, null, null);
    }

    public boolean isOpenIn(int year) {
        return (firstYear == null || year >= firstYear) && (lastYear == null || year <= lastYear);
    }

    /** What it charged in a year that is past. */
    public BigDecimal feeIn(int year) {
        return Stream.ofNullable(earlierFees)
                .flatMap(List::stream)
                .filter(earlier -> earlier.until() >= year)
                .min(Comparator.comparingInt(EarlierFee::until))
                .map(EarlierFee::fee)
                .orElse(fee);
    }

    private static BigDecimal checkFee(BigDecimal fee) {
        if (fee.compareTo(BigDecimal.ONE) == 0) {
            throw new BadInput("fee", "is 1, the whole balance. Fees are fractions: did you mean 0.01?");
        }
        return Checks.share("fee", fee);
    }

    boolean allows(BigDecimal weight) {
        return weight.compareTo(min) >= 0 && weight.compareTo(max) <= 0;
    }
}
