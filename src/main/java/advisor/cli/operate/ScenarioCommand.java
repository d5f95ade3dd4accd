package advisor.cli.operate;

import static java.util.Objects.requireNonNullElse;

import advisor.advice.Figure;
import advisor.advice.Fund;
import advisor.cli.client.FundOption;
import advisor.cli.client.Remote;
import advisor.cli.console.Texts;
import advisor.input.BadInput;
import advisor.input.Spelling;
import advisor.json.Fields;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.report.Report;
import advisor.service.fund.HistoryView;
import advisor.service.report.Scenarios.Scenario;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "scenario",
        description = "Reports on the fund as it is, and as it would be after a change or a year. Stores nothing.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  advisor fund scenario --fund tsp --like 2008",
            "  advisor fund scenario --fund tsp --fee C=0.0002 --retirement-age 68",
            "  advisor fund scenario --fund tsp --lower-returns 0.01",
            "  advisor fund scenario --fund tsp --like 2022 --next C=-0.3 --next inflation=0.1"
        })
final class ScenarioCommand implements Callable<Integer> {
    @Mixin
    private FundOption fund;

    @Option(names = "--definition", paramLabel = "FILE", description = "A JSON Merge Patch on the definition.")
    private @Nullable Path patch;

    @Option(
            names = "--fee",
            paramLabel = "OPTION=FEE",
            description = "A yearly fee from now on, as a fraction. Repeatable.")
    private Map<String, BigDecimal> fees = new LinkedHashMap<>();

    @Option(
            names = "--lower-returns",
            paramLabel = "BY",
            description = "Take this fraction from every expected return.")
    private @Nullable BigDecimal lower;

    @Option(names = "--retirement-age", paramLabel = "AGE", description = "For members who state none.")
    private @Nullable Integer age;

    @Option(names = "--like", paramLabel = "YEAR", description = "Next year repeats this one of the history.")
    private @Nullable Integer like;

    @Option(
            names = "--next",
            paramLabel = "OPTION=RETURN",
            description = "A return of next year as a fraction, or inflation=RATE. Repeatable.")
    private Map<String, BigDecimal> next = new LinkedHashMap<>();

    @Mixin
    private ReportOptions options;

    @Mixin
    private Remote remote;

    @Override
    public Integer call() throws IOException {
        Fund definition = fund.definition(remote.client());
        HistoryView history = fund.history(remote.client());
        int latest = history.years().stream()
                .filter(HistoryView.Year::complete)
                .mapToInt(HistoryView.Year::year)
                .max()
                .orElse(0);
        ObjectNode body = Json.MAPPER.createObjectNode();
        if (patch != null) {
            JsonNode given = Json.parse(Files.readAllBytes(patch));
            Fields.of(given);
            body.set("definition", given);
        }
        if (age != null) {
            body.withObject("/definition/retirement").put("age", age);
        }
        if (!fees.isEmpty() || lower != null) {
            Fund patched =
                    FundJson.read(Json.merged(FundJson.write(definition), body.withObject("/definition")), fund.id);
            body.withObject("/definition").set("options", options(patched, latest));
        }
        if (like != null) {
            body.set("nextYear", repeat(definition, history, like, latest + 1));
        }
        next.forEach((name, value) -> {
            String option = FigureOptions.option(definition, name);
            body.withObject(option.equals(Figure.INFLATION) ? "/nextYear" : "/nextYear/returns")
                    .put(name, value);
        });
        if (body.isEmpty()) {
            throw new BadInput("", "Say what is to change, such as --like 2008 or --fee C=0.0002. --help lists all.");
        }
        Scenario answer = remote.client().post(fund.path("/scenario?by=%s", options.by), body, Scenario.class);
        Map<String, Report> reports = new LinkedHashMap<>();
        reports.put("before", answer.before());
        reports.put("after", answer.after());
        options.print(
                answer,
                reports,
                "A scenario: nothing was stored.\n"
                        + (answer.sampled()
                                ? "Both sides are a fixed sample, scaled to the fund's "
                                        + Texts.count(answer.fundMembers(), "member") + ".\n"
                                : "")
                        + Texts.leftOut(answer.failed()) + "\n",
                remote);
        return ExitCode.OK;
    }

    private JsonNode options(Fund definition, int latest) {
        List<String> ids =
                definition.options().stream().map(option -> option.id()).toList();
        for (String id : fees.keySet()) {
            if (!ids.contains(id)) {
                throw new BadInput(
                        "--fee",
                        "names " + Spelling.shorten(id) + ", which is no option of the fund: "
                                + Spelling.hint(id, ids));
            }
        }
        JsonNode options = FundJson.write(definition).path("options");
        for (int j = 0; j < ids.size(); j++) {
            advisor.advice.Option option = definition.options().get(j);
            ObjectNode changed = (ObjectNode) options.get(j);
            BigDecimal fee = fees.get(option.id());
            // Years that are past keep the fee that they had.
            if (fee != null
                    && latest > 0
                    && !changed.path("earlierFees").findValuesAsText("until").contains(String.valueOf(latest))) {
                changed.withArrayProperty("earlierFees")
                        .addObject()
                        .put("until", latest)
                        .put("fee", option.feeIn(latest));
            }
            changed.put("fee", requireNonNullElse(fee, option.fee()));
            if (lower != null && option.expectedReturn() != null) {
                changed.put("expectedReturn", option.expectedReturn().subtract(lower));
            } else if (lower != null && option.isOpenIn(latest + 1)) {
                throw new BadInput(
                        "--lower-returns",
                        "needs an expectedReturn for " + option.id() + ". Give the options theirs with --definition.");
            }
        }
        return options;
    }

    /** An option that was not open then earns what its proxy did. */
    private static ObjectNode repeat(Fund definition, HistoryView history, int year, int next) {
        HistoryView.Year then = history.years().stream()
                .filter(row -> row.year() == year && row.complete())
                .findFirst()
                .orElseThrow(() ->
                        new BadInput("--like", "is " + year + ", which is no complete year of the fund's history."));
        ObjectNode figures = Json.MAPPER.createObjectNode();
        definition.options().stream()
                .filter(option -> option.isOpenIn(next))
                .forEach(option -> figures.withObjectProperty("returns")
                        .put(
                                option.id(),
                                then.returns()
                                        .get(definition.standIn(option, year).id())));
        return then.inflation() == null ? figures : figures.put("inflation", then.inflation());
    }
}
