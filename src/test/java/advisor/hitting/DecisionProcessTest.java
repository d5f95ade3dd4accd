package advisor.hitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import advisor.hitting.ValueFunction.Interval;
import advisor.input.BadInput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DecisionProcessTest {
    private static final Fraction HALF = Fraction.of(1, 2);

    static IntStream seeds() {
        return IntStream.range(0, 80);
    }

    /** Follows every path, straight from the definition. */
    record Enumeration(List<Transition> transitions, Fraction discount, Policy policy, UnaryOperator<Fraction> round) {
        Map<String, Fraction> byAction(int stepsLeft, String state, Fraction target) {
            Map<String, Fraction> chances = new TreeMap<>();
            String fixed = policy.action(stepsLeft, state);
            for (Transition t : transitions) {
                if (t.from().equals(state) && (fixed == null || fixed.equals(t.action()))) {
                    Fraction left = round.apply(target).minus(t.reward()).over(discount);
                    Fraction later = left.signum() <= 0
                            ? Fraction.ONE
                            : stepsLeft == 1
                                    ? Fraction.ZERO
                                    : Collections.max(byAction(stepsLeft - 1, t.to(), left)
                                            .values());
                    chances.merge(t.action(), t.probability().times(later), Fraction::plus);
                }
            }
            return chances;
        }

        void check(Solution solution, int stepsLeft, Fraction target) {
            Map<String, Fraction> chances = byAction(stepsLeft, "s0", target);
            Fraction best = Collections.max(chances.values());
            chances.values().removeIf(chance -> !chance.equals(best));
            Interval found = solution.valueFunction(stepsLeft, "s0").at(target);
            assertThat(found.probability()).as("at %s", target).isCloseTo(best.doubleValue(), within(1e-15));
            assertThat(found.actions()).as("at %s", target).containsExactlyElementsOf(chances.keySet());
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theExactMethodAgreesWithEnumerationOnAndBesideItsJumps(int seed) {
        Random random = new Random(seed);
        List<Transition> transitions = transitions(random, -4);
        Fraction discount = List.of(Fraction.ONE, HALF, Fraction.of(2, 3)).get(seed % 3);
        Policy policy = seed % 5 == 0 ? (stepsLeft, state) -> "a" + stepsLeft % 2 : Policy.OPTIMAL;
        Solution solution = new DecisionProcess(transitions, discount).solve(3, policy);
        Enumeration enumeration = new Enumeration(transitions, discount, policy, target -> target);
        for (int stepsLeft = 1; stepsLeft <= 3; stepsLeft++) {
            for (Interval interval : solution.valueFunction(stepsLeft, "s0").intervals()) {
                if (interval.upTo() != null) {
                    enumeration.check(solution, stepsLeft, interval.upTo());
                    enumeration.check(solution, stepsLeft, interval.upTo().plus(Fraction.of(1, 1_000_000)));
                }
            }
            for (int i = 0; i < 8; i++) {
                enumeration.check(solution, stepsLeft, Fraction.of(random.nextInt(-18, 50), 6));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theMeshMethodRoundsTargetsUpAndNeverExceedsTheExactOne(int seed) {
        Random random = new Random(seed);
        List<Transition> transitions = transitions(random, 0);
        DecisionProcess process = new DecisionProcess(transitions, Fraction.ONE);
        int cells = random.nextInt(1, 40);
        Solution mesh = process.solve(3, new Mesh(Fraction.of(8), cells + 1));
        Solution exact = process.solve(3);
        Enumeration enumeration = new Enumeration(
                transitions,
                Fraction.ONE,
                Policy.OPTIMAL,
                target -> IntStream.rangeClosed(0, cells)
                        .mapToObj(point -> Fraction.of(8L * point, cells))
                        .filter(point -> point.compareTo(target) >= 0)
                        .findFirst()
                        .orElseThrow());
        for (int thirds = -1; thirds <= 24; thirds++) {
            Fraction target = Fraction.of(thirds, 3);
            enumeration.check(mesh, 3, target);
            assertThat(mesh.valueFunction(3, "s0").at(target).probability())
                    .isLessThanOrEqualTo(exact.valueFunction(3, "s0").at(target).probability() + 1e-15);
        }
    }

    @Test
    void bothMethodsTellActionsApartThatDoublesCannot() {
        Fraction tiny = Fraction.of(1, Long.MAX_VALUE).times(Fraction.of(1, Long.MAX_VALUE));
        DecisionProcess process = new DecisionProcess(
                List.of(
                        loop("even", 1, HALF),
                        loop("even", 0, HALF),
                        loop("odds on", 1, HALF.plus(tiny)),
                        loop("odds on", 0, HALF.minus(tiny))),
                Fraction.ONE);
        for (Solution solution : List.of(process.solve(21), process.solve(21, new Mesh(Fraction.of(21), 22)))) {
            Interval majority = solution.valueFunction(21, "s").at(Fraction.of(11));
            assertThat(majority.probability()).isCloseTo(0.5, within(1e-15));
            assertThat(majority.actions()).containsExactly("odds on");
            assertThat(solution.targetIndependentPolicy().orElseThrow().action(21, "s"))
                    .isEqualTo("odds on");
        }
    }

    @Test
    void negativeTargetsCountAgainstATargetIndependentPolicy() {
        // The gamble is better for a target of 1, and the sure loss for a target of -1.
        List<Transition> transitions =
                List.of(loop("sure", -1, Fraction.ONE), loop("gamble", 1, HALF), loop("gamble", -2, HALF));
        assertThat(new DecisionProcess(transitions, Fraction.ONE).solve(1).targetIndependentPolicy())
                .isEmpty();
    }

    @Test
    void whatIsTooLargeIsRefused() {
        DecisionProcess doubling =
                new DecisionProcess(List.of(loop("a", 1, HALF), loop("a", 2, HALF)), Fraction.of(9, 10));
        assertThatThrownBy(() -> doubling.solve(60))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll("limit", "mesh");
        assertThatThrownBy(() -> doubling.solve(Integer.MAX_VALUE)).isInstanceOf(BadInput.class);
        DecisionProcess plain = new DecisionProcess(List.of(loop("a", 1, Fraction.ONE)), Fraction.ONE);
        assertThatThrownBy(() -> plain.solve(5, new Mesh(Fraction.ONE, Integer.MAX_VALUE)))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("mesh.points");
    }

    private static Transition loop(String action, int reward, Fraction probability) {
        return new Transition("s", action, "s", Fraction.of(reward), probability);
    }

    /** Few distinct numbers, so that ties and repeated transitions are common. */
    private static List<Transition> transitions(Random random, int leastHalves) {
        List<Transition> transitions = new ArrayList<>();
        int states = random.nextInt(1, 4);
        for (int state = 0; state < states; state++) {
            for (int action = random.nextInt(1, 3); action >= 0; action--) {
                for (int sixths = 6, share; sixths > 0; sixths -= share) {
                    share = Math.min(sixths, random.nextInt(2, 7));
                    transitions.add(new Transition(
                            "s" + state,
                            "a" + action,
                            "s" + random.nextInt(states),
                            Fraction.of(random.nextInt(leastHalves, 7), 2),
                            Fraction.of(share, 6)));
                }
            }
        }
        return transitions;
    }
}
