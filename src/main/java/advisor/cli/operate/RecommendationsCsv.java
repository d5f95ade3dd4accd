package advisor.cli.operate;

import advisor.advice.Advice;
import advisor.advice.Fund;
import advisor.input.Numbers;
import advisor.json.Exported;
import advisor.json.Recommendation;
import advisor.outlook.Outlook;
import advisor.outlook.Percentiles;
import advisor.outlook.Summary;
import advisor.sheet.table.Csv;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Writes recommendations for a spreadsheet, a column per option. */
final class RecommendationsCsv {
    private static final List<String> COLUMNS = List.of(
            "member",
            "version",
            "year",
            "yearsRemaining",
            "status",
            "probability",
            "balance",
            "balanceSource",
            "target",
            "criterion",
            "basis",
            "reason",
            "cause",
            "run",
            "issuedAt",
            "validUntil",
            "id");

    /** These follow the options' columns, so that none of the first release's has moved. */
    private static final List<String> LATER_COLUMNS =
            List.of("move", "phase", "income", "incomeSource", "assumedDrawn", "age");

    /** These end every row, for the same reason. */
    private static final List<String> LAST_COLUMNS = List.of("draw", "balanceDate", "planRevision", "planSetAside");

    private static final List<String> OUTLOOK_COLUMNS =
            List.of("holds", "advice", "contribution", "ifUnchanged", "balanceYear");
    private static final List<String> LEVERS = List.of(
            "contribution",
            "contributionRate",
            "retirementYear",
            "retirementAge",
            "target",
            "income",
            "incomeProbability");

    private final Fund fund;
    private final @Nullable Percentiles percentiles;
    private final CSVPrinter csv;

    /** @param percentiles of the outlook's columns, if there are to be any */
    RecommendationsCsv(Fund fund, @Nullable Percentiles percentiles, Writer out) throws IOException {
        this.fund = fund;
        this.percentiles = percentiles;
        csv = new CSVPrinter(out, CSVFormat.RFC4180);
    }

    void header() throws IOException {
        List<String> names = new ArrayList<>(COLUMNS);
        fund.options().forEach(option -> names.add("allocation." + option.id()));
        names.addAll(LATER_COLUMNS);
        fund.options().forEach(option -> names.add("held." + option.id()));
        if (percentiles != null) {
            names.addAll(OUTLOOK_COLUMNS);
            for (String of : List.of("balance", "income")) {
                Stream.of(percentiles.low(), percentiles.middle(), percentiles.high())
                        .forEach(percent -> names.add(of + ".p" + Percentiles.name(percent)));
            }
            LEVERS.forEach(lever -> names.add("levers." + lever));
            names.add("problem");
        }
        names.addAll(LAST_COLUMNS);
        csv.printRecord(names);
    }

    void write(Exported member) throws IOException {
        Recommendation issued = member.recommendation();
        Advice advice = issued.advice();
        List<@Nullable Object> row = new ArrayList<>(Arrays.asList(
                issued.member(),
                issued.version(),
                advice.year(),
                advice.yearsRemaining(),
                advice.status(),
                advice.probability(),
                advice.balance(),
                advice.balanceSource(),
                advice.target(),
                advice.criterion(),
                advice.basis(),
                advice.reason(),
                issued.cause(),
                issued.run(),
                issued.issuedAt(),
                advice.validUntil(),
                issued.id()));
        Map<String, BigDecimal> advised =
                advice.allocation() == null ? null : advice.allocation().weights();
        weights(advised, row);
        row.addAll(Arrays.asList(
                advice.move(),
                advice.phase(),
                advice.income(),
                advice.incomeSource(),
                advice.assumedDrawn(),
                member.age()));
        weights(member.held(), row);
        if (percentiles != null) {
            row.addAll(Arrays.asList(inWords(member.held()), inWords(advised)));
            outlook(member.outlook(), row);
            row.add(member.problem());
        }
        row.addAll(Arrays.asList(
                advice.draw(), advice.balanceDate(), issued.inputs().planRevision(), advice.planSetAside()));
        csv.printRecord(row.stream().map(Csv::cell).toList());
    }

    private static void outlook(@Nullable Summary of, List<@Nullable Object> row) {
        if (of == null) {
            row.addAll(Collections.nCopies(OUTLOOK_COLUMNS.size() - 2 + 2 * 3 + LEVERS.size(), ""));
            return;
        }
        row.addAll(List.of(of.contribution(), of.ifUnchanged(), of.balanceYear()));
        for (Summary.Range range : Arrays.asList(of.balance(), of.income())) {
            row.addAll(range == null ? List.of("", "", "") : List.of(range.low(), range.middle(), range.high()));
        }
        Outlook.Levers levers = of.levers();
        row.addAll(Arrays.asList(
                levers.contribution(),
                levers.contributionRate(),
                levers.retirementYear(),
                levers.retirementAge(),
                levers.target(),
                levers.income(),
                levers.incomeProbability()));
    }

    private void weights(@Nullable Map<String, BigDecimal> weights, List<@Nullable Object> row) {
        fund.options()
                .forEach(
                        option -> row.add(weights == null ? null : weights.getOrDefault(option.id(), BigDecimal.ZERO)));
    }

    /** As a letter would put it. */
    private @Nullable String inWords(@Nullable Map<String, BigDecimal> weights) {
        return weights == null
                ? null
                : fund.options().stream()
                        .filter(option -> weights.getOrDefault(option.id(), BigDecimal.ZERO)
                                        .signum()
                                > 0)
                        .map(option -> Numbers.percent(weights.getOrDefault(option.id(), BigDecimal.ZERO)
                                        .setScale(3, RoundingMode.HALF_EVEN))
                                + " " + option.label())
                        .collect(Collectors.joining(", "));
    }
}
