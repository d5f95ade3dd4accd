package advisor.cli.operate;

import advisor.advice.Advice;
import advisor.cli.client.FundOption;
import advisor.cli.client.Remote;
import advisor.cli.console.Progress;
import advisor.cli.console.Texts;
import advisor.json.Json;
import advisor.service.recommendation.Difference;
import advisor.service.replay.Republisher.Republished;
import advisor.service.replay.Restorer.Restored;
import advisor.service.replay.Verification;
import advisor.service.run.Run;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "replay",
        description = "Checks, compares, republishes and restores stored advice.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  advisor replay verify --fund tsp --sample 1000",
            "  advisor replay diff --fund tsp --definition new-fund.json",
            "  advisor replay republish --fund tsp",
            "  advisor replay restore"
        })
public final class ReplayCommand {
    @Command(
            description = "Recomputes stored advice from its stored inputs. Exits with 1 on a mismatch.",
            footer = "%nExample:%n  advisor replay verify --fund tsp")
    int verify(
            @Mixin FundOption fund,
            @Option(names = "--sample", paramLabel = "N", description = "Check a fixed sample of N members.") @Nullable
                    Integer sample,
            @Mixin Remote remote) {
        String path = fund.path("/replay/verify") + (sample == null ? "" : "?sample=" + sample);
        Verification found = sweep(remote, "Verifying", path, null, Verification.class, Verification::plus);
        remote.print(
                found,
                () -> found.mismatches().stream().map(ReplayCommand::text).collect(Collectors.joining())
                        + Texts.count(found.checked(), "recommendation") + " checked: " + found.mismatched()
                        + " mismatched. " + found.unverified()
                        + " unverified (a later engine's, or read back after a restore).");
        return found.mismatched() == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    @Command(
            description = "Compares current advice with a fresh solve. Stores nothing.",
            footer = "%nExample:%n  advisor replay diff --fund tsp --history-version 33")
    void diff(
            @Mixin FundOption fund,
            @Option(names = "--definition", paramLabel = "FILE", description = "Solve under this fund definition.")
                    @Nullable
                    Path definition,
            @Option(
                            names = "--history-version",
                            paramLabel = "N",
                            description = "Solve on this version of the history.")
                    @Nullable
                    Integer version,
            @Mixin Remote remote)
            throws IOException {
        ObjectNode body = Json.MAPPER.createObjectNode().put("historyVersion", version);
        body.set("definition", definition == null ? null : Json.parse(Files.readAllBytes(definition)));
        Difference found =
                sweep(remote, "Comparing", fund.path("/replay/diff"), body, Difference.class, Difference::plus);
        remote.print(found, () -> Texts.difference(found));
    }

    @Command(
            description = "Sends every current recommendation and tombstone again.",
            footer = "%nExample:%n  advisor replay republish --fund tsp")
    void republish(@Mixin FundOption fund, @Mixin Remote remote) {
        Republished sent =
                sweep(remote, "Publishing", fund.path("/replay/republish"), null, Republished.class, Republished::plus);
        remote.print(
                sent,
                () -> "Published " + Texts.count(sent.recommendations(), "recommendation") + " and "
                        + Texts.count(sent.tombstones(), "tombstone") + ".");
    }

    @Command(
            description =
                    "After a database restore: applies erasures, stores lost advice, reads missed inputs, and runs once.",
            footer = "%nExample:%n  advisor replay restore")
    int restore(@Mixin Remote remote) {
        Restored restored;
        try (Progress progress = new Progress("Restoring", -1)) {
            restored = remote.client()
                    .steps(
                            "/v1/replay/restore",
                            null,
                            Restored.class,
                            Restored::plus,
                            step -> progress.update(step.done(), Objects.requireNonNullElse(step.total(), -1L)));
        }
        List<Run> runs = restored.runs().entrySet().stream()
                .map(run -> remote.await(run.getKey(), run.getValue()))
                .toList();
        remote.print(
                restored,
                () -> "Erased %s again, stored %s from the topic, and read the missed inputs.%n"
                                .formatted(
                                        Texts.count(restored.erased(), "member"),
                                        Texts.count(restored.recommendations(), "recommendation"))
                        + runs.stream()
                                .map(run -> run.fund() + ": " + Texts.run(run) + "\n")
                                .collect(Collectors.joining()));
        restored.undefinedFunds()
                .forEach(fund -> remote.err()
                        .println("The definition of fund " + fund
                                + " was lost. Define it, retry its rejections, and restore again."));
        return runs.stream().anyMatch(run -> run.state() == Run.State.FAILED) ? ExitCode.SOFTWARE : ExitCode.OK;
    }

    private static <T> T sweep(
            Remote remote, String task, String path, @Nullable Object body, Class<T> type, BinaryOperator<T> plus) {
        try (Progress progress = new Progress(task, -1)) {
            return remote.client().steps(path, body, type, plus, step -> {
                if (step.total() != null) {
                    progress.update(0, step.total());
                }
                progress.step(step.done());
            });
        }
    }

    private static String text(Verification.Mismatch of) {
        return "%s, version %d%n  stored:     %s%n  recomputed: %s%n"
                .formatted(of.member(), of.version(), text(of.stored()), text(of.recomputed()));
    }

    private static String text(@Nullable Advice advice) {
        return advice == null ? "cannot be read" : Texts.advice(advice);
    }
}
