package advisor.report;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Exact sums over some members' advice. Tallies add and subtract, so a fund's can be kept as its advice is stored. */
public final class Tally {
    /** Tallies are stored: a change to what they count needs new columns, as db/V3__households.sql explains. */
    public enum Measure {
        /** In a band, by status. */
        MEMBERS,
        /** In a band: the balances, the members who have a chance, and the sum of those chances. */
        ASSETS,
        RATED,
        CHANCE,
        /** Money by option. */
        HELD,
        ADVISED,
        MOVED,
        /** Members with an allocation, by its last day. */
        VALID_UNTIL,
        /** Members with decades left, and those of them who are advised little growth. */
        EARLY,
        EARLY_CAUTIOUS,
        /** Members near or past retirement, and those of them who are advised much. */
        LATE,
        LATE_BOLD,
        /** Members by the option that gets nearly all they have. */
        ALL_IN,
        MINIMUM_INCOME,
        /** Savers who are old enough to draw, and have neither a salary nor a payment. */
        MAY_BE_DRAWING,
        /** Members who draw, and their income: from savings, from the pension, and from elsewhere. */
        DRAWING,
        DRAWN,
        PENSION,
        OTHER_INCOME
    }

    /**
     * @param by with {@code band}, for what is counted in bands
     * @param of a status, an option or a date, where the measure has those
     */
    public record Key(Measure measure, Report.@Nullable By by, int band, String of) {
        Key(Measure measure, String of) {
            this(measure, null, 0, of);
        }
    }

    /** One of the sums, as it is stored. */
    public record Sum(Key key, BigDecimal amount) {}

    private final Map<Key, BigDecimal> sums = new HashMap<>();

    public Tally add(List<Sum> more) {
        more.forEach(sum -> add(sum.key(), sum.amount()));
        return this;
    }

    public Tally subtract(List<Sum> less) {
        less.forEach(sum -> add(sum.key(), sum.amount().negate()));
        return this;
    }

    /** Without those that have come to nothing. */
    public List<Sum> sums() {
        return sums.entrySet().stream()
                .filter(sum -> sum.getValue().signum() != 0)
                .map(sum -> new Sum(sum.getKey(), sum.getValue()))
                .toList();
    }

    void add(Key key, BigDecimal amount) {
        sums.merge(key, amount, BigDecimal::add);
    }

    void add(Measure measure, String of, long members) {
        add(new Key(measure, of), BigDecimal.valueOf(members));
    }

    /** By status, option or date, in the order of their names. */
    SortedMap<String, BigDecimal> split(Predicate<Key> which) {
        SortedMap<String, BigDecimal> split = new TreeMap<>();
        sums().stream()
                .filter(sum -> which.test(sum.key()))
                .forEach(sum -> split.merge(sum.key().of(), sum.amount(), BigDecimal::add));
        return split;
    }

    /** What is counted in bands is counted in each kind of band, and each has everyone. */
    SortedMap<String, BigDecimal> split(Measure measure) {
        return split(key -> key.measure() == measure && (key.by() == null || key.by() == Report.By.YEARS));
    }

    BigDecimal total(Measure measure) {
        return sum(split(measure));
    }

    static BigDecimal sum(Map<String, BigDecimal> split) {
        return split.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
