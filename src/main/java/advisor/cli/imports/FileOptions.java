package advisor.cli.imports;

import advisor.advice.Fund;
import advisor.cli.client.FundOption;
import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.json.Fields;
import advisor.sheet.table.Hints;
import advisor.sheet.table.Hints.DateOrder;
import advisor.sheet.table.Hints.DecimalMark;
import advisor.sheet.table.Hints.Scale;
import advisor.sheet.table.Mapping;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Unit;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A fund's spreadsheet, and how to read it. Use it as a {@code @Mixin}. */
final class FileOptions {
    interface Reader {
        void read(Reading reading) throws IOException;
    }

    @Parameters(paramLabel = "FILE", description = "A CSV, TSV or xlsx file.")
    Path file;

    @Mixin
    FundOption fund;

    @Option(
            names = "--column",
            paramLabel = "HEADER=ID",
            description =
                    "Map a column by hand; #3 is the third column. Repeatable. Options that are not mapped are then left out.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--ignore",
            paramLabel = "HEADER",
            description = "Leave a column out; or as \"row 3\", pass over what a note there says. Repeatable.")
    private List<String> ignored = new ArrayList<>();

    @Option(
            names = "--unit",
            paramLabel = "HEADER=UNIT",
            description =
                    "What a column counts: percent, fraction or index; thousands, millions or cents; yearly, monthly, weekly and the like. Repeatable.")
    private List<String> units = new ArrayList<>();

    @Option(
            names = "--where",
            paramLabel = "HEADER=VALUE",
            description = "Read only the rows with this value. Repeatable.")
    private List<String> where = new ArrayList<>();

    @Option(names = "--percent", description = "A rate with no %% sign is a percentage: 7.5 is 7.5%%.")
    private boolean percent;

    @Option(names = "--fraction", description = "A rate with no %% sign is a fraction: 0.075 is 7.5%%.")
    private boolean fraction;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark of amounts and prices.")
    private @Nullable DecimalMark decimal;

    @Option(names = "--date-order", paramLabel = "dmy|mdy|ymd", description = "How to read 03/04/2023.")
    private @Nullable DateOrder dateOrder;

    @Option(names = "--dated", paramLabel = "start|end", description = "Which end of its period a row's date is.")
    private Hints.@Nullable Dating dating;

    @Option(
            names = "--year-end",
            paramLabel = "MM-DD",
            description = "When the fund's year ends, if there is no service to ask.")
    private @Nullable String yearEnd;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook that has several tables.")
    private @Nullable String sheet;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of a text file that is not UTF-8, UTF-16 or Windows-1252.")
    private @Nullable Charset encoding;

    @Mixin
    private MappingOptions mappings;

    /** @param definition null where there is no service to ask */
    void read(@Nullable Fund definition, Hints hints, PrintWriter notices, Reader reader) throws IOException {
        try {
            Mapping mapping = mappings.start();
            reader.read(
                    new Reading(fund.id, definition, hints, LocalDate.now(ZoneOffset.UTC), notices::println, mapping));
            mappings.save(mapping);
        } catch (OutOfMemoryError tooLarge) {
            // A file decides how much is held at once: a workbook's texts, a table of prices, one endless cell.
            throw new BadInput(
                    "",
                    "The file needs more than the limit of "
                            + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MiB of memory. Split it, or give Java more with -Xmx.");
        }
    }

    /** Checks the flags, before any service is asked. */
    Hints hints() {
        Checks.id("--fund", fund.id);
        if (percent && fraction) {
            throw new BadInput("--percent", "and --fraction are both given. Keep one.");
        }
        Map<String, Unit> counted = new LinkedHashMap<>();
        pairs("--unit", units, "Balance=thousands").forEach((header, unit) -> {
            try {
                counted.put(header, Fields.oneOf(Unit.class).apply(TextNode.valueOf(unit.toLowerCase(Locale.ROOT))));
            } catch (BadInput unknown) {
                throw unknown.under("--unit");
            }
        });
        try {
            MonthDay day = yearEnd == null ? null : MonthDay.parse("--" + yearEnd);
            Scale scale = percent ? Scale.PERCENT : fraction ? Scale.FRACTION : null;
            return new Hints(
                    pairs("--column", columns, "G Fund=G"),
                    ignored,
                    counted,
                    pairs("--where", where, "Country=Norway"),
                    scale,
                    decimal,
                    dateOrder,
                    dating,
                    day,
                    sheet,
                    encoding);
        } catch (DateTimeException malformed) {
            throw new BadInput("--year-end", "is " + yearEnd + ", but must be a month and a day, like 06-30.");
        }
    }

    private static Map<String, String> pairs(String flag, List<String> given, String example) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String pair : new LinkedHashSet<>(given)) {
            int sign = pair.lastIndexOf('=');
            if (sign < 1
                    || pairs.put(
                                    pair.substring(0, sign),
                                    pair.substring(sign + 1).strip())
                            != null) {
                throw new BadInput(
                        flag, "is " + pair + ", but must be like \"" + example + "\", once for each header.");
            }
        }
        return pairs;
    }
}
