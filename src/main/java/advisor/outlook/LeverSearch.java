package advisor.outlook;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Criterion;
import advisor.advice.Statement;
import advisor.advice.Status;
import advisor.input.Checks;
import advisor.outlook.Outlook.Levers;
import advisor.outlook.Outlook.RetirementYear;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Varies one field of a statement at a time. It asks the advisor itself, so a what-if always agrees with it. */
final class LeverSearch {
    private static final long MOST_CENTS = 100_000_000_000_000L;
    private static final int YEARS_SHOWN = 10;
    private static final int LATER_YEARS = 10;

    private final Advisor advisor;
    private final Statement statement;
    private final Advice advice;
    private final double onTrack;
    private final int lastYear;
    private final Map<Statement, Advice> asked = new HashMap<>();

    LeverSearch(Advisor advisor, Statement statement, Advice advice, BigDecimal onTrack) {
        this.advisor = advisor;
        this.statement = statement;
        this.advice = advice;
        this.onTrack = onTrack.doubleValue();
        lastYear = Math.min(statement.asOfYear() + Statement.MOST_YEARS, Checks.LAST_YEAR);
        asked.put(statement, advice);
    }

    Levers levers() {
        return advice.yearsRemaining() == 0
                ? new Levers(null, earliestYear(), null)
                : new Levers(leastContribution(), earliestYear(), highestTarget());
    }

    /** Evenly spaced years around the planned one, since each may need a pass of its own. */
    List<RetirementYear> byRetirementYear(@Nullable Integer earliest) {
        int planned = statement.retirementYear();
        int first = advice.year() + 1;
        int last = Math.min(lastYear, Math.max(planned + LATER_YEARS, earliest == null ? 0 : earliest));
        int stride = 1 + (last - first) / YEARS_SHOWN;
        List<RetirementYear> chances = new ArrayList<>();
        for (int year = first; year <= last; year++) {
            if ((year - planned) % stride == 0 || Integer.valueOf(year).equals(earliest)) {
                BigDecimal chance = ask(retiring(year, statement.criterion())).probability();
                if (chance != null) {
                    chances.add(new RetirementYear(year, chance));
                }
            }
        }
        return chances;
    }

    /** A list of contributions leaves no single amount to raise. */
    private @Nullable BigDecimal leastContribution() {
        if (statement.contributions() != null) {
            return null;
        }
        long guess = statement.contribution().signum() > 0
                ? cents(statement.contribution())
                : 1 + cents(statement.target()) / (4L * advice.yearsRemaining());
        LongFunction<Advice> paying = cents -> ask(statement.with(draft -> draft.contribution = money(cents)));
        if (isOnTrack(paying.apply(0))) {
            return money(0);
        }
        long least = first(1, MOST_CENTS, aim(guess, 1, paying), 4096, cents -> isOnTrack(paying.apply(cents)));
        return least > MOST_CENTS ? null : money(least);
    }

    private @Nullable BigDecimal highestTarget() {
        LongFunction<Advice> aiming = cents -> ask(statement.with(draft -> draft.target = money(cents)));
        long guess = aim(cents(statement.target()), -1, aiming);
        // With a list, every question takes a pass of its own, so four digits will do.
        long unit = statement.contributions() == null
                ? 1
                : BigDecimal.TEN
                        .pow(Math.max(0, Long.toString(guess).length() - 4))
                        .longValue();
        long highest =
                first(1, MOST_CENTS / unit, guess / unit, 4096, units -> !isOnTrack(aiming.apply(units * unit))) - 1;
        return highest < 1 ? null : money(highest * unit);
    }

    /**
     * The chance of a first hit rises with the years, and no other is higher. So bisection finds the year from which
     * the member's own criterion, under which a later year can be worse, is worth trying one year at a time.
     */
    private @Nullable Integer earliestYear() {
        int first = advice.year() + 1;
        if (first > lastYear) {
            return null;
        }
        long possible =
                first(first, lastYear, statement.retirementYear(), 512, year -> isOnTrack(ask(hitting((int) year))));
        for (int year = (int) Math.max(first, possible - 1); year <= lastYear; year++) {
            if (isOnTrack(ask(retiring(year, statement.criterion())))) {
                return year;
            }
        }
        return null;
    }

    /**
     * An amount near the one that is just on track. The log odds are close to a straight line in the log amount, so
     * a few secant steps get there, and build few tables on the way.
     *
     * @param direction 1 if more of it raises the chance, and -1 if it lowers it
     */
    private long aim(long cents, int direction, LongFunction<Advice> adviceAt) {
        double slope = 4 * direction;
        double gap = gap(adviceAt.apply(cents));
        for (int step = 0; step < 8 && Math.abs(gap) > 0.002; step++) {
            double move = Math.max(-1, Math.min(1, -gap / slope));
            long next = Math.max(1, Math.min(MOST_CENTS, Math.round(cents * StrictMath.exp(move))));
            double nextGap = gap(adviceAt.apply(next));
            slope = (nextGap - gap) / move * direction > 0 ? (nextGap - gap) / move : slope;
            cents = next;
            gap = nextGap;
        }
        return cents;
    }

    private double gap(Advice found) {
        BigDecimal chance = found.probability();
        return logOdds(chance == null ? 0 : chance.doubleValue()) - logOdds(onTrack);
    }

    private static double logOdds(double chance) {
        return StrictMath.log((chance + 1e-4) / (1 - chance + 1e-4));
    }

    /**
     * The first number from {@code least} to {@code most} for which the test holds, or one past them. It gallops away
     * from the guess, starting with a stride of one part in {@code parts}, and then bisects.
     */
    private static long first(long least, long most, long guess, int parts, LongPredicate holds) {
        long fails = least - 1;
        long passes = most + 1;
        long next = Math.max(least, Math.min(guess, most));
        for (long stride = 1 + next / parts; passes - fails > 1; stride = Math.min(2 * stride, most)) {
            if (holds.test(next)) {
                passes = next;
            } else {
                fails = next;
            }
            if (passes > most) {
                next = Math.min(most, next + stride);
            } else {
                next = fails < least ? Math.max(least, next - stride) : (fails + passes) / 2;
            }
        }
        return passes;
    }

    private static boolean isOnTrack(Advice found) {
        return found.status() == Status.ON_TRACK || found.status() == Status.TARGET_REACHED;
    }

    private Advice ask(Statement varied) {
        return asked.computeIfAbsent(varied, advisor::advise);
    }

    /** The member's own statement where that is judged on a first hit already, so that its answers are shared. */
    private Statement hitting(int year) {
        boolean same = advice.criterion() == Criterion.FIRST_HIT
                && (statement.contributions() == null
                        || statement.contributions().stream().allMatch(amount -> amount.signum() >= 0));
        return retiring(year, same ? statement.criterion() : Criterion.FIRST_HIT);
    }

    private Statement retiring(int year, @Nullable Criterion criterion) {
        return statement.with(draft -> {
            draft.retirementYear = year;
            draft.criterion = criterion;
        });
    }

    private static long cents(BigDecimal amount) {
        return amount.movePointRight(2).longValueExact();
    }

    private static BigDecimal money(long cents) {
        return BigDecimal.valueOf(cents, 2);
    }
}
