package advisor.outlook;

import advisor.advice.Menu;
import advisor.advice.Menu.Item;
import advisor.advice.Menus;
import advisor.advice.Mix;
import advisor.advice.Rule;
import advisor.advice.Status;
import advisor.solver.Chances;
import advisor.solver.Problem;
import advisor.solver.Success;
import java.util.Optional;

/**
 * What the advisor will say in each year that remains, counted from 0. Balances are shares of the goal.
 *
 * @param saving the years of saving that remain
 */
record AdvisedPolicy(Foresight foresight, Menus menus, int saving, Rule rule) {
    Problem problem() {
        return foresight.problem();
    }

    Menu menu(int k) {
        return menus.at(Math.max(0, saving - k));
    }

    AdvisedPolicy under(Rule other) {
        return new AdvisedPolicy(foresight, menus, saving, other);
    }

    /** For one who holds this. Empty where the target is out of reach, and the advice is to stay near that. */
    Optional<Item> at(int k, double balance, Mix held) {
        Chances chances = foresight.chances(k, balance);
        Status status = balance >= problem().success().early() || owesNothing(k)
                ? Status.TARGET_REACHED
                : rule.status(balance < 0 ? 0 : k == 0 ? chances.best() : foresight.best(k, balance));
        return status == Status.OUT_OF_REACH
                ? Optional.empty()
                : Optional.of(rule.choose(status, problem().success(), menu(k), chances, held));
    }

    /** For one who holds the allocation with this id, and whose goal is neither won nor out of reach. */
    Item striving(int k, Chances chances, int id) {
        return rule.choose(
                Status.AT_RISK,
                problem().success(),
                menu(k),
                chances,
                menus.all().item(id).mix());
    }

    /** For one who holds the allocation with this id, and has no reason to move. */
    Item staying(int k, int id) {
        Item held = menus.all().item(id);
        return menu(k).indexOf(held) >= 0 ? held : menu(k).nearest(held.mix());
    }

    /** Whether an income needs no savings from the start of this year on. */
    boolean owesNothing(int k) {
        int next = Math.max(k, saving) - 1;
        return problem().success() == Success.DRAWS_PAID
                && next >= 0
                && problem().years().subList(next, problem().size()).stream()
                        .allMatch(year -> year.flows().stream().allMatch(flow -> flow.leastDraw() == 0));
    }
}
