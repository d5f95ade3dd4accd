package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a fund's retirement that a country sets, and what it assumes of couples and living standards.
 *
 * @param wageGrowth the yearly rise of living standards above prices
 * @param survivorShare of a couple's income that one of them needs
 * @param minimumDraw in rising order of age
 */
public record HouseholdRules(
        BigDecimal wageGrowth,
        BigDecimal survivorShare,
        @Nullable Improvement improvement,
        @Nullable Pension pension,
        @Nullable Tax tax,
        List<MinimumDraw> minimumDraw) {
    public static final HouseholdRules NONE =
            new HouseholdRules(BigDecimal.ZERO, new BigDecimal("0.7"), null, null, null, List.of());

    public HouseholdRules {
        wageGrowth = Checks.share("wageGrowth", wageGrowth, "0.05");
        survivorShare = Checks.share("survivorShare", Checks.positive("survivorShare", survivorShare));
        minimumDraw = List.copyOf(minimumDraw);
        for (int i = 1; i < minimumDraw.size(); i++) {
            if (minimumDraw.get(i).fromAge() <= minimumDraw.get(i - 1).fromAge()) {
                throw new BadInput(
                        "minimumDraw[" + i + "].fromAge",
                        "is " + minimumDraw.get(i).fromAge()
                                + ", but must be above the row before's. Put the rows in rising order.");
            }
        }
    }

    /** What living standards rise by in so many years. */
    BigDecimal rise(int years) {
        return BigDecimal.ONE.add(wageGrowth).pow(Math.max(0, years), MathContext.DECIMAL128);
    }
}
