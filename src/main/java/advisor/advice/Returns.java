package advisor.advice;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A history's complete years as one fund reads them: proxies followed and fees taken. */
public final class Returns {
    /**
     * @param gross what 1 in each of the fund's options became before fees, in the money of the day
     * @param growth the same after the fee of that year
     * @param prices what a price of 1 became; 1 on a nominal basis
     */
    public record Actual(List<BigDecimal> gross, List<BigDecimal> growth, BigDecimal prices) {
        public double onBasis(int option) {
            return deflated(growth.get(option));
        }

        /** With another fee than that year's. */
        double onBasis(int option, BigDecimal fee) {
            return deflated(gross.get(option).multiply(BigDecimal.ONE.subtract(fee)));
        }

        private double deflated(BigDecimal factor) {
            return factor.divide(prices, MathContext.DECIMAL128).doubleValue();
        }
    }

    private final Fund fund;
    private final History history;
    private final NavigableMap<Integer, Actual> complete = new TreeMap<>();

    public Returns(Fund fund, History history) {
        this.fund = fund;
        this.history = history;
        for (int year : history.completeYears(fund)) {
            Map<String, Figure> figures = history.standing(year);
            List<BigDecimal> gross = new ArrayList<>();
            List<BigDecimal> growth = new ArrayList<>();
            for (Option option : fund.options()) {
                Option open = fund.standIn(option, year);
                gross.add(factor(figures, open.id()));
                growth.add(factor(figures, open.id()).multiply(BigDecimal.ONE.subtract(open.feeIn(year))));
            }
            BigDecimal prices = fund.basis() == Basis.REAL ? factor(figures, Figure.INFLATION) : BigDecimal.ONE;
            complete.put(year, new Actual(gross, growth, prices));
        }
    }

    /** The year at whose end the member is advised. */
    int adviceYear(ResolvedStatement resolved) {
        int latest = complete.isEmpty() ? resolved.asOfYear() : complete.lastKey();
        int year = Math.max(latest, resolved.asOfYear());
        return resolved.statement().target() != null ? Math.min(year, resolved.retirementYear()) : year;
    }

    /** What a price of 1 became in the complete years after the one, up to the other. */
    BigDecimal prices(int after, int upTo) {
        BigDecimal level = BigDecimal.ONE;
        for (Actual actual :
                complete.subMap(Math.min(after, upTo), false, upTo, true).values()) {
            level = level.multiply(actual.prices());
        }
        return level;
    }

    public Actual of(int year) {
        return Objects.requireNonNull(complete.get(year));
    }

    /** The years that the future is drawn from, earliest first. */
    List<Integer> window() {
        List<Integer> years = List.copyOf(complete.keySet());
        int window = Objects.requireNonNullElse(fund.window(), years.size());
        return years.subList(Math.max(0, years.size() - window), years.size());
    }

    /** Why the member cannot be advised yet, if that is so. */
    @Nullable
    String missingData(ResolvedStatement resolved) {
        if (complete.size() < fund.minYears()) {
            String reason = "The history has %d complete %s, and the fund needs %d."
                    .formatted(complete.size(), complete.size() == 1 ? "year" : "years", fund.minYears());
            return history.years().descendingSet().stream()
                    .filter(year -> !complete.containsKey(year))
                    .findFirst()
                    .map(year -> reason + " " + gap(year))
                    .orElse(reason);
        }
        for (int year = resolved.asOfYear() + 1, last = adviceYear(resolved); year <= last; year++) {
            if (!complete.containsKey(year)) {
                return "The statement of %d cannot be carried forward to %d. %s"
                        .formatted(resolved.asOfYear(), last, gap(year));
            }
        }
        return null;
    }

    private String gap(int year) {
        return "The year " + year + " has no figure for " + String.join(", ", history.missing(fund, year)) + ".";
    }

    private static BigDecimal factor(Map<String, Figure> figures, String option) {
        return BigDecimal.ONE.add(Objects.requireNonNull(figures.get(option)).value());
    }
}
