package advisor.cli.imports;

import static advisor.sheet.table.Lists.first;
import static advisor.sheet.table.Lists.map;

import advisor.input.BadInput;
import advisor.input.Spelling;
import advisor.sheet.table.Mapping;
import advisor.sheet.table.Mapping.DateOrder;
import advisor.sheet.table.Mapping.Dating;
import advisor.sheet.table.Mapping.DecimalMark;
import advisor.sheet.table.Names;
import advisor.sheet.table.Unit;
import java.time.DateTimeException;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a file writes its figures and dates. Use it as a {@code @Mixin}. */
final class MappingOptions {
    @Mixin
    ColumnOptions columns;

    @Option(
            names = "--unit",
            paramLabel = "HEADER=UNIT",
            description =
                    "What a column counts: percent, fraction or index; thousands, millions or cents; yearly, monthly, weekly and the like. Repeatable.")
    private List<String> units = new ArrayList<>();

    @Option(names = "--percent", description = "A rate with no %% sign is a percentage: 7.5 is 7.5%%.")
    private boolean percent;

    @Option(names = "--fraction", description = "A rate with no %% sign is a fraction: 0.075 is 7.5%%.")
    private boolean fraction;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark of amounts and prices.")
    private @Nullable DecimalMark decimal;

    @Option(names = "--date-order", paramLabel = "dmy|mdy|ymd", description = "How to read 03/04/2023.")
    private @Nullable DateOrder dateOrder;

    @Option(names = "--dated", paramLabel = "start|end", description = "Which end of its period a row's date is.")
    private @Nullable Dating dating;

    @Option(names = "--year-end", paramLabel = "MM-DD", description = "The fund's, if there is no service to ask.")
    private @Nullable String yearEnd;

    void amend(Mapping mapping) {
        columns.amend(mapping);
        if (percent && fraction) {
            throw new BadInput("--percent", "and --fraction are both given. Keep one.");
        } else if (percent || fraction) {
            mapping.scale = percent ? Unit.PERCENT : Unit.FRACTION;
            mapping.units.values().removeAll(List.of(Unit.PERCENT, Unit.FRACTION));
            mapping.confirmed.add("");
        }
        Mapping.pairs("--unit", units).forEach((header, name) -> {
            Unit unit = first(List.of(Unit.values()), each -> each.toString().equalsIgnoreCase(name));
            if (unit == null) {
                throw new BadInput(
                        "--unit",
                        "has no " + Names.quote(name) + ": "
                                + Spelling.hint(name, map(List.of(Unit.values()), Unit::toString)));
            }
            mapping.units.put(header, unit);
            mapping.confirmed.add(header);
        });
        mapping.decimal = decimal == null ? mapping.decimal : decimal;
        mapping.dateOrder = dateOrder == null ? mapping.dateOrder : dateOrder;
        mapping.dating = dating == null ? mapping.dating : dating;
        try {
            mapping.yearEnd = yearEnd == null ? mapping.yearEnd : MonthDay.parse("--" + yearEnd);
        } catch (DateTimeException malformed) {
            throw new BadInput("--year-end", "is " + yearEnd + ", but must be a month and a day, like 06-30.");
        }
    }
}
