package advisor.sheet.table;

import static advisor.sheet.table.Lists.all;
import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;

import advisor.input.BadInput;
import advisor.sheet.table.Mapping.Content;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One column of rates, and whether those without a percent sign are percentages or fractions. */
public final class Rates {
    private static final int MOST_KEPT = 20_000;

    private final Column column;
    private final boolean labelled;
    private final boolean modest;

    /** Rates with no sign; a zero says nothing. */
    private final List<BigDecimal> bare = new ArrayList<>();

    private @Nullable Cell largest;
    private double largestSize;
    private boolean signed;
    private @Nullable String doubt;

    /**
     * @param labelled a header or title says that the column is in percent
     * @param modest its rates are a few percent a year, as inflation is, and unlike the returns of shares
     */
    public Rates(Column column, boolean labelled, boolean modest) {
        this.column = column;
        this.labelled = labelled;
        this.modest = modest;
    }

    /** Takes note of a cell. All are seen, and the columns settled, before any is read. */
    public void see(Cell cell) {
        Numeral numeral = Numeral.of(cell);
        double size = numeral == null ? 0 : Math.abs(numeral.small().doubleValue());
        if (numeral == null || size == 0) {
            return;
        }
        signed |= numeral.percent();
        if (!numeral.percent() && (bare.size() < MOST_KEPT || size > largestSize)) {
            bare.add(numeral.small().stripTrailingZeros());
            largest = size > largestSize ? cell : largest;
            largestSize = Math.max(size, largestSize);
        }
    }

    public BigDecimal read(Cell cell) {
        Numeral numeral = Numeral.required(cell);
        if (doubt != null) {
            throw new BadInput("", doubt);
        } else if (numeral.money()) {
            throw cell.refuse(
                    "is money, not a rate. For unit prices pass --prices; to leave the column out, --ignore.");
        }
        // With no unit the import stops, but reads on to find its other questions.
        return numeral.percent() || column.unit != Unit.FRACTION
                ? numeral.small().movePointLeft(2)
                : numeral.small();
    }

    /**
     * Settles the columns of one file together: a cash option's 0.4 is a percentage if the shares beside it are.
     *
     * @param needed a doubt stops the import, and not only the rows that need the column
     */
    public static void settle(Collection<Rates> columns, Reading reading, boolean needed) {
        columns.forEach(rates -> rates.settleAmong(columns, reading, needed));
    }

    private void settleAmong(Collection<Rates> columns, Reading reading, boolean needed) {
        if (largest == null) {
            return;
        }
        boolean own = column.unit == Unit.PERCENT || column.unit == Unit.FRACTION;
        Unit given = own ? column.unit : reading.mapping.scale;
        Unit seen = judge(columns);
        BigDecimal value = Numeral.required(largest).small();
        String either = "may be " + value.toPlainString() + "% or "
                + value.movePointRight(2).toPlainString() + "%";
        boolean saved = own ? column.unitSaved : !reading.mapping.confirmed.contains("");
        if (given == null && seen == null) {
            String fix =
                    ", and the other figures do not settle it. Pass --percent or --fraction, or write the % signs.";
            doubt = needed ? null : largest.note(either + fix);
            reading.ask(needed, largest.note(either + fix));
        } else if (given != null && !saved && seen == null) {
            reading.mapping.eitherWay.add(column.name);
        } else if (given != null && saved && (seen == null ? isOddFor(given, columns, reading) : seen != given)) {
            String fix = column.flag("--unit", Unit.PERCENT) + " or " + column.flag("--unit", Unit.FRACTION);
            // One calm option, or single days, may well stay under 1%.
            boolean calm = reading.mapping.content == Content.COMPOUND
                    || (columns.size() == 1 && !"contributionRate".equals(column.role));
            String unlike = ". The mapping says " + given + ", which the figures do not bear out. Pass ";
            reading.ask(seen == Unit.PERCENT || (seen != null && !calm), largest.note(either + unlike + fix + "."));
        }
        column.unit = given == null ? seen : given;
    }

    /** Of rates that could be read either way: whether they are too small to be percentages, or too large to be fractions. */
    private boolean isOddFor(Unit saved, Collection<Rates> columns, Reading reading) {
        boolean small = !labelled && all(columns, each -> each.largestSize < 1);
        return saved == Unit.PERCENT ? small && !reading.mapping.eitherWay.contains(column.name) : largestSize > 1;
    }

    /** In words. */
    public String unit() {
        if (column.unit == null && largest != null) {
            return "in a unit that is undecided";
        }
        return column.unit == Unit.PERCENT || largest == null ? "as percentages" : "as fractions";
    }

    /** Null where both readings are plausible. */
    private @Nullable Unit judge(Collection<Rates> columns) {
        if (isOnlyPercent()) {
            return Unit.PERCENT;
        }
        List<Rates> leaders = keep(columns, Rates::isOnlyPercent);
        boolean small = !exceedsFractions() && median(bare) <= 0.3;
        // 0.0335 beside 26.25 has the two extra decimals of a fraction.
        boolean finer = small && decimals() > 2 && all(leaders, leader -> leader.decimals() < decimals());
        if (isMarked()) {
            return finer || !labelled ? null : Unit.PERCENT;
        }
        if (!all(leaders, Rates::isMarked)) {
            boolean swings = !modest && any(bare, rate -> rate.doubleValue() <= -0.05);
            boolean alone = all(leaders, leader -> leader.modest);
            return finer || largestSize < 0.1 || (small && (swings || alone)) ? null : Unit.PERCENT;
        }
        List<BigDecimal> unmarked = new ArrayList<>();
        keep(columns, each -> !each.isMarked()).forEach(each -> unmarked.addAll(each.bare));
        boolean precise = any(unmarked, rate -> rate.scale() > 2);
        double usual = precise ? 0.45 : any(columns, Rates::isMarked) ? 0.1 : 0.25;
        boolean outsized = (modest || !precise)
                ? largestSize >= 0.5 || (modest && median(bare) >= 0.2)
                : bare.size() > 2 && median(bare) >= 0.5;
        return exceedsFractions() || outsized || median(unmarked) >= usual ? null : Unit.FRACTION;
    }

    private boolean isMarked() {
        return labelled || signed;
    }

    /** One 1.48 among small fractions is a great year, or a slip: it does not make percentages of the rest. */
    private boolean isOnlyPercent() {
        return exceedsFractions() && median(bare) > 0.4;
    }

    private boolean exceedsFractions() {
        return any(bare, rate -> rate.doubleValue() > 1 || rate.doubleValue() <= -1);
    }

    private int decimals() {
        return Collections.max(map(bare, BigDecimal::scale));
    }

    private static double median(List<BigDecimal> rates) {
        return rates.stream()
                .map(BigDecimal::abs)
                .sorted()
                .toList()
                .get((rates.size() - 1) / 2)
                .doubleValue();
    }
}
