package advisor.cli.operate;

import advisor.advice.Figure;
import advisor.advice.Fund;
import advisor.cli.client.FundOption;
import advisor.cli.client.Remote;
import advisor.cli.console.Texts;
import advisor.input.BadInput;
import advisor.input.Numbers;
import advisor.input.Spelling;
import advisor.json.Fields;
import advisor.json.Json;
import advisor.report.Report;
import advisor.service.report.Scenarios.Scenario;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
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
    private static final Map<String, String> FLAGS = Map.of(
            "fees",
            "--fee",
            "lowerReturns",
            "--lower-returns",
            "retirementAge",
            "--retirement-age",
            "pension",
            "--pension",
            "nextYear.like",
            "--like");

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

    @Option(
            names = "--pension",
            paramLabel = "AMOUNT",
            description = "A single person's full pension a year. A couple's changes in proportion.")
    private @Nullable BigDecimal pension;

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
        ObjectNode body = Json.MAPPER
                .createObjectNode()
                .put("lowerReturns", lower)
                .put("retirementAge", age)
                .put("pension", pension)
                .removeNulls();
        if (patch != null) {
            JsonNode given = Json.parse(Files.readAllBytes(patch));
            Fields.of(given);
            body.set("definition", given);
        }
        fees.forEach((option, fee) -> body.withObjectProperty("fees").put(option, fee));
        if (like != null) {
            body.withObjectProperty("nextYear").put("like", like);
        }
        Fund definition = fund.definition(remote.client());
        next.forEach((name, value) -> {
            String option = FigureOptions.option(definition, name);
            body.withObject(option.equals(Figure.INFLATION) ? "/nextYear" : "/nextYear/returns")
                    .put(name, value);
        });
        if (body.isEmpty()) {
            throw new BadInput("", "Say what is to change, such as --like 2008 or --fee C=0.0002. --help lists all.");
        }
        Scenario answer = ask(body);
        Map<String, Report> reports = new LinkedHashMap<>();
        reports.put("before", answer.before());
        reports.put("after", answer.after());
        options.print(
                answer,
                reports,
                "A scenario: nothing was stored.\n" + Spelling.printable(String.join(" ", answer.changes())) + "\n"
                        + (answer.sampled()
                                ? "Both sides are a fixed sample of %s, scaled to the fund's %s. A share on track is within %s of the whole fund's.\n"
                                        .formatted(
                                                Numbers.whole(answer.sample()),
                                                Texts.count(answer.fundMembers(), "member"),
                                                Numbers.percent(answer.margin(), 1))
                                : "")
                        + Texts.leftOut(answer.failed()) + "\n",
                remote);
        return ExitCode.OK;
    }

    /** A refusal names the flag, where the service names its field. */
    private Scenario ask(ObjectNode body) {
        try {
            return remote.client().post(fund.path("/scenario?by=%s", options.by), body, Scenario.class);
        } catch (BadInput refused) {
            String field = refused.field().replaceFirst("^fees\\..*", "fees");
            String flag = FLAGS.get(field);
            throw flag == null
                    ? refused
                    : new BadInput(flag, refused.getMessage().substring(field.length() + 1));
        }
    }
}
