package advisor.sheet.members;

import advisor.input.BadInput;
import advisor.input.Spelling;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Names;
import advisor.sheet.table.Numeral;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which column of a members file holds what.
 *
 * @param rates the parts of the contribution rate, which add up
 * @param payments further parts of the contribution, which add up with its own column
 * @param holdings the header of each option's column, and the option's id
 */
public record MemberColumns(
        Row header, Map<Field, Cell> fields, List<Cell> rates, List<Cell> payments, Map<Cell, String> holdings) {
    private static final Pattern PAY =
            Pattern.compile(".*(salary|wage|earnings).*|(annual|gross|yearly|monthly|weekly)(income|pay)");
    private static final Pattern PAYMENT =
            Pattern.compile("(" + Field.PAYER + ")?(contrib(ution)?s?)?(ofsalary|ofpay)?");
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
        return header != null
                && Field.BALANCE.isIn(header)
                && (Field.TARGET.isIn(header) || Field.BIRTH_DATE.isIn(header));
    }

    /** @param sample the first rows under the header */
    static MemberColumns of(Row header, List<Row> sample, Reading reading, boolean yearGiven) {
        List<Cell> free = new ArrayList<>(header.filled().toList());
        Map<Field, Cell> fields = new EnumMap<>(Field.class);
        Map<Cell, String> holdings = new TreeMap<>(Comparator.comparingInt(Cell::column));
        List<Cell> rates = new ArrayList<>();
        List<Cell> payments = new ArrayList<>();
        Map<Cell, String> mapped = new TreeMap<>(Comparator.comparingInt(Cell::column));
        mapped.putAll(Columns.mapped(header.cells(), reading));
        mapped.forEach((cell, id) -> {
            Field field = Field.named(id);
            if (field == null) {
                holdings.put(cell, Columns.mappedOption(id, reading));
            } else if (field == Field.CONTRIBUTION_RATE) {
                rates.add(cell);
            } else if (field == Field.CONTRIBUTION && fields.containsKey(field)) {
                payments.add(cell);
            } else if (fields.put(field, cell) != null) {
                throw new BadInput("--column", "maps two columns to " + field + ".");
            }
        });
        free.removeAll(mapped.keySet());
        free.removeAll(Columns.ignored(header.cells(), reading));
        if (rates.isEmpty()) {
            rates.addAll(findRates(free, sample, reading));
        }
        findFields(EnumSet.complementOf(EnumSet.copyOf(Field.PERSONAL)), free, fields, sample, reading);
        findFields(
                EnumSet.of(Field.BIRTH_DATE, Field.SEX, Field.SALARY, Field.LAST_SALARY, Field.RETIREMENT_AGE),
                free,
                fields,
                sample,
                reading);
        if (holdings.isEmpty()) {
            holdings.putAll(HoldingColumns.find(free, fields, sample, reading));
            free.removeAll(holdings.keySet());
            holdings.forEach((cell, id) -> reading.mapping().guessed("--column", "#" + (cell.column() + 1) + "=" + id));
        }
        // Last, since an option may be called Income. With no salary beside it, that word may be the salary.
        if (fields.containsKey(Field.SALARY)
                || fields.containsKey(Field.LAST_SALARY)
                || free.stream().noneMatch(cell -> Field.INCOME.fit(cell.text()) == 2)) {
            findFields(EnumSet.of(Field.INCOME), free, fields, sample, reading);
        }
        Columns.checkDistinct(holdings);
        rates.sort(Comparator.comparingInt(Cell::column));
        MemberColumns columns = new MemberColumns(header, fields, rates, payments, new LinkedHashMap<>(holdings));
        free.forEach(cell -> columns.refuseIfNeeded(cell, sample));
        columns.checkRequired(yearGiven);
        Columns.report(
                header.cells().stream()
                        .filter(cell -> !cell.isEmpty()
                                || values(cell, sample).findAny().isPresent())
                        .toList(),
                columns.read().keySet(),
                reading);
        return columns;
    }

    /** What each header that is read is read as. */
    Map<Cell, String> read() {
        Map<Cell, String> read = new HashMap<>(holdings);
        fields.forEach((field, cell) -> read.put(cell, field.toString()));
        payments.forEach(cell -> read.put(cell, Field.CONTRIBUTION.toString()));
        rates.forEach(cell -> read.put(cell, Field.CONTRIBUTION_RATE.toString()));
        return read;
    }

    private void checkRequired(boolean yearGiven) {
        require(Field.MEMBER, false, "");
        require(Field.AS_OF_YEAR, yearGiven, ", or pass --as-of YEAR");
        require(Field.BALANCE, !holdings.isEmpty(), "");
        boolean hasAge = fields.containsKey(Field.BIRTH_DATE);
        require(Field.TARGET, hasAge, ", or give birth dates for an income for life");
        require(Field.RETIREMENT_YEAR, hasAge, ", or give birth dates");
    }

    private void require(Field field, boolean unless, String otherwise) {
        if (!unless && !fields.containsKey(field)) {
            throw new BadInput(
                    "",
                    "row %d, the header, has no column for %s. Map one with --column \"HEADER=%s\"%s."
                            .formatted(header.number(), field, field, otherwise));
        }
    }

    private static boolean statesGoals(Map<Field, Cell> fields) {
        return fields.containsKey(Field.TARGET) && fields.containsKey(Field.RETIREMENT_YEAR);
    }

    /** Takes them from the free ones. A total stands for its parts. */
    private static List<Cell> findRates(List<Cell> free, List<Row> sample, Reading reading) {
        List<Cell> rates = free.stream()
                .filter(cell -> Columns.option(cell.text(), reading) == null)
                .filter(cell -> (Field.CONTRIBUTION_RATE.fit(cell.text()) > 0
                                && !Columns.key(cell.text()).matches("percent(age)?|pct"))
                        || (PAYMENT.matcher(Columns.key(cell.text())).matches()
                                && !Columns.key(cell.text()).matches("total|combined|")
                                && (Names.saysPercent(cell.text())
                                        || cell.text().contains("%")
                                        || values(cell, sample)
                                                .map(Numeral::of)
                                                .anyMatch(value -> value != null && value.percent()))))
                .toList();
        free.removeAll(rates);
        List<Cell> totals = rates.stream()
                .filter(cell -> Names.key(cell.text()).matches(".*(total|combined).*"))
                .toList();
        return totals.isEmpty() ? rates : totals.subList(0, 1);
    }

    private static void findFields(
            Set<Field> sought, List<Cell> free, Map<Field, Cell> fields, List<Row> sample, Reading reading) {
        for (int fit = 2; fit > 0; fit--) {
            for (Field field : sought) {
                int wanted = fit;
                boolean personal = Field.PERSONAL.contains(field);
                List<Cell> found = free.stream()
                        .filter(cell -> field.fit(cell.text()) == wanted)
                        .filter(cell -> (wanted == 2 && !personal) || Columns.option(cell.text(), reading) == null)
                        .toList();
                if (field == Field.MEMBER) {
                    found = found.stream()
                            .filter(cell -> !isPersonsName(cell, free, sample))
                            .toList();
                }
                if (found.isEmpty()
                        || fields.containsKey(field)
                        || (found.size() > 1 && personal && statesGoals(fields))) {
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

    /** Leaving out "contribtion" or "Monthly contribution" would give wrong advice. */
    private void refuseIfNeeded(Cell cell, List<Row> sample) {
        String key = Names.key(cell.text());
        boolean figures = values(cell, sample).anyMatch(Cell::isNumber);
        boolean byPerson = !statesGoals(fields) || (!rates.isEmpty() && !fields.containsKey(Field.CONTRIBUTION));
        if (byPerson && figures && key.equals("income") && !fields.containsKey(Field.INCOME)) {
            throw cell.refuse(
                    "",
                    "may be the salary, or the income wanted in retirement. Pass --column \"%1$s=salary\" or --column \"%1$s=income\"."
                            .formatted(Spelling.shorten(cell.text())));
        }
        for (Field field : Field.values()) {
            boolean yearly = figures
                    && (field == Field.CONTRIBUTION
                            ? !fields.containsKey(Field.CONTRIBUTIONS) && key.contains("contrib")
                            : field == Field.SALARY && PAY.matcher(key).matches());
            boolean near = field.isNear(cell.text()) && field != Field.CONTRIBUTIONS;
            if (!fields.containsKey(field) && (yearly || near) && (byPerson || !Field.PERSONAL.contains(field))) {
                throw cell.refuse(
                        "",
                        "is not a known field: did you mean %s%s? Pass --column \"%s=%s\", or leave it out with --ignore %s."
                                .formatted(
                                        field,
                                        near
                                                ? ""
                                                : Unit.in(cell.text()).isEmpty()
                                                        ? ", the whole amount for a year"
                                                        : ", the whole amount for a year once it is read as "
                                                                + Unit.in(cell.text())
                                                                        .get(0),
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

    static Stream<Cell> values(Cell header, List<Row> sample) {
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
