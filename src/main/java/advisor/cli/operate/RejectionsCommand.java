package advisor.cli.operate;

import advisor.cli.client.Remote;
import advisor.cli.client.ServiceClient;
import advisor.cli.console.Progress;
import advisor.cli.console.Texts;
import advisor.service.rejection.Input;
import advisor.service.rejection.Rejection;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "rejections",
        description = "Lists, retries and dismisses the records that were refused on Kafka.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  advisor rejections list --fund tsp --reason conflict",
            "  advisor rejections retry --all --fund tsp"
        })
public final class RejectionsCommand {
    record Retries(long accepted, long refused) {}

    record Dismissals(long dismissed) {}

    static final class Filter {
        @Option(names = "--fund", paramLabel = "F", description = "Only this fund's.")
        private @Nullable String fund;

        @Option(names = "--member", paramLabel = "M", description = "Only this member's.")
        private @Nullable String member;

        @Option(names = "--kind", paramLabel = "KIND", description = "performance or statement.")
        private Input.@Nullable Kind kind;

        @Option(names = "--reason", paramLabel = "TEXT", description = "Only those whose reason holds this text.")
        private @Nullable String reason;

        String query() {
            return "?limit=500" + part("fund", fund) + part("member", member) + part("kind", kind)
                    + part("reason", reason);
        }

        private static String part(String name, @Nullable Object value) {
            return value == null ? "" : ServiceClient.path("&%s=%s", name, value);
        }
    }

    static final class Which {
        @Parameters(paramLabel = "ID", description = "One rejection.")
        private @Nullable UUID id;

        @Option(names = "--all", description = "All that match the filters, oldest first.")
        boolean all;

        String path(String action, Filter filter, String cursor) {
            return "/v1/rejections/" + (id == null ? action + filter.query() + "&cursor=" + cursor : id + "/" + action);
        }
    }

    @Command(description = "Lists the open rejections.", footer = "%nExample:%n  advisor rejections list --fund tsp")
    void list(
            @Mixin Filter filter,
            @Option(names = "--newest", description = "Newest first, and not oldest.") boolean newest,
            @Mixin Remote remote) {
        long listed = remote.client()
                .list("/v1/rejections" + filter.query() + (newest ? "&order=newest" : ""), Rejection.class)
                .mapToLong(each -> {
                    String whose = each.fund() + (each.member() == null ? "" : "/" + each.member());
                    String what = each.kind() + (each.fund() == null ? "" : " of " + whose);
                    remote.print(
                            each,
                            () -> "%s  %s  %s%n  %s"
                                    .formatted(each.id(), Texts.time(each.receivedAt()), what, each.reason()));
                    return 1;
                })
                .sum();
        remote.err().println(Texts.count(listed, "open rejection") + ".");
    }

    @Command(
            description = "Judges rejected records again, under today's rules. Exits with 2 if any is refused again.",
            footer = "%nExample:%n  advisor rejections retry --all --fund tsp")
    int retry(@ArgGroup(multiplicity = "1") Which which, @Mixin Filter filter, @Mixin Remote remote) {
        long accepted = 0;
        long refused = 0;
        try (Progress progress = new Progress("Retrying", -1)) {
            for (String cursor = ""; cursor != null; ) {
                JsonNode page = remote.client().post(which.path("retry", filter, cursor), null);
                for (JsonNode retried : which.id == null ? page.path("items") : List.of(page)) {
                    if (retried.path("accepted").asBoolean()) {
                        accepted++;
                    } else {
                        refused++;
                        remote.err()
                                .println(retried.path("id").asText() + ": "
                                        + retried.path("reason").asText());
                    }
                    progress.step(1);
                }
                cursor = page.path("next").textValue();
            }
        }
        Retries retries = new Retries(accepted, refused);
        remote.print(retries, () -> retries.accepted() + " accepted, " + retries.refused() + " refused again.");
        return refused == 0 ? ExitCode.OK : ExitCode.USAGE;
    }

    @Command(
            description = "Takes rejections off the list of open ones. They stay on record.",
            footer = "%nExample:%n  advisor rejections dismiss --all --reason conflict")
    void dismiss(@ArgGroup(multiplicity = "1") Which which, @Mixin Filter filter, @Mixin Remote remote) {
        long count = 0;
        for (String cursor = ""; cursor != null; ) {
            JsonNode page = remote.client().post(which.path("dismiss", filter, cursor), null);
            count += page.path("dismissed").asLong();
            cursor = page.path("next").textValue();
        }
        Dismissals all = new Dismissals(count);
        remote.print(all, () -> Texts.count(all.dismissed(), "rejection") + " dismissed.");
    }
}
