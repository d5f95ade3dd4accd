package advisor.certify;

import advisor.advice.Criterion;
import advisor.advice.Fund;
import advisor.advice.History;
import advisor.advice.Menu;
import advisor.advice.Position;
import advisor.advice.Returns;
import advisor.advice.Statement;
import advisor.solver.Market;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * True bounds on a member's best chance. The chance rises with the balance, so a backward pass that rounds every
 * balance down can only understate it, and one that rounds up can only overstate it. Nothing is interpolated, and
 * nothing but the growth factors is shared with the fast solver.
 */
public final class Certifier {
    private static final double WIDEST = 0.002;
    /** Far more than sums and products of doubles can lose. Every one is pushed outwards by this share. */
    private static final double NUDGE = 1e-12;
    /** A jump is placed to within this share of the goal. */
    private static final double NARROWEST = 1e-10;

    private final double[][] growth;
    private final double[] weights;
    private final Position position;
    private final double goal;
    private final boolean firstHit;
    private final boolean up;
    private final double tallestStep;

    /** Both are rounded outwards, to six decimals. */
    public record Bounds(BigDecimal lower, BigDecimal upper) {
        public List<BigDecimal> both() {
            return List.of(lower, upper);
        }
    }

    private Certifier(Market market, Position position, boolean up, double tallestStep) {
        weights = IntStream.range(0, market.outcomes())
                .mapToDouble(market::weight)
                .toArray();
        growth = new double[market.allocations()][weights.length];
        for (int a = 0; a < growth.length; a++) {
            for (int t = 0; t < weights.length; t++) {
                growth[a][t] = market.growth(a, t);
            }
        }
        this.position = position;
        goal = position.goal();
        firstHit = position.criterion() == Criterion.FIRST_HIT;
        this.up = up;
        this.tallestStep = tallestStep;
    }

    /** Null for a member who has no chance to bound: one who needs data, or has retired. */
    public static @Nullable Bounds certify(Fund fund, History history, Statement statement) {
        fund.check(statement);
        Returns returns = new Returns(fund, history);
        if (returns.lack(statement) != null || returns.adviceYear(statement) == statement.retirementYear()) {
            return null;
        }
        Position position = new Position(fund, returns, statement);
        String profile = statement.riskProfile();
        BigDecimal cap = profile == null ? null : fund.riskProfiles().get(profile);
        Market market = new Menu(fund, returns, position.year() + 1, cap).market();
        // Each year adds about 0.7 of a step to the gap, and at most two steps.
        double step = WIDEST / position.yearsRemaining();
        Bounds bounds = bounds(market, position, step);
        return bounds.upper().subtract(bounds.lower()).doubleValue() > WIDEST
                ? bounds(market, position, step / 2.1)
                : bounds;
    }

    private static Bounds bounds(Market market, Position position, double step) {
        return new Bounds(
                BigDecimal.valueOf(new Certifier(market, position, false, step).bound())
                        .setScale(6, RoundingMode.FLOOR),
                BigDecimal.valueOf(new Certifier(market, position, true, step).bound())
                        .setScale(6, RoundingMode.CEILING));
    }

    private double bound() {
        double[] payments = position.contributions();
        double[] least = new double[payments.length];
        double[] most = new double[payments.length];
        least[0] = position.balance().doubleValue();
        most[0] = least[0];
        if (firstHit && least[0] >= goal) {
            return 1;
        }
        var factors = Arrays.stream(growth).flatMapToDouble(Arrays::stream).summaryStatistics();
        for (int k = 1; k < payments.length; k++) {
            double ceiling = firstHit ? goal : 1e250;
            least[k] = Math.min(ceiling, next(least[k - 1], factors.getMin(), payments[k - 1]));
            most[k] = Math.min(ceiling, next(most[k - 1], factors.getMax(), payments[k - 1]));
        }
        Staircase later = new Staircase.Builder().add(0, 0).build(goal);
        for (int k = payments.length - 1; k >= 0; k--) {
            later = new Year(later, payments[k]).between(least[k], most[k]);
        }
        return later.at(least[0]);
    }

    private double next(double balance, double factor, double payment) {
        double nudge = up ? NUDGE : -NUDGE;
        double next = balance * factor * (1 + nudge) + (payment + Math.abs(payment) * nudge);
        return next > 0 ? next : 0;
    }

    /** One step of the backward pass. It halves each span of balances until the chance rises little across it. */
    private final class Year {
        private final Staircase later;
        private final double payment;
        private final Staircase.Builder stairs = new Staircase.Builder();

        Year(Staircase later, double payment) {
            this.later = later;
            this.payment = payment;
        }

        Staircase between(double least, double most) {
            int[] all = IntStream.range(0, growth.length).toArray();
            split(least, most, all, chances(least, all), chances(most, all));
            return stairs.build(firstHit ? goal : Double.POSITIVE_INFINITY);
        }

        private void split(double low, double high, int[] allocations, double[] atLow, double[] atHigh) {
            double floor = max(atLow);
            double ceiling = max(atHigh);
            if (ceiling - floor <= tallestStep || high - low <= NARROWEST * Math.max(goal, high)) {
                stairs.add(low, up ? Math.min(1, ceiling * (1 + NUDGE)) : floor * (1 - NUDGE));
                return;
            }
            // An allocation whose chance at the top is below another's at the bottom is best nowhere between.
            int[] rivals = new int[allocations.length];
            double[] rivalsAtLow = new double[rivals.length];
            double[] rivalsAtHigh = new double[rivals.length];
            int count = 0;
            for (int i = 0; i < allocations.length; i++) {
                if (atHigh[i] >= floor) {
                    rivals[count] = allocations[i];
                    rivalsAtLow[count] = atLow[i];
                    rivalsAtHigh[count++] = atHigh[i];
                }
            }
            rivals = Arrays.copyOf(rivals, count);
            double middle = (low + high) / 2;
            double[] atMiddle = chances(middle, rivals);
            split(low, middle, rivals, rivalsAtLow, atMiddle);
            split(middle, high, rivals, atMiddle, rivalsAtHigh);
        }

        private double[] chances(double balance, int[] allocations) {
            double[] chances = new double[allocations.length];
            for (int i = 0; i < chances.length; i++) {
                double[] factors = growth[allocations[i]];
                double sum = 0;
                for (int t = 0; t < factors.length; t++) {
                    sum += weights[t] * later.at(next(balance, factors[t], payment));
                }
                chances[i] = sum;
            }
            return chances;
        }
    }

    private static double max(double[] values) {
        double max = 0;
        for (double value : values) {
            max = Math.max(max, value);
        }
        return max;
    }
}
