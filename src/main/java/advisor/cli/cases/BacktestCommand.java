package advisor.cli.cases;

import advisor.advice.Case;
import advisor.backtest.Backtest;
import advisor.backtest.Backtester;
import advisor.cli.chart.LineChart;
import advisor.cli.chart.LineChart.Axis;
import advisor.cli.chart.LineChart.Point;
import advisor.cli.chart.LineChart.Series;
import advisor.cli.console.CaseFile;
import advisor.cli.console.Output;
import advisor.cli.console.Progress;
import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.solver.Solver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "backtest",
        description = "Lives a case's plan through its own history, advising from earlier years only.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  advisor backtest docs/examples/us-long.json",
            "  advisor backtest case.json --min-history 10 --json --out backtest.svg"
        })
public final class BacktestCommand implements Callable<Integer> {
    private static final long CACHE_BYTES = 64L << 20;

    @Mixin
    private Output output;

    @Parameters(paramLabel = "FILE", description = "One case, as for advise. - reads standard input.")
    private Path file;

    @Option(
            names = "--min-history",
            paramLabel = "N",
            description = "Start only in years with so many complete years before them. Default: ${DEFAULT-VALUE}.")
    private int minHistory = 30;

    @Option(
            names = "--out",
            paramLabel = "PATH",
            description = "Draw the final balances: in this .svg file, or as backtest.svg in this directory.")
    private @Nullable Path drawing;

    @Override
    public Integer call() throws IOException {
        List<Case> cases = CaseFile.read(file);
        if (cases.size() > 1) {
            throw new BadInput("", file + " holds " + cases.size() + " cases. A backtest takes one.");
        }
        Backtester backtester = new Backtester(cases.get(0), Checks.atLeast("--min-history", minHistory, 1));
        Backtest backtest;
        try (Progress progress = new Progress("Periods", backtester.periods())) {
            backtest = backtester.run(new Solver(CACHE_BYTES), () -> progress.step(1));
        }
        output.print(backtest, out -> OutlookText.print(backtest, out));
        if (drawing != null) {
            Path svg = drawing.toString().toLowerCase(Locale.ROOT).endsWith(".svg")
                    ? drawing
                    : drawing.resolve("backtest.svg");
            chart(backtest).write(svg);
            output.err().println("Drew " + svg);
        }
        return 0;
    }

    private static LineChart chart(Backtest backtest) {
        List<Series> series = new ArrayList<>();
        for (Backtest.Summary strategy : backtest.strategies()) {
            List<Point> points = backtest.periods().stream()
                    .flatMap(period -> period.results().stream()
                            .filter(result -> result.name().equals(strategy.name()))
                            .map(result -> new Point(
                                    period.startYear(), result.balance().doubleValue())))
                    .toList();
            series.add(new Series(strategy.name(), points, true));
        }
        List<Point> target = backtest.periods().stream()
                .map(period -> new Point(period.startYear(), backtest.target().doubleValue()))
                .toList();
        series.add(new Series("target", target, true));
        return new LineChart(
                "The balance after " + backtest.years() + " years, by starting year",
                new Axis("First year of the plan", "0"),
                new Axis("Final balance", "#,##0"),
                series);
    }
}
