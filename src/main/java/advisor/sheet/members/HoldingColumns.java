package advisor.sheet.members;

import static advisor.sheet.members.MemberColumns.values;

import advisor.sheet.table.Cell;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Names;
import advisor.sheet.table.Numeral;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the columns of a members file that say what is held in each option. */
final class HoldingColumns {
    private static final String WORD = "alloc(ation)?|holdings?|weight|balance|value";
    private static final Pattern HOLDING_WORD =
            Pattern.compile("(?i)^(" + WORD + "|pct|%)( in)?[ ._:-]+|[ ._-]+\\(?(" + WORD + ")\\)?$");
    private static final Pattern PERSONAL = Pattern.compile(
            "(.*(retirement|current))?age|.*(salary|wage|birth|phone|postcode|zip|email|contrib).*|.*(name|number|date|year)|(annual|gross)income|dob|ssn|id|.*(score|ratio|rating|factor)|fte");
    /** Such a balance is the whole at some time, or a part by its source: no option's. */
    private static final Pattern NO_OPTION = Pattern.compile(
            "(?i).*(open|clos|start|begin|end|prev|prior|last|current|total|account|vested|employe|member|fy ?\\d|\\d[/.-]\\d|20[0-2]\\d).*");

    private static final int MOST_TRIED = 40;

    private HoldingColumns() {}

    /** Each header with its option's id. Without a column for the balance they must be money, which adds up to it. */
    static Map<Cell, String> find(List<Cell> free, Map<Field, Cell> fields, List<Row> sample, Reading reading) {
        Map<Cell, String> holdings = new HashMap<>();
        if (reading.fund() == null) {
            guess(free, fields, sample).forEach(cell -> holdings.put(cell, Columns.ownId(cell, optionName(cell))));
        }
        for (Cell cell : free) {
            Stream.of(cell.text(), optionName(cell))
                    .map(name -> Columns.option(name, reading))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(id -> holdings.put(cell, id));
        }
        return fields.containsKey(Field.BALANCE) || !Holdings.mostlyAddUp(List.copyOf(holdings.keySet()), null, sample)
                ? holdings
                : Map.of();
    }

    /** With no fund to ask, the holdings are the neighbouring columns that add up to a whole. */
    private static List<Cell> guess(List<Cell> free, Map<Field, Cell> fields, List<Row> sample) {
        List<Cell> named = free.stream()
                .filter(cell -> HOLDING_WORD.matcher(cell.text()).find()
                        && !NO_OPTION.matcher(optionName(cell)).matches())
                .toList();
        if (!fields.containsKey(Field.BALANCE) && !named.isEmpty()) {
            return named;
        }
        List<Cell> numeric = free.stream()
                .filter(cell -> Columns.mayBeOption(cell.text())
                        && !PERSONAL.matcher(Names.key(cell.text())).matches())
                .filter(cell -> Stream.of(Field.values())
                        .noneMatch(field -> !fields.containsKey(field)
                                && !Field.PERSONAL.contains(field)
                                && field.isNear(cell.text())))
                .filter(cell -> 2 * values(cell, sample).filter(Cell::isNumber).count()
                        >= values(cell, sample).count())
                .limit(MOST_TRIED)
                .toList();
        if (!fields.containsKey(Field.BALANCE)) {
            // One column of unknown name is likelier the balance itself.
            return numeric.size() > 1 && fields.containsKey(Field.BIRTH_DATE) ? numeric : List.of();
        }
        List<Cell> found = List.of();
        for (int size = numeric.size(); size > 0 && found.isEmpty(); size--) {
            for (int from = 0; from + size <= numeric.size() && found.isEmpty(); from++) {
                List<Cell> run = numeric.subList(from, from + size);
                found = Holdings.mostlyAddUp(run, fields.get(Field.BALANCE), sample) ? run : found;
            }
        }
        // Weights that do not add up are still weights, and their rows must be refused.
        List<Cell> fractions =
                numeric.stream().filter(cell -> isWeights(cell, sample, 1)).toList();
        if (fractions.containsAll(found)) {
            found = fractions;
        }
        if (found.isEmpty() && numeric.size() > 1 && numeric.stream().allMatch(cell -> isWeights(cell, sample, 100))) {
            found = numeric;
        }
        return found;
    }

    private static boolean isWeights(Cell header, List<Row> sample, double most) {
        return values(header, sample)
                .map(Numeral::of)
                .allMatch(weight ->
                        weight == null || weight.percent() || weight.small().doubleValue() <= most);
    }

    private static String optionName(Cell header) {
        return HOLDING_WORD.matcher(Names.bare(header.text())).replaceFirst("");
    }
}
