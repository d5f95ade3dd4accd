package advisor.cli.operate;

import advisor.advice.Status;
import advisor.cli.console.Texts;
import advisor.input.Numbers;
import advisor.report.Report;
import advisor.report.Reporter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** A report for people, or a scenario's two side by side. */
final class ReportText {
    private final Map<String, Report> reports;

    private ReportText(Map<String, Report> reports) {
        this.reports = reports;
    }

    /** @param reports by the heading of their column */
    static String of(Map<String, Report> reports, Report.By by) {
        ReportText text = new ReportText(reports);
        List<Report> all = List.copyOf(reports.values());
        boolean banded = all.get(0).bands().stream()
                .anyMatch(band -> band.from() != null && band.members() >= Reporter.SMALLEST_BAND);
        return text.totals() + "\n\n"
                + (banded ? text.bands(by) : "There are no bands: too few members would be in them.") + "\n\n"
                + text.flows() + Texts.warnings(all.get(all.size() - 1).warnings());
    }

    static String name(Report.Band band) {
        return band.from() == null
                ? "not known"
                : band.to() == null ? band.from() + " or more" : band.from() + " to " + band.to();
    }

    private String totals() {
        List<List<String>> rows = new ArrayList<>();
        if (reports.size() > 1) {
            rows.add(Stream.concat(Stream.of(""), reports.keySet().stream()).toList());
        }
        rows.add(row("Advice at the end of", report -> Objects.toString(report.year(), "-")));
        rows.add(row("Members", report -> Numbers.whole(report.members())));
        for (Status status : Status.values()) {
            if (reports.values().stream().anyMatch(report -> report.byStatus().containsKey(status.name()))) {
                rows.add(row(
                        "  " + status,
                        report -> part(report.byStatus().getOrDefault(status.name(), 0L), report.members())));
            }
        }
        rows.add(row("Assets", report -> Numbers.whole(report.assets())));
        rows.add(row("  moved, if all follow the advice", report -> part(report.moved(), report.assets())));
        rows.add(row(
                "Members with advice", report -> Numbers.whole(advised(report).members())));
        rows.add(row(
                "  on track, if they follow it",
                report -> part(advised(report).onTrack(), advised(report).members())));
        rows.add(row("If they keep what they hold for good", report -> ""));
        rows.add(row(
                "  on track",
                report -> Numbers.percent(report.asInvested().onTrack(), 1)
                        + (report.asInvested().margin().signum() == 0
                                ? ""
                                : " +/- " + Numbers.percent(report.asInvested().margin(), 1))));
        rows.add(row(
                "  mean chance", report -> Numbers.percent(report.asInvested().meanProbability(), 1)));
        rows.add(row(
                "  members worked out",
                report -> Numbers.whole(report.asInvested().sample())));
        if (reports.values().stream().anyMatch(report -> report.drawing() != null)) {
            rows.add(row("Members who draw", report -> drawing(report, those -> Numbers.whole(those.members()))));
            rows.add(row(
                    "  income from the pension",
                    report -> drawing(report, those -> Numbers.percent(those.pensionShare(), 1))));
            rows.add(row("  other income", report -> drawing(report, those -> Numbers.percent(those.otherShare(), 1))));
        }
        return Texts.figures(rows);
    }

    private static Report.AsAdvised advised(Report report) {
        return Report.AsAdvised.of(report.byStatus());
    }

    private static String drawing(Report report, Function<Report.Drawers, String> figure) {
        return report.drawing() == null ? "-" : figure.apply(report.drawing());
    }

    private String bands(Report.By by) {
        List<List<String>> rows = new ArrayList<>();
        reports.forEach((side, report) -> {
            rows.add(List.of(
                    titled(
                            switch (by) {
                                case YEARS -> "Years left";
                                case AGE -> "Age";
                                case BALANCE -> "Balance";
                            },
                            side),
                    "members",
                    "assets",
                    "on track",
                    "mean chance"));
            for (Report.Band band : report.bands()) {
                Report.AsAdvised advised = Report.AsAdvised.of(band.byStatus());
                rows.add(List.of(
                        "  " + name(band),
                        Numbers.whole(band.members()),
                        Numbers.whole(band.assets()),
                        advised.members() == 0
                                ? "-"
                                : Numbers.percent((double) advised.onTrack() / advised.members(), 1),
                        Numbers.percent(band.meanProbability(), 1)));
            }
        });
        return Texts.figures(rows);
    }

    private String flows() {
        List<List<String>> rows = new ArrayList<>();
        reports.forEach((side, report) -> {
            rows.add(List.of(titled("Option", side), "held", "advised", "flow"));
            report.flows()
                    .forEach((option, flow) -> rows.add(List.of(
                            "  " + option,
                            part(flow.held(), report.assets()),
                            part(flow.advised(), report.assets()),
                            String.format(Locale.ROOT, "%+,.0f", flow.advised().subtract(flow.held())))));
        });
        return Texts.figures(rows);
    }

    private List<String> row(String name, Function<Report, String> figure) {
        return Stream.concat(Stream.of(name), reports.values().stream().map(figure))
                .toList();
    }

    private static String titled(String title, String side) {
        return side.isEmpty() ? title : title + ", " + side;
    }

    private static String part(Number some, Number all) {
        return Numbers.whole(some)
                + (all.doubleValue() == 0
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                " %8s",
                                "(" + Numbers.percent(some.doubleValue() / all.doubleValue(), 1) + ")"));
    }
}
