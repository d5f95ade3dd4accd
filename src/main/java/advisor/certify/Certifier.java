package advisor.certify;

import advisor.advice.Advisor;
import advisor.advice.Case;
import advisor.advice.Menus;
import advisor.advice.Position;
import advisor.solver.CashFlow;
import advisor.solver.Problem;
import advisor.solver.Solver;
import advisor.solver.Year;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * True bounds on a member's best chance. The chance rises with the balance, so a backward pass that rounds every
 * balance down can only understate it, and one that rounds up can only overstate it. Nothing is interpolated, and
 * nothing but the growth factors and the cash flows is shared with the fast solver.
 */
public final class Certifier {
    private static final double WIDEST = 0.002;
    /** Far more than sums and products of doubles can lose. Every one is pushed outwards by this share. */
    private static final double NUDGE = 1e-12;
    /** A jump is placed to within this share of the goal. */
    private static final double NARROWEST = 1e-10;

    /** Keeps the highest balance finite, however it compounds. */
    private static final double RICHEST = 1e250;

    private final List<Year> years;
    private final double balance;
    private final double goal;

    /** The balance that wins at the end. */
    private final double last;

    /** The balance that wins before the last year. */
    private final double early;

    private final boolean up;
    private final double nudge;
    private final double tallestStep;

    /** Both are rounded outwards, to six decimals. */
    public record Bounds(BigDecimal lower, BigDecimal upper) {
        public List<BigDecimal> both() {
            return List.of(lower, upper);
        }
    }

    private Certifier(Menus menus, Position position, boolean up, double tallestStep) {
        Problem problem = position.problem(menus, 1);
        nudge = up ? NUDGE : -NUDGE;
        years = problem.years().stream()
                .map(year -> new Year(
                        year.market(),
                        year.flows().stream().map(flow -> flow.nudged(nudge)).toList(),
                        year.survival()))
                .toList();
        balance = problem.balance();
        goal = position.goal().unit();
        last = goal * problem.success().last();
        early = goal * problem.success().early();
        this.up = up;
        this.tallestStep = tallestStep;
    }

    /** Null for a member who has no chance to bound: one who needs data, or has retired. */
    public static @Nullable Bounds certify(Case of) {
        Advisor advisor = of.advisor(new Solver(0));
        Position position = advisor.position(of.statement());
        if (!position.hasChoice()) {
            return null;
        }
        Menus menus = advisor.menus(position);
        // Each year adds about 0.7 of a step to the gap, and at most two steps, times the chance of living to it.
        double step = WIDEST
                / Stream.of(weights(position.problem(menus, 1).years()))
                        .flatMapToDouble(DoubleStream::of)
                        .sum();
        Bounds bounds = bounds(menus, position, step);
        return bounds.upper().subtract(bounds.lower()).doubleValue() > WIDEST
                ? bounds(menus, position, step / 2.1)
                : bounds;
    }

    private static Bounds bounds(Menus menus, Position position, double step) {
        return new Bounds(
                BigDecimal.valueOf(new Certifier(menus, position, false, step).bound())
                        .setScale(6, RoundingMode.FLOOR),
                BigDecimal.valueOf(new Certifier(menus, position, true, step).bound())
                        .setScale(6, RoundingMode.CEILING));
    }

    /** The root of the chance of starting each year in each state. Steps that are taller by its inverse take the least work. */
    private static double[][] weights(List<Year> years) {
        double[][] weights = new double[years.size()][];
        double[] chances = {1};
        for (int k = 0; k < weights.length; k++) {
            weights[k] = DoubleStream.of(chances).map(Math::sqrt).toArray();
            chances = years.get(k).survival().after(chances);
        }
        return weights;
    }

    private double bound() {
        if (balance >= early || balance < 0) {
            return balance < 0 ? 0 : 1;
        }
        double[] least = new double[years.size()];
        double[] most = new double[years.size()];
        least[0] = balance;
        most[0] = balance;
        for (int k = 1; k < years.size(); k++) {
            Year year = years.get(k - 1);
            var factors = IntStream.range(0, year.market().allocations())
                    .mapToObj(year.market()::growth)
                    .flatMapToDouble(Arrays::stream)
                    .summaryStatistics();
            double ceiling = Math.min(early, RICHEST);
            least[k] = ceiling;
            for (CashFlow flow : year.flows()) {
                least[k] = Math.min(least[k], Math.max(0, left(least[k - 1], factors.getMin(), flow)));
                most[k] = Math.min(ceiling, Math.max(most[k], left(most[k - 1], factors.getMax(), flow)));
            }
        }

        Staircase[] later = new Staircase[years.get(years.size() - 1).flows().size()];
        Arrays.fill(later, new Staircase.Builder().add(0, 0).build(last));
        double[][] weights = weights(years);
        for (int k = years.size() - 1; k >= 0; k--) {
            Staircase[] now = new Staircase[weights[k].length];
            for (int state = 0; state < now.length; state++) {
                now[state] = new Step(later, years.get(k), state, tallestStep / weights[k][state])
                        .between(least[k], most[k]);
            }
            later = now;
        }
        return later[0].at(balance);
    }

    /** Below 0 if the draw cannot be paid. */
    private double left(double balance, double factor, CashFlow flow) {
        return flow.left(balance * factor * (1 + nudge));
    }

    /** One step of the backward pass. It halves each span of balances until the chance rises little across it. */
    private final class Step {
        private final Staircase[] later;
        private final int state;
        private final Year year;
        private final double tallest;
        private final Staircase.Builder stairs = new Staircase.Builder();

        Step(Staircase[] later, Year year, int state, double tallest) {
            this.state = state;
            this.tallest = tallest;
            this.later = later;
            this.year = year;
        }

        Staircase between(double least, double most) {
            int[] all = IntStream.range(0, year.market().allocations()).toArray();
            split(least, most, all, chances(least, all), chances(most, all));
            return stairs.build(early);
        }

        private void split(double low, double high, int[] allocations, double[] atLow, double[] atHigh) {
            double floor = max(atLow);
            double ceiling = max(atHigh);
            if (ceiling - floor <= tallest || high - low <= NARROWEST * Math.max(goal, high)) {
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
            double[] weights = year.market().weights();
            double[] chances = new double[allocations.length];
            Arrays.fill(chances, year.survival().noneLeft(state));
            for (int next = 0; next < later.length; next++) {
                double share = year.survival().chance(state, next);
                CashFlow flow = year.flows().get(next);
                for (int i = 0; i < chances.length && share > 0; i++) {
                    double[] factors = year.market().growth(allocations[i]);
                    double sum = 0;
                    for (int t = 0; t < factors.length; t++) {
                        double left = left(balance, factors[t], flow);
                        sum += left < 0 ? 0 : weights[t] * later[next].at(left);
                    }
                    chances[i] += share * sum;
                }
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
