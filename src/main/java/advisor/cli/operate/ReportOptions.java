package advisor.cli.operate;

import advisor.cli.client.Remote;
import advisor.input.BadInput;
import advisor.report.Report;
import java.io.IOException;
import java.util.Map;
import picocli.CommandLine.Option;

/** How a report is cut and printed. */
final class ReportOptions {
    @Option(
            names = "--by",
            paramLabel = "years|age|balance",
            description = "What the bands are of. Default: years left.")
    Report.By by = Report.By.YEARS;

    @Option(names = "--csv", description = "Print CSV, for a spreadsheet.")
    private boolean csv;

    /** @param reports by the heading of their column */
    void print(Object answer, Map<String, Report> reports, String note, Remote remote) throws IOException {
        if (csv && remote.wantsJson()) {
            throw new BadInput("--csv", "and --json are both given. Keep one.");
        }
        if (csv) {
            ReportCsv.write(reports, remote.out());
            remote.err().print(note);
            remote.err().flush();
        } else {
            remote.print(answer, () -> note + ReportText.of(reports, by));
        }
    }
}
