package advisor.solver;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One pass over 2,048 nodes, 126 allocations, 38 years of history and 40 stages, with the same taps for each loop. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class KernelBenchmark {
    private static final int NODES = 2048;
    private static final int STAGES = 40;

    private Taps taps;

    @Setup
    public void setUp() {
        Random random = new Random(1);
        double[] weights = new double[38];
        Arrays.fill(weights, 1.0 / weights.length);
        double[][] growth = new double[126][weights.length];
        for (double[] row : growth) {
            Arrays.setAll(row, t -> Math.exp(0.05 + 0.12 * random.nextGaussian()));
        }
        taps = new Market(growth, weights).taps(Grid.level(0.001));
    }

    @Benchmark
    public float[] vector() {
        return pass((values, best) -> new VectorKernel().maximise(taps, values, best, NODES));
    }

    @Benchmark
    public float[] plain() {
        return pass((values, best) -> new PlainKernel().maximise(taps, values, best, NODES));
    }

    @Benchmark
    public float[] offsetLoop() {
        return pass((values, best) -> offsetLoop(taps, values, best));
    }

    private float[] pass(BiConsumer<float[], float[]> stages) {
        float[] values = new float[NODES + taps.width];
        Arrays.fill(values, 0, NODES / 2, 1);
        Arrays.fill(values, NODES / 2, values.length, 0.01f);
        for (int stage = 0; stage < STAGES; stage++) {
            float[] best = new float[NODES];
            stages.accept(values, best);
            System.arraycopy(best, 0, values, taps.lead, NODES);
        }
        return values;
    }

    private static void offsetLoop(Taps taps, float[] values, float[] best) {
        float[] sum = new float[best.length];
        for (int a = 0; a + 1 < taps.starts.length; a++) {
            Arrays.fill(sum, 0);
            for (int k = taps.starts[a]; k < taps.starts[a + 1]; k++) {
                float weight = taps.weights[k];
                int shift = taps.offsets[k];
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += weight * values[i + shift];
                }
            }
            for (int i = 0; i < sum.length; i++) {
                best[i] = Math.max(best[i], sum[i]);
            }
        }
    }
}
