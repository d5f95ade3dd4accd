package advisor.cli.bench;

import advisor.cli.console.Output;
import advisor.cli.console.Progress;
import advisor.input.Checks;
import advisor.server.Service;
import advisor.server.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "bench",
        description =
                "Measures the standard, the fund-like and the households workload, each on a local service of its own. Exits with 1 if its advice is wrong.",
        footerHeading = "%nExamples:%n",
        footer = {"  JAVA_OPTS=-Xmx1g advisor bench", "  advisor bench --members 100000 --json"})
public final class BenchCommand implements Callable<Integer> {
    @Mixin
    private Output output;

    @Option(
            names = "--members",
            paramLabel = "N",
            defaultValue = "1000000",
            description = "How many members (default: 1000000).")
    private int members;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Work in a new directory under DIR, and keep it. A million members need 10 GB.")
    private @Nullable Path data;

    @Option(names = "--standard-only", description = "Leave out the other two workloads.")
    private boolean standardOnly;

    private Progress progress = new Progress("Starting", -1);

    @Override
    public Integer call() throws Exception {
        Checks.atLeast("--members", members, 100);
        Path directory = data == null
                ? Files.createTempDirectory("advisor-bench")
                : Files.createTempDirectory(Files.createDirectories(data), "bench");
        try {
            Measurements report;
            try (Service service = start(directory.resolve("standard"))) {
                Bench bench = bench(service, Population.STANDARD, "");
                report = bench.finish(bench.run());
            }
            if (!standardOnly) {
                Measurements.Fund fundLike;
                try (Service service = start(directory.resolve("fund-like"))) {
                    fundLike =
                            bench(service, Population.FUND_LIKE, "Fund-like: ").run();
                }
                try (Service service = start(directory.resolve("households"))) {
                    report = report.with(
                            fundLike,
                            bench(service, Population.HOUSEHOLDS, "Households: ")
                                    .households());
                }
            }
            progress.close();
            output.print(report, report::text);
            return report.isRight() ? ExitCode.OK : ExitCode.SOFTWARE;
        } finally {
            if (data == null) {
                FileUtils.deleteQuietly(directory.toFile());
            }
        }
    }

    private static Service start(Path directory) throws Exception {
        return Service.start(Settings.local(System.getenv()), directory, 0, 0);
    }

    private Bench bench(Service service, Population population, String label) {
        return new Bench(
                service,
                population,
                members,
                name -> stage(label + name),
                (done, total) -> progress.update(done, total));
    }

    private void stage(String name) {
        progress.close();
        output.err().println(name + " ...");
        progress = new Progress(name, -1);
    }
}
