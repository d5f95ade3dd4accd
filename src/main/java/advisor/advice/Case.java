package advisor.advice;

import advisor.input.BadInput;
import advisor.solver.Solver;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that one member's advice depends on. */
public record Case(Fund fund, History history, String member, Statement statement, Engine engine) {
    public Case {
        statement = ResolvedStatement.of(fund, statement).statement();
        Optional<String> unknown = engine.unknownField(fund, statement);
        if (unknown.isPresent()) {
            throw new BadInput(
                    unknown.get(),
                    "is not known to engine " + engine + ". Leave it out, or leave the case's engine out.");
        }
    }

    public Case(Fund fund, History history, String member, Statement statement) {
        this(fund, history, member, statement, Engine.CURRENT);
    }

    /** The same with this plan, or with none. */
    public Case planning(@Nullable Plan plan) {
        return new Case(fund, history, member, statement.planning(plan), engine);
    }

    public Advisor advisor(Solver solver) {
        return new Advisor(fund, history, solver).on(engine);
    }
}
