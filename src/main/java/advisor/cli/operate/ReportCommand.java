package advisor.cli.operate;

import advisor.cli.client.FundOption;
import advisor.cli.client.Remote;
import advisor.report.Report;
import java.io.IOException;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "report",
        description = "Sums up the advice for trustees: who is on track, what would move, and what to look into.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  advisor fund report --fund tsp --by age",
            "  advisor fund report --fund tsp --run ID --csv > report.csv"
        })
final class ReportCommand implements Callable<Integer> {
    @Mixin
    private FundOption fund;

    @Option(names = "--run", paramLabel = "ID", description = "Of all that this run issued.")
    private @Nullable UUID run;

    @Mixin
    private ReportOptions options;

    @Mixin
    private Remote remote;

    @Override
    public Integer call() throws IOException {
        Report report = remote.client()
                .get(fund.path("/report?by=%s", options.by) + (run == null ? "" : "&run=" + run), Report.class);
        options.print(report, Map.of("", report), "", remote);
        return ExitCode.OK;
    }
}
