package advisor.solver;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernel on the Vector API, with four accumulators that stay in registers across an allocation's taps. */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();

    /** Only the optimising compiler makes vector instructions. Without it, each vector is an object. */
    static boolean isAccelerated() {
        return LANES >= 4
                && BLOCK % (4 * LANES) == 0
                && !System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted).*");
    }

    @Override
    public void maximise(Taps taps, float[] values, float[] best) {
        for (int i = 0; i < best.length; i += 4 * LANES) {
            for (int a = 0; a + 1 < taps.starts.length; a++) {
                raise(taps, a, values, best, i);
            }
        }
    }

    private static void raise(Taps taps, int allocation, float[] values, float[] best, int i) {
        int[] offsets = taps.offsets;
        float[] weights = taps.weights;
        FloatVector first = FloatVector.zero(FLOATS);
        FloatVector second = first;
        FloatVector third = first;
        FloatVector fourth = first;
        for (int k = taps.starts[allocation], end = taps.starts[allocation + 1]; k < end; k++) {
            int at = i + offsets[k];
            FloatVector weight = FloatVector.broadcast(FLOATS, weights[k]);
            first = first.add(weight.mul(FloatVector.fromArray(FLOATS, values, at)));
            second = second.add(weight.mul(FloatVector.fromArray(FLOATS, values, at + LANES)));
            third = third.add(weight.mul(FloatVector.fromArray(FLOATS, values, at + 2 * LANES)));
            fourth = fourth.add(weight.mul(FloatVector.fromArray(FLOATS, values, at + 3 * LANES)));
        }
        first.max(FloatVector.fromArray(FLOATS, best, i)).intoArray(best, i);
        second.max(FloatVector.fromArray(FLOATS, best, i + LANES)).intoArray(best, i + LANES);
        third.max(FloatVector.fromArray(FLOATS, best, i + 2 * LANES)).intoArray(best, i + 2 * LANES);
        fourth.max(FloatVector.fromArray(FLOATS, best, i + 3 * LANES)).intoArray(best, i + 3 * LANES);
    }
}
