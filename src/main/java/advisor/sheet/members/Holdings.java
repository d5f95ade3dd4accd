package advisor.sheet.members;

import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;
import static java.util.Objects.requireNonNullElse;

import advisor.advice.Allocation;
import advisor.sheet.table.Amounts;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Column;
import advisor.sheet.table.Numeral;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a member holds in each option: fractions, percentages or money, whichever makes the row add up. */
record Holdings(MemberColumns columns, Amounts amounts, Reading reading) {
    private static final int DECIMALS = 10;

    /** The row's own, or else the sum of its holdings; null if it has neither. */
    @Nullable
    BigDecimal balance(Row row) {
        List<Column> parts =
                filled(columns.has(Field.BALANCE) ? columns.of(Field.BALANCE) : columns.holdings.keySet(), row);
        return parts.isEmpty() ? null : sum(map(parts, column -> amounts.money(column, column.in(row))));
    }

    /** Of all a member's rows, each of which counts by its balance. Null if they name no holdings. */
    @Nullable
    Allocation read(List<Row> rows) {
        Map<String, BigDecimal> held = new LinkedHashMap<>();
        Row unplaced = null;
        for (Row row : columns.holdings.isEmpty() && !columns.has(Field.OPTION) ? List.<Row>of() : rows) {
            BigDecimal balance = requireNonNullElse(balance(row), BigDecimal.ZERO);
            Map<String, BigDecimal> parts = columns.has(Field.OPTION) ? option(row, balance) : parts(row, balance);
            BigDecimal scale = rows.size() == 1 || parts.isEmpty()
                    ? BigDecimal.ONE
                    : balance.divide(sum(parts.values()), MathContext.DECIMAL128);
            parts.forEach((option, part) -> held.merge(option, part.multiply(scale), BigDecimal::add));
            unplaced = parts.isEmpty() && balance.signum() > 0 ? row : unplaced;
        }
        BigDecimal total = sum(held.values());
        if (total.signum() == 0) {
            return null;
        } else if (unplaced != null) {
            throw columns.cell(unplaced, Field.BALANCE)
                    .refuse("is in no option, unlike the member's other rows. Say what is held.");
        }
        // The largest takes up what rounding leaves over.
        held.replaceAll((option, part) -> part.divide(total, DECIMALS, RoundingMode.HALF_EVEN));
        String largest =
                Collections.max(held.entrySet(), Map.Entry.comparingByValue()).getKey();
        held.merge(largest, BigDecimal.ONE.subtract(sum(held.values())), BigDecimal::add);
        return new Allocation(held);
    }

    /** The whole balance is in the option that the row names. A balance that each row repeats says nothing of that. */
    private Map<String, BigDecimal> option(Row row, BigDecimal balance) {
        Cell cell = columns.cell(row, Field.OPTION);
        if (cell.isMissing() || balance.signum() == 0 || any(columns.of(Field.BALANCE), Column::isPerMember)) {
            return Map.of();
        }
        String option = reading.fund == null ? cell.text() : reading.option(cell.text());
        if (option == null) {
            throw cell.refuse("is not the id or the name of one of the fund's options.");
        }
        return Map.of(option, balance);
    }

    private Map<String, BigDecimal> parts(Row row, BigDecimal balance) {
        List<Column> held = filled(columns.holdings.keySet(), row);
        Map<String, BigDecimal> parts = new LinkedHashMap<>();
        boolean bare = true;
        boolean money = false;
        for (Column column : held) {
            Numeral numeral = Numeral.required(column.in(row));
            if (numeral.small().signum() < 0) {
                throw column.in(row).refuse("is a holding, which may not be negative.");
            }
            parts.put(columns.holdings.get(column), numeral.small());
            bare &= !numeral.percent();
            money |= numeral.money();
        }
        if (held.isEmpty() || (sum(parts.values()).signum() == 0 && balance.signum() == 0)) {
            return Map.of();
        }
        // Three times 33.3% is a whole, rounded.
        if (!money && (isNear(parts, 100, 0.1) || (bare && isNear(parts, 1, 0.001)))) {
            return parts;
        }
        for (Column column : bare ? held : List.<Column>of()) {
            parts.put(columns.holdings.get(column), amounts.money(column, column.in(row)));
        }
        // Each holding may have been rounded to a whole unit of money.
        if (bare
                && balance.signum() > 0
                && isNear(parts, balance.doubleValue(), Math.min(held.size() / 2.0, balance.doubleValue() / 1000))) {
            return parts;
        }
        String sum = sum(parts.values()).stripTrailingZeros().toPlainString() + (bare ? "" : "%");
        throw held.get(0)
                .in(row)
                .refuse("and the other holdings sum to " + sum + ", but must sum to 1, to 100% or to the balance.");
    }

    private static List<Column> filled(Collection<Column> columns, Row row) {
        return keep(columns, column -> !row.get(column.at).isMissing());
    }

    private static boolean isNear(Map<String, BigDecimal> parts, double whole, double slack) {
        return sum(parts.values()).subtract(BigDecimal.valueOf(whole)).abs().compareTo(BigDecimal.valueOf(slack)) <= 0;
    }

    static BigDecimal sum(Collection<BigDecimal> amounts) {
        return amounts.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
