package advisor.solver;

import java.util.Arrays;

/** The kernel for a JVM without the vector module. It is also the plainer statement of what every kernel does. */
final class PlainKernel implements Kernel {
    @Override
    public void maximise(Taps taps, float[] values, float[] best, int nodes) {
        float[] sum = new float[nodes];
        float[] shifted = new float[nodes];
        Arrays.fill(best, 0, nodes, 0);
        for (int a = 0; a + 1 < taps.starts.length; a++) {
            Arrays.fill(sum, 0);
            for (int k = taps.starts[a]; k < taps.starts[a + 1]; k++) {
                // The JIT vectorises the loop only when both arrays have the same index.
                System.arraycopy(values, taps.offsets[k], shifted, 0, nodes);
                add(sum, taps.weights[k], shifted);
            }
            for (int i = 0; i < nodes; i++) {
                best[i] = Math.max(best[i], sum[i]);
            }
        }
    }

    @Override
    public void locate(Landing landing, Sampler sampler, int count) {
        for (int i = 0; i < count; i++) {
            float savings = Math.min(Math.max(sampler.grown[i] + landing.payment(), 0), Landing.RICHEST);
            float left = savings - landing.leastDraw();
            for (int knot = 0; knot < landing.starts().length; knot++) {
                left -= Math.max(savings - landing.starts()[knot], 0) * landing.bends()[knot];
            }
            float ratio = left * landing.perBottom();
            if (ratio < 1) {
                sampler.nodes[i] = left < 0 ? Spline.FAILED : Spline.LINE;
                sampler.parts[i] = Math.max(ratio, 0);
            } else {
                float place = log(Math.min(ratio, landing.top())) * landing.perStep();
                float node = place - 0.5f + Landing.ROUNDER - Landing.ROUNDER;
                sampler.nodes[i] = Spline.CUBICS + (int) node;
                sampler.parts[i] = place - node;
            }
        }
    }

    @Override
    public void addCubics(Sampler sampler, float share, float[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] += share
                    * Spline.cubic(
                            sampler.before[i], sampler.low[i], sampler.high[i], sampler.after[i], sampler.parts[i]);
        }
    }

    /** Of a number from 1 up: its power of two, and for the rest the series in (m − 1) / (m + 1). */
    private static float log(float number) {
        int bits = Float.floatToRawIntBits(number);
        int power = (bits - Landing.ROOT_HALF) >> Landing.FRACTION_BITS;
        float rest = Float.intBitsToFloat(bits - (power << Landing.FRACTION_BITS));
        float t = (rest - 1) / (rest + 1);
        float square = t * t;
        return (((square * (2f / 7) + 2f / 5) * square + 2f / 3) * square + 2) * t + power * Landing.LN2;
    }

    private static void add(float[] sum, float weight, float[] values) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * values[i];
        }
    }
}
