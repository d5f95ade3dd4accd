package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a fund may advise at all: its portfolios, the blends of its ladder, or else a lattice. */
record Allowed(
        List<Option> options,
        @Nullable BigDecimal step,
        @Nullable List<Allocation> portfolios,
        @Nullable List<Allocation> ladder) {
    static final int MOST = 5000;

    /** Blends are counted before their repeats are dropped, so more of them may be tried than are allowed. */
    private static final int MOST_BLENDS = 4 * MOST;

    private static final BigDecimal FINEST_STEP = new BigDecimal("0.000001");
    private static final BigDecimal PERCENT = new BigDecimal("0.01");
    private static final List<BigDecimal> DEFAULT_STEPS =
            Stream.of("0.1", "0.2", "0.25", "0.5", "1").map(BigDecimal::new).toList();

    /** @param allocations those with more weight in earlier options first */
    record InYear(@Nullable BigDecimal step, List<Allocation> allocations) {}

    void check() {
        if (step != null
                && (Checks.share("step", step).compareTo(FINEST_STEP) < 0
                        || BigDecimal.ONE.remainder(step).signum() != 0)) {
            throw new BadInput("step", "must divide 1 evenly, as 0.05, 0.1 and 0.25 do.");
        }
        if (ladder != null && portfolios != null) {
            throw new BadInput("ladder", "and portfolios are both given. Keep one.");
        }
        if (ladder != null && ladder.size() < 2) {
            throw new BadInput("ladder", "needs two or more stops. For a single allocation, use portfolios.");
        }
        checkBounds("portfolios", portfolios);
        checkBounds("ladder", ladder);
        in(Checks.LAST_YEAR + 1);
    }

    InYear in(int year) {
        if (portfolios != null) {
            checkCount("portfolios", portfolios.size(), year);
            return new InYear(
                    null,
                    fitting(
                            "portfolios",
                            portfolios.stream()
                                    .map(portfolio -> whole(
                                            j -> portfolio.weight(options.get(j).id()))),
                            year));
        }
        if (ladder != null) {
            BigDecimal used = step == null ? DEFAULT_STEPS.get(0) : step;
            int steps = BigDecimal.ONE.divide(used).intValue();
            if ((ladder.size() - 1L) * steps > MOST_BLENDS) {
                throw refusal("ladder", MOST_BLENDS, year);
            }
            return new InYear(
                    used, fitting("ladder", times(PERCENT, Ladder.blends(options, ladder, steps, year)), year));
        }
        int count = 0;
        for (BigDecimal tried : step == null ? DEFAULT_STEPS : List.of(step)) {
            List<long[]> splits = Lattice.splits(options, tried, year);
            if (!splits.isEmpty() && splits.size() <= MOST) {
                return new InYear(tried, times(tried, splits).toList());
            }
            count = Math.max(count, splits.size());
        }
        throw refusal("step", count, year);
    }

    private void checkBounds(String list, @Nullable List<Allocation> listed) {
        for (int i = 0; listed != null && i < listed.size(); i++) {
            String field = list + "[" + i + "]";
            Fund.checkNames(options, field, listed.get(i));
            for (Option option : options) {
                BigDecimal weight = listed.get(i).weight(option.id());
                boolean forOtherYears = weight.signum() == 0 && option.proxy() != null;
                if (!option.allows(weight) && !forOtherYears) {
                    throw new BadInput(
                            field + "." + option.id(),
                            "is " + weight + ", outside the option's bounds " + option.min() + " to " + option.max()
                                    + ".");
                }
            }
        }
    }

    private List<Allocation> fitting(String field, Stream<Allocation> all, int year) {
        List<Allocation> open = all.filter(
                        allocation -> options.stream().allMatch(option -> fits(allocation, option, year)))
                .distinct()
                .sorted(earlierOptionsFirst())
                .toList();
        checkCount(field, open.size(), year);
        return open;
    }

    private static boolean fits(Allocation allocation, Option option, int year) {
        BigDecimal weight = allocation.weight(option.id());
        return option.isOpenIn(year) ? option.allows(weight) : weight.signum() == 0;
    }

    private Stream<Allocation> times(BigDecimal unit, List<long[]> splits) {
        return splits.stream().map(parts -> whole(j -> unit.multiply(BigDecimal.valueOf(parts[j]))));
    }

    private Allocation whole(IntFunction<BigDecimal> weight) {
        Map<String, BigDecimal> weights = new LinkedHashMap<>();
        for (int j = 0; j < options.size(); j++) {
            weights.put(options.get(j).id(), weight.apply(j));
        }
        return new Allocation(weights);
    }

    private Comparator<Allocation> earlierOptionsFirst() {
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
