package advisor.sheet.members;

import advisor.advice.Allocation;
import advisor.sheet.table.Amounts;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Numeral;
import advisor.sheet.table.Row;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a member holds in each option: fractions, percentages or money, whichever makes the row add up. */
final class Holdings {
    private static final int DECIMALS = 10;

    private Holdings() {}

    /** Null if the row names no holdings. */
    static @Nullable Allocation read(Row row, Map<Cell, String> columns, BigDecimal balance, Amounts amounts) {
        Map<String, BigDecimal> weights = new LinkedHashMap<>();
        List<Cell> held = new ArrayList<>();
        boolean bare = true;
        boolean money = false;
        for (Map.Entry<Cell, String> column : columns.entrySet()) {
            Cell cell = row.get(column.getKey().column());
            if (!cell.isMissing()) {
                Numeral numeral = Numeral.required(cell, column.getKey().text());
                if (numeral.small().signum() < 0) {
                    throw cell.refuse(column.getKey().text(), "is a holding, which may not be negative.");
                }
                weights.put(column.getValue(), numeral.small());
                held.add(column.getKey());
                bare &= !numeral.percent();
                money |= numeral.money();
            }
        }
        BigDecimal sum = sum(weights);
        if (held.isEmpty() || (sum.signum() == 0 && balance.signum() == 0)) {
            return null;
        }
        // Three times 33.3% is a whole, rounded.
        if (!money && (isNear(sum, 100, 0.1) || (bare && isNear(sum, 1, 0.001)))) {
            return shares(weights);
        }
        if (bare) {
            held.forEach(
                    header -> weights.put(columns.get(header), amounts.money(row.get(header.column()), header.text())));
            BigDecimal total = sum(weights);
            // Each holding may have been rounded to a whole unit of money.
            if (total.signum() > 0
                    && isNear(
                            total, balance.doubleValue(), Math.min(held.size() / 2.0, balance.doubleValue() / 1000))) {
                return shares(weights);
            }
            sum = total;
        }
        throw row.get(held.get(0).column())
                .refuse(
                        held.get(0).text(),
                        "and the other holdings sum to %s%s, but must sum to 1, to 100%% or to the balance."
                                .formatted(sum.stripTrailingZeros().toPlainString(), bare ? "" : "%"));
    }

    /** The balance of a row that gives only its parts. */
    static BigDecimal total(Row row, Map<Cell, String> columns, Amounts amounts) {
        Cell first = columns.keySet().iterator().next();
        return columns.keySet().stream()
                .filter(header -> !row.get(header.column()).isMissing())
                .map(header -> amounts.money(row.get(header.column()), header.text()))
                .reduce(BigDecimal::add)
                .orElseThrow(() -> row.get(first.column())
                        .refuse(
                                first.text(),
                                "and the other holdings are empty, so the row has no balance. Write 0 for none."));
    }

    /** Each part over the sum of all. The largest takes up what rounding leaves over. */
    private static Allocation shares(Map<String, BigDecimal> parts) {
        BigDecimal total = sum(parts);
        parts.replaceAll((option, part) -> part.divide(total, DECIMALS, RoundingMode.HALF_EVEN));
        String largest =
                Collections.max(parts.entrySet(), Map.Entry.comparingByValue()).getKey();
        parts.merge(largest, BigDecimal.ONE.subtract(sum(parts)), BigDecimal::add);
        return new Allocation(parts);
    }

    /** Whether these columns make up a whole, roughly, in at least half of the rows that use them. */
    static boolean mostlyAddUp(List<Cell> headers, @Nullable Cell balance, List<Row> sample) {
        int used = 0;
        int whole = 0;
        for (Row row : sample.subList(0, Math.min(sample.size(), 100))) {
            List<Numeral> held = headers.stream()
                    .map(header -> Numeral.of(row.get(header.column())))
                    .filter(Objects::nonNull)
                    .toList();
            Numeral total = balance == null ? null : Numeral.of(row.get(balance.column()));
            double sum = held.stream()
                    .mapToDouble(numeral -> numeral.small().doubleValue())
                    .sum();
            double money = held.stream().mapToDouble(Holdings::large).sum();
            used += sum == 0 ? 0 : 1;
            whole += Math.abs(sum - 1) < 0.02
                            || Math.abs(sum - 100) < 2
                            || (total != null && Math.abs(money / large(total) - 1) < 0.001)
                    ? 1
                    : 0;
        }
        return whole > 0 && 2 * whole >= used;
    }

    private static double large(Numeral numeral) {
        return numeral.small().doubleValue() * (numeral.isAmbiguous() ? 1000 : 1);
    }

    private static boolean isNear(BigDecimal sum, double whole, double slack) {
        return sum.subtract(BigDecimal.valueOf(whole)).abs().compareTo(BigDecimal.valueOf(slack)) <= 0;
    }

    private static BigDecimal sum(Map<String, BigDecimal> weights) {
        return weights.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
