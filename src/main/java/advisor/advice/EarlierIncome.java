package advisor.advice;

import advisor.earlier.DrawSolver;
import advisor.solver.Chances;
import advisor.solver.Problem;
import advisor.solver.Solver;
import java.math.BigDecimal;

/** An income goal as engines 1 and 2 solve it. */
record EarlierIncome(Position position, Income goal, Menus menus, Solver solver) implements Solution {
    @Override
    public Chances chances() {
        Contributions paid = position.resolved().contributions();
        Problem problem = position.problem(menus);
        return problem.balance() >= 0 && (paid.isSteady() || position.yearsRemaining() == 0)
                ? new DrawSolver(solver).solveSteady(problem, paid.growth().doubleValue())
                : estimate();
    }

    /** One pass is far less work than the up to sixteen shared tables, where those will not be wanted again. */
    @Override
    public Chances estimate() {
        Problem problem = position.problem(menus);
        return problem.balance() < 0 ? Chances.all(0) : new DrawSolver(solver).solve(problem);
    }

    @Override
    public BigDecimal target(double chance) {
        double first = position.schedule().firstDraw(goal).at(0);
        return BigDecimal.valueOf(
                chance == 0 || position.isReached()
                        ? 0
                        : first
                                * (1
                                        + new DrawSolver(solver)
                                                .needed(position.schedule().drawing(goal, menus, first), chance)));
    }
}
