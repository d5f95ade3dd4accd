package advisor.cli.paper;

import static advisor.cli.paper.PaperResults.chance;

import advisor.cli.chart.LineChart;
import advisor.cli.console.Output;
import advisor.cli.paper.PaperResults.Figures;
import advisor.cli.paper.PaperResults.Timing;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "paper",
        description = "Reproduces the results of Boda, Filar, Lin and Spanjers (2004), beside the published ones.",
        footerHeading = "%nExamples:%n",
        footer = {"  advisor paper", "  advisor paper --json --out figures"})
public final class PaperCommand implements Callable<Integer> {
    private static final String BESIDE = "   %.4f (%.4f)";

    @Mixin
    private Output output;

    @Option(names = "--out", paramLabel = "DIR", description = "Draw Figures 1 to 3 there, as SVG.")
    private @Nullable Path directory;

    record TableRow(int target, double optimal, List<Double> single, double advisor, Figures published) {}

    record SmallRow(int target, double exact, double mesh1001, double mesh101) {}

    /** @param seconds for the main example */
    record Report(
            List<TableRow> table,
            double pureAllocationsCost,
            double publishedPureAllocationsCost,
            List<SmallRow> smallExample,
            double seconds,
            List<Timing> timings) {}

    @Override
    public Integer call() throws IOException {
        PaperResults results = new PaperResults();
        Report report = report(results);
        output.print(report, out -> print(report, out));
        if (directory != null) {
            int number = 0;
            for (LineChart figure : PaperFigures.of(results)) {
                Path file = directory.resolve("figure-" + ++number + ".svg");
                figure.write(file);
                output.err().println("Drew " + file);
            }
        }
        return 0;
    }

    private static Report report(PaperResults results) {
        return new Report(
                results.published.table().stream()
                        .map(row -> new TableRow(
                                row.target(),
                                chance(results.optimal, row.target()),
                                results.single.stream()
                                        .map(function -> chance(function, row.target()))
                                        .toList(),
                                results.advised(row.target()),
                                row))
                        .toList(),
                IntStream.rangeClosed(0, PaperResults.MAIN_MAX / PaperResults.MAIN_SPACING)
                        .mapToDouble(point -> results.pureAllocationsCost(point * PaperResults.MAIN_SPACING))
                        .max()
                        .orElseThrow(),
                results.published.pureAllocationsCost(),
                IntStream.iterate(5_000, target -> target <= PaperResults.SMALL_MAX, target -> target + 2_500)
                        .mapToObj(target -> new SmallRow(
                                target,
                                chance(results.smallExact, target),
                                chance(results.smallFine, target),
                                chance(results.smallCoarse, target)))
                        .toList(),
                results.timings.get(0).seconds(),
                results.timings);
    }

    private static void print(Report report, PrintWriter out) {
        out.println("Table II: the chance of gaining the target on 10,000 within 20 years (published in brackets)");
        out.printf(
                "%n%8s%18s%18s%18s%18s%10s%n",
                "target", "optimal", "fund 1 only", "fund 2 only", "fund 3 only", "advisor");
        for (TableRow row : report.table()) {
            Figures paper = row.published();
            out.printf(Locale.ROOT, "%,8d" + BESIDE, row.target(), row.optimal(), paper.optimal());
            for (int fund = 0; fund < row.single().size(); fund++) {
                out.printf(
                        Locale.ROOT,
                        BESIDE,
                        row.single().get(fund),
                        paper.single().get(fund));
            }
            out.printf(Locale.ROOT, "%10.4f%n", row.advisor());
        }
        out.printf("%nThe advisor answers the same question without the paper's wealth intervals and mesh.%n");
        out.printf(
                Locale.ROOT,
                "Figure 2: holding one fund at a time costs at most %.4f (%.4f).%n",
                report.pureAllocationsCost(),
                report.publishedPureAllocationsCost());
        out.printf(
                "%nFigure 1: the small example%n%n%8s%10s%15s%15s%n",
                "target", "exact", "mesh of 1,001", "mesh of 101");
        for (SmallRow row : report.smallExample()) {
            out.printf(
                    Locale.ROOT, "%,8d%10.4f%15.4f%15.4f%n", row.target(), row.exact(), row.mesh1001(), row.mesh101());
        }
        out.printf("%n%-30s%10s%12s%n", "Seconds", "here", "published");
        for (Timing timing : report.timings()) {
            out.printf(Locale.ROOT, "%-30s%10.3f%,12.1f%n", timing.what(), timing.seconds(), timing.publishedSeconds());
        }
    }
}
