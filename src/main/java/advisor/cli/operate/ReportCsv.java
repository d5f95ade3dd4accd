package advisor.cli.operate;

import advisor.advice.Status;
import advisor.advice.Warning;
import advisor.report.Report;
import advisor.sheet.table.Csv;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Reports as a row for each figure, which a pivot table takes as it is. */
final class ReportCsv {
    private final CSVPrinter csv;
    private final String side;

    private ReportCsv(CSVPrinter csv, String side) {
        this.csv = csv;
        this.side = side;
    }

    /** @param reports by side; a single one has no name for it */
    static void write(Map<String, Report> reports, Writer out) throws IOException {
        CSVPrinter csv = new CSVPrinter(out, CSVFormat.RFC4180);
        csv.printRecord(Stream.of("side", "section", "of", "figure", "value").skip(reports.size() > 1 ? 0 : 1));
        for (Map.Entry<String, Report> report : reports.entrySet()) {
            new ReportCsv(csv, report.getKey()).write(report.getValue());
        }
        csv.flush();
    }

    private void write(Report report) throws IOException {
        row("fund", "", "year", report.year());
        row("fund", "", "members", report.members());
        row("fund", "", "assets", report.assets());
        row("fund", "", "moved", report.moved());
        statuses("fund", "", report.byStatus());
        for (Report.Band band : report.bands()) {
            String name = ReportText.name(band);
            row("band", name, "members", band.members());
            row("band", name, "assets", band.assets());
            row("band", name, "meanProbability", band.meanProbability());
            statuses("band", name, band.byStatus());
        }
        for (Map.Entry<String, Report.Flow> flow : report.flows().entrySet()) {
            row("flow", flow.getKey(), "held", flow.getValue().held());
            row("flow", flow.getKey(), "advised", flow.getValue().advised());
        }
        row("asInvested", "", "sample", report.asInvested().sample());
        row("asInvested", "", "margin", report.asInvested().margin());
        row("asInvested", "", "onTrack", report.asInvested().onTrack());
        row("asInvested", "", "meanProbability", report.asInvested().meanProbability());
        Report.AsAdvised advised = Report.AsAdvised.of(report.byStatus());
        row("asAdvised", "", "members", advised.members());
        row("asAdvised", "", "onTrack", advised.onTrack());
        Report.Drawers drawing = report.drawing();
        if (drawing != null) {
            row("drawing", "", "members", drawing.members());
            row("drawing", "", "pensionShare", drawing.pensionShare());
            row("drawing", "", "otherShare", drawing.otherShare());
        }
        for (Warning warning : report.warnings()) {
            row("warning", warning.code(), "detail", warning.detail());
        }
    }

    private void statuses(String section, String of, Map<String, Long> counts) throws IOException {
        for (Status status : Status.values()) {
            row(section, of, status.name(), counts.getOrDefault(status.name(), 0L));
        }
    }

    private void row(String section, String of, String figure, @Nullable Object value) throws IOException {
        csv.printRecord(
                Stream.of(side, section, Csv.cell(of), figure, Csv.cell(value)).skip(side.isEmpty() ? 1 : 0));
    }
}
