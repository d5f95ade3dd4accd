package advisor.advice;

import advisor.solver.Chances;
import advisor.solver.Problem;
import advisor.solver.Solver;
import java.math.BigDecimal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Advises the members of one fund on one history. Thread-safe, and cheap to make: it prepares what is asked for. */
public final class Advisor {
    /** Rises with any change that can move a result. */
    public static final String ENGINE = "1";

    private record MenuKey(int year, @Nullable BigDecimal cap) {}

    private final Fund fund;
    private final History history;
    private final Solver solver;
    private final Rule rule;
    private final Map<MenuKey, Menu> menus = new ConcurrentHashMap<>();
    private volatile @Nullable Returns returns;

    public Advisor(Fund fund, History history, Solver solver) {
        this.fund = fund;
        this.history = history;
        this.solver = solver;
        rule = Rule.of(fund);
    }

    public Advice advise(Statement statement) {
        Position position = position(statement);
        if (!position.hasChoice()) {
            return advice(position, position.lack() == null ? Status.RETIRED : Status.NEEDS_DATA, null, null);
        }
        Menu menu = menu(position);
        Chances chances = position.isReached() ? Chances.all(1) : solve(position, menu);
        Status status = position.isReached() ? Status.TARGET_REACHED : rule.status(chances.best());
        return advice(
                position,
                status,
                menu.allocation(rule.choose(status, menu, chances, position.held())),
                Rounding.fourDecimals(chances.best() + Chances.SLACK));
    }

    /** The statement rolled forward. */
    public Position position(Statement statement) {
        fund.check(statement);
        return Position.of(fund, returns(), Plan.of(fund, statement));
    }

    /** What the member may be advised. Only for one who lacks no data. */
    public Menu menu(Position position) {
        return menus.computeIfAbsent(
                new MenuKey(position.year() + 1, position.plan().cap()),
                key -> new Menu(outcomes(), fund.allocations(key.year()), key.cap()));
    }

    /** Only for a history that is long enough. */
    public Outcomes outcomes() {
        return new Outcomes(fund, returns());
    }

    /** A generous estimate of the multiply-adds that advising takes with no table built. It builds none itself. */
    public long work(Statement statement) {
        Position position = position(statement);
        return position.hasChoice()
                ? Solver.work(
                        fund.allocations(position.year() + 1).size(), outcomes().chances(), position.yearsRemaining())
                : 0;
    }

    private Chances solve(Position position, Menu menu) {
        Contributions paid = position.plan().contributions();
        Problem problem = position.problem(menu);
        return paid.isSteady() ? solver.solveSteady(problem, paid.growth().doubleValue()) : solver.solve(problem);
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
            Position position, Status status, @Nullable Allocation allocation, @Nullable BigDecimal probability) {
        return new Advice(
                position.year(),
                position.yearsRemaining(),
                status,
                position.lack(),
                allocation,
                probability,
                position.balance(),
                position.balanceSource(),
                position.target(),
                position.plan().criterion(),
                fund.basis(),
                fund.endOf(position.year() + 1));
    }
}
