package advisor.outlook;

import advisor.advice.Menu;
import advisor.advice.Menu.Item;
import advisor.advice.Status;
import advisor.projection.Spread;
import advisor.solver.Chances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** What each point of a projection is advised, year after year. */
final class PointChoices {
    /** Reads of a curve for one year's choices under a hurdle. The last two years, whose chances jump, get more. */
    private static final int READS = 40_000;

    private static final int READS_AT_THE_END = 1_000_000;
    private static final int MOST_POINTS_ALIKE = 16;

    /** In a year that is thinned, a choice that is near the best at both ends of so many points is taken to be so between. */
    private static final int STRIDE = 8;

    private final AdvisedPolicy policy;
    private final PointForesight foresight;

    /** The ids that {@link #calmest} has found so far. */
    private final BitSet chosen = new BitSet();

    PointChoices(AdvisedPolicy policy, PointForesight foresight) {
        this.policy = policy;
        this.foresight = foresight;
    }

    /** The id that each point is advised. Asking about every allocation at every point would take seconds. */
    int[] choose(int k, Spread spread) {
        int[] choices = new int[spread.size()];
        Map<Integer, Item> nearest = new HashMap<>();
        boolean idle = policy.owesNothing(k);
        int reachable = 0;
        for (;
                reachable < choices.length
                        && (idle || policy.rule().status(best(k, spread, reachable)) == Status.OUT_OF_REACH);
                reachable++) {
            choices[reachable] = nearest.computeIfAbsent(spread.holding(reachable), id -> policy.staying(k, id))
                    .id();
        }
        if (policy.rule().hurdle() > 0) {
            worthMoving(k, spread, reachable, choices);
        } else {
            calmest(k, spread, reachable, choices);
        }
        return choices;
    }

    /** Neighbouring points share the chances of their middle one, and each chooses by what it holds itself. */
    private void worthMoving(int k, Spread spread, int from, int[] choices) {
        Menu menu = policy.menu(k);
        long reads = (long) menu.size() * menu.market().outcomes() * (choices.length - from);
        int alike = (int) Math.min(
                MOST_POINTS_ALIKE, 1 + reads / (policy.problem().size() - k > 2 ? READS : READS_AT_THE_END));
        for (int start = from; start < choices.length; start += alike) {
            int end = Math.min(choices.length, start + alike);
            Chances chances =
                    foresight.chances(k, spread.balance((start + end) / 2)).kept();
            Map<Integer, Item> byHolding = new HashMap<>();
            for (int i = start; i < end; i++) {
                choices[i] = byHolding
                        .computeIfAbsent(spread.holding(i), id -> policy.striving(k, chances, id))
                        .id();
            }
        }
    }

    /** From the highest balance down, reuses the last choice while it is near the best. */
    private void calmest(int k, Spread spread, int from, int[] choices) {
        Menu menu = policy.menu(k);
        int choice = 0;
        double allowance = Chances.NEAR;
        boolean thinned = foresight.isThinned(k);
        for (int i = choices.length - 1; i >= from; i--) {
            int far = Math.max(from, i + 1 - STRIDE);
            if (thinned && (choices.length - i) % STRIDE == 2 && loss(k, spread, far, choice) <= allowance) {
                Arrays.fill(choices, far, i + 1, menu.item(choice).id());
                i = far;
                continue;
            }
            if (loss(k, spread, i, choice) > allowance) {
                choice = anew(k, spread, i, thinned);
                // A choice that only just qualifies would otherwise be made again at the very next point.
                allowance = Math.max(Chances.NEAR, loss(k, spread, i, choice) + Chances.NEAR / 4);
            }
            choices[i] = menu.item(choice).id();
        }
    }

    /** The place in the year's menu of a choice for this point, sought first among those that were chosen before. */
    private int anew(int k, Spread spread, int point, boolean byGrid) {
        Menu menu = policy.menu(k);
        double balance = spread.balance(point);
        double enough = best(k, spread, point) - Chances.NEAR;
        Chances chances = byGrid ? foresight.chances(k, balance) : foresight.exactly(k, balance);
        int choice = chosen.stream()
                .map(id -> menu.indexOf(policy.menus().all().item(id)))
                .filter(known -> known >= 0 && chances.of(known) >= enough)
                .findFirst()
                .orElseGet(() -> menu.indexOf(
                        policy.striving(k, byGrid ? chances : foresight.chances(k, balance), spread.holding(point))));
        chosen.set(menu.item(choice).id());
        return choice;
    }

    private double loss(int k, Spread spread, int point, int choice) {
        return best(k, spread, point)
                - foresight.exactly(k, spread.balance(point)).of(choice);
    }

    private double best(int k, Spread spread, int point) {
        return foresight.best(k, spread.balance(point));
    }
}
