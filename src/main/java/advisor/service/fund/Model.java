package advisor.service.fund;

import advisor.advice.Advisor;
import advisor.advice.Doubt;
import advisor.advice.Doubts;
import advisor.advice.Fund;
import advisor.advice.History;
import advisor.advice.Warning;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One revision of a fund with one version of its history, and the advisor for the two. */
public record Model(Fund fund, History history, Advisor advisor) {
    public List<Warning> warnings() {
        return Warning.of(fund, history);
    }

    /** The grave doubts about these years, where they are complete and so would be advised on. */
    public List<Doubt> graveDoubts(Collection<Integer> years) {
        return years.isEmpty()
                ? List.of()
                : Doubts.of(fund, history).stream()
                        .filter(doubt -> doubt.isGrave()
                                && years.contains(doubt.year())
                                && history.missing(fund, doubt.year()).isEmpty())
                        .toList();
    }

    /** Null unless doubtful years have paused the fund. */
    public @Nullable String pauseReason(FundState state) {
        return state.heldYears().length == 0
                ? null
                : graveDoubts(List.of(state.heldYears())).stream()
                                .map(doubt -> doubt.detail() + " ")
                                .collect(Collectors.joining())
                        + "Restate or withdraw the figures, or resume the fund if they are right.";
    }

    /** The first year that is still to be advised on. */
    public int nextYear() {
        NavigableSet<Integer> complete = history.completeYears(fund);
        return 1 + (complete.isEmpty() ? Calendar.lastEnded(fund) : complete.last());
    }
}
