package advisor.service.recommendation;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Case;
import advisor.input.BadInput;
import advisor.outlook.Outlook;
import advisor.outlook.Outlooks;
import advisor.solver.Solver;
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

    public Outlook outlook(Case of) {
        return solve(of, OUTLOOK_PASSES, advisor -> Outlooks.of(of, solver));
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
