package advisor.certify;

import java.util.stream.DoubleStream;

/** A rising step function of the balance, for the {@link Certifier}. A step holds from its start to the next one's. */
final class Staircase {
    private final double[] starts;
    private final double[] chances;
    private final double sure;

    /** The bits of a positive double rise with it, so their top few index the steps and leave little to search. */
    private final int[] index;

    private final long origin;
    private final int shift;

    static final class Builder {
        private final DoubleStream.Builder starts = DoubleStream.builder();
        private final DoubleStream.Builder chances = DoubleStream.builder();
        private double last = -1;

        Builder add(double start, double chance) {
            if (chance > last) {
                starts.add(start);
                chances.add(chance);
                last = chance;
            }
            return this;
        }

        /** @param sure the balance from which the chance is 1 */
        Staircase build(double sure) {
            return new Staircase(starts.build().toArray(), chances.build().toArray(), sure);
        }
    }

    private Staircase(double[] starts, double[] chances, double sure) {
        this.starts = starts;
        this.chances = chances;
        this.sure = sure;
        origin = Double.doubleToRawLongBits(starts[Math.min(1, starts.length - 1)]);
        long span = Double.doubleToRawLongBits(starts[starts.length - 1]) - origin;
        shift = Long.SIZE - Long.numberOfLeadingZeros(span / (4L * starts.length));
        index = new int[(int) (span >> shift) + 2];
        int step = 0;
        for (int slot = 0; slot < index.length; slot++) {
            while (step + 1 < starts.length && slot(starts[step + 1]) < slot) {
                step++;
            }
            index[slot] = step;
        }
    }

    double at(double balance) {
        if (balance >= sure) {
            return 1;
        }
        int slot = (int) Math.max(0, Math.min(slot(balance), index.length - 2));
        int low = index[slot];
        int high = index[slot + 1];
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (starts[middle] <= balance) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return chances[low];
    }

    private long slot(double balance) {
        return (Double.doubleToRawLongBits(balance) - origin) >> shift;
    }
}
