package advisor.cli.imports;

import advisor.advice.StatementEvent;
import advisor.cli.client.ServiceClient;
import advisor.cli.console.Progress;
import advisor.cli.console.Texts;
import advisor.cli.imports.Totals.Outcome;
import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.json.Json;
import advisor.json.StatementJson;
import advisor.service.member.Members.OpenMember;
import advisor.sheet.members.Entry;
import advisor.sheet.members.MembersFile;
import advisor.sheet.table.Mapping;
import advisor.sheet.table.Reading;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "members",
        description = "Import members' statements. The whole file is checked before any is sent.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {
            "  advisor import members members.xlsx --fund acme --strict --dry-run",
            "  advisor import members registry.csv --fund acme --strict --as-of 2024 --column \"Acct=member\"",
            "  advisor import members registry.csv --fund acme --as-of 2025 --complete --closed-when Status=Exited"
        })
final class ImportMembersCommand implements Callable<Integer> {
    /** What {@code --json} prints. The counts are of rows. */
    record Counts(long rows, long added, long unchanged, long conflicts, long bad, long erased) {}

    private static final int PREVIEW = 3;

    @Mixin
    private ImportOptions options;

    @Option(names = "--as-of", paramLabel = "YEAR", description = "The year at whose end the balances stand.")
    private @Nullable Integer asOf;

    @Option(names = "--balance-date", paramLabel = "YYYY-MM-DD", description = "The day on which the balances stand.")
    private @Nullable LocalDate balanceDate;

    @Option(names = "--complete", description = "The file is the whole fund: close the open members who are not in it.")
    private boolean complete;

    @Option(names = "--accept-warnings", description = "Let --complete close more than a tenth of the members.")
    private boolean acceptWarnings;

    @Option(
            names = "--closed-when",
            paramLabel = "HEADER=VALUE",
            description = "Close these; * is any value. Repeatable.")
    private List<String> closedWhen = new ArrayList<>();

    @Option(names = "--add-up", description = "A member's rows, as accounts or holdings, are one statement.")
    private boolean addUp;

    @Option(names = "--per-member", paramLabel = "HEADER", description = "Each row repeats this amount: count it once.")
    private List<String> perMember = new ArrayList<>();

    @Option(names = "--per-row", paramLabel = "HEADER", description = "This amount adds up, even where it repeats.")
    private List<String> perRow = new ArrayList<>();

    @Option(
            names = "--century",
            paramLabel = "1900|2000",
            description = "Of a date that may be in either, as a birth on 16/08/23.")
    private @Nullable Integer century;

    @Option(names = "--skip-bad-rows", description = "Report the bad rows, and import the others.")
    private boolean skipBadRows;

    private int faults;
    private int previewed;

    @Override
    public Integer call() throws IOException {
        Mapping mapping = options.source.mapping();
        closedWhen.forEach(pair -> Mapping.pairs("--closed-when", List.of(pair))
                .forEach((header, value) -> mapping.closedWhen
                        .computeIfAbsent(header, none -> new LinkedHashSet<>())
                        .add(value)));
        perMember.forEach(header -> mapping.perMember.put(header, true));
        perRow.forEach(header -> mapping.perMember.put(header, false));
        mapping.addUp |= addUp;
        if (century != null && century != 1900 && century != 2000) {
            throw new BadInput("--century", "is " + century + ", but must be 1900 or 2000.");
        }
        mapping.century = century == null ? mapping.century : century;
        Integer year = asOf == null ? null : Checks.year("--as-of", asOf);
        options.source.flags.columns.strict |= complete || balanceDate != null;
        return options.run(mapping, (reading, service) -> {
            reading.complete = complete;
            try (Progress progress = new Progress("Reading", -1);
                    MembersFile file =
                            new MembersFile(options.source.file, reading, year, balanceDate, () -> progress.step(1))) {
                progress.close();
                reading.check();
                run(file, reading, service);
            }
        });
    }

