package advisor.sheet.table;

import advisor.sheet.table.Hints.DecimalMark;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads money and prices, once the whole file has shown whether 1.234 is a little over one or over a thousand. */
public final class Amounts {
    private final @Nullable DecimalMark given;
    private final char separator;
    private final boolean prices;
    private final Currencies currencies;
    private final Map<Integer, BigDecimal> factors = new HashMap<>();
    private long points;
    private long commas;
    private BigDecimal largestPlain = BigDecimal.ZERO;

    public Amounts(Reading reading, Sheet sheet, boolean prices) {
        this.given = reading.hints().decimal();
        this.separator = sheet.separator();
        this.prices = prices;
        this.currencies = new Currencies(reading);
    }

    public Currencies currencies() {
        return currencies;
    }

    /** Notes the decimal mark that the file has shown, if it has. */
    public void settle(Reading reading) {
        if (given == null && points != commas) {
            reading.mapping().guessed("--decimal", points > commas ? DecimalMark.POINT : DecimalMark.COMMA);
        }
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

    /** Says that a column's money is in thousands, or for a month. */
    public void scale(int column, Unit unit) {
        factors.merge(column, unit.factor(), BigDecimal::multiply);
    }

    /** A workbook keeps the fractions of a cent that its formulas give, and shows none of them. */
    public BigDecimal money(Cell cell, String header) {
        BigDecimal amount = read(cell, header).multiply(factors.getOrDefault(cell.column(), BigDecimal.ONE));
        return cell.typed() ? amount.setScale(2, RoundingMode.HALF_UP) : amount;
    }

    public BigDecimal read(Cell cell, String header) {
        Numeral numeral = Numeral.required(cell, header);
        if (numeral.percent()) {
            throw cell.refuse(
                    header,
                    prices ? "is a return, not a price. Leave out --prices." : "is a percentage, not an amount.");
        }
        DecimalMark mark =
                given != null || points == commas ? given : points > commas ? DecimalMark.POINT : DecimalMark.COMMA;
        if (mark == null) {
            return numeral.isAmbiguous() ? withoutEvidence(cell, header, numeral) : numeral.small();
        }
        BigDecimal value = mark == DecimalMark.POINT ? numeral.withPoint() : numeral.withComma();
        if (value == null) {
            throw cell.refuse(
                    header,
                    "is not written with a decimal %s, as the file is read. Correct it, or see --decimal."
                            .formatted(mark.name().toLowerCase(Locale.ROOT)));
        }
        return value;
    }

    private BigDecimal withoutEvidence(Cell cell, String header, Numeral numeral) {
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
        throw cell.refuse(
                header,
                "may be %s or %s. Say which with --decimal point or --decimal comma."
                        .formatted(small.stripTrailingZeros().toPlainString(), large.toPlainString()));
    }
}
