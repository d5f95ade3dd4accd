package advisor.outlook;

import static java.util.Objects.requireNonNull;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Allocation;
import advisor.advice.Menu;
import advisor.advice.Menu.Item;
import advisor.advice.Menus;
import advisor.advice.Mix;
import advisor.advice.Position;
import advisor.advice.Rule;
import advisor.advice.Schedule;
import advisor.advice.Status;
import advisor.solver.Chances;
import advisor.solver.Market;
import advisor.solver.Problem;
import advisor.solver.Success;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the advisor will say in each year that remains, counted from 0. Balances are shares of the goal.
 *
 * @param kept what the member holds, if it is no allowed allocation and yet may be kept
 * @param market has every allocation by its id, that one included
 */
record AdvisedPolicy(
        Foresight foresight,
        Schedule schedule,
        Menus menus,
        Rule rule,
        @Nullable Item kept,
        Market market) {
    static AdvisedPolicy of(Advisor advisor, Position position) {
        Menus menus = advisor.menus(position);
        Item kept = menus.keepable(position);
        Market market = menus.all().market();
        return new AdvisedPolicy(
                Foresight.of(advisor, position),
                position.schedule(),
                menus,
                Rule.of(advisor.fund()),
                kept,
                kept == null ? market : market.with(menus.outcomes().growth(kept.mix())));
    }

    Problem problem() {
        return foresight.problem();
    }

    /** The years of saving that remain. */
    int saving() {
        return schedule.saving();
    }

    Menu menu(int k) {
        return menus.at(Math.max(0, saving() - k));
    }

    /** Of year k, which may be only a part of one. */
    Market market(int k) {
        return schedule.market(k, market, menus.outcomes());
    }

    Item item(int id) {
        return kept != null && id == kept.id() ? kept : menus.all().item(id);
    }

    /** The one that this advice names. */
    Item item(Advice advice) {
        Allocation allocation = requireNonNull(advice.allocation());
        return kept != null && kept.allocation().equals(allocation)
                ? kept
                : menus.all().nearest(Mix.of(schedule.fund(), allocation));
    }

    AdvisedPolicy under(Rule other) {
        return new AdvisedPolicy(foresight, schedule, menus, other, kept, market);
    }

    /** For one who holds this. Empty where the target is out of reach, and the advice is to stay near that. */
    Optional<Item> at(int k, double balance, Item held) {
        Chances chances = foresight.chances(k, balance);
        Status status = balance >= problem().success().early() || owesNothing(k)
                ? Status.TARGET_REACHED
                : rule.status(balance < 0 ? 0 : k == 0 ? chances.best() : foresight.best(k, balance));
        return status == Status.OUT_OF_REACH ? Optional.empty() : Optional.of(choose(k, status, chances, held));
    }

    /** For one who holds the allocation with this id, and whose goal is neither won nor out of reach. */
    Item striving(int k, Chances chances, int id) {
        return choose(k, Status.AT_RISK, chances, item(id));
    }

    /** For one who holds the allocation with this id, and has no reason to move. */
    Item staying(int k, int id) {
        Item held = item(id);
        return menu(k).indexOf(held) >= 0 || mayKeep(k, held) ? held : menu(k).nearest(held.mix());
    }

    private Item choose(int k, Status status, Chances chances, Item held) {
        return mayKeep(k, held)
                ? rule.choose(
                        status,
                        problem().success(),
                        menu(k),
                        chances,
                        held,
                        market(k).growth(held.id()))
                : rule.choose(status, problem().success(), menu(k), chances, held.mix());
    }

    private boolean mayKeep(int k, Item held) {
        return kept != null
                && held.id() == kept.id()
                && menus.isWithinGuardrails(held.mix(), Math.max(0, saving() - k));
    }

    /** Whether an income needs no savings from the start of this year on. */
    boolean owesNothing(int k) {
        int next = Math.max(k, saving()) - 1;
        return problem().success() == Success.DRAWS_PAID
                && next >= 0
                && problem().years().subList(next, problem().size()).stream()
                        .allMatch(year -> year.flows().stream().allMatch(flow -> flow.leastDraw() == 0));
    }
}
