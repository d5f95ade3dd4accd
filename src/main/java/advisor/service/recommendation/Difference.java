package advisor.service.recommendation;

import advisor.advice.Advice;
import advisor.advice.Allocation;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * How some members' advice would change. Differences add up, so a fund can be compared in parts.
 *
 * @param chanceRose members whose probability would rise
 * @param totalChange the sum of all changes in probability
 * @param meanChange that over all members
 * @param transitions how many members go from one status to another, such as {@code "AT_RISK -> ON_TRACK"}
 * @param examples the few members whom it would affect most
 */
public record Difference(
        long members,
        long statusChanged,
        long allocationChanged,
        long balanceChanged,
        long chanceRose,
        long chanceFell,
        BigDecimal totalChange,
        BigDecimal meanChange,
        BigDecimal largestRise,
        BigDecimal largestFall,
        Map<String, Long> transitions,
        List<Example> examples) {

    public static final Difference NONE = new Difference(
            0, 0, 0, 0, 0, 0, BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO, Map.of(), List.of());

    private static final int MOST_EXAMPLES = 5;

    public Difference {
        meanChange = totalChange.divide(BigDecimal.valueOf(Math.max(1, members)), 4, RoundingMode.HALF_EVEN);
    }

    /** One member's advice before and after. */
    public record Example(String member, Advice before, Advice after) {
        BigDecimal change() {
            BigDecimal from = before.probability();
            BigDecimal to = after.probability();
            return from == null || to == null ? BigDecimal.ZERO : to.subtract(from);
        }
    }

    public static Difference of(String member, Advice before, Advice after) {
        Example example = new Example(member, before, after);
        BigDecimal change = example.change();
        boolean status = before.status() != after.status();
        boolean allocation = !Objects.equals(held(before), held(after));
        boolean balance = before.balance().compareTo(after.balance()) != 0;
        return new Difference(
                1,
                status ? 1 : 0,
                allocation ? 1 : 0,
                balance ? 1 : 0,
                change.signum() > 0 ? 1 : 0,
                change.signum() < 0 ? 1 : 0,
                change,
                change,
                change.max(BigDecimal.ZERO),
                change.negate().max(BigDecimal.ZERO),
                status ? Map.of(before.status() + " -> " + after.status(), 1L) : Map.of(),
                status || allocation || balance || change.signum() != 0 ? List.of(example) : List.of());
    }

    public Difference plus(Difference other) {
        Map<String, Long> both = new TreeMap<>(transitions);
        other.transitions.forEach((transition, count) -> both.merge(transition, count, Long::sum));
        return new Difference(
                members + other.members,
                statusChanged + other.statusChanged,
                allocationChanged + other.allocationChanged,
                balanceChanged + other.balanceChanged,
                chanceRose + other.chanceRose,
                chanceFell + other.chanceFell,
                totalChange.add(other.totalChange),
                meanChange,
                largestRise.max(other.largestRise),
                largestFall.max(other.largestFall),
                both,
                Stream.concat(examples.stream(), other.examples.stream())
                        .sorted(Comparator.comparing((Example example) ->
                                        example.change().abs().negate())
                                .thenComparing(Example::member))
                        .limit(MOST_EXAMPLES)
                        .toList());
    }

    /** Without the zeros, so that a new option which is not advised is no change. */
    private static Map<String, BigDecimal> held(Advice advice) {
        Allocation allocation = advice.allocation();
        Map<String, BigDecimal> weights = new TreeMap<>(allocation == null ? Map.of() : allocation.weights());
        weights.values().removeIf(weight -> weight.signum() == 0);
        return weights;
    }
}
