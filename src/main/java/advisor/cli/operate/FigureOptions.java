package advisor.cli.operate;

import advisor.advice.Figure;
import advisor.advice.Fund;
import advisor.advice.Performance;
import advisor.input.BadInput;
import advisor.json.Fields;
import advisor.json.Json;
import advisor.service.fund.HistoryView;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The figures of one year, as an operator types them. */
final class FigureOptions {
    @Option(names = "--year", paramLabel = "YEAR", required = true)
    private int year;

    @Parameters(paramLabel = "OPTION=RETURN", description = "A return as a fraction, or inflation=RATE.")
    private Map<String, String> values = new LinkedHashMap<>();

    @Option(names = "--withdraw", paramLabel = "OPTION", description = "Take this figure back. Repeatable.")
    private List<String> withdrawn = new ArrayList<>();

    @Option(names = "--restate", description = "Replace figures that are on record.")
    private boolean restate;

    /** Restating and withdrawing take the revision after the year's highest. */
    Performance event(Fund fund, HistoryView history) {
        if (values.isEmpty() && withdrawn.isEmpty()) {
            throw new BadInput("", "Give a figure, such as C=0.2625, or --withdraw.");
        }
        int revision = restate || !withdrawn.isEmpty() ? nextRevision(history) : 0;
        List<Figure> figures = new ArrayList<>();
        values.forEach(
                (name, value) -> figures.add(new Figure(year, option(fund, name), revision, number(name, value))));
        withdrawn.forEach(name -> figures.add(new Figure(year, option(fund, name), revision, null)));
        return new Performance(fund.id(), figures);
    }

    private int nextRevision(HistoryView history) {
        return history.figures().stream()
                        .filter(figure -> figure.year() == year)
                        .map(Figure::revision)
                        .max(Integer::compare)
                        .orElseThrow(() ->
                                new BadInput("--year", year + " has no figures on record to restate or withdraw."))
                + 1;
    }

    static String option(Fund fund, String name) {
        boolean isOption =
                fund.options().stream().anyMatch(option -> option.id().equals(name));
        return name.equals("inflation") && !isOption ? Figure.INFLATION : name;
    }

    private static BigDecimal number(String name, String text) {
        try {
            return Fields.decimal(Json.MAPPER.getNodeFactory().numberNode(new BigDecimal(text)));
        } catch (NumberFormatException | BadInput notANumber) {
            throw new BadInput(name, "is " + text + ", but must be a fraction such as 0.075.");
        }
    }
}
