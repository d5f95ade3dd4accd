package advisor.cli.operate;

import advisor.advice.Fund;
import advisor.cli.client.FundOption;
import advisor.cli.client.Remote;
import advisor.cli.client.ServiceClient;
import advisor.cli.console.Progress;
import advisor.cli.console.Texts;
import advisor.input.BadInput;
import advisor.json.Exported;
import advisor.json.Json;
import advisor.outlook.Percentiles;
import advisor.service.run.Run;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description = "Writes the current recommendations, or one run's, as CSV.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  advisor fund export --fund tsp --run ID > run.csv",
            "  advisor fund export --fund tsp --outlook --out statements.csv --resume"
        })
final class ExportCommand implements Callable<Integer> {
    @Mixin
    private FundOption fund;

    @Option(names = "--run", paramLabel = "ID", description = "All that this run issued.")
    private @Nullable UUID run;

    @Option(names = "--outlook", description = "Add what a yearly statement prints. It takes far longer.")
    private boolean outlook;

    @Option(names = "--percentiles", paramLabel = "LOW,MIDDLE,HIGH", description = "For --outlook. Default: 10,50,90.")
    private @Nullable String percentiles;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write to this file, so that the export can be resumed.")
    private @Nullable Path file;

    @Option(names = "--resume", description = "Go on where an export to the same file stopped, if one did.")
    private boolean resume;

    @Mixin
    private Remote remote;

    /**
     * How far an export has got. It is kept beside the file until the end.
     *
     * @param asked what makes two exports the same
     * @param bytes of the file that hold whole rows
     * @param state the fund's latest run at the first page
     * @param mixed some rows may be from before a run, and some from after it
     */
    record Place(
            String asked,
            String cursor,
            long bytes,
            long members,
            long problems,
            @Nullable String state,
            boolean mixed) {}

    @Override
    public Integer call() throws IOException {
        if (percentiles != null && !outlook) {
            throw new BadInput("--percentiles", "goes with --outlook.");
        }
        if (resume && file == null) {
            throw new BadInput("--resume", "needs --out FILE.");
        }
        Percentiles three = percentiles == null ? Percentiles.USUAL : Percentiles.parse("--percentiles", percentiles);
        ServiceClient client = remote.client();
        Fund definition = fund.definition(client);
        String path = fund.path("/export?limit=%s&outlook=%s", outlook ? 200 : 5000, outlook)
                + (run == null ? "" : "&run=" + run)
                + (percentiles == null ? "" : ServiceClient.path("&percentiles=%s", percentiles));
        long total = run != null
                ? client.get(fund.path("/runs/%s", run), Run.class).advised()
                : outlook ? members(client) : -1;
        StringWriter text = new StringWriter();
        RecommendationsCsv csv = new RecommendationsCsv(definition, outlook ? three : null, text);
        if (!remote.wantsJson()) {
            csv.header();
        }
        Place at = start(path + " " + text);
        if (at.bytes() > 0) {
            text.getBuffer().setLength(0);
        }
        boolean resuming = at.bytes() > 0;
        try (Progress progress = new Progress("Exporting", total);
                FileChannel out = file == null
                        ? null
                        : FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            do {
                JsonNode page = client.getPatiently(path + ServiceClient.path("&cursor=%s", at.cursor()));
                JsonNode last = page.path("lastRun");
                // What one run issued stays as it is when another follows.
                String state = run == null ? last.path("id").asText("") : "";
                boolean moved = at.state() != null && !state.equals(at.state());
                if (moved && resuming) {
                    throw new BadInput(
                            "--resume",
                            "cannot go on: the fund has had a run since the export began. Leave it out to start anew.");
                }
                resuming = false;
                boolean unfinished = last.isObject()
                        && !Set.of("done", "failed").contains(last.path("state").asText())
                        && (run == null
                                || (last.path("id").asText().equals(run.toString())
                                        && last.path("state").asText().equals("running")));
                long problems = at.problems();
                for (JsonNode item : page.path("items")) {
                    problems += item.hasNonNull("problem") ? 1 : 0;
                    if (remote.wantsJson()) {
                        text.append(Json.write(flat((ObjectNode) item))).append(System.lineSeparator());
                    } else {
                        csv.write(Json.MAPPER.treeToValue(item, Exported.class));
                    }
                }
                at = new Place(
                        at.asked(),
                        page.path("next").asText(""),
                        write(text, out, at.bytes()),
                        at.members() + page.path("items").size(),
                        problems,
                        state,
                        at.mixed() || moved || unfinished);
                keep(at);
                progress.update(at.members(), total);
            } while (!at.cursor().isEmpty());
        }
        if (at.problems() > 0) {
            remote.err()
                    .println("advisor: there is no outlook for " + Texts.count(at.problems(), "member")
                            + ". The column problem says why.");
        }
        if (at.mixed()) {
            remote.err()
                    .println(
                            "advisor: a run was not done while this was exported, so the rows are not of one state of the fund. Export again once it is.");
        }
        return at.problems() > 0 || at.mixed() ? ExitCode.SOFTWARE : ExitCode.OK;
    }

    /** A portal's token may export, but not read the status. */
    private long members(ServiceClient client) {
        try {
            return client.get(fund.path("/status")).path("members").asLong();
        } catch (IllegalStateException refused) {
            return -1;
        }
    }

    private Place start(String asked) throws IOException {
        if (file == null || !resume || !Files.exists(note(file))) {
            return new Place(asked, "", 0, 0, 0, null, false);
        }
        Place place = Json.read(Files.readString(note(file)), Place.class);
        if (!place.asked().equals(asked) || !Files.exists(file) || Files.size(file) < place.bytes()) {
            throw new BadInput(
                    "--resume",
                    "cannot go on: the file, the flags or the fund's options have changed. Leave it out to start anew.");
        }
        return place;
    }

    /** Returns the file's new length. What an earlier try wrote beyond its last note goes. */
    private long write(StringWriter text, @Nullable FileChannel out, long from) throws IOException {
        String rows = text.toString();
        text.getBuffer().setLength(0);
        if (out == null) {
            remote.out().print(rows);
            if (remote.out().checkError()) {
                throw new IOException("the export could not be written.");
            }
            return 0;
        }
        out.truncate(from).position(from);
        for (ByteBuffer bytes = StandardCharsets.UTF_8.encode(rows); bytes.hasRemaining(); ) {
            out.write(bytes);
        }
        out.force(false);
        return out.position();
    }

    private void keep(Place place) throws IOException {
        if (file != null && place.cursor().isEmpty()) {
            Files.deleteIfExists(note(file));
        } else if (file != null) {
            Path next = Files.writeString(Path.of(note(file) + ".new"), Json.write(place));
            Files.move(next, note(file), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private static Path note(Path file) {
        return Path.of(file + ".resume");
    }

    /** The recommendation's own keys come first, as in the first release. */
    private static ObjectNode flat(ObjectNode row) {
        return ((ObjectNode) row.remove("recommendation")).setAll(row.removeNulls());
    }
}
