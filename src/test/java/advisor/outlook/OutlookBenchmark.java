package advisor.outlook;

import advisor.advice.Case;
import advisor.advice.Cases;
import advisor.solver.Solver;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A whole outlook, levers included; a what-if is the same work. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 10)
@Measurement(iterations = 10)
public class OutlookBenchmark {
    private static final long CACHE_BYTES = 1 << 27;

    @Param({"nominal", "real-rolled-with-profile", "career-break-and-withdrawal", "first-job", "worth-a-switch"})
    public String name;

    private final Solver warm = new Solver(CACHE_BYTES);
    private Case of;

    @Setup
    public void read() {
        of = Cases.named(name);
    }

    @Benchmark
    public Outlook tablesCached() {
        return Outlooks.of(of, warm);
    }

    @Benchmark
    public Outlook nothingCached() {
        return Outlooks.of(of, new Solver(CACHE_BYTES));
    }
}
