package advisor.projection;

import advisor.solver.CashFlow;
import advisor.solver.Kernel;
import advisor.solver.Log;
import advisor.solver.Market;
import advisor.solver.Spline;
import advisor.solver.Taps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How grown balances are spread at a year's end, before its flows, by the allocation that was held. It is the mirror of the
 * solver's curves: the share at or above each balance is smooth, so it is kept at nodes that are uniform in log balance,
 * read by cubics, and moved on a year by the same taps. Its nodes count downwards.
 */
final class Distribution {
    /** The share at each end that is not worth nodes of its own. */
    private static final double TAIL = 1e-6;

    /** Neighbours who hold the same and make up so small a share are all advised as the middle one is. */
    private static final double ASK_TOGETHER = 0.01;

    private static final int USUAL_NODES = 128;
    private static final int MOST_NODES = 8192;

    /** What a draw or a withdrawal leaves counts as nothing, if it is under this share of it. */
    private static final double CRUMBS = 0.01;

    /**
     * Those who hold one allocation.
     *
     * @param above their share at or above each node
     * @param total that and the share who have nothing
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Holders(int holding, float[] above, double total) {}

    private final List<Holders> holders;
    private final double top;
    private final double step;
    private final int nodes;

    /** The same of all holders together. */
    private final float[] above;

    private double total;

    /** @param top the log balance of node 0 */
    private Distribution(List<Holders> holders, double top, double step, int nodes) {
        this.holders = holders;
        this.top = top;
        this.step = step;
        this.nodes = nodes;
        above = new float[nodes];
        for (Holders each : holders) {
            total += each.total();
            for (int i = 0; i < nodes; i++) {
                above[i] += each.above()[i];
            }
        }
    }

    /** No one is in it if the balance is below 0. */
    static Distribution of(double balance, int holding) {
        float share = balance > 0 ? 1 : 0;
        double step = 1e-9;
        return new Distribution(
                balance < 0 ? List.of() : List.of(new Holders(holding, new float[] {0, 0, share, share}, 1)),
                (balance > 0 ? Log.of(balance) : 0) + 1.5 * step,
                step,
                4);
    }

    /** Some of each of several, as one distribution on the finest of their grids. */
    static Distribution mixed(List<Distribution> parts, double[] shares) {
        double top = Double.NEGATIVE_INFINITY;
        double bottom = Double.POSITIVE_INFINITY;
        double step = Double.POSITIVE_INFINITY;
        for (Distribution part : parts) {
            top = Math.max(top, part.top);
            bottom = Math.min(bottom, part.top - part.nodes * part.step);
            step = Math.min(step, part.step);
        }
        step = Math.max(step, (top - bottom) / MOST_NODES);
        int nodes = (int) ((top - bottom) / step) + 4;
        SortedMap<Integer, Holders> mixed = new TreeMap<>();
        for (int p = 0; p < parts.size(); p++) {
            Distribution part = parts.get(p);
            for (Holders each : part.holders) {
                Holders sum =
                        mixed.computeIfAbsent(each.holding(), holding -> new Holders(holding, new float[nodes], 0));
                for (int i = 0; i < nodes; i++) {
                    sum.above()[i] += (float) (shares[p]
                            * part.atLeast(each.above(), each.total(), (part.top - top + i * step) / part.step));
                }
                mixed.put(
                        each.holding(),
                        new Holders(each.holding(), sum.above(), sum.total() + shares[p] * each.total()));
            }
        }
        return new Distribution(List.copyOf(mixed.values()), top, step, nodes);
    }

    boolean isEmpty() {
        return holders.isEmpty();
    }

    /** The share who can pay this flow's draw. */
    double paying(CashFlow flow) {
        return atLeast(above, total, flow.leastDraw() > 0 ? place(flow.grownLeaving(0)) : Double.NaN);
    }

    /** The savings, once this flow's payment is made, that so large a share exceeds. 0 if fewer than that are left. */
    double exceededBy(double share, CashFlow flow) {
        return share > total + TAIL ? 0 : flow.savings(exceededBy(Math.min(share, total - TAIL * total)));
    }

