package advisor.service.recommendation;

import advisor.advice.Advisor;
import advisor.advice.Case;
import advisor.advice.History;
import advisor.advice.Plan;
import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.input.MemberKey;
import advisor.json.OutlookJson;
import advisor.outlook.Change;
import advisor.outlook.Outlook;
import advisor.outlook.Outlooks;
import advisor.outlook.Percentiles;
import advisor.outlook.Question;
import advisor.outlook.Summary;
import advisor.service.fund.Models;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Solves the cases that requests bring. It reads the runs' tables, and keeps those that it builds apart, so that they never push one out. */
@Singleton
public class CaseSolver {
    /** A few seconds of one core. It admits the outlook for six options at the default step, on 100 years. */
    private static final long MOST_WORK = 1_000_000_000_000L;

    /** An outlook asks for advice many times, to find its levers, but those questions share most of their tables. */
    private static final int OUTLOOK_PASSES = 10;

    private static final int CHANGE_PASSES = 4;

    private final Solver solver;
    private final SolveLimit limit = new SolveLimit();
    /** By the very history object, which one model has to itself. Preparing an advisor's menus costs more than an outlook. */
    private final Cache<History, Advisor> advisors =
            Caffeine.newBuilder().weakKeys().softValues().maximumSize(16).build();

    CaseSolver(Models models) {
        solver = models.solver().guest(Runtime.getRuntime().maxMemory() / 12);
    }

    /** @param shown puts the outlook into the record that is answered */
    ObjectNode outlook(Case of, Question question, Function<Outlook, Object> shown) {
        Statement start = Outlooks.start(advisor(of), of.statement(), question.from());
        Case asked =
                new Case(of.fund(), of.history(), of.member(), question.change().apply(start), of.engine());
        Outlook outlook =
                solve(memberOf(of), asked, OUTLOOK_PASSES, advisor -> Outlooks.of(advisor, of.statement(), question));
        return OutlookJson.write(
                shown.apply(outlook), question, StatementEvent.of(of.fund().id(), of.member(), start));
    }

    List<Change.Part> change(Change.Version from, Change.Version to) {
        checkSize(from.inputs(), CHANGE_PASSES);
        return solve(
                memberOf(to.inputs()), to.inputs(), CHANGE_PASSES, advisor -> Change.steps(from, to, this::advisor));
    }

    /** For an export, which gives way to every other request. */
    public @Nullable Summary summary(Case of, Percentiles percentiles) {
        checkSize(of, OUTLOOK_PASSES);
        return limit.passLast(() -> Optional.ofNullable(Outlooks.summary(advisor(of), of.statement(), percentiles)))
                .orElse(null);
    }

    /**
     * @param caller whose turn it takes
     * @param passes how many times the work of one piece of advice the answer takes
     */
    <T> T solve(Object caller, Case of, int passes, Function<Advisor, T> answer) {
        checkSize(of, passes);
        return limit.pass(caller, () -> answer.apply(advisor(of)));
    }

    private Advisor advisor(Case of) {
        Advisor kept = advisors.get(of.history(), history -> new Advisor(of.fund(), history, solver));
        return kept.fund().equals(of.fund()) ? kept.on(of.engine()) : of.advisor(solver);
    }

    /** Refuses a plan as a what-if of it would be refused. */
    public void check(Case of, Plan plan) {
        advisor(of).check(of.statement(), plan);
        checkSize(of.planning(plan), OUTLOOK_PASSES);
    }

    private void checkSize(Case of, int passes) {
        if (advisor(of).work(of.statement()) > MOST_WORK / passes) {
            throw new BadInput(
                    "fund",
                    "has too many allocations and years of history, at this horizon, for the limit on one request."
                            + " Use a larger step or a window, or run advisor advise, which has no such limit.");
        }
    }

    /** A portal asks for many members, and each of them has a turn of their own. */
    private static MemberKey memberOf(Case of) {
        return new MemberKey(of.fund().id(), of.member());
    }

    /** Libraries keep hold of a stopped service, and its tables would crowd one that starts after it. */
    @PreDestroy
    void stop() {
        solver.forget();
    }
}
