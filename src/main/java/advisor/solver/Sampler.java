package advisor.solver;

/**
 * Finds the chance after a year's flows for many grown balances at once. Its arrays are working space for the
 * {@link Kernel}, used again from year to year. Not thread-safe.
 */
final class Sampler {
    final Kernel kernel;
    float[] grown = {};
    float[] savings = {};
    float[] left = {};
    int[] nodes = {};
    float[] parts = {};

    /** The four values around each balance's place on a spline. */
    float[] before = {};

    float[] low = {};
    float[] high = {};
    float[] after = {};

    Sampler(Kernel kernel) {
        this.kernel = kernel;
    }

    /** The array to put so many grown balances in. */
    float[] grown(int count) {
        if (grown.length < count) {
            int length = Kernel.room(count + count / 2);
            grown = new float[length];
            savings = new float[length];
            left = new float[length];
            nodes = new int[length];
            parts = new float[length];
            before = new float[length];
            low = new float[length];
            high = new float[length];
            after = new float[length];
        }
        return grown;
    }

    /** As long as the grown balances' array, and free until the next chances are added. */
    float[] spare() {
        return savings;
    }

    /** Adds this share of the later chance, for each of the grown balances. */
    void add(float[] into, int count, CashFlow flow, Spline later, float share) {
        kernel.locate(later.after(flow), this, count);
        // Processors' own gathers are slower than this loop, and some have none.
        float[] values = later.values;
        for (int i = 0; i < count; i++) {
            int node = nodes[i];
            before[i] = values[node];
            low[i] = values[node + 1];
            high[i] = values[node + 2];
            after[i] = values[node + 3];
        }
        kernel.addCubics(this, share, into, count);
    }
}
