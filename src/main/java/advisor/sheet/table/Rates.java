package advisor.sheet.table;

import advisor.sheet.table.Hints.Scale;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One column of rates, and whether those without a percent sign are percentages or fractions. */
public final class Rates {
    private static final int MOST_KEPT = 20_000;

    private final String header;
    private final boolean labelled;
    private final boolean modest;
    /** Rates with no sign; a zero says nothing. */
    private final List<BigDecimal> bare = new ArrayList<>();

    private @Nullable Cell largest;
    private double largestSize;
    private boolean signed;
    private Scale scale = Scale.FRACTION;

    /**
     * @param labelled a header or title says that the column is in percent
     * @param modest its rates are a few percent a year, as inflation is, and unlike the returns of shares
     */
    public Rates(String header, boolean labelled, boolean modest) {
        this.header = header;
        this.labelled = labelled;
        this.modest = modest;
    }

    /** Takes note of a cell. All are seen, and the columns settled, before any is read. */
    public void see(Cell cell) {
        Numeral numeral = Numeral.of(cell);
        if (numeral == null || numeral.small().signum() == 0) {
            return;
        }
        signed |= numeral.percent();
        double size = Math.abs(numeral.small().doubleValue());
        if (!numeral.percent() && (bare.size() < MOST_KEPT || size > largestSize)) {
            bare.add(numeral.small().stripTrailingZeros());
            if (size > largestSize) {
                largest = cell;
                largestSize = size;
            }
        }
    }

    public BigDecimal read(Cell cell) {
        Numeral numeral = Numeral.required(cell, header);
        if (numeral.money()) {
            throw cell.refuse(
                    header, "is money, not a rate. For unit prices pass --prices; to leave the column out, --ignore.");
        }
        return numeral.percent() || scale == Scale.PERCENT ? numeral.small().movePointLeft(2) : numeral.small();
    }

    /** Settles the columns of one file together: a cash option's 0.4 is a percentage if the shares beside it are. */
    public static void settle(Collection<Rates> columns, Reading reading) {

        for (Rates column : columns) {
            Cell largest = column.largest;
            if (largest == null) {
                continue;
            }
            Unit unit = reading.hints().unitOf(column.header);
            Scale given = unit == Unit.PERCENT
                    ? Scale.PERCENT
                    : unit == Unit.FRACTION ? Scale.FRACTION : reading.hints().scale();
            Scale scale = given == null ? column.judge(columns) : given;
            if (scale == null) {
                BigDecimal value = Numeral.required(largest, column.header).small();
                throw largest.refuse(
                        column.header,
                        "may be %s%% or %s%%, and the other figures do not settle it. Pass --percent or --fraction, or write the %% signs."
                                .formatted(
                                        value.toPlainString(),
                                        value.movePointRight(2).toPlainString()));
            }
            column.scale = scale;
            reading.mapping()
                    .guessed("--unit", column.header + "=" + scale.name().toLowerCase(Locale.ROOT));
        }
    }

    /** In words. */
    public String unit() {
        return scale == Scale.PERCENT || largest == null ? "as percentages" : "as fractions";
    }

    /** Null where both readings are plausible. */
    private @Nullable Scale judge(Collection<Rates> columns) {
        if (isOnlyPercent()) {
            return Scale.PERCENT;
        }
        List<Rates> leaders = columns.stream().filter(Rates::isOnlyPercent).toList();
        int usualDecimals = leaders.stream().mapToInt(Rates::decimals).max().orElse(0);
        boolean small = !exceedsFractions() && median(bare) <= 0.3;
        // 0.0335 beside 26.25 has the two extra decimals of a fraction.
        boolean finer = small && decimals() > Math.max(2, usualDecimals);
        if (labelled) {
            return finer ? null : Scale.PERCENT;
        }
        if (signed) {
            return null;
        }
        if (leaders.stream().anyMatch(leader -> !leader.labelled && !leader.signed)) {
            boolean swings = !modest && bare.stream().anyMatch(rate -> rate.doubleValue() <= -0.05);
            boolean alone = leaders.stream().allMatch(leader -> leader.modest);
            return finer || largestSize < 0.1 || (small && (swings || alone)) ? null : Scale.PERCENT;
        }
        List<BigDecimal> all = columns.stream()
                .filter(column -> !column.labelled && !column.signed)
                .flatMap(column -> column.bare.stream())
                .toList();
        boolean precise = all.stream().anyMatch(rate -> rate.scale() > 2);
        boolean besidePercent = columns.stream().anyMatch(column -> column.labelled || column.signed);
        double usual = precise ? 0.45 : besidePercent ? 0.1 : 0.25;
        boolean outsized = (modest || !precise)
                ? largestSize >= 0.5 || (modest && median(bare) >= 0.2)
                : bare.size() > 2 && median(bare) >= 0.5;
        return exceedsFractions() || outsized || median(all) >= usual ? null : Scale.FRACTION;
    }

    /** One 1.48 among small fractions is a great year, or a slip: it does not make percentages of the rest. */
    private boolean isOnlyPercent() {
        return exceedsFractions() && median(bare) > 0.4;
    }

    private boolean exceedsFractions() {
        return bare.stream().anyMatch(rate -> rate.doubleValue() > 1 || rate.doubleValue() <= -1);
    }

    private int decimals() {
        return bare.stream().mapToInt(BigDecimal::scale).max().orElse(0);
    }

    private static double median(List<BigDecimal> rates) {
        double[] sizes = rates.stream()
                .mapToDouble(rate -> Math.abs(rate.doubleValue()))
                .sorted()
                .toArray();
        return sizes[(sizes.length - 1) / 2];
    }
}
