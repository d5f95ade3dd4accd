package advisor.service.recommendation;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Case;
import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.json.OutlookJson;
import advisor.outlook.Outlook;
import advisor.outlook.Outlooks;
import advisor.outlook.Question;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.util.function.Function;

/** Solves the cases that requests bring. It has tables of its own, so that they never push a run's out. */
@Singleton
public class CaseSolver {
    /** A few seconds of one core. It admits the outlook for six options at the default step, on 100 years. */
    private static final long MOST_WORK = 1_000_000_000_000L;

    /** An outlook asks for advice many times, to find its levers, but those questions share most of their tables. */
    private static final int OUTLOOK_PASSES = 10;

    private final Solver solver = new Solver(Runtime.getRuntime().maxMemory() / 16);
    private final SolveLimit limit = new SolveLimit();

    public Advice advise(Case of) {
        return solve(of, 1, advisor -> advisor.advise(of.statement()));
    }

    /** @param shown puts the outlook into the record that is answered */
    ObjectNode outlook(Case of, Question question, Function<Outlook, Object> shown) {
        Statement start = Outlooks.start(of, question.from(), solver);
        Case asked =
                new Case(of.fund(), of.history(), of.member(), question.change().apply(start), of.engine());
        Outlook outlook = solve(asked, OUTLOOK_PASSES, advisor -> Outlooks.of(of, question, solver));
        return OutlookJson.write(
                shown.apply(outlook), question, StatementEvent.of(of.fund().id(), of.member(), start));
    }

    /** {@code passes} is how many times the work of one piece of advice the answer takes. */
    <T> T solve(Case of, int passes, Function<Advisor, T> answer) {
        Advisor advisor = of.advisor(solver);
        if (advisor.work(of.statement()) > MOST_WORK / passes) {
            throw new BadInput(
                    "fund",
                    "has too many allocations and years of history, at this horizon, for the limit on one request."
                            + " Use a larger step or a window, or run advisor advise, which has no such limit.");
        }
        return limit.pass(() -> answer.apply(advisor));
    }
}