    private void run(MembersFile file, Reading reading, @Nullable ServiceClient service) {
        options.report().printf("Read %s from %s.%n", Texts.count(file.rows(), "row"), file.sheet.description());
        Upload check = upload(service, true);
        pass("Checking", file, entry -> check.add(previewed(entry)));
        check.flush();
        long refused = check.totals.of(Outcome.BAD, Outcome.CONFLICT).rows();
        if (refused > 0 && (!skipBadRows || refused == file.rows())) {
            finish(check.totals, false, null, service);
            String shown = skipBadRows || faults <= Upload.MOST_SHOWN
                    ? ""
                    : ", the first " + Upload.MOST_SHOWN + " shown above";
            String fix = ". Correct the file" + (refused == file.rows() ? "." : ", or pass --skip-bad-rows.");
            throw new BadInput("", "Nothing was stored: the file has " + Texts.count(refused, "bad row") + shown + fix);
        }
        if (complete && service == null) {
            reading.notice("With no service to ask, --complete cannot tell who is not in the file.");
        }
        if (file.onlyCloses() && service != null) {
            Absentees.checkLeavers(file, openMembers(service), reading);
        }
        Stream<OpenMember> open = complete && service != null ? openMembers(service) : Stream.empty();
        Absentees absent = new Absentees(file, open, reading);
        absent.check(acceptWarnings);

        Upload send = options.dryRun ? check : upload(service, false);
        Upload close = upload(service, options.dryRun);
        if (!options.dryRun) {
            pass("Sending", file, entry -> {
                if (!check.hasRefused(entry)) {
                    send.add(entry);
                }
            });
            send.flush();
            Stream.of(Outcome.CONFLICT, Outcome.BAD, Outcome.ERASED)
                    .forEach(outcome -> send.totals.add(outcome, check.totals.of(outcome)));
        } else if (options.wantsJson()) {
            print(file, check, absent);
        }
        absent.closings().forEach(close::add);
        close.flush();
        finish(send.totals, !options.dryRun, complete ? close.totals.of(Outcome.CLOSED) : null, service);
        long late = send.totals.of(Outcome.BAD, Outcome.CONFLICT).rows() - refused;
        if (late > 0 && !skipBadRows) {
            String lost = Texts.count(late, "row") + " could not be stored. The others were.";
            throw new BadInput("", "The file or the fund changed during the import, and " + lost);
        }
    }

    private Stream<OpenMember> openMembers(ServiceClient service) {
        return service.list(options.source.fund.path("/members?limit=5000"), OpenMember.class);
    }

    private Upload upload(@Nullable ServiceClient service, boolean dryRun) {
        return new Upload(service, options.source.fund.path("/statements?dryRun=%s", dryRun), fault -> {
            if (++faults <= Upload.MOST_SHOWN || skipBadRows) {
                options.err().println(fault);
            }
        });
    }

    private static void pass(String task, MembersFile file, Consumer<Entry> visitor) {
        try (Progress progress = new Progress(task, file.rows())) {
            file.read(visitor.andThen(entry -> progress.step(entry.rows())));
        }
    }

    /** Shows the first statements as they were understood, to hold against the file. */
    private Entry previewed(Entry entry) {
        StatementEvent event = entry.statement();
        if (!options.wantsJson() && event != null && event.statement() != null && previewed++ < PREVIEW) {
            options.out().println("  " + event.member() + ": " + Texts.statement(event.statement()));
        }
        return entry;
    }

    private void print(MembersFile file, Upload check, Absentees absent) {
        PrintWriter lines = new PrintWriter(new BufferedWriter(options.out(), 1 << 16));
        Consumer<Entry> print = entry -> {
            if (entry.statement() != null && !check.hasRefused(entry)) {
                lines.println(Json.write(StatementJson.write(entry.statement())));
            }
        };
        pass("Printing", file, print);
        absent.closings().forEach(print);
        lines.flush();
    }

    private void finish(Totals totals, boolean stored, Totals.@Nullable Sum absent, @Nullable ServiceClient service) {
        Function<Outcome, Long> rows = outcome -> totals.of(outcome).rows();
        Counts counts = new Counts(
                totals.of(Outcome.values()).rows(),
                totals.of(Outcome.STORED, Outcome.CLOSED).rows(),
                rows.apply(Outcome.UNCHANGED),
                rows.apply(Outcome.CONFLICT),
                rows.apply(Outcome.BAD),
                rows.apply(Outcome.ERASED));
        String form = service == null
                ? "%,d good, %,d repeated, %4$,d bad"
                : "%,d new, %,d unchanged, %,d in conflict, %,d bad";
        String line = String.format(Locale.ROOT, form, counts.added, counts.unchanged, counts.conflicts, counts.bad);
        options.report()
                .println("Rows: " + line + (counts.erased == 0 ? "" : ", " + counts.erased + " of erased members")
                        + ".");
        options.err().println(totals.table(stored, absent));
        if (options.wantsJson() && !options.dryRun) {
            options.out().println(Json.write(counts));
        }
    }
}
