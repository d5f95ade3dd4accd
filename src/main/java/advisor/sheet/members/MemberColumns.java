package advisor.sheet.members;

import static advisor.sheet.table.Lists.all;
import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.both;
import static advisor.sheet.table.Lists.first;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;
import static java.util.Objects.requireNonNull;

import advisor.sheet.table.Cell;
import advisor.sheet.table.Column;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Names;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Table;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Which column of a members file holds what: as the mapping says, and else by its header. */
public final class MemberColumns {
    /** Before an option's id, it tells a role of holdings from a field of the same name. */
    private static final String HELD = "allocation.";

    final Columns columns;

    /** The column of each option's holdings, and the option's id. */
    final Map<Column, String> holdings = new LinkedHashMap<>();

    /** The values that close a member, by their column. */
    final Map<Column, List<String>> closing = new LinkedHashMap<>();

    private final Map<Field, List<Column>> fields = new EnumMap<>(Field.class);
    private final Reading reading;
    private final List<Row> sample;

    /** Its header is the row that names the most fields, if any names two. */
    static @Nullable Table find(List<Row> head, Reading reading) {
        Predicate<Cell> known = cell -> reading.expects(cell.text())
                || any(EnumSet.range(Field.MEMBER, Field.INCOME), field -> field.fit(cell) > 0);
        Predicate<Row> isFigures = row -> row.count() > 2 && row.has(Cell::isFigure) && row.count(known) < 2;
        return Table.find(
                head.subList(0, Math.min(head.size(), 100)), isFigures, (row, filledIn) -> row.count(known) - 1);
    }

    /** Whether the rows are of members, and not of returns, which have a year and options too. */
    static boolean holdsTable(List<Row> head, Reading reading) {
        Table table = find(head, reading);
        Predicate<Field> named = field -> table != null
                && table.header()
                        .has(cell -> field.fit(cell) > 0 || field == Field.named(reading.mapping.role(cell.text())));
        return named.test(Field.MEMBER) || named.test(Field.BALANCE);
    }

    /** A table of members has years and figures too, but is no table of returns. */
    public static boolean hasBalances(List<Row> head, Reading reading) {
        Table table = find(head, reading);
        Predicate<Field> named = field -> table != null && table.header().has(cell -> field.fit(cell) > 0);
        return named.test(Field.BALANCE) && (named.test(Field.TARGET) || named.test(Field.BIRTH_DATE));
    }

    /** @param sample the first rows under the header */
    MemberColumns(Row header, List<Row> sample, Reading reading) {
        this.reading = reading;
        this.sample = sample;
        columns = new Columns(header, 0, reading);
        columns.checkNames(List.of());
        reading.mapping.closedWhen.forEach(
                (name, values) -> closing.put(columns.named(name, "--closed-when"), map(values, Names::fold)));
        reading.mapping.perMember.forEach(
                (name, once) -> columns.named(name, once ? "--per-member" : "--per-row").perMember = once);
        for (Column column : keep(columns.all, each -> each.mapped)) {
            String role = requireNonNull(column.role);
            Field field = Field.named(role);
            // An earlier release had fewer fields, so its scripts may mean an option by the name of a newer one.
            if (field == null || (field.compareTo(Field.INCOME) > 0 && reading.option(role) != null)) {
                hold(column, reading.mappedOption(role.startsWith(HELD) ? role.substring(HELD.length()) : role));
            } else {
                give(column, field);
            }
        }
        guess();
        Columns.checkDistinct(holdings.keySet());
        // The mapping has named both a rate and an amount, and their headers name different payers.
        List<Column> rates = of(Field.CONTRIBUTION_RATE);
        if (!rates.isEmpty()
                && all(rates, rate -> all(of(Field.CONTRIBUTION), amount -> amount.mapped && addsTo(amount, rate)))) {
            of(Field.CONTRIBUTION).forEach(amount -> give(amount, Field.EXTRA_CONTRIBUTION));
            fields.remove(Field.CONTRIBUTION);
        }
    }

    /** What a flag calls the holdings of an option. */
    static String role(String option) {
        return Field.named(option) == null ? option : HELD + option;
    }

    private static boolean addsTo(Column amount, Column rate) {
        boolean byChoice = amount.header.has("by_choice") && !rate.header.has("by_choice");
        return byChoice || (rate.mapped && isOfOtherPayer(amount, rate));
    }

    static boolean isOfOtherPayer(Column amount, Column rate) {
        return !amount.header.has("whole") && amount.header.has("by_employer") != rate.header.has("by_employer");
    }

