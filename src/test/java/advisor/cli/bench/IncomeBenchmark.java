package advisor.cli.bench;

import advisor.advice.Advisor;
import advisor.advice.History;
import advisor.advice.Statement;
import advisor.outlook.Outlooks;
import advisor.outlook.Percentiles;
import advisor.outlook.Question;
import advisor.solver.Solver;
import java.lang.management.ManagementFactory;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Times the advice and the outlook of the demo's members, in the thread's CPU time. It uses nothing that an earlier release
 * lacks, so it also runs with that release's jar on the class path.
 */
public final class IncomeBenchmark {
    private static final int ROUNDS = 7;
    private static final History HISTORY = History.of(DemoFund.FUND, DemoFund.history());

    private IncomeBenchmark() {}

    /** @param args how many members each round of advice with no cache takes; by default 5,000 */
    public static void main(String[] args) {
        Advisor warm = new Advisor(DemoFund.FUND, HISTORY, new Solver(400L << 20));
        Advisor cold = new Advisor(DemoFund.FUND, HISTORY, new Solver(0));
        Question question = new Question(Question.From.ADVICE, Percentiles.USUAL, UnaryOperator.identity());
        print(
                "advice, tables cached, mean",
                20_000,
                warm::advise,
                times -> DoubleStream.of(times).sum() / times.length);
        print(
                "advice, nothing cached, mean",
                args.length > 0 ? Integer.parseInt(args[0]) : 5000,
                cold::advise,
                times -> DoubleStream.of(times).sum() / times.length);
        print("outlook, median", 100, member -> Outlooks.of(warm, member, question), IncomeBenchmark::median);
    }

    private static void print(String what, int members, Consumer<Statement> work, ToDoubleFunction<double[]> summary) {
        double[] rounds = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            rounds[round] = summary.applyAsDouble(IntStream.range(0, members)
                    .mapToObj(DemoFund::person)
                    .mapToDouble(member -> {
                        long start = cpu();
                        work.accept(member);
                        return (cpu() - start) / 1e6;
                    })
                    .toArray());
        }
        System.out.printf("%s: %.3f ms (the median of %d rounds)%n", what, median(rounds), ROUNDS);
    }

    private static double median(double[] values) {
        return DoubleStream.of(values).sorted().toArray()[values.length / 2];
    }

    private static long cpu() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }
}
