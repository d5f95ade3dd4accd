package advisor.cli.operate;

import advisor.advice.Warning;
import advisor.cli.client.FundOption;
import advisor.cli.client.Remote;
import advisor.cli.client.ServiceClient;
import advisor.cli.console.Texts;
import advisor.cli.imports.DraftCommand;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.json.PerformanceJson;
import advisor.service.fund.AuditEntry;
import advisor.service.recommendation.Difference;
import advisor.service.report.StatusRoutes.FundStatus;
import advisor.service.run.Run;
import advisor.service.run.Runs;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fund",
        description = "Drafts, defines, shows, pauses, runs and reports on a fund.",
        subcommands = {DraftCommand.class, ExportCommand.class, ReportCommand.class, ScenarioCommand.class},
        footerHeading = "%nExamples:%n",
        footer = {
            "  advisor fund draft returns.xlsx --fund acme --strict > fund.json",
            "  advisor fund define fund.json --dry-run",
            "  advisor fund show --fund tsp",
            "  advisor fund figures --fund tsp --year 2023 C=0.2625 --restate --dry-run",
            "  advisor fund report --fund tsp --by age",
            "  advisor fund export --fund tsp > advice.csv"
        })
public final class FundCommand {
    private static final String DRY_RUN = "Say how the advice would change, and store nothing.";

    /** For the commands that start a run. */
    static final class Wait {
        @Option(names = "--no-wait", description = "Return without waiting for the run.")
        boolean no;
    }

    @Command(
            description = "Defines a fund from a JSON file, or changes it. A change starts a run.",
            footer =
                    "%nExamples:%n  advisor fund define fund.json%n  advisor fund define fund.json --life-table lives.csv --strict")
    void define(
            @Parameters(paramLabel = "FILE") Path file,
            @Mixin LifeTableOptions lifeTable,
            @Option(names = "--dry-run", description = DRY_RUN) boolean dryRun,
            @Mixin Remote remote)
            throws IOException {
        lifeTable.into(Files.readAllBytes(file), remote.err(), definition -> put(definition, dryRun, remote));
    }

    private static void put(byte[] definition, boolean dryRun, Remote remote) {
        String id = FundJson.read(Json.parse(definition), null).id();
        JsonNode answer = remote.client().put(ServiceClient.path("/v1/funds/%s?dryRun=%s", id, dryRun), definition);
        remote.print(
                answer,
                () -> (dryRun
                                ? dryRun(answer).stripTrailing()
                                : "Fund " + id + " is at revision " + answer.path("revision") + ".")
                        + remarks(answer));
    }

    @Command(
            description = "Shows the history, missing figures, members by status, the last run and rejections.",
            footer = "%nExample:%n  advisor fund show --fund tsp")
    void show(@Mixin FundOption fund, @Mixin Remote remote) {
        FundStatus status = remote.client().get(fund.path("/status"), FundStatus.class);
        remote.print(status, () -> Texts.status(status));
    }

    @Command(
            description = "Enters, restates or withdraws figures of one year.",
            footer = {
                "%nExamples:",
                        "  advisor fund figures --fund tsp --year 2023 G=0.0422 F=0.0558 C=0.2625 inflation=0.0335",
                "  advisor fund figures --fund tsp --year 2023 C=0.2629 --restate",
                        "  advisor fund figures --fund tsp --year 2023 --withdraw C"
            })
    int figures(
            @Mixin FundOption fund,
            @Mixin FigureOptions figures,
            @Option(names = "--dry-run", description = DRY_RUN) boolean dryRun,
            @Mixin Wait wait,
            @Mixin Remote remote) {
        ServiceClient client = remote.client();

        JsonNode answer = client.post(
                fund.path("/performance?dryRun=%s", dryRun),
                PerformanceJson.write(figures.event(fund.definition(client), fund.history(client))));
        if (answer.hasNonNull("run")) {
            remarks(answer).lines().filter(line -> !line.isEmpty()).forEach(remote.err()::println);
            return follow(fund, UUID.fromString(answer.path("run").asText()), wait, remote);
        }
        remote.print(
                answer,
                () -> (dryRun
                                ? dryRun(answer).stripTrailing()
                                : "The figures are %s, and the history is at version %s. No run started."
                                        .formatted(answer.path("outcome").asText(), answer.path("historyVersion")))
                        + remarks(answer));
        return ExitCode.OK;
    }

    @Command(
            description = "Stops all advice. Inputs are still stored.",
            footer = "%nExample:%n  advisor fund pause --fund tsp")
    void pause(@Mixin FundOption fund, @Mixin Remote remote) {
        remote.print(
                remote.client().post(fund.path("/pause"), null),
                () -> "Fund " + fund.id + " is paused. Inputs are stored, and no advice is issued.");
    }

    @Command(description = "Ends a pause, and runs once.", footer = "%nExample:%n  advisor fund resume --fund tsp")
    int resume(@Mixin FundOption fund, @Mixin Wait wait, @Mixin Remote remote) {
        JsonNode answer = remote.client().post(fund.path("/resume"), null);
        if (answer.hasNonNull("run")) {
            return follow(fund, UUID.fromString(answer.path("run").asText()), wait, remote);
        }
        remote.print(answer, () -> "Fund " + fund.id + " is not paused. No run started.");
        return ExitCode.OK;
    }

    @Command(description = "Advises every member again.", footer = "%nExample:%n  advisor fund run --fund tsp")
    int run(@Mixin FundOption fund, @Mixin Wait wait, @Mixin Remote remote) {
        return follow(
                fund, remote.client().post(fund.path("/runs"), null, Run.class).id(), wait, remote);
    }

    @Command(description = "Lists the runs, newest first.", footer = "%nExample:%n  advisor fund runs --fund tsp")
    void runs(@Mixin FundOption fund, @Mixin Remote remote) {
        remote.client().list(fund.path("/runs"), Run.class).forEach(run -> remote.print(run, () -> Texts.run(run)));
    }

    @Command(
            description = "Shows who sent each figure and took each action, newest first.",
            footer = "%nExample:%n  advisor fund audit --fund tsp")
    void audit(@Mixin FundOption fund, @Mixin Remote remote) {
        remote.client()
                .list(fund.path("/audit"), AuditEntry.class)
                .forEach(entry -> remote.print(entry, () -> Texts.audit(entry)));
    }

    private static int follow(FundOption fund, UUID id, Wait wait, Remote remote) {
        Run run = wait.no ? remote.client().get(fund.path("/runs/%s", id), Run.class) : remote.await(fund.id, id);
        remote.print(run, () -> Texts.run(run));
        if (run.state() != Run.State.FAILED) {
            return ExitCode.OK;
        }
        remote.client()
                .list(fund.path("/runs/%s/failures", id), Runs.RunFailure.class)
                .forEach(failure -> remote.err().println(failure.member() + ": " + failure.reason()));
        return ExitCode.SOFTWARE;
    }

    private static String remarks(JsonNode answer) {
        return (answer.hasNonNull("note") ? "\n" + answer.path("note").asText() : "")
                + Texts.warnings(
                        Json.MAPPER.convertValue(answer.get("warnings"), new TypeReference<List<Warning>>() {}));
    }

    private static String dryRun(JsonNode answer) {
        String scope = answer.path("sampled").asBoolean()
                ? "This is a fixed sample of the fund's "
                        + Texts.count(answer.path("fundMembers").asLong(), "member") + ".\n"
                : "";
        return "A dry run: nothing was stored.\n" + scope
                + Texts.difference(Json.MAPPER.convertValue(answer, Difference.class));
    }
}
