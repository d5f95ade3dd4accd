package advisor.sheet.members;

import static advisor.sheet.table.Lists.all;
import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;

import advisor.sheet.table.Cell;
import advisor.sheet.table.Column;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Names;
import advisor.sheet.table.Numeral;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Vocabulary;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the columns of a members file that say what is held in each option. */
final class HoldingColumns {
    private static final String WORD = "alloc(ation)?|holdings?|weight|balance|value";
    private static final Pattern HOLDING_WORD =
            Pattern.compile("(?i)^(" + WORD + "|pct|%)( in)?[ ._:-]+|[ ._-]+\\(?(" + WORD + ")\\)?$");
    private static final int MOST_TRIED = 40;

    private HoldingColumns() {}

    /** Each column with its option's id. Without a column for the balance they must be money, which adds up to it. */
    static Map<Column, String> find(MemberColumns members, Reading reading) {
        Map<Column, String> found = new LinkedHashMap<>();
        for (Column column : reading.fund == null ? guess(members) : members.free()) {
            String id = reading.fund == null
                    ? Columns.ownId(column, optionName(column))
                    : reading.option(column.header.text());
            found.compute(column, (same, none) -> id == null ? reading.option(optionName(column)) : id);
        }
        boolean weights = mostlyAddUp(List.copyOf(found.keySet()), members);
        boolean balance = members.has(Field.BALANCE);
        if (reading.fund == null && !(weights && !balance)) {
            askAbout(found, members, weights);
        }
        return weights && !balance ? Map.of() : found;
    }

    /** Any figures may happen to add up, so a guess needs a known name among weights, and only known names in a sum. */
    private static void askAbout(Map<Column, String> guessed, MemberColumns members, boolean weights) {
        List<Column> used =
                keep(guessed.keySet(), column -> !members.values(column).isEmpty());
        List<Column> unknown = keep(used, column -> !Vocabulary.isIn("plain_option", optionName(column)));
        if (unknown.isEmpty() || (weights && unknown.size() < used.size())) {
            return;
        }
        boolean balance = members.has(Field.BALANCE);
        boolean whole = !balance && guessed.size() == 1;
        String flags = String.join(
                " ",
                map(
                        guessed.entrySet(),
                        each -> each.getKey()
                                .flag("--column", whole ? Field.BALANCE : MemberColumns.role(each.getValue()))));
        String taken = whole
                ? "the whole balance"
                : "an option's holding" + (balance ? "" : ", and so for part of the balance");
        String fix = balance && !weights ? ", but those do not add up." : ". If that is right, pass " + flags + ".";
        unknown.forEach(column -> column.ask(false, "is taken for " + taken + fix));
    }

    /** With no fund to ask, the holdings are the neighbouring columns that add up to a whole. */
    private static List<Column> guess(MemberColumns members) {
        List<Column> named = keep(
                members.free(),
                column -> HOLDING_WORD.matcher(column.header.text()).find()
                        && !Vocabulary.isIn("no_holding", optionName(column)));
        List<Column> numeric = keep(members.free(), column -> mayHold(column, members)).stream()
                .limit(MOST_TRIED)
                .toList();
        if (!members.has(Field.BALANCE)) {
            // One column of unknown name is likelier the balance itself.
            return !named.isEmpty() ? named : numeric.size() > 1 && members.has(Field.BIRTH_DATE) ? numeric : List.of();
        }
        List<Column> found = List.of();
        for (int size = numeric.size(); size > 0 && found.isEmpty(); size--) {
            for (int from = 0; from + size <= numeric.size() && found.isEmpty(); from++) {
                found = mostlyAddUp(numeric.subList(from, from + size), members)
                        ? numeric.subList(from, from + size)
                        : found;
            }
        }
        // Weights that do not add up are still weights, and their rows must be refused.
        List<Column> fractions = keep(numeric, column -> isWeights(members.values(column), 1));
        found = fractions.containsAll(found) ? fractions : found;
        return found.isEmpty() && numeric.size() > 1 && all(numeric, column -> isWeights(members.values(column), 100))
                ? numeric
                : found;
    }

    private static boolean mayHold(Column column, MemberColumns members) {
        List<Cell> values = members.values(column);
        Predicate<Field> misspelt = field -> !members.has(field) && field.isNear(column.header);
        return column.mayBeOption()
                && !column.header.has("no_option")
                && (column.header.has("investment") || !column.header.has("flow"))
                && !any(EnumSet.range(Field.MEMBER, Field.FREQUENCY), misspelt)
                && 2 * keep(values, Cell::isNumber).size() >= values.size();
    }

    private static boolean isWeights(List<Cell> cells, double most) {
        return all(numerals(cells), weight -> weight.percent() || weight.small().doubleValue() <= most);
    }

    /** Whether these columns make up a whole, roughly, in at least half of the rows that use them. */
    private static boolean mostlyAddUp(List<Column> columns, MemberColumns members) {
        int used = 0;
        int whole = 0;
        for (Row row : members.sample().subList(0, Math.min(members.sample().size(), 100))) {
            List<Numeral> held = numerals(map(columns, column -> row.get(column.at)));
            double sum = held.stream()
                    .mapToDouble(each -> each.small().doubleValue())
                    .sum();
            double ofBalance = money(held) / money(numerals(List.of(members.cell(row, Field.BALANCE))));
            used += sum == 0 ? 0 : 1;
            whole += Math.abs(sum - 1) < 0.02 || Math.abs(sum - 100) < 2 || Math.abs(ofBalance - 1) < 0.001 ? 1 : 0;
        }
        return whole > 0 && 2 * whole >= used;
    }

    private static List<Numeral> numerals(List<Cell> cells) {
        return cells.stream().map(Numeral::of).filter(Objects::nonNull).toList();
    }

    private static double money(List<Numeral> amounts) {
        return amounts.stream()
                .mapToDouble(each -> each.small().doubleValue() * (each.isAmbiguous() ? 1000 : 1))
                .sum();
    }

    private static String optionName(Column column) {
        return HOLDING_WORD.matcher(Names.bare(column.header.text())).replaceFirst("");
    }
}
