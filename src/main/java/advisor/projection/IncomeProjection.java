package advisor.projection;

import advisor.solver.CashFlow;
import advisor.solver.Kernel;
import advisor.solver.Market;
import advisor.solver.Problem;
import advisor.solver.Year;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/**
 * The projection of a household that saves for an income, draws it, and lives on. Its balances suppose that all live who can.
 * A survivor's are followed too, since they count towards the chance.
 */
public final class IncomeProjection implements Projection {
    /** A survivor who is left with less than this chance is not followed. */
    private static final double RARE = 1e-5;

    /**
     * Those who are in one state at the last year end.
     *
     * @param chance of being among them
     * @param flow that then follows
     */
    private record Group(int state, double chance, Distribution grown, CashFlow flow) {
        double paying() {
            return grown.paying(flow);
        }
    }

    private final Problem problem;
    private final Kernel kernel;
    private Group all;
    private List<Group> survivors = List.of();

    /** The chance that no one is left, with every draw paid. */
    private double ended;

    private int year;

    public IncomeProjection(Problem problem, int holding, Kernel kernel) {
        this.problem = problem;
        this.kernel = kernel;
        all = new Group(0, 1, Distribution.of(problem.balance(), holding), CashFlow.paying(0));
    }

    /**
     * @param market whose allocations the choices number
     * @param choices by state
     */
    public void advance(Market market, IntFunction<Choice> choices, boolean followsSurvivors) {
        Year now = problem.year(year++);
        List<Group> groups = new ArrayList<>(List.of(all));
        groups.addAll(survivors);
        List<Distribution> grown = new ArrayList<>();
        for (Group group : groups) {
            ended += group.chance() * now.survival().noneLeft(group.state()) * group.paying();
            grown.add(group.grown().next(group.flow(), market, choices.apply(group.state()), kernel));
        }
        all = new Group(0, all.chance() * now.survival().chance(0, 0), grown.get(0), now.flow());
        survivors = new ArrayList<>();
        for (int state = 0; followsSurvivors && state < now.flows().size(); state++) {
            List<Distribution> parts = new ArrayList<>();
            double[] shares = new double[groups.size()];
            double chance = 0;
            for (int g = state == 0 ? 1 : 0; g < groups.size(); g++) {
                double share = groups.get(g).chance()
                        * now.survival().chance(groups.get(g).state(), state);
                if (share < RARE) {
                    ended += share * groups.get(g).paying();
                } else if (!grown.get(g).isEmpty()) {
                    shares[parts.size()] = share;
                    parts.add(grown.get(g));
                    chance += share;
                }
            }
            if (!parts.isEmpty()) {
                double whole = chance;
                survivors.add(new Group(
                        state,
                        chance,
                        Distribution.mixed(
                                parts,
                                DoubleStream.of(shares)
                                        .map(share -> share / whole)
                                        .toArray()),
                        now.flows().get(state)));
            }
        }
    }

    /** Goes on until so many years have passed, in a problem whose every market has one allocation. Only its balances are then right. */
    public IncomeProjection hold(int years) {
        while (year < years) {
            advance(problem.year(year).market(), state -> Choice.ONLY, false);
        }
        return this;
    }

    @Override
    public double open() {
        return all.paying();
    }

    @Override
    public double reached() {
        double chance = ended + all.chance() * all.paying();
        for (Group group : survivors) {
            chance += group.chance() * group.paying();
        }
        return chance;
    }

    @Override
    public double percentile(double share) {
        return all.grown().exceededBy(1 - share, all.flow());
    }
}
