package advisor.solver;

import java.util.Arrays;

/**
 * One step of the backward pass, from the curve for n − 1 years left to the one for n:
 *
 * <pre>
 * paid(y) = later(max(0, y + payment))
 * now(x)  = max over allocations of Σ weight × paid(x × growth)
 * </pre>
 *
 * It samples {@code paid} only where that bends, and as finely as its shape needs. The grid follows from the inputs
 * alone, so a curve is the same whoever asks for it.
 */
final class Stage {
    /** The interpolation error that the stage with n years left may add is this over n. */
    static double ERROR = Double.parseDouble(System.getProperty("err", "3e-4"));

    /** How far from a straight line the curve may be, below the grid. */
    private static final double STRAIGHT = 1e-5;

    /** A chance this close to 1 is certain: sums of floats resolve no better. */
    static final double CERTAIN = 1 - 2e-6;

    /** Multiply-adds that are too few to be worth saving, and the most to spend on a curve with jumps. */
    static double LEAST_WORK = Double.parseDouble(System.getProperty("least", "2e6"));

    private static final double MOST_WORK = 2e8;

    /** What sampling a node costs, in the kernel's multiply-adds. */
    private static final int SAMPLING = 250;

    private final Market market;
    private final Curve later;
    private final double payment;

    /** From here up, {@code paid} is 1. */
    private final double edge;

    private Stage(Market market, Curve later, double payment) {
        this.market = market;
        this.later = later;
        this.payment = payment;
        edge = later.sure() - payment;
    }

    /** The curve for {@code years} left, at least 2, in the first of which {@code payment} is made. */
    static Curve before(Curve later, Problem problem, int years, double payment, Kernel kernel) {
        if (later.sure() <= Math.max(0, payment)) {
            return Exact.CERTAIN;
        }
        return new Stage(problem.market(), later, payment).solve(problem.firstHit(), ERROR / years, kernel);
    }

    /** The most nodes that a stage takes, for a market with this many growth factors. */
    static double mostNodes(long size) {
        return Math.min(Math.max(MOST_WORK / (2 * size), 8192), 65_536);
    }

    private Curve solve(boolean firstHit, double error, Kernel kernel) {
        double span = bendingSpan();
        double whole = span + Log.of(market.most / market.assured);
        int finest = Math.max(0, Grid.level((span + Log.of(market.most / market.least)) / mostNodes(market.size())) - 1);
        int coarsest = Math.min(finest, Grid.level(whole * (2 * market.size() + SAMPLING) / LEAST_WORK));
        int level = later instanceof Grid grid ? grid.level : Grid.level(span / 1024);
        level = Math.min(Math.max(level, coarsest), finest);
        float[] paid = sample(level, span);
        // A smooth curve's error goes with the square of the step. A rough one's falls more slowly, so look again.
        for (boolean refined = false; ; refined = true) {
            double wanted = Grid.step(level) * Math.min(4, Math.sqrt(error / roughness(paid)));
            int better = Math.min(Math.max(Grid.level(wanted), coarsest), finest);
            if (better == level || (refined && better < level)) {
                break;
            }
            boolean coarser = better < level;
            level = better;
            paid = sample(level, span);
            if (coarser) {
                break;
            }
        }
        return maximise(level, paid, whole, firstHit, kernel);
    }

    private double paid(double grown) {
        double balance = grown + payment;
        return later.at(balance > 0 ? balance : 0);
    }

    /** How far below the edge, in log balance, {@code paid} becomes a straight line to 0. */
    private double bendingSpan() {
        double bent = 0;
        double straight = 64;
        while (straight - bent > 1e-5 + straight / 128) {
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
        for (double share = 0.95; share > 0; share -= 0.13) {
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
        float above = 1;
        for (int i = 0; i + 1 < values.length; i++) {
            sum += Math.abs(above - 2 * values[i] + values[i + 1]) * Math.abs(above - values[i + 1]);
            above = values[i];
        }
        return sum / 16;
    }

    private Curve maximise(int level, float[] paid, double span, boolean firstHit, Kernel kernel) {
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
        double atZero = paid(0);
        if (atZero >= CERTAIN) {
            return Exact.CERTAIN;
        }
        double top = edge / market.assured * StrictMath.exp(-first * step);
        return new Grid(
                level, top, Arrays.copyOfRange(best, first, nodes), atZero, firstHit ? Math.min(top, Exact.TARGET) : top);
    }
}
