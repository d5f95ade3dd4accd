package advisor.hitting;

import advisor.cli.paper.PaperResults;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each of the paper's examples, built and solved. The target is under a second. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3)
@Measurement(iterations = 5)
public class PaperBenchmark {
    private final List<List<Fraction>> history = PaperResults.history();

    @Benchmark
    public Solution mainExample() {
        return Examples.main(history, 2).process().solve(Examples.MAIN_YEARS, Examples.MAIN_MESH);
    }

    @Benchmark
    public Solution smallExampleExactly() {
        return Examples.small().process().solve(Examples.SMALL_YEARS);
    }
}
