package advisor.solver;

import java.util.Arrays;

/**
 * One step of the backward pass, from the curve for n − 1 years left to the one for n:
 *
 * <pre>
 * paid(y) = 1 − survival + survival × later(max(0, y + payment) − draw)
 * now(x)  = max over allocations of Σ weight × paid(x × growth)
 * </pre>
 *
 * It samples {@code paid} only where that bends, and as finely as its shape needs. The grid follows from the inputs
 * alone, so a curve is the same whoever asks for it.
 */
final class Stage {
    /** A chance this close to 1 is certain: sums of floats resolve no better. */
    static final double CERTAIN = 1 - 2e-6;

    /** Below this {@link Market#repeat}, as with 17 equal outcomes or more, a curve's steps are many and small. */
    static final double SMALL_STEPS = 0.06;

    /** The mean interpolation error allowed, over the years left: so a whole pass adds up to little more. */
    private static final double ERROR = 3e-4;

    /** Over the years left, a step that is fine enough for any staircase of many small steps. */
    private static final double FINE_ENOUGH = 1.5e-3;

    /** How far from a straight line the curve may be, below the grid. */
    private static final double STRAIGHT = 1e-5;

    /** Multiply-adds that are too few to be worth saving, and the most to spend on a curve with jumps. */
    private static final double LEAST_WORK = 1e6;

    private static final double MOST_WORK = 2e8;

    /** What sampling a node costs, in the kernel's multiply-adds. */
    private static final int SAMPLING = 250;

    /** A first try at a stage, with no finer one after it to go by, has so many nodes where the curve bends. */
    static final int USUAL_NODES = 1024;

    /** However large or small the menu, {@link #mostNodes} lies between these. */
    private static final int LOWEST_CAP = 8192;

    private static final int HIGHEST_CAP = 65_536;

    /** The grid's step grows by no more than this from one try to the next, since a coarse one can miss a jump. */
    private static final int MOST_COARSENING = 4;

    /** In log balance: e^−64 of the edge is nothing. The search for the span ends within one part in 128. */
    private static final double WIDEST_SPAN = 64;

    private static final double NARROWEST_SPAN = 1e-5;
    private static final int SPAN_PARTS = 128;

    /** Straightness is tested at eight even shares of a span, from near its end to near 0. */
    private static final double FIRST_PROBE = 0.95;

    private static final double PROBE_GAP = 0.13;

    /** A long life smooths the chance, and most errors cancel: so a pass to draws errs like one of only so many years. */
    private static final int DRAWS_REMEMBERED = 8;

    /** The error allowed each year of saving for draws, on a grid whose blur the taps can take back. */
    private static final double CANCELLED_ERROR = 2.5e-4;

    /** The coarsest level for a year with a draw, whose jump is too small to show as roughness: a step of 2^−7. */
    static final int DRAW_LEVEL = 2;

    /** Dying before a draw is due makes a jump in every year. This step puts it within 0.05% of its place. */
    private static final double FINE_FOR_DRAWS = 1e-3;

    private final Year year;
    private final Market market;
    private final Success success;
    private final int years;
    private final Curve later;

    /** From here up, {@code paid} is 1. */
    private final double edge;

    private Stage(Year year, Success success, int years, Curve later) {
        this.year = year;
        this.success = success;
        this.years =
                success == Success.DRAWS_PAID && year.market().smooths() ? Math.min(years, DRAWS_REMEMBERED) : years;
        this.later = later;
        market = year.market();
        edge = later.sure() + year.draw() - year.payment();
    }

    /** The curve with {@code years} left, of which {@code year} is the first. */
    static Curve curve(Year year, Success success, int years, Curve later, Kernel kernel) {
        return years == 1 ? Exact.oneYearLeft(year, success) : new Stage(year, success, years, later).solve(kernel);
    }

    /** The most nodes that a stage takes, for a market with this many growth factors. */
    static double mostNodes(long size) {
        return Math.min(Math.max(MOST_WORK / (2 * size), LOWEST_CAP), HIGHEST_CAP);
    }

