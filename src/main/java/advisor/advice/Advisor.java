package advisor.advice;

import advisor.solver.Choice;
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

    /** An {@link #affinity} from here up marks a member who shares tables with few others or none. */
    public static final int OWN_PASS = 1 << 23;

    private static final int LISTED = (1 << 24) - 1;
    private static final int NODE_BITS = 10;

    /** An exact chance of 3/4 is on track at 0.75, however its doubles were summed. */
    private static final double SLACK = 1e-12;

    private record MenuKey(int year, @Nullable BigDecimal cap) {}

    private final Fund fund;
    private final History history;
    private final Solver solver;
    private final Map<MenuKey, Menu> menus = new ConcurrentHashMap<>();
    private volatile @Nullable Returns returns;

    public Advisor(Fund fund, History history, Solver solver) {
        this.fund = fund;
        this.history = history;
        this.solver = solver;
    }

    public Advice advise(Statement statement) {
        fund.check(statement);
        String lack = returns().lack(statement);
        if (lack != null) {
            return needsData(statement, lack);
        }
        Position position = new Position(fund, returns(), statement);
        if (position.yearsRemaining() == 0) {
            return advice(position, Status.RETIRED, null, null);
        }
        Menu menu = menu(statement);
        if (position.criterion() == Criterion.FIRST_HIT && position.balance().compareTo(position.target()) >= 0) {
            return advice(position, Status.TARGET_REACHED, menu.allocation(0), fourDecimals(1));
        }
        Problem problem = position.problem(menu);
        Choice choice = statement.contributions() == null
                ? solver.solveSteady(problem, Position.growth(fund, statement).doubleValue())
                : solver.solve(problem);
        double chance = choice.probability() + SLACK;
        if (chance < fund.outOfReach().doubleValue()) {
            Allocation nearest = menu.allocation(menu.nearest(position.held()));
            return advice(position, Status.OUT_OF_REACH, nearest, fourDecimals(chance));
        }
        Status status = chance >= fund.onTrack().doubleValue() ? Status.ON_TRACK : Status.AT_RISK;
        return advice(position, status, menu.allocation(choice.allocation()), fourDecimals(chance));
    }

    /** The statement rolled forward. Only for a member whose status is not {@link Status#NEEDS_DATA}. */
    public Position position(Statement statement) {
        requireData(statement);
        return new Position(fund, returns(), statement);
    }

    /** What the member may be advised. Only for a member whose status is not {@link Status#NEEDS_DATA}. */
    public Menu menu(Statement statement) {
        String profile = statement.riskProfile();
        MenuKey key = new MenuKey(
                returns().adviceYear(statement) + 1,
                profile == null ? null : fund.riskProfiles().get(profile));
        Menu known = menus.get(key);
        if (known != null) {
            return known;
        }
        requireData(statement);
        return menus.computeIfAbsent(key, absent -> new Menu(fund, returns(), key.year(), key.cap()));
    }

    /**
     * A number in [0, 2^24) that puts members who need the same or neighbouring tables side by side. It reads no
     * history, so it can be stored with the statement. It orders work, and never changes an answer.
     */
    public int affinity(Statement statement) {
        if (statement.contributions() != null) {
            return LISTED;
        }
        int years = statement.retirementYear() - statement.asOfYear();
        BigDecimal growth = Position.growth(fund, statement);
        double last = Position.contribution(fund, statement, 0).doubleValue()
                * StrictMath.pow(growth.doubleValue(), years - 1)
                / statement.target().doubleValue();
        int node = Math.min(Solver.node(last), (1 << NODE_BITS) - 1);
        // A statement is usually a year old by the time of a run.
        if (years > 46 && last > 0 && last < 0.0003) {
            return LISTED;
        }
        int group = 2 * profileRank(statement.riskProfile())
                + (Position.criterion(fund, statement) == Criterion.FIRST_HIT ? 0 : 1);
        if (node > 0 && growth.compareTo(BigDecimal.ONE.add(fund.contributionGrowth())) != 0) {
            long mixed = group + 31L * Double.hashCode(growth.doubleValue());
            return OWN_PASS + (Math.floorMod(mixed, 8191) << NODE_BITS) + node;
        }
        return (group % (OWN_PASS >> NODE_BITS) << NODE_BITS) + node;
    }

    /** A generous estimate of the multiply-adds that advising takes with no table built. It builds none itself. */
    public long work(Statement statement) {
        int year = returns().adviceYear(statement);
        if (returns().lack(statement) != null || year == statement.retirementYear()) {
            return 0;
        }
        double[] chances = Menu.chances(returns().window(), fund.halfLife());
        return Solver.work(fund.allocations(year + 1).size(), chances, statement.retirementYear() - year);
    }

    /** 0 for none. By cap, so that the order in which a fund lists its profiles does not matter. */
    private int profileRank(@Nullable String profile) {
        BigDecimal own = profile == null ? null : fund.riskProfiles().get(profile);
        int rank = 0;
        for (BigDecimal cap : fund.riskProfiles().values()) {
            rank += own != null && cap.compareTo(own) >= 0 ? 1 : 0;
        }
        return rank;
    }

    private Returns returns() {
        Returns known = returns;
        if (known == null) {
            known = new Returns(fund, history);
            returns = known;
        }
        return known;
    }

    private void requireData(Statement statement) {
        fund.check(statement);
        String lack = returns().lack(statement);
        if (lack != null) {
            throw new IllegalStateException(lack);
        }
    }

    private static BigDecimal fourDecimals(double chance) {
        return BigDecimal.valueOf(Math.round(chance * 10_000), 4);
    }

    private Advice advice(
            Position position, Status status, @Nullable Allocation allocation, @Nullable BigDecimal probability) {
        return new Advice(
                position.year(),
                position.yearsRemaining(),
                status,
                null,
                allocation,
                probability,
                position.balance(),
                position.balanceSource(),
                position.target(),
                position.criterion(),
                fund.basis(),
                fund.endOf(position.year() + 1));
    }

    /** The amounts are the statement's own, since they may not be possible to carry forward. */
    private Advice needsData(Statement statement, String reason) {
        int year = returns().adviceYear(statement);
        return new Advice(
                year,
                statement.retirementYear() - year,
                Status.NEEDS_DATA,
                reason,
                null,
                null,
                statement.balance(),
                BalanceSource.REPORTED,
                statement.target(),
                Position.criterion(fund, statement),
                fund.basis(),
                fund.endOf(year + 1));
    }
}
