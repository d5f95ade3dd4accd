package advisor.advice;

import advisor.input.BadInput;
import advisor.solver.Chances;
import advisor.solver.Solver;
import advisor.solver.Success;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Advises the members of one fund on one history. Thread-safe, and cheap to make: it prepares what is asked for. */
public final class Advisor {
    /** The current {@link Engine}. It rises with any change that can move a result. */
    public static final String ENGINE = Engine.CURRENT.toString();

    /** An earlier engine's estimate this near {@code onTrack} may be on its other side. */
    private static final double TOO_CLOSE = 0.001;

    private record Variant(Engine engine, double lower) {}

    private final Fund fund;
    private final History history;
    private final Solver solver;
    private final Variant own;
    private final Rule rule;
    private final Basics basics;

    /** Kept, with their menus, since an outlook asks for the same one each time. */
    private final Map<Variant, Advisor> variants = new ConcurrentHashMap<>();

    public Advisor(Fund fund, History history, Solver solver) {
        this(fund, history, solver, new Variant(Engine.CURRENT, 0));
    }

    private Advisor(Fund fund, History history, Solver solver, Variant own) {
        this.fund = fund;
        this.history = history;
        this.solver = solver;
        this.own = own;
        rule = Rule.of(fund);
        basics = new Basics(fund, history, own.engine(), own.lower());
    }

    /** The same under the rules of another engine. */
    public Advisor on(Engine other) {
        return variant(new Variant(other, own.lower()));
    }

    /** The same with this much taken from every option's every outcome. The past stays as it was. */
    public Advisor lowered(double by) {
        return variant(new Variant(engine(), by));
    }

    private Advisor variant(Variant other) {
        return other.equals(own)
                ? this
                : variants.computeIfAbsent(other, key -> new Advisor(fund, history, solver, key));
    }

    public Advice advise(Statement statement) {
        return advise(position(statement));
    }

    public Advice advise(Position position) {
        if (!position.hasChoice()) {
            return advice(
                    position,
                    position.missingData() == null ? Status.RETIRED : Status.NEEDS_DATA,
                    null,
                    null,
                    position.goal() instanceof Target target ? target.amount() : Rounding.cents(0));
        }
        Solution solution = solution(position);
        Chances chances = chances(position, solution::chances);
        Status status = position.isReached() ? Status.TARGET_REACHED : rule.status(chances.best());
        Menus menus = menus(position);
        Menu menu = menus.at(position.yearsRemaining());
        Menu.Item kept = menus.keepable(position);
        Success success = position.goal().success();
        Menu.Item item = kept == null || !menus.isWithinGuardrails(kept.mix(), position.yearsRemaining())
                ? rule.choose(status, success, menu, chances, position.held())
                : rule.choose(
                        status,
                        success,
                        menu,
                        chances,
                        kept,
                        position.schedule().growth(0, outcomes().growth(kept.mix()), outcomes()));
        return advice(position, status, item, publish(chances), Rounding.cents(solution.target(rule.onTrack())));
    }

    /** What the advice would say of the chance and of being on track, without the work of the rest. */
    public Verdict verdict(Position position) {
        if (!position.hasChoice()) {
            return new Verdict(null, false);
        }
        if (engine().blendsIncomes() && position.goal() instanceof Income) {
            BigDecimal estimate = estimate(position);
            if (Math.abs(estimate.doubleValue() - rule.onTrack()) >= TOO_CLOSE) {
                return new Verdict(estimate, estimate.doubleValue() > rule.onTrack());
            }
        }
        Chances chances = chances(position);
        return new Verdict(publish(chances), rule.status(chances.best()) == Status.ON_TRACK);
    }

    /** The advice's chance, for one who has a choice. Only an earlier engine's may differ from it, within its accuracy. */
    public BigDecimal estimate(Position position) {
        return rule.publish(chances(position, solution(position)::estimate).best());
    }

    /** The advice's {@code target} before it is rounded, for one who has a choice. */
    public BigDecimal target(Position position) {
        return solution(position).target(rule.onTrack());
    }

    /** As it is published. */
    public static BigDecimal move(Mix held, Mix advised) {
        return Rounding.fourDecimals(held.move(advised) + Chances.SLACK);
    }

    public Solver solver() {
        return solver;
    }

    public Engine engine() {
        return own.engine();
    }

    public Fund fund() {
        return fund;
    }

