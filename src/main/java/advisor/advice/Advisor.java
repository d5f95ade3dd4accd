package advisor.advice;

import advisor.solver.Chances;
import advisor.solver.Market;
import advisor.solver.Problem;
import advisor.solver.Solver;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Advises the members of one fund on one history. Thread-safe, and cheap to make: it prepares what is asked for. */
public final class Advisor {
    /** The current {@link Engine}. It rises with any change that can move a result. */
    public static final String ENGINE = Engine.CURRENT.toString();

    private record MenuKey(int year, @Nullable BigDecimal cap) {}

    /** All who draw level amounts from one age on need the same number of them. */
    private record Life(Market market, int age, @Nullable Sex sex) {}

    private final Map<Life, Double> levelDraws = new ConcurrentHashMap<>();
    private final Fund fund;
    private final History history;
    private final Solver solver;
    private final Engine engine;
    private final double lower;
    private final Rule rule;
    private final Map<MenuKey, Menus> menus = new ConcurrentHashMap<>();
    private final Map<Integer, Integer> allocations = new ConcurrentHashMap<>();
    /** Kept, with their menus, since an outlook asks for the same one each time. */
    private final Map<List<Object>, Advisor> variants = new ConcurrentHashMap<>();

    private volatile @Nullable Returns returns;
    private volatile @Nullable Outcomes outcomes;

    public Advisor(Fund fund, History history, Solver solver) {
        this(fund, history, solver, Engine.CURRENT, 0);
    }

    private Advisor(Fund fund, History history, Solver solver, Engine engine, double lower) {
        this.engine = engine;
        this.lower = lower;
        this.fund = fund;
        this.history = history;
        this.solver = solver;
        rule = Rule.of(fund);
    }

    /** The same under the rules of another engine. */
    public Advisor on(Engine other) {
        return variant(other, lower);
    }

    /** The same with this much taken from every option's every outcome. The past stays as it was. */
    public Advisor lowered(double by) {
        return variant(engine, by);
    }

    private Advisor variant(Engine other, double by) {
        return other == engine && by == lower
                ? this
                : variants.computeIfAbsent(List.of(other, by), key -> new Advisor(fund, history, solver, other, by));
    }

    public Advice advise(Statement statement) {
        return advise(position(statement));
    }

    public Advice advise(Position position) {
        if (!position.hasChoice()) {
            return advice(
                    position, position.missingData() == null ? Status.RETIRED : Status.NEEDS_DATA, null, null, null);
        }
        Menus menus = menus(position);
        Mix held = position.held();
        Chances chances = chances(position, menus);
        double best = chances.best();
        Status status = position.isReached() ? Status.TARGET_REACHED : rule.status(best);
        Menu menu = menus.at(position.yearsRemaining());
        Menu.Item item = rule.choose(status, position.success(), menu, chances, held);
        return engine == Engine.ONE
                ? advice(position, status, item.allocation(), Rounding.fourDecimals(best + Chances.SLACK), null)
                : advice(position, status, item.allocation(), rule.publish(best), move(held, item.mix()));
    }

    /**
     * The advice's chance, to within its accuracy, for one who has a choice. An income's comes from one pass of its own:
     * far less work than the up to sixteen shared tables, where those will not be wanted again.
     */
    public BigDecimal estimate(Position position) {
        return rule.publish(
                chances(position, menus(position), position.draws() == null).best());
    }

    /** As it is published. */
    public static BigDecimal move(Mix held, Mix advised) {
        return Rounding.fourDecimals(held.move(advised) + Chances.SLACK);
    }

    public Solver solver() {
        return solver;
    }

    public Engine engine() {
        return engine;
    }

    public Fund fund() {
        return fund;
    }

    /** Of the outcomes of these weights; 0 with no history. */
    public double volatility(Mix mix) {
        return returns().window().isEmpty() ? 0 : outcomes().volatility(mix);
    }

    /** The statement rolled forward. */
    public Position position(Statement statement) {

        return position(ResolvedStatement.of(fund, statement));
    }

    /** @param resolved made for this fund */
    public Position position(ResolvedStatement resolved) {
        return Position.of(fund, returns(), resolved);
    }

    /** The least balance that is on track for these draws, at the member's retirement or, once retired, today. */
    public double needed(Position position, Draws draws) {
        int age = position.firstAge();
        BigDecimal first = draws.at(age);
        if (first.signum() == 0 || rule.onTrack() == 0) {
            return 0;
        }
        Menu menu = menus(position).at(0);
        Function<Life, Double> inDraws = life -> {
            Draws.Schedule due = draws.from(age);
            return 1 + solver.needed(due.years(menu.market(), due.amounts()[0]), rule.onTrack());
        };
        Life life = new Life(menu.market(), age, draws.goal().sex());
        return first.doubleValue()
                * (first.compareTo(draws.at(Retirement.OLDEST)) == 0
                        ? levelDraws.computeIfAbsent(life, inDraws)
                        : inDraws.apply(life));
    }

    /** What the member may be advised. Only for one who lacks no data. */
    public Menus menus(Position position) {
        return menus.computeIfAbsent(
                new MenuKey(position.year() + 1, position.resolved().cap()),
                key -> new Menus(fund, outcomes(), key.year(), key.cap()));
    }

    /** Only for a history that is long enough. */
    public Outcomes outcomes() {
        Outcomes known = outcomes;
        if (known == null) {
            known = new Outcomes(fund, returns(), engine, lower);
            outcomes = known;
        }
        return known;
    }

    /** A generous estimate of the multiply-adds that advising takes with no table built. It builds none itself. */
    public long work(Statement statement) {
        Position position = position(statement);
        return position.hasChoice()
                ? Solver.work(
                        allocations.computeIfAbsent(
                                position.year() + 1,
                                year -> fund.allocations(year).size()),
                        outcomes().chances(),
                        position.draws() == null
                                ? position.yearsRemaining()
                                : position.yearsRemaining() + Math.max(0, Retirement.OLDEST - position.firstAge()))
                : 0;
    }

    Chances chances(Position position, Menus menus) {
        return chances(position, menus, true);
    }

    private Chances chances(Position position, Menus menus, boolean shareTables) {
        if (position.isReached()) {
            return Chances.all(1);
        }
        Contributions paid = position.resolved().contributions();
        Problem problem = position.problem(menus);
        if (problem.balance() < 0) {
            return Chances.all(0);
        }
        return shareTables && (paid.isSteady() || position.yearsRemaining() == 0)
                ? solver.solveSteady(problem, paid.growth().doubleValue())
                : solver.solve(problem);
    }

    private Returns returns() {
        Returns known = returns;
        if (known == null) {
            known = new Returns(fund, history);
            returns = known;
        }
        return known;
    }

    private Advice advice(
            Position position,
            Status status,
            @Nullable Allocation allocation,
            @Nullable BigDecimal probability,
            @Nullable BigDecimal move) {
        Draws draws = position.draws();
        return new Advice(
                position.year(),
                position.yearsRemaining(),
                status,
                position.missingData(),
                allocation,
                probability,
                position.balance(),
                position.balanceSource(),
                draws == null || !position.hasChoice() ? position.target() : Rounding.cents(needed(position, draws)),
                position.resolved().criterion(),
                fund.basis(),
                fund.endOf(position.year() + 1),
                move,
                draws == null ? null : position.yearsRemaining() > 0 ? Phase.SAVING : Phase.DRAWING,
                draws == null ? null : Rounding.cents(draws.income()),
                draws == null ? null : draws.source(),
                position.assumedDrawn());
    }
}