    private void guess() {
        if (!has(Field.CONTRIBUTION_RATE)) {
            List<Column> rates = keep(free(), this::isRate);
            Column total = first(rates, rate -> rate.header.has("whole"));
            rates.forEach(rate -> rate.ignored = total != null && !rate.equals(total));
            (total == null ? rates : List.of(total)).forEach(rate -> give(rate, Field.CONTRIBUTION_RATE));
        }
        guess(EnumSet.range(Field.MEMBER, Field.FUND));
        guess(EnumSet.range(
                has(Field.CONTRIBUTION) || has(Field.EXTRA_CONTRIBUTION) ? Field.FREQUENCY : Field.BIRTH_DATE,
                Field.RETIREMENT_AGE));
        if (holdings.isEmpty() && reading.mapping.addUp) {
            guess(EnumSet.of(Field.OPTION));
        }
        if (holdings.isEmpty() && !has(Field.OPTION)) {
            HoldingColumns.find(this, reading).forEach(this::hold);
        }
        // Last, since an option may be called Income. With no salary beside it, that word may be the salary.
        if (has(Field.SALARY) || has(Field.LAST_SALARY) || !any(free(), column -> column.header.is("income"))) {
            guess(EnumSet.of(Field.INCOME));
        }
    }

    private void guess(Set<Field> sought) {
        for (int fit : List.of(2, 1)) {
            for (Field field : keep(sought, each -> !has(each))) {
                boolean personal = Field.PERSONAL.contains(field);
                Predicate<Column> noOption =
                        column -> (fit == 2 && !personal) || reading.option(column.header.text()) == null;
                List<Column> found = keep(
                        free(),
                        column -> field.fit(column.header) == fit && noOption.test(column) && !isPersonsName(column));
                if (found.size() == 1 && !has(field)) {
                    // "Contributions" over single amounts is what people pay each year, not a list one year long.
                    boolean steady = field == Field.CONTRIBUTIONS
                            && !has(Field.CONTRIBUTION)
                            && !any(values(found.get(0)), cell -> cell.text().matches("(?s).*[;|\\[].*"));
                    give(found.get(0), steady ? Field.CONTRIBUTION : field);
                } else if (found.size() > 1 && !has(field) && !(personal && statesGoals())) {
                    reading.ask(true, Columns.ambiguous(found, field).getMessage());
                    found.forEach(column -> column.heeded = true);
                    give(found.get(0), field);
                }
            }
        }
    }

    private boolean isRate(Column column) {
        Cell header = column.header;
        boolean ofPay = header.is("share_of_pay")
                && !header.is("whole")
                && !header.key().isEmpty()
                && isPercent(column);
        return reading.option(header.text()) == null && (Field.CONTRIBUTION_RATE.fit(header) > 0 || ofPay);
    }

    boolean isPercent(Column column) {
        return Names.saysPercent(column.header.text())
                || any(
                        both(values(column), List.of(column.header)),
                        cell -> cell.text().contains("%"));
    }

    /** A plain "Member" is the name beside "Member ID", and beside "ID" if it holds several words. */
    private boolean isPersonsName(Column column) {
        int least = all(values(column), value -> value.text().contains(" ")) ? 1 : 2;
        return column.header.key().equals("member")
                && any(
                        free(),
                        other -> !other.header.key().equals("member") && Field.MEMBER.fit(other.header) >= least);
    }

    private void give(Column column, Field field) {
        if (has(field) && !field.takesSeveralColumns()) {
            throw Columns.ambiguous(List.of(of(field).get(0), column), field);
        }
        column.role = field.toString();
        fields.put(field, both(of(field), List.of(column)));
        if (field.isMoney()) {
            column.countMoney(field != Field.BALANCE && field != Field.TARGET);
        }
    }

    private void hold(Column column, String option) {
        column.role = HELD + option;
        column.countMoney(false);
        holdings.put(column, option);
    }

    /** Those that no field, option or flag has claimed. */
    List<Column> free() {
        return keep(columns.free(), column -> !column.header.isEmpty() && !closing.containsKey(column));
    }

    /** The first rows' cells that are not missing. */
    List<Cell> values(Column column) {
        return keep(map(sample, column::in), cell -> !cell.isMissing());
    }

    List<Row> sample() {
        return sample;
    }

    List<Column> of(Field field) {
        return fields.getOrDefault(field, List.of());
    }

    List<Column> of(Predicate<Field> kind) {
        return fields.keySet().stream()
                .filter(kind)
                .flatMap(field -> of(field).stream())
                .toList();
    }

    boolean has(Field field) {
        return fields.containsKey(field);
    }

    /** The columns of amounts, the holdings among them. */
    List<Column> money() {
        return both(of(Field::isMoney), holdings.keySet());
    }

    /** The row's cell for a field; an empty one if the file has no such column. */
    Cell cell(Row row, Field field) {
        return has(field) ? of(field).get(0).in(row) : row.get(Integer.MAX_VALUE);
    }

    boolean statesGoals() {
        return has(Field.TARGET) && has(Field.RETIREMENT_YEAR);
    }

    boolean onlyCloses() {
        return !closing.isEmpty() && !has(Field.BALANCE) && holdings.isEmpty();
    }

    /** Whether {@code --closed-when} closes the row. */
    boolean closes(Row row) {
        return !closing.isEmpty() && any(closing.keySet(), column -> closes(column, column.in(row)));
    }

    boolean closes(Column column, Cell cell) {
        List<String> values = closing.getOrDefault(column, List.of());
        return values.contains(Names.fold(cell.text()))
                || (values.contains("*") && !cell.isMissing() && !cell.is("placeholder"));
    }
}
