package advisor.sheet.table;

import static advisor.sheet.table.Lists.first;
import static advisor.sheet.table.Lists.keep;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** What the figures of a column count. The vocabulary has the words by which a file says so. */
public enum Unit {
    PERCENT("1"),
    FRACTION("1"),
    INDEX("1"),
    /** Whole money, for a year. */
    YEARLY("1"),
    HALF_YEARLY("2"),
    QUARTERLY("4"),
    TWICE_MONTHLY("24"),
    FOUR_WEEKLY("13"),
    FORTNIGHTLY("26"),
    MONTHLY("12"),
    WEEKLY("52"),
    THOUSANDS("1000"),
    MILLIONS("1000000"),
    CENTS("0.01");

    /** What turns a figure into whole money, for a year. */
    public final BigDecimal factor;

    private final String term = name().toLowerCase(Locale.ROOT).replace('_', '-');

    Unit(String factor) {
        this.factor = new BigDecimal(factor);
    }

    public boolean isFrequency() {
        return compareTo(YEARLY) >= 0 && compareTo(WEEKLY) <= 0;
    }

    /** Cents have no cents of their own, and no member has 50 million. */
    boolean isUnlikelyFor(Cell cell) {
        BigDecimal size = cell.isNumber() ? Numeral.required(cell).small() : BigDecimal.ZERO;
        boolean large =
                (this == THOUSANDS || this == MILLIONS) && size.multiply(factor).doubleValue() >= 5e7;
        return large || (this == CENTS && size.scale() == 2);
    }

    /** Those that the text names and that change a figure: at most one frequency, and one size of money. */
    public static List<Unit> in(String text) {
        List<Unit> named = keep(EnumSet.range(HALF_YEARLY, CENTS), unit -> Vocabulary.isIn(unit.term, text));
        return keep(named, unit -> unit == first(named, other -> other.isFrequency() == unit.isFrequency()));
    }

    /** Whether the cell is nothing but units, as a row under the header may be. */
    public static boolean isAllOf(Cell cell) {
        String text = cell.text();
        return text.length() < 200 && !text.matches(".*[1-9].*") && !in(text).isEmpty();
    }

    /** How often, as the whole of a cell says it. */
    public static Unit frequency(Cell cell) {
        Predicate<Unit> said = unit -> cell.is(unit.term) || cell.is(unit.term + ".cell");
        Unit often =
                first(EnumSet.range(YEARLY, WEEKLY), said.or(unit -> cell.text().equals("" + unit.factor)));
        if (often == null) {
            throw cell.refuse("does not say how often it is paid. Write yearly, monthly, fortnightly or the like.");
        }
        return often;
    }

    @Override
    public String toString() {
        return term;
    }
}
