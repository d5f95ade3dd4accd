package advisor.cli.imports;

import advisor.cli.client.ServiceClient;
import advisor.cli.client.ServiceOptions;
import advisor.cli.console.Output;
import advisor.sheet.table.Mapping;
import advisor.sheet.table.Reading;
import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What both imports take. Use it as a {@code @Mixin}. */
final class ImportOptions extends Output {
    /** One import, given its surroundings. */
    interface Job {
        /** The service is null in a dry run that names none. */
        void run(Reading reading, @Nullable ServiceClient service) throws IOException;
    }

    @Mixin
    private ServiceOptions service;

    @Mixin
    FileOptions source;

    @Option(
            names = "--dry-run",
            description =
                    "Check the file, and store nothing; with --json, print its events, one a line. It asks a service only if --data, --url or ADVISOR_URL names one.")
    boolean dryRun;

    int run(Mapping mapping, Job job) throws IOException {
        ServiceClient client = dryRun && !service.isNamed() ? null : service.client();
        source.read(client == null ? null : source.fund.definition(client), mapping, err(), reading -> {
            job.run(reading, client);
            if (dryRun) {
                report().println("This was a dry run: nothing was stored."
                        + (client == null ? " To check the file against the fund, add --data DIR or --url URL." : ""));
            }
        });
        return 0;
    }

    /** Where readable results go: out of the way of any JSON. */
    PrintWriter report() {
        return wantsJson() ? err() : out();
    }
}
