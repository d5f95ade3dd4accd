package advisor.advice;

import advisor.solver.Solver;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A number below 2^24 that puts members who need the same or neighbouring tables side by side: a group of tables in
 * its high bits, and the lattice's node in its low ones. It reads no history, so it can be stored with the statement.
 * It orders work, and never changes an answer.
 */
public final class Affinity {
    /** From here up, a member shares tables with few others or none. */
    public static final int OWN_PASS = 1 << 23;

    private static final int NODE_BITS = 10;
    private static final int GROUPS = OWN_PASS >> NODE_BITS;

    /** The last number of all, for those who use no table. Their group is kept free. */
    private static final int NO_TABLE = 2 * OWN_PASS - 1;

    /**
     * A last payment under this share of the target lies in the lattice's first cells, which are too wide for it once
     * more than 45 years compound the difference. A statement is usually a year old by the time of a run.
     */
    private static final double TINY_PAYMENT = 0.0003;

    private static final int LONG_PLAN = 45 + 1;

    /** The groups below this are left to targets. */
    private static final int FIRST_INCOME_GROUP = 256;

    private Affinity() {}

    public static int of(Fund fund, Statement statement) {
        return of(fund, ResolvedStatement.of(fund, statement));
    }

    /** @param resolved for this fund */
    public static int of(Fund fund, ResolvedStatement resolved) {
        BigDecimal target = resolved.statement().target();
        if (target == null) {
            // An income's own pass is quick. Its years of drawing are shared by those of one age at the first draw.
            return (FIRST_INCOME_GROUP + resolved.age(resolved.asOfYear() + resolved.years())) << NODE_BITS;
        }
        Contributions paid = resolved.contributions();
        double growth = paid.growth().doubleValue();
        double last = paid.net(0).subtract(resolved.charges()).doubleValue()
                * StrictMath.pow(growth, resolved.years() - 1)
                / target.doubleValue();
        if (!paid.isSteady() || last < 0 || (resolved.years() > LONG_PLAN && last > 0 && last < TINY_PAYMENT)) {
            return NO_TABLE;
        }
        int node = Math.min(Solver.node(last), (1 << NODE_BITS) - 1);
        int group = 2 * rank(fund, resolved.cap()) + (resolved.criterion() == Criterion.FIRST_HIT ? 0 : 1);
        if (node > 0 && paid.growth().compareTo(BigDecimal.ONE.add(fund.contributionGrowth())) != 0) {
            // Each growth of the member's own has its own tables, so they are hashed into the groups.
            return OWN_PASS + (Math.floorMod(group + 31L * Double.hashCode(growth), GROUPS - 1) << NODE_BITS) + node;
        }
        return (group % GROUPS << NODE_BITS) + node;
    }

    /** 0 for none. By cap, so that the order in which a fund lists its profiles does not matter. */
    private static int rank(Fund fund, @Nullable BigDecimal own) {
        int rank = 0;
        for (BigDecimal cap : fund.riskProfiles().values()) {
            rank += own != null && cap.compareTo(own) >= 0 ? 1 : 0;
        }
        return rank;
    }
}
