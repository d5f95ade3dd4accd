package advisor.solver;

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

    public double at(double amount) {
        int knot = starts.length - 1;
        while (knot > 0 && starts[knot] > amount) {
            knot--;
        }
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
    double exceededBy(double excess) {
        int knot = starts.length - 1;
        while (knot > 0 && starts[knot] - values[knot] > excess) {
            knot--;
        }
        return starts[knot] + (excess - starts[knot] + values[knot]) / (1 - slopes[knot]);
    }
}
