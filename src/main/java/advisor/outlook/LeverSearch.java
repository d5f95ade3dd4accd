package advisor.outlook;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Criterion;
import advisor.advice.Income;
import advisor.advice.Position;
import advisor.advice.ResolvedStatement;
import advisor.advice.Retirement;
import advisor.advice.Statement;
import advisor.advice.Target;
import advisor.advice.Verdict;
import advisor.input.Checks;
import advisor.outlook.Outlook.Levers;
import advisor.outlook.Outlook.RetirementYear;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Varies one field of a statement at a time. It asks the advisor itself, so a what-if has the same status. */
final class LeverSearch {
    private static final long MOST_CENTS = 100_000_000_000_000L;
    private static final int YEARS_SHOWN = 10;
    private static final int LATER_YEARS = 10;

    /** An income goal is shown the chance for each of these ages, and for so many around the planned one. */
    private static final int YOUNGEST_SHOWN = 55;

    private static final int OLDEST_SHOWN = 75;
    private static final int AGES_AROUND = 5;

    /** An income goal's amounts are found to within this share, on the safe side. */
    private static final double NEAR_ENOUGH = 0.001;

    private static final MathContext RATE = new MathContext(4, RoundingMode.CEILING);

    private final Advisor advisor;
    private final Statement statement;
    private final Position position;
    private final ResolvedStatement resolved;
    private final Advice advice;
    private final boolean hasTarget;
    private final double onTrack;
    private final int lastYear;
    private final Map<Statement, Verdict> asked = new HashMap<>();

    /** Where a test begins to hold. Either number is one past the range, if it holds for all or for none. */
    private record Edge(long fails, long holds) {}

    LeverSearch(Advisor advisor, Statement statement, Position position, Advice advice) {
        this.advisor = advisor;
        this.statement = statement;
        this.advice = advice;
        this.position = position;
        resolved = position.resolved();
        hasTarget = position.goal() instanceof Target;
        onTrack = position.fund().onTrack().doubleValue();
        int last = Math.min(statement.asOfYear() + Statement.MOST_YEARS, Checks.LAST_YEAR);
        if (position.goal() instanceof Income income) {
            // At the fund's last age the draws start anew, so that a later year is no longer a better one.
            int lastAge = requireNonNullElse(income.rules().untilAge(), Retirement.OLDEST) - 1;
            last = Math.min(
                    last, resolved.retirementYear() + Math.max(0, lastAge - resolved.age(resolved.retirementYear())));
        }
        lastYear = last;
        asked.put(statement, Verdict.of(advice));
    }

    Levers levers() {
        boolean saves = advice.yearsRemaining() > 0;
        Integer year = saves || hasTarget ? earliestYear() : null;
        BigDecimal salary = statement.salary();
        // A list of contributions leaves no single amount to raise, but a rate takes its place.
        BigDecimal paid = saves && (statement.contributions() == null || salary != null) ? leastContribution() : null;
        BigDecimal income = position.goal() instanceof Income goal ? highestIncome(goal) : null;
        return new Levers(
                statement.contributions() == null ? paid : null,
                year,
                saves && hasTarget ? highestTarget() : null,
                paid == null || salary == null ? null : leastRate(paid, salary),
                year == null || !saves ? null : age(year),
                income,
                income == null ? null : ask(wanting(income)).probability());
    }

    /** For a target they are evenly spaced around the planned one, since each may need a pass of its own. */
    List<RetirementYear> byRetirementYear(@Nullable Integer earliest) {
        int planned = resolved.retirementYear();
        int first = advice.year() + 1;
        int last = Math.min(lastYear, Math.max(planned + LATER_YEARS, earliest == null ? 0 : earliest));
        int stride = 1 + (last - first) / YEARS_SHOWN;
        IntPredicate shown = hasTarget
                ? year -> year <= last && (year - planned) % stride == 0
                : year -> advice.yearsRemaining() > 0
                        && (Math.abs(year - planned) <= AGES_AROUND
                                || (resolved.age(year) >= YOUNGEST_SHOWN && resolved.age(year) <= OLDEST_SHOWN));
        List<RetirementYear> chances = new ArrayList<>();
        for (int year = first; year <= lastYear; year++) {
            if (shown.test(year) || Integer.valueOf(year).equals(earliest)) {
                BigDecimal chance = ask(retiring(year, statement.criterion())).probability();
                if (chance != null) {
                    chances.add(new RetirementYear(year, age(year), chance));
                }
            }
        }
        return chances;
    }

    private @Nullable Integer age(int year) {
        return resolved.bornIn() == null || resolved.age(year) > Retirement.OLDEST ? null : resolved.age(year);
    }

    private @Nullable BigDecimal leastContribution() {
        long usual = cents(resolved.contributions().first());
        long goal = cents(requireNonNullElse(resolved.statement().target(), advice.target()));
        LongFunction<Verdict> paying = cents -> ask(paying(money(cents), null));
        if (paying.apply(0).onTrack()) {
            return money(0);
        }
        long guess = aim(usual > 0 ? usual : 1 + goal / (4L * advice.yearsRemaining()), 1, paying);
        long least = amount(MOST_CENTS, guess, cents -> paying.apply(cents).onTrack())
                .holds();
        return least > MOST_CENTS ? null : money(least);
    }

