package advisor.service.intake;

import advisor.advice.Doubt;
import advisor.advice.Doubts;
import advisor.input.Origin;
import advisor.json.Cause;
import advisor.service.fund.Audit;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.fund.Model;
import advisor.service.run.Dispatcher;
import jakarta.inject.Singleton;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** With {@code holdDoubtful}, pauses a fund before anyone is advised on a doubtful year, and resumes it once none is left. */
@Singleton
record Holds(Funds funds, Audit audit, Dispatcher dispatcher) {

    /**
     * Follows a change of the fund's history or rules, under its lock, and starts a run unless the fund is paused.
     *
     * @param cause null if the change calls for no run
     */
    Optional<UUID> follow(FundState state, Model before, Model after, @Nullable Cause cause, Origin origin) {
        SortedSet<Integer> held = held(state, before, after);
        if (held.equals(Set.of(state.heldYears()))) {
            return cause == null ? Optional.empty() : dispatcher.start(state.id(), cause);
        }
        funds.setPause(state.id(), !held.isEmpty(), held.toArray(Integer[]::new));
        audit.record(
                state.id(),
                held.isEmpty() ? "resume" : "pause",
                held.isEmpty() ? "no doubtful year is left" : "doubtful years " + held,
                origin);
        return dispatcher.start(state.id(), cause == null ? Cause.RESTATEMENT : cause);
    }

    /** The years that hold the fund after the change. One that an operator has resumed on holds it no more, and their own pause is theirs to end. */
    static SortedSet<Integer> held(FundState state, Model before, Model after) {
        Set<Integer> suspects = new HashSet<>(List.of(state.heldYears()));
        if (after.fund().holdDoubtful() && (!state.paused() || !suspects.isEmpty())) {
            suspects.addAll(after.history().completeYears(after.fund()));
            suspects.removeIf(year -> !List.of(state.heldYears()).contains(year)
                    && before.history().missing(before.fund(), year).isEmpty());
            Doubts.raised(after.fund(), before.history(), after.history()).stream()
                    .filter(Doubt::isGrave)
                    .forEach(doubt -> suspects.add(doubt.year()));
        }
        return after.graveDoubts(suspects).stream().map(Doubt::year).collect(Collectors.toCollection(TreeSet::new));
    }
}
