package advisor.outlook;

import advisor.advice.Advisor;
import advisor.advice.Menu;
import advisor.advice.Mix;
import advisor.advice.Position;
import advisor.advice.Schedule;
import advisor.advice.Status;
import advisor.projection.Choice;
import advisor.projection.IncomeProjection;
import advisor.projection.Projection;
import advisor.solver.Chances;
import advisor.solver.IncomeStage.Solved;
import advisor.solver.Market;
import advisor.solver.Problem;
import advisor.solver.Year;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Foresees an income: every chance comes from a pass of its own, and every percentile from a projection on the same grids. */
final class IncomeForesight implements Foresight {
    private final Advisor advisor;
    private final Schedule schedule;
    private final Problem problem;
    private final int saving;
    private final int horizon;

    /** A trial is as good at any effort, so none is made twice. */
    private final Map<List<Mix>, Trial> trials = new HashMap<>();

    private @Nullable List<List<Solved>> stages;

    IncomeForesight(Advisor advisor, Position position) {
        this.advisor = advisor;
        schedule = position.schedule();
        problem = position.problem(advisor.menus(position));
        saving = position.yearsRemaining();
        horizon = Future.horizon(position, problem);
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public double best(int year, double balance) {
        return solved(year, 0).curve().at(balance);
    }

    @Override
    public Chances chances(int year, double balance) {
        return year == 0
                ? advisor.solver().income(problem, saving).chances()
                : solved(year, 0).chances(Math.max(0, balance));
    }

    @Override
    public Projection follow(AdvisedPolicy policy, Menu.Item first, int years, Consumer<Projection> eachYear) {
        IncomeProjection projection =
                new IncomeProjection(problem, first.id(), advisor.solver().kernel());
        for (int k = 0; k < years; k++) {
            int year = k;
            projection.advance(
                    policy.market(k),
                    state -> year == 0 ? (balance, holding) -> holding : new Advised(policy, year, solved(year, state)),
                    years == problem.size());
            eachYear.accept(projection);
        }
        return projection;
    }

    @Override
    public Trial trial(Strategy strategy, Effort effort) {
        return trials.computeIfAbsent(List.of(strategy.first(), strategy.last()), untried -> {
            Problem holding = holding(strategy);
            IncomeProjection end =
                    new IncomeProjection(holding, 0, advisor.solver().kernel());
            return new Trial(advisor.solver().income(holding, saving).chances().best(), () -> end.hold(horizon));
        });
    }

    @Override
    public double chanceHolding(Strategy fixed) {
        return trial(fixed, Effort.CHANCE).chance();
    }

    /** The problem of one who has no choice but the strategy's. */
    private Problem holding(Strategy strategy) {
        Market last = advisor.outcomes().market(strategy.mix(horizon, horizon));
        List<Year> held = new ArrayList<>(problem.size());
        for (int k = 0; k < problem.size(); k++) {
            Market whole = strategy.isFixed() || k >= horizon
                    ? last
                    : advisor.outcomes().market(strategy.mix(k, horizon));
            held.add(problem.year(k).in(schedule.market(k, whole, advisor.outcomes())));
        }
        return new Problem(problem.balance(), held, problem.success());
    }

    private Solved solved(int year, int state) {
        if (stages == null) {
            stages = advisor.solver().income(problem, saving).everyYear();
        }
        return stages.get(year).get(state);
    }

    /** The advice of one year. Balances that share a node of its grid share their chances. */
    private static final class Advised implements Choice {
        private final AdvisedPolicy policy;
        private final int year;
        private final Solved solved;
        private final boolean owesNothing;
        private final Map<Integer, Optional<Chances>> byNode = new HashMap<>();

        Advised(AdvisedPolicy policy, int year, Solved solved) {
            this.policy = policy;
            this.year = year;
            this.solved = solved;
            owesNothing = policy.owesNothing(year);
        }

        @Override
        public int of(double balance, int holding) {
            Chances chances =
                    byNode.computeIfAbsent(solved.node(balance), this::inReach).orElse(null);
            return (chances == null ? policy.staying(year, holding) : policy.striving(year, chances, holding)).id();
        }

        @Override
        public double step() {
            return solved.step();
        }

        /** Empty where there is no reason to move. */
        private Optional<Chances> inReach(int node) {
            double balance = solved.balance(node);
            return owesNothing || policy.rule().status(solved.curve().at(balance)) == Status.OUT_OF_REACH
                    ? Optional.empty()
                    : Optional.of(solved.chancesAt(node));
        }
    }
}
