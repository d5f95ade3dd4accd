package advisor.sheet.table;

import advisor.sheet.table.Mapping.DecimalMark;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads money and prices, once the whole file has shown whether 1.234 is a little over one or over a thousand. */
public final class Amounts {
    private final @Nullable DecimalMark given;
    private final char separator;
    private final boolean prices;
    public final Currencies currencies;
    private long points;
    private long commas;
    private BigDecimal largestPlain = BigDecimal.ZERO;

    public Amounts(Reading reading, Sheet sheet, boolean prices) {
        this.given = reading.mapping.decimal;
        this.separator = sheet.separator();
        this.prices = prices;
        this.currencies = new Currencies(reading);
    }

    /** The decimal mark that the user has given or the file has shown, if there is one. */
    public @Nullable DecimalMark mark() {
        return given != null || points == commas ? given : points > commas ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    /** Takes note of a cell. All are seen before any is read. */
    public void see(Cell cell) {
        Numeral numeral = Numeral.of(cell);
        // A price's currency cancels out of its return, unless it changes, which its own series shows.
        if (numeral != null && !prices) {
            currencies.see(cell, numeral.currency());
        }
        if (numeral == null || cell.typed() || numeral.isAmbiguous()) {
            return;
        }
        if (numeral.withComma() == null) {
            points++;
        } else if (numeral.withPoint() == null) {
            commas++;
        } else {
            largestPlain = largestPlain.max(numeral.small());
        }
    }

    /** In whole money. A workbook keeps the fractions of a cent that its formulas give, and shows none of them. */
    public BigDecimal money(Column column, Cell cell) {
        BigDecimal amount = read(cell);
        for (Unit unit : column.units) {
            amount = amount.multiply(unit.factor);
        }
        return cell.typed() ? amount.setScale(2, RoundingMode.HALF_UP) : amount;
    }

    public BigDecimal read(Cell cell) {
        Numeral numeral = Numeral.required(cell);
        if (numeral.percent()) {
            throw cell.refuse(
                    prices
                            ? "is a return, not a price. If the file has no prices, leave out --prices; else pass --ignore "
                                    + Names.argument(cell.header()) + "."
                            : "is a percentage, not an amount.");
        }
        DecimalMark mark = mark();
        if (mark == null) {
            return numeral.isAmbiguous() ? withoutEvidence(cell, numeral) : numeral.small();
        }
        BigDecimal value = mark == DecimalMark.POINT ? numeral.withPoint() : numeral.withComma();
        if (value == null) {
            String name = mark.name().toLowerCase(Locale.ROOT);
            throw cell.refuse(
                    "is not written with a decimal " + name + ", as the file is read. Correct it, or see --decimal.");
        }
        return value;
    }

    private BigDecimal withoutEvidence(Cell cell, Numeral numeral) {
        BigDecimal small = numeral.small();
        BigDecimal large = small.movePointRight(3);
        boolean comma = small.compareTo(Objects.requireNonNull(numeral.withComma())) == 0;
        if (points == 0) {
            if (prices && largestPlain.signum() == 0) {
                return small; // Either reading gives the same returns.
            }
            if (separator != ';' && (comma || prices)) {
                return comma ? large : small;
            }
            // Money has no third decimal, so this mark groups thousands unless other large amounts go without.
            if (!prices && separator != ',' && largestPlain.doubleValue() < 10_000) {
                return large;
            }
        }
        String either = small.stripTrailingZeros().toPlainString() + " or " + large.toPlainString();
        throw cell.refuse("may be " + either + ". Say which with --decimal point or --decimal comma.");
    }
}
