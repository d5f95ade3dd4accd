package advisor.solver;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A continuous function of an amount from 0 up, which is a straight line from each knot to the next and beyond the last. */
public final class Knots {
    private final double[] starts;
    private final double[] values;
    private final double[] slopes;

    private Knots(double[] starts, double[] values, double[] slopes) {
        this.starts = starts;
        this.values = values;
        this.slopes = slopes;
    }

    public static Knots line(double atZero, double slope) {
        return new Knots(new double[] {0}, new double[] {atZero}, new double[] {slope});
    }

    /** Takes knots in rising order, the first at 0. */
    public static final class Builder {
        private double[] starts = new double[8];
        private double[] values = new double[8];
        private double[] slopes = new double[8];
        private int count;

        /** It replaces a knot at the same amount, and is left out if the slope stays as it was. */
        public Builder add(double start, double value, double slope) {
            count -= count > 0 && start <= starts[count - 1] ? 1 : 0;
            if (count == starts.length) {
                starts = Arrays.copyOf(starts, 2 * count);
                values = Arrays.copyOf(values, 2 * count);
                slopes = Arrays.copyOf(slopes, 2 * count);
            }
            if (count == 0 || slope != slopes[count - 1]) {
                starts[count] = start;
                values[count] = value;
                slopes[count++] = slope;
            }
            return this;
        }

        public Knots build() {
            return new Knots(Arrays.copyOf(starts, count), Arrays.copyOf(values, count), Arrays.copyOf(slopes, count));
        }
    }

    public double at(double amount) {
        int knot = knot(amount);
        return slopes[knot] == 0 ? values[knot] : values[knot] + slopes[knot] * (amount - starts[knot]);
    }

    /** The same with both amounts counted in units of so much. */
    public Knots in(double unit) {
        double[] newStarts = new double[starts.length];
        double[] newValues = new double[starts.length];
        for (int knot = 0; knot < starts.length; knot++) {
            newStarts[knot] = starts[knot] / unit;
            newValues[knot] = values[knot] / unit;
        }
        return new Knots(newStarts, newValues, slopes);
    }

    public Knots times(double factor) {
        double[] newValues = new double[starts.length];
        double[] newSlopes = new double[starts.length];
        for (int knot = 0; knot < starts.length; knot++) {
            newValues[knot] = values[knot] * factor;
            newSlopes[knot] = slopes[knot] * factor;
        }
        return new Knots(starts, newValues, newSlopes);
    }

    public Knots plus(double amount) {
        double[] newValues = new double[starts.length];
        Arrays.setAll(newValues, knot -> values[knot] + amount);
        return new Knots(starts, newValues, slopes);
    }

    /** The other function of this one's value, which must not fall. A value below 0 counts as 0. */
    public Knots then(Knots outer) {
        Builder both = new Builder();
        for (int own = 0; own < starts.length; own++) {
            int next = values[own] < 0 ? 0 : outer.knot(values[own]) + 1;
            both.add(
                    starts[own],
                    outer.at(Math.max(0, values[own])),
                    next == 0 ? 0 : slopes[own] * outer.slopes[next - 1]);
            for (; slopes[own] > 0 && next < outer.starts.length; next++) {
                double reached = starts[own] + (outer.starts[next] - values[own]) / slopes[own];
                if (reached < end(own)) {
                    both.add(reached, outer.values[next], slopes[own] * outer.slopes[next]);
                }
            }
        }
        return both.build();
    }

    public Knots max(Knots other) {
        Builder greater = new Builder();
        for (double start = 0; start < Double.POSITIVE_INFINITY; ) {
            int mine = knot(start);
            int theirs = other.knot(start);
            double end = Math.min(end(mine), other.end(theirs));
            double lead = at(start) - other.at(start);
            double gain = slopes[mine] - other.slopes[theirs];
            boolean leads = lead > 0 || (lead == 0 && gain > 0);
            greater.add(start, leads ? at(start) : other.at(start), leads ? slopes[mine] : other.slopes[theirs]);
            double crossing = start - lead / gain;
            if (lead * gain < 0 && crossing < end) {
                greater.add(crossing, at(crossing), leads ? other.slopes[theirs] : slopes[mine]);
            }
            start = end;
        }
        return greater.build();
    }

    /** The amounts at which the slope changes, and 0. */
    public DoubleStream knots() {
        return DoubleStream.of(starts);
    }

    private int knot(double amount) {
        int knot = starts.length - 1;
        while (knot > 0 && starts[knot] > amount) {
            knot--;
        }
        return knot;
    }

    private double end(int knot) {
        return knot + 1 < starts.length ? starts[knot + 1] : Double.POSITIVE_INFINITY;
    }

    /** Whether it has the same value everywhere. */
    public boolean isLevel() {
        return starts.length == 1 && slopes[0] == 0;
    }

    /** Where the slope changes, for {@link #bends}. */
    float[] starts() {
        float[] floats = new float[isLevel() ? 0 : starts.length];
        for (int knot = 0; knot < floats.length; knot++) {
            floats[knot] = (float) starts[knot];
        }
        return floats;
    }

    /** By how much the slope changes at each knot. */
    float[] bends() {
        float[] bends = new float[isLevel() ? 0 : starts.length];
        for (int knot = 0; knot < bends.length; knot++) {
            bends[knot] = (float) (slopes[knot] - (knot == 0 ? 0 : slopes[knot - 1]));
        }
        return bends;
    }

    boolean slopesAreFrom0ToUnder1() {
        for (double slope : slopes) {
            if (!(slope >= 0 && slope < 1)) {
                return false;
            }
        }
        return true;
    }

    /** The amount that exceeds its own value by this much. Only where every slope is under 1. */
    public double exceededBy(double excess) {
        int knot = starts.length - 1;
        while (knot > 0 && starts[knot] - values[knot] > excess) {
            knot--;
        }
        return starts[knot] + (excess - starts[knot] + values[knot]) / (1 - slopes[knot]);
    }
}
