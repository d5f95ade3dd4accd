package advisor.sheet.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the figures of a column count, and the words by which a file says so. */
public enum Unit {
    PERCENT("1", null),
    FRACTION("1", null),
    INDEX("1", null),
    /** Whole money, for a year. */
    YEARLY("1", "annual(ly|ised|ized)?|yearly|p\\.?a\\b\\.?|per (annum|year)|year|a|y"),
    HALF_YEARLY("2", "half.?yearly|semi.?annual(ly)?|bi.?annual(ly)?"),
    QUARTERLY("4", "quarterly|per quarter|qtrly"),
    TWICE_MONTHLY("24", "semi.?monthly|twice.(a.)?month(ly)?"),
    FOUR_WEEKLY("13", "(four|4).?weekly"),
    FORTNIGHTLY("26", "fortnightly|per fortnight|bi.?weekly|(two|2).?weekly"),
    MONTHLY("12", "(?<!bi.|bi)monthly|(per|a|each) month|mthly|p/?c?m|mo|mth"),
    WEEKLY("52", "weekly|(per|a|each) week|p/?w"),
    THOUSANDS("1000", "thousands|(?<![\\d,.])['’]?000s?|[$£€] ?k|\\(k\\)|k[$£€]|[kt](eur|usd|chf|gbp)|tsd"),
    MILLIONS("1000000", "millions|[$£€] ?(m|mn|mm|million)|\\(m\\)|mio"),
    CENTS("0.01", "cents|pence|gbx");

    private final BigDecimal factor;
    private final @Nullable Pattern words;

    Unit(String factor, @Nullable String words) {
        this.factor = new BigDecimal(factor);
        this.words = words == null ? null : Pattern.compile("(?<![a-z])(" + words + ")(?![a-z\\d])");
    }

    /** What turns a figure into whole money, for a year. */
    public BigDecimal factor() {
        return factor;
    }

    public boolean isFrequency() {
        return compareTo(YEARLY) >= 0 && compareTo(WEEKLY) <= 0;
    }

    /** Those that the text names and that change a figure: at most one frequency, and one size of money. */
    public static List<Unit> in(String text) {
        String plain = Names.fold(text.replaceAll("(?<=[a-z])(?=[A-Z])|_", " "));
        List<Unit> found = new ArrayList<>();
        for (Unit unit : values()) {
            if (unit != YEARLY
                    && unit.words != null
                    && unit.words.matcher(plain).find()
                    && found.stream().noneMatch(other -> other.isFrequency() == unit.isFrequency())) {
                found.add(unit);
            }
        }
        return found;
    }

    /** How often, as the whole of a cell says it; null if it does not. */
    public static @Nullable Unit frequency(String text) {
        for (Unit unit : values()) {
            if (unit.isFrequency()
                    && unit.words != null
                    && (unit.words.matcher(Names.fold(text)).matches() || text.equals(unit.factor.toString()))) {
                return unit;
            }
        }
        return Map.of(
                        "m",
                        MONTHLY,
                        "month",
                        MONTHLY,
                        "q",
                        QUARTERLY,
                        "quarter",
                        QUARTERLY,
                        "w",
                        WEEKLY,
                        "week",
                        WEEKLY,
                        "f",
                        FORTNIGHTLY)
                .get(Names.fold(text));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
