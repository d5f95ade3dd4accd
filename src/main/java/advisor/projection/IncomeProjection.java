package advisor.projection;

import advisor.solver.CashFlow;
import advisor.solver.Kernel;
import advisor.solver.Market;
import advisor.solver.Problem;
import advisor.solver.Year;

/** The projection of one who saves for an income, draws it, and lives on. */
public final class IncomeProjection implements Projection {
    private final Problem problem;
    private final Kernel kernel;

    /** At the last year end, and the flows that then follow. */
    private Distribution grown;

    private CashFlow flow = CashFlow.paying(0);
    private double alive = 1;

    /** The chance of having died with every draw paid. */
    private double died;

    private int year;

    public IncomeProjection(Problem problem, int holding, Kernel kernel) {
        this.problem = problem;
        this.kernel = kernel;
        grown = Distribution.of(problem.balance(), holding);
    }

    /** @param market whose allocations the choice numbers */
    public void advance(Market market, Choice choice) {
        Year now = problem.year(year++);
        died += alive * now.survival().noneLeft(0) * open();
        alive *= now.survival().chance(0, 0);
        grown = grown.next(flow, market, choice, kernel);
        flow = now.flow();
    }

    /** Goes on until so many years have passed, in a problem whose every market has one allocation. */
    public IncomeProjection hold(int years) {
        while (year < years) {
            advance(problem.year(year).market(), Choice.ONLY);
        }
        return this;
    }

    @Override
    public double open() {
        return grown.paying(flow);
    }

    @Override
    public double reached() {
        return died + alive * open();
    }

    @Override
    public double percentile(double share) {
        return grown.exceededBy(1 - share, flow);
    }
}
