package advisor.sheet.members;

import advisor.input.BadInput;
import advisor.input.Spelling;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Names;
import advisor.sheet.table.Numeral;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which column of a members file holds what.
 *
 * @param holdings the header of each option's column, and the option's id
 */
public record MemberColumns(Row header, Map<Field, Cell> fields, Map<Cell, String> holdings) {
    private static final Pattern HOLDING_WORD = Pattern.compile(
            "(?i)^(alloc(ation)?|holdings?|weight|pct|%)( in)?[ ._:-]+|[ ._-]+\\(?(alloc(ation)?|holdings?|weight)\\)?$");
    private static final Pattern PERSONAL = Pattern.compile(
            "(.*(retirement|current))?age|.*(salary|wage|birth|phone|postcode|zip|email|contrib).*|.*(name|number|date|year)|(annual|gross)income|dob|ssn|id");
    private static final Pattern LIST = Pattern.compile("[;|\\[]");

    /** The row that names the most fields, if any names two. */
    static @Nullable Row findHeader(List<Row> head, Reading reading) {
        Row best = null;
        long most = 1;
        for (Row row : head.subList(0, Math.min(head.size(), 100))) {
            long named = row.filled()
                    .filter(cell -> Columns.isExpected(cell.text(), reading)
                            || Stream.of(Field.values()).anyMatch(field -> field.fit(cell.text()) > 0))
                    .count();
            if (named > most) {
                best = row;
                most = named;
            }
        }
        return best;
    }

    /** Whether the rows are of members, and not of returns, which have a year and options too. */
    static boolean holdsTable(List<Row> head, Reading reading) {
        Row header = findHeader(head, reading);
        return header != null
                && (!reading.hints().columns().isEmpty() || Field.BALANCE.isIn(header) || Field.MEMBER.isIn(header));
    }

    /** A table of members has years and figures too, but is no table of returns. */
    public static boolean hasBalances(List<Row> head, Reading reading) {
        Row header = findHeader(head, reading);
        return header != null && Field.BALANCE.isIn(header) && Field.TARGET.isIn(header);
    }

    /** @param sample the first rows under the header */
    static MemberColumns of(Row header, List<Row> sample, Reading reading, boolean yearGiven) {
        List<Cell> free = new ArrayList<>(header.filled().toList());
        Map<Field, Cell> fields = new EnumMap<>(Field.class);
        Map<Cell, String> holdings = new TreeMap<>(Comparator.comparingInt(Cell::column));
        Map<Cell, String> mapped = Columns.mapped(header.cells(), reading);
        mapped.forEach((cell, id) -> {
            Field field = Field.named(id);
            if (field == null) {
                holdings.put(cell, Columns.mappedOption(id, reading));
            } else if (fields.put(field, cell) != null) {
                throw new BadInput("--column", "maps two columns to " + field + ".");
            }
        });
        free.removeAll(mapped.keySet());
        free.removeAll(Columns.ignored(header.cells(), reading));
        findFields(free, fields, sample, reading);
        if (holdings.isEmpty()) {
            holdings.putAll(reading.fund() == null ? guessHoldings(free, fields, sample) : findHoldings(free, reading));
            free.removeAll(holdings.keySet());
        }
        Columns.checkDistinct(holdings);
        MemberColumns columns = new MemberColumns(header, fields, new LinkedHashMap<>(holdings));
        free.forEach(cell -> columns.refuseIfNeeded(cell, sample));
        for (Field field : Field.REQUIRED) {
            if (!fields.containsKey(field) && !(yearGiven && field == Field.AS_OF_YEAR)) {
                throw new BadInput(
                        "",
                        "row %d, the header, has no column for %s. Map one with --column \"HEADER=%s\"%s."
                                .formatted(
                                        header.number(),
                                        field,
                                        field,
                                        field == Field.AS_OF_YEAR ? ", or pass --as-of YEAR" : ""));
            }
        }
        Map<Cell, String> read = new HashMap<>(holdings);
        fields.forEach((field, cell) -> read.put(cell, field.toString()));
        Columns.report(
                header.cells().stream()
                        .filter(cell -> !cell.isEmpty()
                                || values(cell, sample).findAny().isPresent())
                        .toList(),
                read,
                reading);
        return columns;
    }

