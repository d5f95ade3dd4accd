package advisor.solver;

import java.util.Arrays;

/** The kernel for a JVM without the vector module. */
final class PlainKernel implements Kernel {
    @Override
    public void maximise(Taps taps, float[] values, float[] best) {
        float[] sum = new float[best.length];
        float[] shifted = new float[best.length];
        for (int a = 0; a + 1 < taps.starts.length; a++) {
            Arrays.fill(sum, 0);
            for (int k = taps.starts[a]; k < taps.starts[a + 1]; k++) {
                // The JIT vectorises the loop only when both arrays have the same index.
                System.arraycopy(values, taps.offsets[k], shifted, 0, shifted.length);
                add(sum, taps.weights[k], shifted);
            }
            for (int i = 0; i < best.length; i++) {
                best[i] = Math.max(best[i], sum[i]);
            }
        }
    }

    private static void add(float[] sum, float weight, float[] values) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * values[i];
        }
    }
}
