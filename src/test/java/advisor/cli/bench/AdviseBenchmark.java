package advisor.cli.bench;

import advisor.advice.Advisor;
import advisor.advice.Affinity;
import advisor.advice.Case;
import advisor.advice.Cases;
import advisor.advice.History;
import advisor.advice.Statement;
import advisor.solver.Solver;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Times {@code advise} alone, in the thread's CPU time: the standard workload, then single members from cold. */
public final class AdviseBenchmark {
    private static final long CACHE_BYTES = 400L << 20;
    private static final int BATCH = 1000;

    private AdviseBenchmark() {}

    /** @param args the number of members; a million if there is none */
    public static void main(String[] args) {
        workload(args.length > 0 ? Integer.parseInt(args[0]) : 1_000_000);
        for (String name : List.of("nominal", "five-options", "long-history", "career-break-and-withdrawal")) {
            cold(name);
        }
    }

    private static void workload(int members) {
        Solver solver = new Solver(CACHE_BYTES);
        Advisor advisor = new Advisor(Workload.FUND, History.of(Workload.FUND, Workload.history()), solver);
        long[] sorted = LongStream.range(0, members)
                .map(i -> (long) Affinity.of(Workload.FUND, Workload.statement(i)) << 32 | i)
                .sorted()
                .map(key -> (int) key)
                .toArray();
        System.out.printf("%,d members by affinity, no table built: %.1f s%n", members, seconds(advisor, sorted));
        System.out.printf("  %d tables, %d MB%n", solver.tablesBuilt(), solver.cachedBytes() / 1_000_000);
        System.out.printf(
                "the same in random order, tables built: %.1f s%n",
                seconds(advisor, LongStream.range(0, members).toArray()));
    }

    private static double seconds(Advisor advisor, long[] numbers) {
        long nanos = 0;
        for (int from = 0; from < numbers.length; from += BATCH) {
            List<Statement> batch = Arrays.stream(numbers, from, Math.min(numbers.length, from + BATCH))
                    .mapToObj(Workload::statement)
                    .toList();
            long start = cpu();
            batch.forEach(advisor::advise);
            nanos += cpu() - start;
        }
        return nanos / 1e9;
    }

    /** Everything after parsing: a new solver and advisor each time. */
    private static void cold(String name) {
        Case given = Cases.named(name);
        long[] nanos = new long[150];
        for (int i = 0; i < nanos.length; i++) {
            long start = cpu();
            new Advisor(given.fund(), given.history(), new Solver(CACHE_BYTES)).advise(given.statement());
            nanos[i] = cpu() - start;
        }
        Arrays.sort(nanos);
        System.out.printf(
                "%s, no table built: best %.2f ms, median %.2f ms%n",
                name, nanos[0] / 1e6, nanos[nanos.length / 2] / 1e6);
    }

    private static long cpu() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }
}
