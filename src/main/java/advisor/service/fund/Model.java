package advisor.service.fund;

import advisor.advice.Advisor;
import advisor.advice.Fund;
import advisor.advice.History;
import advisor.advice.Warning;
import java.util.List;
import java.util.NavigableSet;

/** One revision of a fund with one version of its history, and the advisor for the two. */
public record Model(Fund fund, History history, Advisor advisor) {
    public List<Warning> warnings() {
        return Warning.of(fund, history);
    }

    /** The first year that is still to be advised on. */
    public int nextYear() {
        NavigableSet<Integer> complete = history.completeYears(fund);
        return 1 + (complete.isEmpty() ? Calendar.lastEnded(fund) : complete.last());
    }
}
