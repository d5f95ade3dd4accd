package advisor.cli.paper;

import static advisor.cli.paper.PaperResults.chance;

import advisor.cli.chart.LineChart;
import advisor.cli.chart.LineChart.Axis;
import advisor.cli.chart.LineChart.Point;
import advisor.cli.chart.LineChart.Series;
import advisor.cli.paper.PaperResults.Figures;
import advisor.hitting.ValueFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The paper's Figures 1 to 3, drawn from this solver's results. */
final class PaperFigures {
    private static final Axis TARGET = new Axis("Target gain on 10,000", "#,##0");
    private static final Axis CHANCE = new Axis("Chance of reaching it", "0.0");

    private PaperFigures() {}

    static List<LineChart> of(PaperResults results) {
        return List.of(
                new LineChart(
                        "Figure 1. The small example: a mesh never overstates the chance",
                        TARGET,
                        CHANCE,
                        List.of(
                                small("Exact", results.smallExact),
                                small("Mesh of 1,001 points", results.smallFine),
                                small("Mesh of 101 points", results.smallCoarse))),
                new LineChart(
                        "Figure 2. What it costs to hold one fund at a time",
                        TARGET,
                        new Axis("Chance lost", "0.000"),
                        List.of(
                                main("Six allocations, less three", results::pureAllocationsCost),
                                main("Published maximum", target -> results.published.pureAllocationsCost()))),
                new LineChart("Figure 3. The main example, over 20 years", TARGET, CHANCE, table(results)));
    }

    private static List<Series> table(PaperResults results) {
        List<Series> series = new ArrayList<>();
        series.add(main("Optimal", target -> chance(results.optimal, target)));
        series.add(published("Optimal, published", results, Figures::optimal));
        IntStream.range(0, results.single.size()).forEach(fund -> {
            String name = "Fund " + (fund + 1) + " only";
            series.add(main(name, target -> chance(results.single.get(fund), target)));
            series.add(
                    published(name + ", published", results, row -> row.single().get(fund)));
        });
        series.add(line("The advisor's answer", 5_000, PaperResults.MAIN_MAX, results::advised));
        return series;
    }

    private static Series published(String name, PaperResults results, ToDoubleFunction<Figures> column) {
        return new Series(
                name,
                results.published.table().stream()
                        .map(row -> new Point(row.target(), column.applyAsDouble(row)))
                        .toList(),
                false);
    }

    private static Series small(String name, ValueFunction function) {
        return line(name, 50, PaperResults.SMALL_MAX, target -> chance(function, target));
    }

    private static Series main(String name, IntToDoubleFunction value) {
        return line(name, PaperResults.MAIN_SPACING, PaperResults.MAIN_MAX, value);
    }

    private static Series line(String name, int spacing, int max, IntToDoubleFunction value) {
        return new Series(
                name,
                IntStream.iterate(0, target -> target <= max, target -> target + spacing)
                        .mapToObj(target -> new Point(target, value.applyAsDouble(target)))
                        .toList(),
                true);
    }
}
