package advisor.service.recommendation;

import static java.util.Objects.requireNonNullElse;

import advisor.advice.Advice;
import advisor.advice.Allocation;
import advisor.advice.Rounding;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * How some members' advice would change. Differences add up, so a fund can be compared in parts.
 *
 * @param chanceRose members whose probability would rise
 * @param totalChange the sum of all changes in probability
 * @param meanChange that over all members
 * @param assetsBefore the sum of the balances, as {@code assetsAfter} is
 * @param assetsReallocated the money that would be advised into other options than it is now
 * @param failed members left out, since their advice throws an error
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
        BigDecimal assetsBefore,
        BigDecimal assetsAfter,
        BigDecimal assetsReallocated,
        long failed,
        Map<String, Long> transitions,
        List<Example> examples) {

    public static final Difference NONE = nothing(0);

    private static final int MOST_EXAMPLES = 5;

    public Difference {
        // A service of the first release sends no money.
        assetsBefore = requireNonNullElse(assetsBefore, BigDecimal.ZERO);
        assetsAfter = requireNonNullElse(assetsAfter, BigDecimal.ZERO);
        assetsReallocated = requireNonNullElse(assetsReallocated, BigDecimal.ZERO);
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

    /** One member whose advice throws must not cost the others their comparison. */
    public static Difference trying(Supplier<Difference> one) {
        try {
            return one.get();
        } catch (RuntimeException | AssertionError failure) {
            return nothing(1);
        }
    }

    private static Difference nothing(long failed) {
        BigDecimal zero = BigDecimal.ZERO;
        return new Difference(0, 0, 0, 0, 0, 0, zero, zero, zero, zero, zero, zero, zero, failed, Map.of(), List.of());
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
                before.balance(),
                after.balance(),
                reallocated(before, after),
                0,
                status ? Map.of(before.status() + " -> " + after.status(), 1L) : Map.of(),
                status || allocation || balance || change.signum() != 0 ? List.of(example) : List.of());
    }

    public Difference withoutExamples() {
        return new Difference(
                members,
                statusChanged,
                allocationChanged,
                balanceChanged,
                chanceRose,
                chanceFell,
                totalChange,
                meanChange,
                largestRise,
                largestFall,
                assetsBefore,
                assetsAfter,
                assetsReallocated,
                failed,
                transitions,
                List.of());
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
                assetsBefore.add(other.assetsBefore),
                assetsAfter.add(other.assetsAfter),
                assetsReallocated.add(other.assetsReallocated),
                failed + other.failed,
                both,
                Stream.concat(examples.stream(), other.examples.stream())
                        .sorted(Comparator.comparing((Example example) ->
                                        example.change().abs().negate())
                                .thenComparing(Example::member))
                        .limit(MOST_EXAMPLES)
                        .toList());
    }

    private static BigDecimal reallocated(Advice before, Advice after) {
        Allocation from = before.allocation();
        return Rounding.cents(
                from == null
                        ? BigDecimal.ZERO
                        : held(after).entrySet().stream()
                                .map(weight -> weight.getValue()
                                        .subtract(from.weight(weight.getKey()))
                                        .max(BigDecimal.ZERO))
                                .reduce(BigDecimal.ZERO, BigDecimal::add)
                                .multiply(after.balance()));
    }

    /** Without the zeros, so that a new option which is not advised is no change. */
    private static Map<String, BigDecimal> held(Advice advice) {
        Allocation allocation = advice.allocation();
        Map<String, BigDecimal> weights = new TreeMap<>(allocation == null ? Map.of() : allocation.weights());
        weights.values().removeIf(weight -> weight.signum() == 0);
        return weights;
    }
}
