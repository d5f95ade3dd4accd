package advisor.report;

import static java.util.Objects.requireNonNullElse;

import advisor.advice.Fund;
import advisor.advice.History;
import advisor.advice.Option;
import advisor.advice.Rounding;
import advisor.advice.Status;
import advisor.advice.Warning;
import advisor.report.Report.Band;
import advisor.report.Report.By;
import advisor.report.Report.Flow;
import advisor.report.Tally.Measure;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes a report of a tally. Money is rounded here, once. */
public final class Reporter {
    /** A smaller band could give a member away. */
    public static final int SMALLEST_BAND = 10;
    /** Clears what is left of dividing by weights, which could else tip half a cent. */
    private static final int EXACT_DECIMALS = 9;

    private final Tally tally;
    private final BigDecimal counted;
    private final BigDecimal members;

    /** @param scale the fund's members if the tally is of a sample of them, and else null */
    public Reporter(Tally tally, @Nullable Long scale) {
        this.tally = tally;
        counted = tally.total(Measure.MEMBERS).max(BigDecimal.ONE);
        members = scale == null ? counted : BigDecimal.valueOf(scale);
    }

    /** @param today against which advice has expired */
    public Report report(Fund fund, History history, By by, List<AsInvested.Kept> sample, LocalDate today) {
        long all = scaled(tally.total(Measure.MEMBERS));
        List<Warning> warnings = new ArrayList<>(new Flags(tally, fund).warnings(today));
        warnings.addAll(Warning.of(fund, history));
        Map<String, Long> byStatus = byStatus(tally.split(Measure.MEMBERS), all);
        Report.AsAdvised asAdvised = Report.AsAdvised.of(byStatus);
        return new Report(
                tally.split(Measure.VALID_UNTIL).entrySet().stream()
                        .max(Map.Entry.<String, BigDecimal>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                        .map(most -> LocalDate.parse(most.getKey()).getYear() - 1)
                        .orElse(history.completeYears(fund).floor(Integer.MAX_VALUE)),
                all,
                money(tally.total(Measure.ASSETS)),
                byStatus,
                bands(by),
                flows(fund),
                money(tally.total(Measure.MOVED)),
                AsInvested.of(sample, asAdvised.members()),
                warnings,
                asAdvised.members() == 0 ? null : asAdvised,
                drawing());
    }

    private Report.@Nullable Drawers drawing() {
        BigDecimal pension = tally.total(Measure.PENSION);
        BigDecimal other = tally.total(Measure.OTHER_INCOME);
        BigDecimal all = tally.total(Measure.DRAWN).add(pension).add(other);
        return tally.total(Measure.DRAWING).longValue() < SMALLEST_BAND || all.signum() == 0
                ? null
                : new Report.Drawers(
                        scaled(tally.total(Measure.DRAWING)),
                        pension.divide(all, 4, RoundingMode.HALF_EVEN),
                        other.divide(all, 4, RoundingMode.HALF_EVEN));
    }

    private Map<String, Flow> flows(Fund fund) {
        Map<String, BigDecimal> held = tally.split(Measure.HELD);
        Map<String, BigDecimal> advised = tally.split(Measure.ADVISED);
        Map<String, Flow> flows = new LinkedHashMap<>();
        for (Option option : fund.options()) {
            flows.put(
                    option.id(),
                    new Flow(
                            money(held.getOrDefault(option.id(), BigDecimal.ZERO)),
                            money(advised.getOrDefault(option.id(), BigDecimal.ZERO))));
        }
        return flows;
    }

    private List<Band> bands(By by) {
        List<Band> bands = new ArrayList<>();
        BigDecimal before = BigDecimal.ZERO;
        for (NavigableSet<Integer> group : groups(by)) {
            Map<String, BigDecimal> statuses = split(Measure.MEMBERS, by, group);
            BigDecimal after = before.add(Tally.sum(statuses));
            long size = scaled(after) - scaled(before);
            BigDecimal rated = Tally.sum(split(Measure.RATED, by, group));
            NavigableSet<Integer> known = group.tailSet(Bands.NO_AGE, false);
            boolean unbounded = by == By.BALANCE ? isSmall(by, known) : known.isEmpty();
            bands.add(new Band(
                    unbounded ? null : Bands.from(by, known.first()),
                    unbounded ? null : Bands.to(by, known.last()),
                    size,
                    money(Tally.sum(split(Measure.ASSETS, by, group))),
                    byStatus(statuses, size),
                    rated.signum() == 0
                            ? null
                            : Tally.sum(split(Measure.CHANCE, by, group)).divide(rated, 4, RoundingMode.HALF_EVEN)));
            before = after;
        }
        return bands;
    }

    /** A band that is too small joins the next, and the last the one before. Those with no age come last. */
    private List<NavigableSet<Integer>> groups(By by) {
        NavigableSet<Integer> used = tally.sums().stream()
                .filter(sum -> sum.key().by() == by)
                .map(sum -> sum.key().band())
                .collect(Collectors.toCollection(TreeSet::new));
        List<NavigableSet<Integer>> groups = new ArrayList<>();
        NavigableSet<Integer> open = new TreeSet<>();
        for (int band = requireNonNullElse(used.higher(Bands.NO_AGE), 0); used.ceiling(band) != null; band++) {
            open.add(band);
            if (!isSmall(by, open)) {
                groups.add(open);
                open = new TreeSet<>();
            }
        }
        if (!groups.isEmpty()) {
            groups.get(groups.size() - 1).addAll(open);
            open = new TreeSet<>();
        }
        open.addAll(used.headSet(0));
        if (!groups.isEmpty() && isSmall(by, open)) {
            groups.get(groups.size() - 1).addAll(open);
        } else if (!open.isEmpty()) {
            groups.add(open);
        }
        return groups;
    }

    private boolean isSmall(By by, Set<Integer> bands) {
        return Tally.sum(split(Measure.MEMBERS, by, bands)).longValue() < SMALLEST_BAND;
    }

    private Map<String, BigDecimal> split(Measure measure, By by, Set<Integer> bands) {
        return tally.split(key -> key.measure() == measure && key.by() == by && bands.contains(key.band()));
    }

    /** Running totals are rounded, so that the parts of a scaled sample add up to the whole. */
    private static Map<String, Long> byStatus(Map<String, BigDecimal> counts, long whole) {
        Map<String, Long> scaled = new LinkedHashMap<>();
        double factor = whole / Tally.sum(counts).doubleValue();
        long before = 0;
        for (Status status : Status.values()) {
            BigDecimal count = counts.get(status.name());
            if (count != null) {
                scaled.put(
                        status.name(), Math.round((before + count.longValue()) * factor) - Math.round(before * factor));
                before += count.longValue();
            }
        }
        return scaled;
    }

    private long scaled(BigDecimal count) {
        return count.multiply(members)
                .divide(counted, 0, RoundingMode.HALF_EVEN)
                .longValue();
    }

    private BigDecimal money(BigDecimal amount) {
        return Rounding.cents(amount.multiply(members).divide(counted, EXACT_DECIMALS, RoundingMode.HALF_EVEN));
    }
}