    /** Of the outcomes of these weights; 0 with no history. */
    public double volatility(Mix mix) {
        return basics.returns().window().isEmpty() ? 0 : outcomes().volatility(mix);
    }

    /** The statement rolled forward, with its plan if that fits. */
    public Position position(Statement statement) {
        return position(ResolvedStatement.of(fund, statement));
    }

    /** @param resolved for this fund */
    public Position position(ResolvedStatement resolved) {
        Position own = Position.of(basics, resolved);
        Plan plan = resolved.statement().plan();
        try {
            return plan == null ? own : planned(own, plan);
        } catch (BadInput unfit) {
            return own.settingAside(unfit.getMessage());
        }
    }

    /** Refuses a plan that would be set aside. */
    public void check(Statement statement, Plan plan) {
        planned(position(statement.planning(null)), plan);
    }

    /**
     * The position of a what-if.
     *
     * @param start the statement that gave {@code own}, or that statement rolled forward
     * @param asked {@code start} with the change
     */
    public Position varied(Position own, Statement start, Statement asked) {
        // Rolling forward rounds the contribution, which must not move a chance that nothing else has changed.
        if (asked.equals(start)) {
            return own;
        }
        Position position = position(asked);
        boolean sameBalance =
                asked.asOfYear() == start.asOfYear() && asked.balance().compareTo(start.balance()) == 0;
        return sameBalance && asked.asOfYear() != own.reportedYear() ? position.reportedAs(own) : position;
    }

    private Position planned(Position own, Plan plan) {
        Statement start = RolledStatement.of(own);
        return varied(own, start, PlannedStatement.of(basics, start, plan));
    }

    /** What the member may be advised. Only for one who lacks no data. */
    public Menus menus(Position position) {
        return basics.menus(position.year() + 1, position.resolved().cap());
    }

    /** Only for a history that is long enough. */
    public Outcomes outcomes() {
        return basics.outcomes();
    }

    /** A generous estimate of the multiply-adds that advising takes with no table built. It builds none itself. */
    public long work(Statement statement) {
        Position position = position(statement);
        return position.hasChoice()
                ? Solver.work(
                        basics.allocations(position.year() + 1),
                        outcomes().chances(),
                        position.goal().horizon(position.yearsRemaining()))
                : 0;
    }

    /** The same for the longest plan that a member can have, with the options of the year after the history. */
    public long mostWork() {
        List<Integer> years = basics.returns().window();
        return years.isEmpty()
                ? 0
                : Solver.work(
                        basics.allocations(years.get(years.size() - 1) + 1),
                        outcomes().chances(),
                        Statement.MOST_YEARS);
    }

    Chances chances(Position position) {
        return chances(position, solution(position)::chances);
    }

    private static Chances chances(Position position, Supplier<Chances> unlessReached) {
        return position.isReached() ? Chances.all(1) : unlessReached.get();
    }

    private Solution solution(Position position) {
        return Solution.of(position, menus(position), solver, engine());
    }

    private BigDecimal publish(Chances chances) {
        return engine().keepsChancesWithinStatus()
                ? rule.publish(chances.best())
                : Rounding.fourDecimals(chances.best() + Chances.SLACK);
    }

    private Advice advice(
            Position position,
            Status status,
            Menu.@Nullable Item item,
            @Nullable BigDecimal probability,
            BigDecimal target) {
        Income income = position.goal() instanceof Income goal ? goal : null;
        BigDecimal draw = engine().tellsDraw() && item != null && income != null && position.yearsRemaining() == 0
                ? income.draw(position.year(), position.savings().total())
                : null;
        return new Advice(
                position.year(),
                position.yearsRemaining(),
                status,
                position.missingData(),
                item == null ? null : item.allocation(),
                probability,
                position.balance(),
                position.balanceSource(),
                target,
                position.resolved().criterion(),
                fund.basis(),
                fund.endOf(position.year() + 1),
                item == null || !engine().tellsMove() ? null : move(position.held(), item.mix()),
                income == null ? null : position.yearsRemaining() > 0 ? Phase.SAVING : Phase.DRAWING,
                income == null ? null : Rounding.cents(income.amount()),
                income == null ? null : income.source(),
                position.assumedDrawn(),
                draw == null ? null : Rounding.cents(draw),
                position.balanceDate(),
                position.planSetAside());
    }
}
