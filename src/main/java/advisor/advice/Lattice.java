package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists a fund's allowed allocations: its portfolios, or every split of 1 in multiples of a step. */
final class Lattice {
    private static final int MOST = 5000;
    private static final BigDecimal FINEST_STEP = new BigDecimal("0.000001");
    private static final List<BigDecimal> DEFAULT_STEPS =
            Stream.of("0.1", "0.2", "0.25", "0.5", "1").map(BigDecimal::new).toList();

    private final long[] least;
    private final long[] most;
    private final List<long[]> splits = new ArrayList<>();

    /** Stops at one more than the limit, so that a huge lattice is refused quickly. */
    private Lattice(List<Option> options, BigDecimal step, int year) {
        least = new long[options.size()];
        most = new long[options.size()];
        for (int j = 0; j < options.size(); j++) {
            Option option = options.get(j);
            if (option.isOpenIn(year)) {
                least[j] = option.min().divide(step, 0, RoundingMode.CEILING).longValue();
                most[j] = option.max().divide(step, 0, RoundingMode.FLOOR).longValue();
                if (least[j] > most[j]) {
                    return;
                }
            }
        }
        split(new long[options.size()], 0, BigDecimal.ONE.divide(step).longValue());
    }

    private void split(long[] parts, int option, long left) {
        if (option == parts.length) {
            splits.add(parts.clone());
            return;
        }
        long leastLater = 0;
        long mostLater = 0;
        for (int j = option + 1; j < parts.length; j++) {
            leastLater += least[j];
            mostLater += most[j];
        }
        long lowest = Math.max(least[option], left - mostLater);
        for (long n = Math.min(most[option], left - leastLater); n >= lowest && splits.size() <= MOST; n--) {
            parts[option] = n;
            split(parts, option + 1, left - n);
        }
    }

    static void check(List<Option> options, @Nullable BigDecimal step, @Nullable List<Allocation> portfolios) {
        if (step != null
                && (Checks.share("step", step).compareTo(FINEST_STEP) < 0
                        || BigDecimal.ONE.remainder(step).signum() != 0)) {
            throw new BadInput("step", "must divide 1 evenly, as 0.05, 0.1 and 0.25 do.");
        }
        for (int i = 0; portfolios != null && i < portfolios.size(); i++) {
            String field = "portfolios[" + i + "]";
            Fund.checkNames(options, field, portfolios.get(i));
            for (Option option : options) {
                BigDecimal weight = portfolios.get(i).weight(option.id());
                boolean forOtherYears = weight.signum() == 0 && option.proxy() != null;
                if (!option.allows(weight) && !forOtherYears) {
                    throw new BadInput(
                            field + "." + option.id(),
                            "is " + weight + ", outside the option's bounds " + option.min() + " to " + option.max()
                                    + ".");
                }
            }
        }
        allowed(options, step, portfolios, Checks.LAST_YEAR + 1);
    }

    static List<Allocation> allowed(
            List<Option> options, @Nullable BigDecimal step, @Nullable List<Allocation> portfolios, int year) {
        if (portfolios != null) {
            checkCount("portfolios", portfolios.size(), year);
            List<Allocation> open = portfolios.stream()
                    .filter(portfolio -> options.stream().allMatch(option -> fits(portfolio, option, year)))
                    .map(portfolio ->
                            whole(options, j -> portfolio.weight(options.get(j).id())))
                    .distinct()
                    .sorted(earlierOptionsFirst(options))
                    .toList();
            checkCount("portfolios", open.size(), year);
            return open;
        }
        int count = 0;
        for (BigDecimal tried : step == null ? DEFAULT_STEPS : List.of(step)) {
            List<long[]> splits = new Lattice(options, tried, year).splits;
            if (!splits.isEmpty() && splits.size() <= MOST) {
                return splits.stream()
                        .map(parts -> whole(options, j -> tried.multiply(BigDecimal.valueOf(parts[j]))))
                        .toList();
            }
            count = Math.max(count, splits.size());
        }
        throw refusal("step", count, year);
    }

    private static boolean fits(Allocation portfolio, Option option, int year) {
        BigDecimal weight = portfolio.weight(option.id());
        return option.isOpenIn(year) ? option.allows(weight) : weight.signum() == 0;
    }

    private static Allocation whole(List<Option> options, IntFunction<BigDecimal> weight) {
        Map<String, BigDecimal> weights = new LinkedHashMap<>();
        for (int j = 0; j < options.size(); j++) {
            weights.put(options.get(j).id(), weight.apply(j));
        }
        return new Allocation(weights);
    }

    private static Comparator<Allocation> earlierOptionsFirst(List<Option> options) {
        return options.stream()
                .map(option -> Comparator.comparing((Allocation a) -> a.weight(option.id()))
                        .reversed())
                .reduce(Comparator::thenComparing)
                .orElseThrow();
    }

    private static void checkCount(String field, int count, int year) {
        if (count == 0 || count > MOST) {
            throw refusal(field, count, year);
        }
    }

    private static BadInput refusal(String field, int count, int year) {
        String when = year > Checks.LAST_YEAR ? "" : " in " + year;
        return new BadInput(
                field,
                count == 0
                        ? "leaves no allowed allocation" + when + ". Check it against the options' min, max and years."
                        : "allows more allocations" + when
                                + " than the limit of 5,000. Use a larger step or fewer portfolios.");
    }
}
