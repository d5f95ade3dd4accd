package advisor.cli.imports;

import static advisor.sheet.table.Lists.both;
import static advisor.sheet.table.Lists.map;
import static java.util.Objects.requireNonNull;

import advisor.advice.Figure;
import advisor.advice.Performance;
import advisor.cli.client.ServiceClient;
import advisor.cli.console.Texts;
import advisor.input.BadInput;
import advisor.input.Numbers;
import advisor.json.Json;
import advisor.json.PerformanceJson;
import advisor.service.fund.HistoryView;
import advisor.sheet.returns.ReturnsFile;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "returns",
        description = "Import yearly returns, or work them out from unit prices.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {
            "  advisor import returns returns.xlsx --fund acme --strict --dry-run",
            "  advisor import returns returns.xlsx --fund acme --strict",
            "  advisor import returns prices.csv --fund tsp --strict --prices --column \"G FUND=G\""
        })
final class ImportReturnsCommand implements Callable<Integer> {
    /** What {@code --json} prints. The counts are of figures. */
    record Counts(int years, int added, int unchanged, int restated, int conflicts) {}

    @Mixin
    private ImportOptions options;

    @Mixin
    private ReturnsOptions figures;

    @Option(names = "--restate", description = "Replace returns on record that differ from the file's.")
    private boolean restate;

    @Override
    public Integer call() throws IOException {
        return options.run(figures.amend(options.source.mapping()), this::run);
    }

    private void run(Reading reading, @Nullable ServiceClient service) throws IOException {
        ReturnsFile file = ReturnsFile.read(options.source.file, reading);
        List<Performance> events = file.events();
        options.report()
                .printf(
                        "Read %s, %d to %d, from %s.%n",
                        Texts.count(events.size(), "year"),
                        events.get(0).year(),
                        events.get(events.size() - 1).year(),
                        file.description());
        if (!options.wantsJson()) {
            printTable(events);
        }
        List<Figure> standing = service == null
                ? List.of()
                : options.source.fund.history(service).figures();
        ReturnsChange change = ReturnsChange.of(events, standing);
        change.differences().forEach(options.err()::println);
        int differing = change.differences().size();
        Counts counts = new Counts(
                events.size(), change.added(), change.unchanged(), restate ? differing : 0, restate ? 0 : differing);
        if (counts.conflicts == 0) {
            judge(standing, change.events(), reading);
        }
        boolean stores = counts.conflicts == 0 && !options.dryRun;
        if (stores) {
            send(change.events(), requireNonNull(service), reading);
        }
        if (service != null) {
            options.report()
                    .printf(
                            "Figures: %d new, %d unchanged, %d %s.%n",
                            counts.added, counts.unchanged, differing, restate ? "restated" : "in conflict");
        }
        printTotals(file, counts, stores);
        if (options.wantsJson() && !options.dryRun) {
            options.out().println(Json.write(counts));
        }
        if (counts.conflicts > 0) {
            throw new BadInput(
                    "",
                    "Nothing was stored: the file is in conflict with the returns on record. If the file is right, pass --restate.");
        } else if (options.wantsJson() && options.dryRun) {
            change.events().forEach(event -> options.out().println(Json.write(PerformanceJson.write(event))));
        }
    }

    private void send(List<Performance> events, ServiceClient service, Reading reading) {
        String note = "";
        for (Performance event : events) {
            note = service.post(options.source.fund.path("/performance"), PerformanceJson.write(event))
                    .path("note")
                    .asText();
        }
        noteIncomplete(options.source.fund.history(service));
        if (note.contains("pause")) {
            reading.notice(note);
        }
    }

    private void printTotals(ReturnsFile file, Counts counts, boolean stored) {
        int changed = counts.added + counts.restated;
        String read = Texts.count(file.rows(), "row") + " and "
                + Texts.count(changed + counts.unchanged + counts.conflicts, "yearly figure");
        String fate = "%d stored, %d unchanged, %d refused".formatted(changed, counts.unchanged, counts.conflicts);
        options.err().println("Control totals" + (stored ? ": " : ", if stored: ") + read + " read, " + fate + ".");
    }

    private void judge(List<Figure> standing, List<Performance> events, Reading reading) {
        List<String> grave = figures.judge(standing, events, reading);
        if (!grave.isEmpty()) {
            throw new BadInput(
                    "",
                    String.join(" ", grave.subList(0, Math.min(grave.size(), 10)))
                            + " Nothing was stored. If the figures are right, pass --accept-warnings.");
        }
    }

    private void noteIncomplete(HistoryView history) {
        List<String> incomplete = history.years().stream()
                .filter(row -> !row.complete() && (!row.returns().isEmpty() || row.inflation() != null))
                .map(row -> String.valueOf(row.year()))
                .toList();
        if (!incomplete.isEmpty()) {
            options.err()
                    .println("These years lack an option's return or inflation, and do not count yet: "
                            + String.join(", ", incomplete) + ".");
        }
    }

    /** The figures as they were understood, to hold against the file: all of a dry run, else the first and last years. */
    private void printTable(List<Performance> events) {
        List<Track> tracks = Track.of(events);
        List<List<String>> lines =
                new ArrayList<>(List.of(both(List.of("  year"), map(tracks, track -> Columns.shown(track.id())))));
        for (int i = 0; i < events.size(); i++) {
            int year = events.get(i).year();
            Function<Track, String> figure = track -> track.returns().containsKey(year)
                    ? Numbers.percent(track.returns().get(year), 2)
                    : "-";
            if (options.dryRun || events.size() < 8 || i < 3 || i >= events.size() - 3) {
                lines.add(both(List.of("  " + year), map(tracks, figure)));
            } else if (i == 3) {
                lines.add(both(List.of("   ..."), map(tracks, track -> "")));
            }
        }
        options.out().println(Texts.figures(lines));
    }
}
