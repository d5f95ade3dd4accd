package advisor.outlook;

import advisor.advice.Engine;
import advisor.advice.Menu;
import advisor.advice.Menu.Item;
import advisor.advice.Menus;
import advisor.advice.Mix;
import advisor.advice.Rule;
import advisor.advice.Status;
import advisor.solver.Chances;
import advisor.solver.Curve;
import advisor.solver.Problem;
import advisor.solver.Success;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the advisor will say in each year that remains, counted from 0. Balances are shares of the goal.
 *
 * @param pass the solver's, for this problem
 * @param saving the years of saving that remain
 * @param chosen the ids that {@link #calmest} has found so far
 */
record AdvisedPolicy(
        Problem problem, List<Curve> pass, Menus menus, int saving, Rule rule, Engine engine, BitSet chosen) {
    /** Reads of a curve for one year's choices under a hurdle. The last two years, whose chances jump, get more. */
    private static final int READS = 40_000;

    private static final int READS_AT_THE_END = 1_000_000;
    private static final int MOST_POINTS_ALIKE = 16;

    Menu menu(int k) {
        return menus.at(Math.max(0, saving - k));
    }

    AdvisedPolicy under(Rule other) {
        return new AdvisedPolicy(problem, pass, menus, saving, other, engine, new BitSet());
    }

    /** For one who holds this. Empty where the target is out of reach, and the advice is to stay near that. */
    Optional<Item> at(int k, double balance, Mix held) {
        Chances chances = all(k, balance);
        Status status = balance >= problem.success().early() || owesNothing(k)
                ? Status.TARGET_REACHED
                : rule.status(
                        balance < 0
                                ? 0
                                : k == 0 ? chances.best() : pass.get(k - 1).at(balance));
        return status == Status.OUT_OF_REACH
                ? Optional.empty()
                : Optional.of(rule.choose(status, problem.success(), menu(k), chances, held));
    }

    /** The id that each point is advised. Asking about every allocation at every point would take seconds. */
    int[] choose(int k, Spread spread) {
        int[] choices = new int[spread.size()];
        Map<Integer, Item> nearest = new HashMap<>();
        boolean idle = owesNothing(k);
        int reachable = 0;
        for (;
                reachable < choices.length && (idle || rule.status(best(k, spread, reachable)) == Status.OUT_OF_REACH);
                reachable++) {
            choices[reachable] = nearest.computeIfAbsent(spread.holding(reachable), id -> stay(k, id))
                    .id();
        }
        if (rule.hurdle() > 0) {
            worthMoving(k, spread, reachable, choices);
        } else {
            calmest(k, spread, reachable, choices);
        }
        return choices;
    }

    /** Whether no draw is due at the start of this year, or after it. Other income never stops, so the next one tells. */
    private boolean owesNothing(int k) {
        int next = Math.max(k, saving) - 1;
        return problem.success() == Success.DRAWS_PAID
                && next >= 0
                && problem.year(next).draw() == 0;
    }

    private Item stay(int k, int id) {
        Item held = menus.all().item(id);
        return menu(k).indexOf(held) >= 0 ? held : menu(k).nearest(held.mix());
    }

    /** Neighbouring points share the chances of their middle one, and each chooses by what it holds itself. */
    private void worthMoving(int k, Spread spread, int from, int[] choices) {
        Menu menu = menu(k);
        long reads = (long) menu.size() * menu.market().outcomes() * (choices.length - from);
        int alike = (int) Math.min(MOST_POINTS_ALIKE, 1 + reads / (problem.size() - k > 2 ? READS : READS_AT_THE_END));
        for (int start = from; start < choices.length; start += alike) {
            int end = Math.min(choices.length, start + alike);
            Chances chances = all(k, spread.balance((start + end) / 2)).kept();
            Map<Integer, Item> byHolding = new HashMap<>();
            for (int i = start; i < end; i++) {
                choices[i] = byHolding
                        .computeIfAbsent(
                                spread.holding(i),
                                id -> rule.choose(
                                        Status.AT_RISK,
                                        problem.success(),
                                        menu,
                                        chances,
                                        menus.all().item(id).mix()))
                        .id();
            }
        }
    }

    /**
     * Going down from the richest, and so from the calmest, each point keeps its neighbour's choice while that is near
     * the best, and then looks first among those chosen before.
     */
    private void calmest(int k, Spread spread, int from, int[] choices) {
        Menu menu = menu(k);
        int choice = 0;
        double allowance = Chances.NEAR;
        for (int i = choices.length - 1; i >= from; i--) {
            double best = best(k, spread, i);
            Chances chances = chances(k, spread.balance(i));
            if (chances.of(choice) < best - allowance) {
                int point = i;
                Mix held = menus.all().item(spread.holding(i)).mix();
                choice = chosen.stream()
                        .map(id -> menu.indexOf(menus.all().item(id)))
                        .filter(known -> known >= 0 && chances.of(known) >= best - Chances.NEAR)
                        .findFirst()
                        .orElseGet(() -> menu.indexOf(rule.choose(
                                Status.AT_RISK, problem.success(), menu, all(k, spread.balance(point)), held)));
                chosen.set(menu.item(choice).id());
                // A choice that only just qualifies would otherwise be made again at the very next point.
                allowance = Math.max(Chances.NEAR, best - chances.of(choice) + Chances.NEAR / 4);
            }
            choices[i] = menu.item(choice).id();
        }
    }

    private double best(int k, Spread spread, int point) {
        return pass.get(k - 1).at(spread.balance(point));
    }

    /** For one who will ask about every allocation. */
    private Chances all(int k, double balance) {
        return k == 0 || engine == Engine.ONE || balance <= 0
                ? chances(k, balance)
                : Chances.near(problem.year(k), balance, pass.get(k), pass.get(k - 1));
    }

    private Chances chances(int k, double balance) {
        return Chances.at(problem.year(k), balance, pass.get(k));
    }
}
