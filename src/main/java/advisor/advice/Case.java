package advisor.advice;

import advisor.solver.Solver;

/** All that one member's advice depends on. */
public record Case(Fund fund, History history, String member, Statement statement, Engine engine) {
    public Case {
        fund.check(statement);
    }

    public Case(Fund fund, History history, String member, Statement statement) {
        this(fund, history, member, statement, Engine.CURRENT);
    }

    public Advisor advisor(Solver solver) {
        return new Advisor(fund, history, solver).on(engine);
    }
}
