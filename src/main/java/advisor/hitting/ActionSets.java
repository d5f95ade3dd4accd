package advisor.hitting;

import advisor.hitting.DecisionProcess.Action;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;

/** Collects the optimal action sets of one value function. Equal sets share one list. */
final class ActionSets {
    private final List<Action> actions;
    private final Budget budget;
    private final Map<BitSet, List<String>> named = new HashMap<>();
    private final BitSet best = new BitSet();
    private final ArrayList<List<String>> sets = new ArrayList<>();

    ActionSets(List<Action> actions, Budget budget) {
        this.actions = actions;
        this.budget = budget;
    }

    /** Adds the set of actions that are highest by {@code compare}, and returns the index of one of them. */
    int addBest(IntBinaryOperator compare) {
        int leader = 0;
        best.clear();
        best.set(0);
        for (int action = 1; action < actions.size(); action++) {
            int order = compare.applyAsInt(action, leader);
            if (order > 0) {
                leader = action;
                best.clear();
            }
            best.set(action, order >= 0);
        }
        List<String> set = named.get(best);
        if (set == null) {
            set = best.stream().mapToObj(action -> actions.get(action).name()).toList();
            budget.keep(Budget.OBJECT_BYTES + 4.0 * set.size());
            named.put((BitSet) best.clone(), set);
        }
        sets.add(set);
        return leader;
    }

    /** Drops the last set if it repeats the one before, and says whether it did. */
    boolean dropRepeat() {
        int last = sets.size() - 1;
        boolean repeat = last > 0 && sets.get(last).equals(sets.get(last - 1));
        if (repeat) {
            sets.remove(last);
        }
        return repeat;
    }

    List<List<String>> all() {
        sets.trimToSize();
        return sets;
    }
}