    /** Null if the whole salary is not enough. */
    private @Nullable BigDecimal leastRate(BigDecimal paid, BigDecimal salary) {
        BigDecimal rate = paid.divide(salary, RATE);
        // The chance rises with the rate, but only to within its accuracy.
        while (rate.compareTo(BigDecimal.ONE) <= 0 && !ask(paying(null, rate)).onTrack()) {
            rate = rate.add(rate.ulp().min(BigDecimal.valueOf(1, 4)).max(rate.movePointLeft(3)), RATE);
        }
        return rate.compareTo(BigDecimal.ONE) > 0 ? null : rate.stripTrailingZeros();
    }

    private @Nullable BigDecimal highestTarget() {
        LongFunction<Verdict> aiming = cents -> ask(statement.with(draft -> draft.target = money(cents)));
        long guess = aim(cents(requireNonNull(resolved.statement().target())), -1, aiming);
        // With a list, every question takes a pass of its own, so four digits will do.
        long unit = statement.contributions() == null
                ? 1
                : BigDecimal.TEN
                        .pow(Math.max(0, Long.toString(guess).length() - 4))
                        .longValue();
        long highest = amount(
                        MOST_CENTS / unit,
                        guess / unit,
                        units -> !aiming.apply(units * unit).onTrack())
                .fails();
        return highest < 1 ? null : money(highest * unit);
    }

    private @Nullable BigDecimal highestIncome(Income goal) {
        LongFunction<Verdict> wanting = cents -> ask(wanting(money(cents)));
        long guess = aim(Math.max(1, cents(goal.amount())), -1, wanting);
        // Other income alone is certain, and the search could stop just short of it. The statement's money may be
        // older.
        BigDecimal certain = goal.otherAt(goal.lives().firstAge())
                .divide(advisor.position(statement).prices(), 2, RoundingMode.FLOOR);
        long highest = Math.max(
                cents(certain),
                amount(MOST_CENTS, guess, cents -> !wanting.apply(cents).onTrack())
                        .fails());
        return highest < 1 ? null : money(highest);
    }

    /**
     * The chance of a first hit rises with the years, and no other of a target is higher. So bisection finds the year from which
     * the member's own criterion, under which a later year can be worse, is worth trying one year at a time. The
     * chance of an income rises with the years itself.
     */
    private @Nullable Integer earliestYear() {
        int first = advice.year() + 1;
        if (first > lastYear) {
            return null;
        }
        long possible = edge(
                        first,
                        lastYear,
                        resolved.retirementYear(),
                        512,
                        0,
                        year -> ask(hitting((int) year)).onTrack())
                .holds();
        for (int year = (int) Math.max(first, possible - 1); year <= lastYear; year++) {
            if (ask(retiring(year, statement.criterion())).onTrack()) {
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
    private long aim(long cents, int direction, LongFunction<Verdict> adviceAt) {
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

    private double gap(Verdict found) {
        BigDecimal chance = found.probability();
        return logOdds(chance == null ? 0 : chance.doubleValue()) - logOdds(onTrack);
    }

    private static double logOdds(double chance) {
        return StrictMath.log((chance + 1e-4) / (1 - chance + 1e-4));
    }

    private Edge amount(long most, long guess, LongPredicate holds) {
        return hasTarget ? edge(1, most, guess, 4096, 0, holds) : edge(1, most, guess, 1024, NEAR_ENOUGH, holds);
    }

    /**
     * It gallops away from the guess, starting with a stride of one part in {@code parts}, and then bisects, until the two
     * numbers are neighbours or within the {@code slack} of each other.
     */
    private static Edge edge(long least, long most, long guess, int parts, double slack, LongPredicate holds) {
        long fails = least - 1;
        long passes = most + 1;
        long next = Math.max(least, Math.min(guess, most));
        for (long stride = 1 + next / parts; passes - fails > 1 + slack * fails; stride = Math.min(2 * stride, most)) {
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
        return new Edge(fails, passes);
    }

    private Verdict ask(Statement varied) {
        return asked.computeIfAbsent(varied, unasked -> advisor.verdict(advisor.position(varied)));
    }

    /** The member's own statement where that is judged on a first hit already, so that its answers are shared. */
    private Statement hitting(int year) {
        boolean same = !hasTarget
                || (advice.criterion() == Criterion.FIRST_HIT
                        && (statement.contributions() == null
                                || statement.contributions().stream().allMatch(amount -> amount.signum() >= 0)));
        return retiring(year, same ? statement.criterion() : Criterion.FIRST_HIT);
    }

    private Statement retiring(int year, @Nullable Criterion criterion) {
        return statement.with(draft -> {
            draft.retirementYear = year;
            draft.criterion = criterion;
        });
    }

    private Statement paying(@Nullable BigDecimal amount, @Nullable BigDecimal rate) {
        return statement.with(draft -> {
            draft.contribution = amount;
            draft.contributionRate = rate;
            draft.contributions = null;
        });
    }

    private Statement wanting(BigDecimal income) {
        return statement.with(draft -> draft.income = income);
    }

    private static long cents(BigDecimal amount) {
        return Math.min(MOST_CENTS, Math.round(100 * amount.doubleValue()));
    }

    private static BigDecimal money(long cents) {
        return BigDecimal.valueOf(cents, 2);
    }
}