    private Curve solve(Kernel kernel) {
        if (paid(0) >= CERTAIN) {
            return Exact.CERTAIN;
        }
        double span = bendingSpan();
        double whole = span + Log.of(market.most / market.assured);
        int finest = finestLevel(span);
        int coarsest = Math.min(
                finest,
                success == Success.DRAWS_PAID && market.smooths()
                        ? year.draw() > 0 ? DRAW_LEVEL : Grid.COARSEST
                        : Math.max(0, Grid.level(whole * (2.0 * market.size() + SAMPLING) / LEAST_WORK)));
        // Few outcomes, or a withdrawal that can empty the balance, make steps that are not small.
        if (success == Success.DRAWS_PAID) {

            finest = clamp(Grid.level(market.smooths() ? FINE_FOR_DRAWS : FINE_FOR_DRAWS / 8), coarsest, finest);
        } else if (year.payment() >= 0 && market.repeat < SMALL_STEPS) {
            finest = clamp(Grid.level(FINE_ENOUGH / years), coarsest, finest);
        }
        int level = clamp(later instanceof Grid grid ? grid.level : Grid.level(span / USUAL_NODES), coarsest, finest);
        float[] paid = sample(level, span);
        int better = clamp(levelFor(paid, level), coarsest, finest);
        if (better < level) {
            return maximise(better, sample(better, span), whole, kernel);
        }
        while (better > level) {
            level = better;
            paid = sample(level, span);
            better = Math.min(levelFor(paid, level), finest);
        }
        return maximise(level, paid, whole, kernel);
    }

    private int finestLevel(double span) {
        double sampled = span + Log.of(market.most / market.least);
        return Math.max(0, Grid.level(sampled / mostNodes(market.size())) - 1);
    }

    /** The level that would meet the allowed error, if that goes with the square of the step as a smooth curve's does. */
    private int levelFor(float[] paid, int level) {
        double roughness = roughness(paid);
        double step = Grid.step(level) * Math.min(MOST_COARSENING, Math.sqrt(ERROR / years / roughness));
        if (success == Success.DRAWS_PAID && year.draw() == 0 && market.smooths()) {
            double loose = Grid.step(level) * Math.min(MOST_COARSENING, Math.sqrt(CANCELLED_ERROR / roughness));
            step = Math.max(step, Math.min(loose, market.leastVolatility));
        }
        return Grid.level(step);
    }

    private static int clamp(int level, int coarsest, int finest) {
        return Math.min(Math.max(level, coarsest), finest);
    }

    private double paid(double grown) {
        return year.paid(grown, later);
    }

    /** How far below the edge, in log balance, {@code paid} becomes a straight line to 0. */
    private double bendingSpan() {
        double bent = 0;
        double straight = WIDEST_SPAN;
        while (straight - bent > NARROWEST_SPAN + straight / SPAN_PARTS) {
            double middle = (bent + straight) / 2;
            if (isStraightUpTo(edge * StrictMath.exp(-middle))) {
                straight = middle;
            } else {
                bent = middle;
            }
        }
        return straight;
    }

    private boolean isStraightUpTo(double end) {
        double atZero = paid(0);
        double rise = paid(end) - atZero;
        for (double share = FIRST_PROBE; share > 0; share -= PROBE_GAP) {
            if (Math.abs(paid(share * end) - atZero - share * rise) > STRAIGHT) {
                return false;
            }
        }
        return true;
    }

    private float[] sample(int level, double span) {
        float[] paid = new float[(int) (span / Grid.step(level)) + 3];
        sample(level, paid, 0, 0);
        return paid;
    }

    /** Fills {@code into} from index {@code from}, which is that {@code node} below the edge. */
    private void sample(int level, float[] into, int from, int node) {
        double ratio = StrictMath.exp(-Grid.step(level));
        double grown = edge * StrictMath.exp(-(node + 0.5) * Grid.step(level));
        for (int i = from; i < into.length; i++) {
            into[i] = (float) paid(grown);
            grown *= ratio;
        }
    }

    /** The mean error of interpolating between these nodes, weighing each by how fast the chance changes there. */
    private static double roughness(float[] values) {
        double sum = 0;
        float above = values[0];
        for (int i = 1; i + 1 < values.length; i++) {
            sum += Math.abs(above - 2 * values[i] + values[i + 1]) * Math.abs(above - values[i + 1]);
            above = values[i];
        }
        // A line is off by an eighth of the second difference, and the change across two steps counts each twice.
        return sum / (8 * 2);
    }

    private Curve maximise(int level, float[] paid, double span, Kernel kernel) {
        Taps taps = market.taps(level);
        double step = Grid.step(level);
        int nodes = ((int) (span / step) + 2 + Kernel.BLOCK) / Kernel.BLOCK * Kernel.BLOCK;
        float[] values = new float[Math.max(nodes + taps.width, taps.lead + paid.length)];
        Arrays.fill(values, 0, taps.lead, 1);
        System.arraycopy(paid, 0, values, taps.lead, paid.length);
        sample(level, values, taps.lead + paid.length, paid.length);
        float[] best = new float[nodes];
        kernel.maximise(taps, values, best);

        int first = 0;
        while (first < nodes - 2 && best[first] >= CERTAIN) {
            first++;
        }
        double top = edge / market.assured * StrictMath.exp(-first * step);

        return new Grid(level, top, Arrays.copyOfRange(best, first, nodes), paid(0), success.sure(top));
    }
}
