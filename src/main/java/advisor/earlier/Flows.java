package advisor.earlier;

import advisor.solver.CashFlow;
import advisor.solver.Knots;
import advisor.solver.Year;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The money of some years that end in draws: steady payments, then one draw a year, which falls at most once.
 *
 * @param saving how many years pass before the one at whose end the first draw is due
 * @param payment in that year, the last with one; each is {@code growth} times the one before
 * @param bridge how many of the draws are {@code high}, such as those before a pension starts. The rest are {@code low}
 */
record Flows(int saving, double payment, double growth, int bridge, double high, double low) {
    static final Flows LEVEL = new Flows(0, 0, 1, 0, 0, 1);

    /** What makes no difference is set alike, so that more members share a table. */
    Flows {
        growth = saving == 0 || payment == 0 ? 1 : growth;
        high = bridge == 0 ? 0 : high;
    }

    /**
     * Null if the draws have another form.
     *
     * @param years with a draw above 0, and steady payments
     */
    static @Nullable Flows of(List<Year> years, double growth) {
        int saving = 0;
        while (years.get(saving).flow().leastDraw() == 0) {
            saving++;
        }
        double high = years.get(saving).flow().leastDraw();
        double low = years.get(years.size() - 1).flow().leastDraw();
        int end = saving;
        while (high > low && years.get(end).flow().leastDraw() == high) {
            end++;
        }
        for (int k = end; k < years.size(); k++) {
            if (years.get(k).flow().leastDraw() != low) {
                return null;
            }
        }
        return new Flows(saving, years.get(saving).payment(), growth, end - saving, high, low);
    }

    boolean isLevel() {
        return saving == 0 && payment == 0 && bridge == 0;
    }

    /** The first year, with the market and the survival of {@code like}. */
    Year first(Year like) {
        double draw = saving > 0 ? 0 : bridge > 0 ? high : low;
        return new Year(
                like.market(),
                List.of(new CashFlow(payment * StrictMath.pow(growth, -saving), Knots.line(draw, 0))),
                like.survival());
    }

    /** The years after the first. */
    Flows rest() {
        return saving > 0
                ? new Flows(saving - 1, payment, growth, bridge, high, low)
                : new Flows(0, 0, 1, Math.max(0, bridge - 1), high, low);
    }
}
