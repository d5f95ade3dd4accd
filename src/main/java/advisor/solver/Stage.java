package advisor.solver;

import java.util.Arrays;

/**
 * One step of the backward pass to a target, from the curve for n − 1 years left to the one for n:
 *
 * <pre>
 * chanceAfterFlows(y) = later(max(0, y + payment))
 * now(x)              = max over allocations of Σ weight × chanceAfterFlows(x × growth)
 * </pre>
 *
 * It samples the chance after the flows only where that bends, and as finely as its shape needs. The grid follows from the inputs
 * alone, so a curve is the same whoever asks for it.
 */
public class Stage {
    /** A chance this close to 1 is certain: sums of floats resolve no better. */
    public static final double CERTAIN = 1 - 2e-6;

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

    /** A curve has a multiple of so many nodes. */
    private static final int BLOCK = 64;

    private final Year year;
    private final Market market;
    private final Success success;
    private final int years;
    private final Curve later;

    /** From here up, the chance after the flows is 1. */
    private final double edge;

    /** @param years how many share the allowed error: those left, at least two, of which {@code year} is the first */
    public Stage(Year year, Success success, int years, Curve later) {
        this.year = year;
        this.success = success;
        this.years = years;
        this.later = later;
        market = year.market();
        edge = year.flow().grownLeaving(later.sure());
    }

    /** The most nodes that a stage takes, for a market with this many growth factors. */
    static double mostNodes(long size) {
        return Math.min(Math.max(MOST_WORK / (2 * size), LOWEST_CAP), HIGHEST_CAP);
    }

    public Curve curve(Kernel kernel) {
        if (chanceAfterFlows(0) >= CERTAIN) {
            return Exact.CERTAIN;
        }
        double span = bendingSpan();
        double whole = span + Log.of(market.most / market.assured);
        int finest = finestLevel(span);
        int coarsest = Math.min(finest, coarsestLevel(whole));
        finest = clamp(fineEnough(), coarsest, finest);
        int level = clamp(later instanceof Grid grid ? grid.level : Grid.level(span / USUAL_NODES), coarsest, finest);
        float[] samples = sample(level, span);
        int better = clamp(levelFor(samples, level), coarsest, finest);
        if (better < level) {
            return maximise(better, sample(better, span), whole, kernel);
        }
        while (better > level) {
            level = better;
            samples = sample(level, span);
            better = Math.min(levelFor(samples, level), finest);
        }
        return maximise(level, samples, whole, kernel);
    }

    private int finestLevel(double span) {
        double sampled = span + Log.of(market.most / market.least);
        return Math.max(0, Grid.level(sampled / mostNodes(market.size())) - 1);
    }

    /** The level below which a grid over this span would save too little work to matter. */
    protected int coarsestLevel(double span) {
        return Math.max(0, Grid.level(span * (2.0 * market.size() + SAMPLING) / LEAST_WORK));
    }

    /** Few outcomes, or a withdrawal that can empty the balance, make steps that are not small. No level is then enough. */
    protected int fineEnough() {
        return year.payment() >= 0 && market.repeat < SMALL_STEPS ? Grid.level(FINE_ENOUGH / years) : Grid.FINEST;
    }

    /** The step that would meet the allowed error, if that goes with the square of the step as a smooth curve's does. */
    protected double stepFor(int level, double roughness) {
        return step(level, ERROR / years / roughness);
    }

    /** The step that would multiply this level's error by so much. */
    protected static double step(int level, double times) {
        return Grid.step(level) * Math.min(MOST_COARSENING, Math.sqrt(times));
    }

    private int levelFor(float[] samples, int level) {
        return Grid.level(stepFor(level, roughness(samples)));
    }

    private static int clamp(int level, int coarsest, int finest) {
        return Math.min(Math.max(level, coarsest), finest);
    }

    private double chanceAfterFlows(double grown) {
        return year.chanceAfterFlows(grown, later);
    }

    /** How far below the edge, in log balance, the chance after the flows becomes a straight line to 0. */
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
        double atZero = chanceAfterFlows(0);
        double rise = chanceAfterFlows(end) - atZero;
        for (double share = FIRST_PROBE; share > 0; share -= PROBE_GAP) {
            if (Math.abs(chanceAfterFlows(share * end) - atZero - share * rise) > STRAIGHT) {
                return false;
            }
        }
        return true;
    }

    private float[] sample(int level, double span) {
        float[] samples = new float[(int) (span / Grid.step(level)) + 3];
        sample(level, samples, 0, 0);
        return samples;
    }

    /** Fills {@code into} from index {@code from}, which is that {@code node} below the edge. */
    private void sample(int level, float[] into, int from, int node) {
        double ratio = StrictMath.exp(-Grid.step(level));
        double grown = edge * StrictMath.exp(-(node + 0.5) * Grid.step(level));
        for (int i = from; i < into.length; i++) {
            into[i] = (float) chanceAfterFlows(grown);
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

    private Curve maximise(int level, float[] samples, double span, Kernel kernel) {
        Taps taps = market.taps(level);
        double step = Grid.step(level);
        int nodes = ((int) (span / step) + 2 + BLOCK) / BLOCK * BLOCK;
        float[] values = new float[Math.max(nodes + taps.width, taps.lead + samples.length)];
        Arrays.fill(values, 0, taps.lead, 1);
        System.arraycopy(samples, 0, values, taps.lead, samples.length);
        sample(level, values, taps.lead + samples.length, samples.length);
        float[] best = new float[nodes];
        kernel.maximise(taps, values, best, nodes);

        int first = 0;
        while (first < nodes - 2 && best[first] >= CERTAIN) {
            first++;
        }
        double top = edge / market.assured * StrictMath.exp(-first * step);

        return new Grid(level, top, Arrays.copyOfRange(best, first, nodes), chanceAfterFlows(0), success.sure(top));
    }
}
