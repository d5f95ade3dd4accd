package advisor.cli.imports;

import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import advisor.cli.client.ServiceClient;
import advisor.cli.console.Progress;
import advisor.cli.console.Texts;
import advisor.input.BadInput;
import advisor.json.Json;
import advisor.json.StatementJson;
import advisor.sheet.members.MembersFile;
import advisor.sheet.table.Reading;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "members",
        description = "Import members' statements, one a row. The whole file is checked before any is sent.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {
            "  advisor import members members.xlsx --fund acme --dry-run",
            "  advisor import members members.xlsx --fund acme",
            "  advisor import members registry.csv --fund acme --as-of 2024 --column \"Acct=member\""
        })
final class ImportMembersCommand implements Callable<Integer> {
    /** What {@code --json} prints. The counts are of rows. */
    record Counts(long rows, long added, long unchanged, long conflicts, long bad, long erased) {}

    private static final int MOST_SHOWN = 100;
    private static final int PREVIEW = 3;

    @Mixin
    private ImportOptions options;

    @Option(
            names = "--as-of",
            paramLabel = "YEAR",
            description = "The year at whose end the balances stand, if no column says.")
    private @Nullable Integer asOf;

    @Option(names = "--skip-bad-rows", description = "Report the bad rows, and import the others.")
    private boolean skipBadRows;

    @Override
    public Integer call() throws IOException {
        return options.run(this::run);
    }

    private void run(Reading reading, @Nullable ServiceClient service) throws IOException {
        MembersFile file;
        try (Progress progress = new Progress("Reading", -1)) {
            file = MembersFile.open(options.source.file, reading, asOf, () -> progress.step(1));
        }
        options.report().printf("Read %s from %s.%n", Texts.count(file.rows(), "row"), file.description());
        Pass check = new Pass(
                new BitSet(), service, "/statements?dryRun=true", options.wantsJson() ? statement -> {} : preview());
        check.run("Checking", file);
        long refused = check.bad + check.conflicts;
        if (refused > 0 && (!skipBadRows || refused == file.rows())) {
            finish(check, file, service);
            throw new BadInput(
                    "",
                    "Nothing was stored: the file has %s%s. Correct the file%s."
                            .formatted(
                                    Texts.count(refused, "bad row"),
                                    skipBadRows || refused <= MOST_SHOWN
                                            ? ""
                                            : ", the first " + MOST_SHOWN + " shown above",
                                    refused == file.rows() ? "" : ", or pass --skip-bad-rows"));
        }
        if (options.dryRun) {
            if (options.wantsJson()) {
                PrintWriter lines = new PrintWriter(new BufferedWriter(options.out(), 1 << 16));
                Consumer<StatementEvent> print = statement -> lines.println(Json.write(StatementJson.write(statement)));
                new Pass(check.reported, null, "", print).run("Printing", file);
                lines.flush();
            }
            finish(check, file, service);

            return;
        }
        Pass send = new Pass(check.reported, service, "/statements", statement -> {});
        send.run("Sending", file);
        long late = send.bad + send.conflicts;
        send.bad += check.bad;
        send.conflicts += check.conflicts;
        send.erased += check.erased;
        finish(send, file, service);
        if (late > 0 && !skipBadRows) {
            throw new BadInput(
                    "",
                    "The file or the fund changed during the import, and " + Texts.count(late, "row")
                            + " could not be stored. The others were.");
        }
    }

    /** The first statements as they were understood, to hold against the file. */
    private Consumer<StatementEvent> preview() {
        int[] shown = {0};
        return event -> {
            Statement figures = event.statement();
            if (figures != null && shown[0]++ < PREVIEW) {
                options.out().println("  " + event.member() + ": " + Texts.statement(figures));
            }
        };
    }

    private void finish(Pass pass, MembersFile file, @Nullable ServiceClient service) {
        String form = service == null
                ? "%,d good, %,d repeated, %4$,d bad"
                : "%,d new, %,d unchanged, %,d in conflict, %,d bad";
        String counts = String.format(Locale.ROOT, form, pass.added, pass.unchanged, pass.conflicts, pass.bad);
        options.report()
                .println("Rows: " + counts + (pass.erased == 0 ? "" : ", " + pass.erased + " of erased members") + ".");
        if (options.wantsJson() && !options.dryRun) {
            options.out()
                    .println(Json.write(new Counts(
                            file.rows(), pass.added, pass.unchanged, pass.conflicts, pass.bad, pass.erased)));
        }
    }

    /** One reading of the file, which sends its good rows in batches and counts what becomes of them. */
    private final class Pass implements MembersFile.Visitor {
        private static final int MOST_A_BATCH = 2000;

        /** The rows that this pass or an earlier one has refused. */
        private final BitSet reported;

        private final @Nullable ServiceClient service;
        private final String route;
        private final Consumer<StatementEvent> watcher;
        private final ByteArrayOutputStream batch = new ByteArrayOutputStream();
        private final List<Integer> batchRows = new ArrayList<>();
        private long added;
        private long unchanged;
        private long conflicts;
        private long bad;
        private long erased;

        Pass(BitSet reported, @Nullable ServiceClient service, String route, Consumer<StatementEvent> watcher) {
            this.reported = reported;
            this.service = service;
            this.route = route;
            this.watcher = watcher;
        }

        void run(String task, MembersFile file) {
            try (Progress progress = new Progress(task, file.rows())) {
                file.read(this, () -> progress.step(1));
                flush();
            }
        }

        @Override
        public void good(int row, StatementEvent statement) {
            if (reported.get(row)) {
                return;
            }
            watcher.accept(statement);
            if (service == null) {
                added++;
                return;
            }
            byte[] json = Json.bytes(StatementJson.write(statement));
            if (batchRows.size() == MOST_A_BATCH || batch.size() + json.length + 2 > Json.MOST_BYTES) {
                flush();
            }
            batch.write(batchRows.isEmpty() ? '[' : ',');
            batch.writeBytes(json);
            batchRows.add(row);
        }

        @Override
        public void bad(int row, String reason) {
            if (!reported.get(row)) {
                bad++;
                report(row, reason);
            }
        }

        @Override
        public void repeated() {
            unchanged++;
        }

        private void report(int row, String reason) {
            reported.set(row);
            if (skipBadRows || bad + conflicts <= MOST_SHOWN) {
                options.err().println(reason);
            }
        }

        private void flush() {
            if (service == null || batchRows.isEmpty()) {
                return;
            }
            batch.write(']');
            JsonNode items = service.post(options.source.fund.path(route), batch.toByteArray())
                    .path("items");
            for (int i = 0; i < batchRows.size(); i++) {
                int row = batchRows.get(i);
                String reason =
                        "row " + row + ": " + items.path(i).path("reason").asText("the service did not take it.");
                switch (items.path(i).path("outcome").asText()) {
                    case "stored" -> added++;
                    case "unchanged" -> unchanged++;
                    case "erased" -> {
                        erased++;
                        report(row, "row " + row + ": left out, because the member was erased.");
                    }
                    case "conflict" -> {
                        conflicts++;
                        report(row, reason);
                    }
                    default -> bad(row, reason);
                }
            }
            batch.reset();
            batchRows.clear();
        }
    }
}
