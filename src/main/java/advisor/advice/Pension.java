package advisor.advice;

import advisor.input.Checks;
import java.math.BigDecimal;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A state pension, which a test of assets or of income may cut.
 *
 * @param withoutHome the assets that are not counted for one who owns no home
 * @param partnered each person's terms while two live; by default the {@code single} ones
 */
public record Pension(
        int fromAge,
        BigDecimal withoutHome,
        Terms single,
        @Nullable Terms partnered) {
    /**
     * For one person. The greater of the two tests' cuts applies.
     *
     * @param amount a year, before any cut
     * @param deeming the income that savings are taken to earn
     */
    public record Terms(BigDecimal amount, Scale assets, Scale income, Scale deeming) {
        public Terms {
            amount = Checks.amount("amount", amount);
            assets.checkRates("assets", "0.2");
            income.checkRates("income", "1");
            deeming.checkRates("deeming", "0.2");
        }
    }

    public Pension {
        Retirement.checkAge("fromAge", fromAge);
        withoutHome = Checks.amount("withoutHome", withoutHome);
    }

    /** Whether this test cuts the pension of anyone, single or partnered. */
    public boolean applies(Function<Terms, Scale> test) {
        return !test.apply(single).equals(Scale.NONE)
                || (partnered != null && !test.apply(partnered).equals(Scale.NONE));
    }
}
