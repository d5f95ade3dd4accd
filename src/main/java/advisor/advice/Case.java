package advisor.advice;

import advisor.solver.Solver;

/** All that one member's advice depends on. */
public record Case(Fund fund, History history, String member, Statement statement) {
    public Case {
        fund.check(statement);
    }

    public Advisor advisor(Solver solver) {
        return new Advisor(fund, history, solver);
    }
}