    private static void findFields(List<Cell> free, Map<Field, Cell> fields, List<Row> sample, Reading reading) {
        for (int fit = 2; fit > 0; fit--) {
            for (Field field : Field.values()) {
                int wanted = fit;
                List<Cell> found = free.stream()
                        .filter(cell -> field.fit(cell.text()) == wanted)
                        .filter(cell -> wanted == 2 || Columns.option(cell.text(), reading) == null)
                        .toList();
                if (field == Field.MEMBER) {
                    found = found.stream()
                            .filter(cell -> !isPersonsName(cell, free, sample))
                            .toList();
                }
                if (found.isEmpty() || fields.containsKey(field)) {
                    continue;
                }
                if (found.size() > 1) {
                    throw Columns.ambiguous(found, "may be " + field + ", and so may column %s. Choose with", field);
                }
                Cell cell = found.get(0);
                // "Contributions" over single amounts is what people pay each year, not a list one year long.
                boolean steady = field == Field.CONTRIBUTIONS
                        && !fields.containsKey(Field.CONTRIBUTION)
                        && values(cell, sample)
                                .noneMatch(value -> LIST.matcher(value.text()).find());
                fields.put(steady ? Field.CONTRIBUTION : field, cell);
                free.remove(cell);
            }
        }
    }

    /** A plain "Member" is the name beside "Member ID", and beside "ID" if it holds several words. */
    private static boolean isPersonsName(Cell header, List<Cell> free, List<Row> sample) {
        int least = values(header, sample).allMatch(value -> value.text().contains(" ")) ? 1 : 2;
        return Names.key(header.text()).equals("member")
                && free.stream()
                        .anyMatch(other ->
                                !Names.key(other.text()).equals("member") && Field.MEMBER.fit(other.text()) >= least);
    }

    private static Map<Cell, String> findHoldings(List<Cell> free, Reading reading) {
        Map<Cell, String> holdings = new HashMap<>();
        for (Cell cell : free) {
            Stream.of(cell.text(), optionName(cell))
                    .map(name -> Columns.option(name, reading))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(id -> holdings.put(cell, id));
        }
        return holdings;
    }

    /** With no fund to ask, the holdings are the neighbouring columns that add up to a whole. */
    private static Map<Cell, String> guessHoldings(List<Cell> free, Map<Field, Cell> fields, List<Row> sample) {
        List<Cell> numeric = free.stream()
                .filter(cell -> Columns.mayBeOption(cell.text())
                        && !PERSONAL.matcher(Names.key(cell.text())).matches())
                .filter(cell -> Stream.of(Field.values())
                        .noneMatch(field -> !fields.containsKey(field) && field.isNear(cell.text())))
                .filter(cell -> 2 * values(cell, sample).filter(Cell::isNumber).count()
                        >= values(cell, sample).count())
                .limit(40)
                .toList();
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
        Map<Cell, String> holdings = new HashMap<>();
        found.forEach(cell -> holdings.put(cell, Columns.ownId(cell, optionName(cell))));
        return holdings;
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

    /** Leaving out "contribtion" or "Monthly contribution" would give wrong advice. */
    private void refuseIfNeeded(Cell cell, List<Row> sample) {
        String key = Names.key(cell.text());
        for (Field field : Field.values()) {
            boolean paid = field == Field.CONTRIBUTION
                    && !fields.containsKey(Field.CONTRIBUTIONS)
                    && key.contains("contrib")
                    && values(cell, sample).anyMatch(Cell::isNumber);
            if (!fields.containsKey(field) && (paid || (field.isNear(cell.text()) && field != Field.CONTRIBUTIONS))) {
                throw cell.refuse(
                        "",
                        "is not a known field: did you mean %s%s? Pass --column \"%s=%s\", or leave it out with --ignore %s."
                                .formatted(
                                        field,
                                        paid && !field.isNear(cell.text()) ? ", the whole amount for a year" : "",
                                        Spelling.shorten(cell.text()),
                                        field,
                                        cell.quoted()));
            }
        }
        if (holdings.isEmpty()
                && key.matches("allocation|holdings?")
                && values(cell, sample).findAny().isPresent()) {
            throw cell.refuse(
                    "",
                    "cannot be read: holdings take a column for each option. Split it, or leave it out with --ignore.");
        }
    }

    private static Stream<Cell> values(Cell header, List<Row> sample) {
        return sample.stream().map(row -> row.get(header.column())).filter(cell -> !cell.isMissing());
    }

    /** The row's cell for a field; an empty one if the file has no such column. */
    Cell cell(Row row, Field field) {
        Cell at = fields.get(field);
        return row.get(at == null ? Integer.MAX_VALUE : at.column());
    }

    String name(Field field) {
        Cell at = fields.get(field);
        return at == null ? field.toString() : at.text();
    }
}