    /** A year later: those who can pay the flow's draw invest the rest as they are advised. */
    Distribution next(CashFlow flow, Market market, Choice choice, Kernel kernel) {
        double crumbs = Math.max(Double.MIN_NORMAL, CRUMBS * Math.max(flow.leastDraw(), -flow.payment()));
        double some = above[nodes - 1];
        double low = flow.left(total - some > TAIL * total && flow.left(0) > 0 ? 0 : exceededBy(some * (1 - TAIL)));
        double from = Log.of(Math.max(crumbs, low));
        double span = Math.max(0, Log.of(Math.max(crumbs, flow.left(exceededBy(some * TAIL)))) - from);
        double whole = span + Log.of(market.most / market.least);
        int level = Spline.level(Math.max(whole / MOST_NODES, Math.min(whole / USUAL_NODES, choice.step())));
        double newStep = Spline.step(level);

        // Cell c is centred on the log balance from + (cells − 1 − c) × step.
        // The outer two take all that lies beyond them.
        int cells = (int) (span / newStep) + 2;
        double[] centres = new double[cells];
        double[] floors = new double[cells];
        double half = Log.inverse(newStep / 2);
        double centre = Log.inverse(from);
        for (int c = cells - 1; c >= 0; c--, centre *= half * half) {
            centres[c] = centre;
            floors[c] = place(flow.grownLeaving(c == cells - 1 ? crumbs : centre / half));
        }
        Taps taps = market.cubicTaps(level);
        int margin = taps.width + 1;
        int newNodes = cells + margin + 3;
        int padded = Kernel.room(newNodes);
        List<Holders> grown = new ArrayList<>();
        choose(flow, centres, floors, choice).forEach((holding, shares) -> {
            float[] invested = new float[padded + taps.width];
            double sum = 0;
            for (int c = 0; c < cells; c++) {
                sum += shares[c];
                invested[margin + c] = (float) sum;
            }
            Arrays.fill(invested, margin + cells, invested.length, (float) sum);
            float[] after = new float[padded];
            kernel.maximise(taps.only(holding), invested, after, newNodes);
            grown.add(new Holders(holding, after, sum + shares[cells]));
        });
        double newTop = from + (cells - 1.5 + margin - taps.lead) * newStep + Log.of(market.assured);
        return new Distribution(grown, newTop, newStep, newNodes);
    }

    /** By the allocation that they are advised, the share in each cell, and last of all the share who have nothing. */
    private SortedMap<Integer, double[]> choose(CashFlow flow, double[] centres, double[] floors, Choice choice) {
        SortedMap<Integer, double[]> advised = new TreeMap<>();
        double paid = flow.leastDraw() > 0 ? place(flow.grownLeaving(0)) : Double.NaN;
        double[] shares = new double[centres.length + 1];
        for (Holders each : holders) {
            double placed = 0;
            double asked = 0;
            double moment = 0;
            // Most holders lie in a small part of the range.
            int c = 0;
            while (c < centres.length
                    && floors[c] < nodes - 2
                    && each.above()[Math.max(0, (int) floors[c] + 1)] < TAIL * TAIL) {
                c++;
            }
            for (int first = c; c < shares.length; c++) {
                if (placed >= each.above()[nodes - 1] && c < centres.length - 1) {
                    Arrays.fill(shares, c, centres.length - 1, 0);
                    c = centres.length - 1;
                }
                double upTo = atLeast(each.above(), each.total(), c < centres.length ? floors[c] : paid);
                upTo = upTo > placed ? upTo : placed;
                shares[c] = upTo - placed;
                moment += c * shares[c];
                placed = upTo;
                if (placed - asked > (c < centres.length - 1 ? ASK_TOGETHER : TAIL * TAIL) * total) {
                    int middle = (int) (moment / (placed - asked) + 0.5);
                    double[] into = advised.computeIfAbsent(
                            choice.of(middle < centres.length ? centres[middle] : 0, each.holding()),
                            none -> new double[shares.length]);
                    for (; first <= c; first++) {
                        into[first] += shares[first];
                    }
                    asked = placed;
                    moment = 0;
                }
            }
        }
        return advised;
    }

    /** Among the nodes. NaN stands for a balance that everyone has, even those with nothing. */
    private double place(double grown) {
        return grown > 0 ? (top - Log.of(grown)) / step : Double.NaN;
    }

    private double atLeast(float[] shares, double all, double place) {
        if (place < 1) {
            return 0;
        }
        if (place < nodes - 2) {
            int node = (int) place;
            float share = Spline.cubic(
                    shares[node - 1], shares[node], shares[node + 1], shares[node + 2], (float) (place - node));
            return share < all ? share : all;
        }
        return Double.isNaN(place) ? all : Math.min(all, shares[nodes - 1]);
    }

    private double exceededBy(double share) {
        for (int i = 1; i < nodes; i++) {
            if (above[i] >= share && above[i] > above[i - 1]) {
                return Log.inverse(top - (i - (above[i] - share) / (above[i] - above[i - 1])) * step);
            }
        }
        return 0;
    }
}
