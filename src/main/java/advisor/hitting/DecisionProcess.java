package advisor.hitting;

import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.input.Spelling;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A finite Markov decision process, in which the aim is that the discounted total reward reaches a target at some step.
 *
 * <pre>{@code
 * Solution solution = new DecisionProcess(transitions, Fraction.ONE).solve(10);
 * double chance = solution.valueFunction(10, "start").at(Fraction.of(25)).probability();
 * }</pre>
 *
 * Whatever is unfit, or too large to solve, is refused with a {@link BadInput} that names the place.
 */
public final class DecisionProcess {
    private static final int MOST_DENOMINATOR_BITS = 20_000;

    private final List<Transition> transitions;
    private final Fraction discount;
    private final Map<String, Integer> indexes = new LinkedHashMap<>();
    private final List<String> states;
    private final List<List<Action>> actions = new ArrayList<>();
    private final BigInteger totalWeight;

    /** Its probability is {@code weight} over the process's total weight: whole numbers need no reducing. */
    record Outcome(int to, Fraction reward, BigInteger weight) {}

    record Action(String name, List<Outcome> outcomes) {}

    /**
     * @param transitions repeated ones add up
     * @param discount above 0 and at most 1
     */
    public DecisionProcess(List<Transition> transitions, Fraction discount) {
        if (discount.signum() <= 0 || discount.compareTo(Fraction.ONE) > 0) {
            throw new BadInput("discount", "is " + discount + ", but must be above 0 and at most 1.");
        }
        if (transitions.isEmpty()) {
            throw new BadInput("transitions", "is empty. A process needs a state with an action.");
        }
        this.transitions = List.copyOf(transitions);
        this.discount = discount;
        totalWeight = commonDenominator(Transition::probability);
        transitions.forEach(transition -> indexes.putIfAbsent(transition.from(), indexes.size()));
        states = List.copyOf(indexes.keySet());
        List<Map<String, List<Outcome>>> outcomes = new ArrayList<>();
        states.forEach(state -> outcomes.add(new TreeMap<>()));
        for (int i = 0; i < transitions.size(); i++) {
            Transition transition = transitions.get(i);
            Integer to = indexes.get(transition.to());
            if (to == null) {
                throw new BadInput(
                        "transitions[" + i + "].to",
                        "is %s, a state with no action. Give it one (it may lead back to itself), or %s"
                                .formatted(Spelling.shorten(transition.to()), Spelling.hint(transition.to(), states)));
            }
            outcomes.get(index(transition.from()))
                    .computeIfAbsent(transition.action(), name -> new ArrayList<>())
                    .add(new Outcome(
                            to, transition.reward(), transition.probability().scaledBy(totalWeight)));
        }
        for (String state : states) {
            actions.add(outcomes.get(index(state)).entrySet().stream()
                    .map(entry -> action(state, entry.getKey(), entry.getValue()))
                    .toList());
        }
    }

    /** In the order in which the transitions first leave them. */
    public List<String> states() {
        return states;
    }

    /** The exact method: every jump of every value function, in exact arithmetic. */
    public Solution solve(int horizon) {
        return solve(horizon, Policy.OPTIMAL);
    }

    /** The exact chance under a given policy. */
    public Solution solve(int horizon, Policy policy) {
        return new Solution(this, new ExactMethod(this, policy).solve(Checks.atLeast("horizon", horizon, 1)));
    }

    /** The mesh method, which never overstates a chance. It needs a discount of 1, and no negative reward. */
    public Solution solve(int horizon, Mesh mesh) {
        return solve(horizon, mesh, Policy.OPTIMAL);
    }

    /** The chance under a given policy, by the mesh method. */
    public Solution solve(int horizon, Mesh mesh, Policy policy) {
        if (!discount.equals(Fraction.ONE)) {
            throw new BadInput("discount", "is " + discount + ", but a mesh needs 1. Leave the mesh out.");
        }
        for (int i = 0; i < transitions.size(); i++) {
            Fraction reward = transitions.get(i).reward();
            if (reward.signum() < 0) {
                throw new BadInput(
                        "transitions[" + i + "].reward",
                        "is " + reward + ", but a mesh takes no negative reward. Leave the mesh out.");
            }
        }
        return new Solution(this, new MeshMethod(this, mesh, policy).solve(Checks.atLeast("horizon", horizon, 1)));
    }

    /** Refuses a state that this process lacks. */
    public void check(String state) {
        index(state);
    }

    int index(String state) {
        Integer index = indexes.get(state);
        if (index == null) {
            throw new BadInput(
                    "state",
                    "is " + Spelling.shorten(state) + ", which the process does not have: "
                            + Spelling.hint(state, states));
        }
        return index;
    }

    /** The actions that the policy leaves open, sorted by name. */
    List<Action> open(Policy policy, int stepsLeft, int state) {
        List<Action> all = actions.get(state);
        String fixed = policy.action(stepsLeft, states.get(state));
        List<Action> open = fixed == null
                ? all
                : all.stream().filter(action -> action.name().equals(fixed)).toList();
        if (fixed != null && open.isEmpty()) {
            throw new BadInput(
                    "",
                    "The policy takes %s in state %s, which has no such action: %s"
                            .formatted(
                                    Spelling.shorten(fixed),
                                    Spelling.shorten(states.get(state)),
                                    Spelling.hint(
                                            fixed,
                                            all.stream().map(Action::name).toList())));
        }
        return open;
    }

    Fraction discount() {
        return discount;
    }

    BigInteger totalWeight() {
        return totalWeight;
    }

    BigInteger commonDenominator(Function<Transition, Fraction> part) {
        BigInteger common = BigInteger.ONE;
        for (Transition transition : transitions) {
            BigInteger denominator = part.apply(transition).denominator();
            common = common.multiply(denominator.divide(common.gcd(denominator)));
            if (common.bitLength() > MOST_DENOMINATOR_BITS) {
                throw new BadInput(
                        "transitions",
                        "hold fractions whose common denominator passes the limit of " + MOST_DENOMINATOR_BITS
                                + " bits. Round them to decimals.");
            }
        }
        return common;
    }

    private Action action(String state, String name, List<Outcome> outcomes) {
        BigInteger sum = outcomes.stream().map(Outcome::weight).reduce(BigInteger.ZERO, BigInteger::add);
        if (!sum.equals(totalWeight)) {
            throw new BadInput(
                    "transitions",
                    "from %s under action %s have probabilities that sum to %s, not 1. Numbers are exact: write a third as \"1/3\"."
                            .formatted(
                                    Spelling.shorten(state),
                                    Spelling.shorten(name),
                                    Spelling.shorten(new Fraction(sum, totalWeight).toString())));
        }
        return new Action(
                name,
                outcomes.stream()
                        .filter(outcome -> outcome.weight().signum() > 0)
                        .toList());
    }
}
