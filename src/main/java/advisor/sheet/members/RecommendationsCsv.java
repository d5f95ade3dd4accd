package advisor.sheet.members;

import advisor.advice.Advice;
import advisor.advice.Allocation;
import advisor.advice.Fund;
import advisor.json.Recommendation;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Writes recommendations for a spreadsheet, a column per option. */
public final class RecommendationsCsv {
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
            List.of("move", "phase", "income", "incomeSource", "assumedDrawn");

    /** What a spreadsheet would run as a formula, or spoil as a number. A leading apostrophe keeps it text. */
    private static final String NOT_TEXT = "(?s)\\s*[=+@-].*|0\\d+|\\d{12,}|\\d+[eE]\\d+";

    private RecommendationsCsv() {}

    public static void write(Fund fund, Stream<Recommendation> recommendations, Writer out) throws IOException {
        CSVPrinter csv = new CSVPrinter(out, CSVFormat.RFC4180);
        csv.printRecord(Stream.of(
                        COLUMNS.stream(),
                        fund.options().stream().map(option -> "allocation." + option.id()),
                        LATER_COLUMNS.stream())
                .flatMap(names -> names));
        for (Iterator<Recommendation> all = recommendations.iterator(); all.hasNext(); ) {
            csv.printRecord(
                    row(fund, all.next()).stream().map(RecommendationsCsv::cell).toList());
        }
        csv.flush();
    }

    private static List<@Nullable Object> row(Fund fund, Recommendation issued) {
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
        Allocation allocation = advice.allocation();
        fund.options().forEach(option -> row.add(allocation == null ? null : allocation.weight(option.id())));
        row.addAll(Arrays.asList(
                advice.move(), advice.phase(), advice.income(), advice.incomeSource(), advice.assumedDrawn()));
        return row;
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof String text && text.matches(NOT_TEXT)) {
            return "'" + text;
        }
        return value == null ? "" : value instanceof BigDecimal number ? number.toPlainString() : value.toString();
    }
}
