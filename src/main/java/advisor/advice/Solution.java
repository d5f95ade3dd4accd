package advisor.advice;

import advisor.solver.CashFlow;
import advisor.solver.Chances;
import advisor.solver.IncomePass;
import advisor.solver.Knots;
import advisor.solver.Problem;
import advisor.solver.Solver;
import java.math.BigDecimal;

/** What the solver finds for a member who has a choice. Each part is worked out when asked for. */
interface Solution {
    /** Under each of this year's allowed allocations. */
    Chances chances();

    /** The same to within its accuracy, where that takes less work. */
    default Chances estimate() {
        return chances();
    }

    /** The target; or for an income, the least savings at the first draw that have this chance. Not rounded. */
    BigDecimal target(double chance);

    static Solution of(Position position, Menus menus, Solver solver, Engine engine) {
        if (position.goal() instanceof Income income) {
            return engine.blendsIncomes()
                    ? new EarlierIncome(position, income, menus, solver)
                    : OfIncome.of(position, income, menus, solver);
        }
        return new OfTarget(position, (Target) position.goal(), menus, solver);
    }

    record OfTarget(Position position, Target goal, Menus menus, Solver solver) implements Solution {
        @Override
        public Chances chances() {
            Contributions paid = position.resolved().contributions();
            Problem problem = position.problem(menus);
            return paid.isSteady() ? solver.solveSteady(problem, paid.growth().doubleValue()) : solver.solve(problem);
        }

        @Override
        public BigDecimal target(double chance) {
            return goal.amount();
        }
    }

    /** @param first the flow of today's draw, or of that on retiring, in the goal's units */
    record OfIncome(IncomePass pass, CashFlow first, double unit, boolean isReached) implements Solution {
        static OfIncome of(Position position, Income goal, Menus menus, Solver solver) {
            double unit = goal.unit();
            Problem problem = position.problem(menus, unit);
            int saving = position.yearsRemaining();
            Knots first = saving > 0
                    ? problem.year(saving - 1).flow().draws()
                    : position.schedule().firstDraw(goal).in(unit);
            return new OfIncome(solver.income(problem, saving), new CashFlow(0, first), unit, position.isReached());
        }

        @Override
        public Chances chances() {
            return pass.chances();
        }

        @Override
        public BigDecimal target(double chance) {
            return BigDecimal.valueOf(chance == 0 || isReached ? 0 : unit * first.grownLeaving(pass.needed(chance)));
        }
    }
}
