package advisor.cli.imports;

import advisor.advice.Figure;
import advisor.advice.Performance;
import advisor.cli.client.ServiceClient;
import advisor.cli.console.Texts;
import advisor.input.BadInput;
import advisor.input.Numbers;
import advisor.json.Json;
import advisor.json.PerformanceJson;
import advisor.service.fund.HistoryView;
import advisor.sheet.returns.ReturnsChange;
import advisor.sheet.returns.ReturnsFile;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Reading;
import java.io.IOException;
import java.util.Comparator;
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
            "  advisor import returns returns.xlsx --fund acme --dry-run",
            "  advisor import returns returns.xlsx --fund acme",
            "  advisor import returns prices.csv --fund tsp --prices --column \"G FUND=G\" --column \"C FUND=C\""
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
        return options.run(this::run);
    }

    private void run(Reading reading, @Nullable ServiceClient service) throws IOException {
        ReturnsFile file = figures.read(options.source.file, reading);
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
        if (service == null) {
            judge(List.of(), events, reading);
        } else {
            events = send(events, service, reading);
        }
        if (options.dryRun && options.wantsJson()) {
            events.forEach(event -> options.out().println(Json.write(PerformanceJson.write(event))));
        }
    }

    /** Answers the events that change the history. */
    private List<Performance> send(List<Performance> events, ServiceClient service, Reading reading) {
        List<Figure> standing = options.source.fund.history(service).figures();
        ReturnsChange change = ReturnsChange.of(events, standing);
        int differing = change.differences().size();
        change.differences().forEach(options.err()::println);
        boolean refused = differing > 0 && !restate;
        String note = "";
        if (!refused) {
            judge(standing, change.events(), reading);
            for (Performance event : options.dryRun ? List.<Performance>of() : change.events()) {
                note = service.post(options.source.fund.path("/performance"), PerformanceJson.write(event))
                        .path("note")
                        .asText();
            }
        }
        options.report()
                .printf(
                        "Figures: %d new, %d unchanged, %d %s.%n",
                        change.added(), change.unchanged(), differing, restate ? "restated" : "in conflict");
        if (options.wantsJson() && !options.dryRun) {
            options.out()
                    .println(Json.write(new Counts(
                            events.size(),
                            change.added(),
                            change.unchanged(),
                            restate ? differing : 0,
                            restate ? 0 : differing)));
        }
        if (refused) {
            throw new BadInput(
                    "",
                    "Nothing was stored: the file is in conflict with the returns on record. If the file is right, pass --restate.");
        }
        if (!options.dryRun) {
            noteIncomplete(options.source.fund.history(service));
        }
        if (note.contains("pause")) {
            reading.notice(note);
        }
        return change.events();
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
        List<String> ids = events.stream()
                .sorted(Comparator.comparingInt(event -> -event.figures().size()))
                .flatMap(event -> event.figures().stream())
                .map(Figure::option)
                .distinct()
                .toList();
        printLine("year", ids, Columns::shown);
        for (int i = 0; i < events.size(); i++) {
            Performance event = events.get(i);
            if (options.dryRun || events.size() < 8 || i < 3 || i >= events.size() - 3) {
                printLine(
                        String.valueOf(event.year()),
                        ids,
                        id -> event.figures().stream()
                                .filter(figure -> figure.option().equals(id))
                                .map(figure -> Numbers.percent(figure.value(), 2))
                                .findFirst()
                                .orElse("-"));
            } else if (i == 3) {
                options.out().println("   ...");
            }
        }
    }

    private void printLine(String label, List<String> ids, Function<String, String> text) {
        StringBuilder line = new StringBuilder("  " + label);
        ids.forEach(id -> line.append(("%" + (Math.max(id.length(), 8) + 2) + "s").formatted(text.apply(id))));
        options.out().println(line);
    }
}
