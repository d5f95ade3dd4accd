package advisor.outlook;

import advisor.advice.Advisor;
import advisor.advice.Menu;
import advisor.advice.Position;
import advisor.advice.Target;
import advisor.projection.Projection;
import advisor.solver.Chances;
import advisor.solver.Problem;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** How one member's future is worked out. Years count from 0, and balances are shares of the goal. */
interface Foresight {
    /** How closely a simple strategy is followed. */
    enum Effort {
        /** Enough to pick the leaders among many. */
        SCREEN,
        /** Enough for its chance. */
        CHANCE,
        /** Enough for percentiles too. */
        SHOW
    }

    /**
     * Where a simple strategy leads.
     *
     * @param end the balance at the {@link Future#horizon}
     */
    record Trial(double chance, Supplier<Projection> end) {}

    static Foresight of(Advisor advisor, Position position) {
        if (position.goal() instanceof Target) {
            return new PointForesight(advisor, position);
        }
        return advisor.engine().blendsIncomes()
                ? new EarlierForesight(advisor, position)
                : new IncomeForesight(advisor, position);
    }

    Problem problem();

    /** The best chance from this balance at the start of a later year. */
    double best(int year, double balance);

    /** The same under each allocation that the year allows. */
    Chances chances(int year, double balance);

    /**
     * Projects those who hold {@code first} in the coming year and then follow the policy.
     *
     * @param years how far. Short of the problem's end, only the balances are right
     * @param eachYear is shown the end of each year
     */
    Projection follow(AdvisedPolicy policy, Menu.Item first, int years, Consumer<Projection> eachYear);

    Trial trial(Strategy strategy, Effort effort);

    /** The chance of one who holds these weights for good. */
    double chanceHolding(Strategy fixed);
}
