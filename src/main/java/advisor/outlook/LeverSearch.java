package advisor.outlook;

import static advisor.outlook.Search.MOST_CENTS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Criterion;
import advisor.advice.Income;
import advisor.advice.LeverLimits;
import advisor.advice.Position;
import advisor.advice.ResolvedStatement;
import advisor.advice.Retirement;
import advisor.advice.Rounding;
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
    private static final int YEARS_SHOWN = 10;
    private static final int LATER_YEARS = 10;

    /** An income goal is shown the chance for each of these ages, and for so many around the planned one. */
    private static final int YOUNGEST_SHOWN = 55;

    private static final int OLDEST_SHOWN = 75;
    private static final int AGES_AROUND = 5;

    /** An income goal's amounts are found to within this share, on the safe side. */
    private static final double NEAR_ENOUGH = 0.001;

    private static final MathContext RATE = new MathContext(4, RoundingMode.CEILING);

    private static final MathContext RATE_AT_A_LIMIT = new MathContext(12, RoundingMode.FLOOR);

    private final Advisor advisor;
    private final Statement statement;
    private final Position position;
    private final ResolvedStatement resolved;
    private final Advice advice;
    private final boolean hasTarget;
    private final double onTrack;
    private final LeverLimits limits;

    /** The retirement years that may be suggested. */
    private final int firstYear;

    private final int lastYear;
    private final Map<Statement, Verdict> asked = new HashMap<>();

    LeverSearch(Advisor advisor, Statement statement, Position position, Advice advice) {
        this.advisor = advisor;
        this.statement = statement;
        this.advice = advice;
        this.position = position;
        resolved = position.resolved();
        hasTarget = position.goal() instanceof Target;
        onTrack = position.fund().onTrack().doubleValue();
        limits = position.fund().terms().levers();
        int planned = resolved.retirementYear();
        int last = Math.min(statement.asOfYear() + Statement.MOST_YEARS, Checks.LAST_YEAR);
        int first = advice.year() + 1;
        if (resolved.bornIn() != null) {
            // At the fund's last age the draws start anew, so that a later year is no longer a better one.
            int lastAge = hasTarget
                    ? Retirement.OLDEST
                    : requireNonNullElse(
                                    requireNonNull(position.fund().retirement()).untilAge(), Retirement.OLDEST)
                            - 1;
            last = Math.min(
                    last,
                    Math.max(
                            planned,
                            resolved.bornIn() + Math.min(lastAge, requireNonNullElse(limits.maxAge(), lastAge))));
            first = Math.max(first, Math.min(planned, resolved.bornIn() + requireNonNullElse(limits.minAge(), 0)));
        }
        firstYear = first;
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
        int first = firstYear;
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
                Statement then = retiring(year, statement.criterion());
                BigDecimal chance = ask(then).probability();
                if (chance != null) {
                    chances.add(new RetirementYear(
                            year,
                            age(year),
                            chance,
                            !hasTarget && advisor.position(then).goal() instanceof Income goal
                                    ? Rounding.cents(goal.amount())
                                    : null));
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
        long lowest = cents(lowestContribution().setScale(2, RoundingMode.CEILING));
        long highest = Math.max(lowest, cents(highestContribution().setScale(2, RoundingMode.CEILING)));
        LongFunction<Verdict> paying = cents -> ask(paying(money(cents), null));
        if (paying.apply(lowest).onTrack()) {
            return money(lowest);
        }
        if (highest < MOST_CENTS && !paying.apply(highest).onTrack()) {
            return null;
        }
        long guess = Search.aim(usual > 0 ? usual : 1 + goal / (4L * advice.yearsRemaining()), 1, onTrack, paying);
        long least = amount(
                        lowest + 1, highest, guess, cents -> paying.apply(cents).onTrack())
                .holds();
        return least > highest ? null : money(least);
    }

    /** Null if the whole salary is not enough, or all that the fund allows. */
    private @Nullable BigDecimal leastRate(BigDecimal paid, BigDecimal salary) {
        BigDecimal lowest = lowestContribution();
        BigDecimal highest =
                highestContribution().divide(salary, RATE_AT_A_LIMIT).min(BigDecimal.ONE);
        BigDecimal rate = paid.subtract(lowest).compareTo(money(1)) < 0
                ? lowest.divide(salary, RATE_AT_A_LIMIT)
                : paid.divide(salary, RATE);
        // The chance rises with the rate, but only to within its accuracy.
        while (!ask(paying(null, rate.min(highest))).onTrack()) {
            if (rate.compareTo(highest) >= 0) {
                return null;
            }
            rate = rate.add(rate.ulp().min(BigDecimal.valueOf(1, 4)).max(rate.movePointLeft(3)), RATE);
        }
        return rate.min(highest).stripTrailingZeros();
    }

    private BigDecimal lowestContribution() {
        BigDecimal salary = statement.salary();
        if (salary == null) {
            // One who takes a payment and pays nothing in is a pensioner, which is another plan altogether.
            return money(statement.account().payment() == null ? 0 : 1);
        }
        return limits.minRate() == null
                ? BigDecimal.ZERO
                : limits.minRate().multiply(salary).min(ownContribution());
    }

    private BigDecimal highestContribution() {
        return limits.maxContribution() == null
                ? money(MOST_CENTS)
                : limits.maxContribution().max(ownContribution());
    }

    /** In the money of the statement that the levers count from. */
    private BigDecimal ownContribution() {
        return ResolvedStatement.of(position.fund(), statement)
                .contributions()
                .gross(0)
                .max(BigDecimal.ZERO);
    }

    private @Nullable BigDecimal highestTarget() {
        LongFunction<Verdict> aiming = cents -> ask(statement.with(draft -> draft.target = money(cents)));
        long guess = Search.aim(cents(requireNonNull(resolved.statement().target())), -1, onTrack, aiming);
        // With a list, every question takes a pass of its own, so four digits will do.
        long unit = statement.contributions() == null
                ? 1
                : BigDecimal.TEN
                        .pow(Math.max(0, Long.toString(guess).length() - 4))
                        .longValue();
        long highest = amount(
                        1,
                        MOST_CENTS / unit,
                        guess / unit,
                        units -> !aiming.apply(units * unit).onTrack())
                .fails();
        return highest < 1 ? null : money(highest * unit);
    }

    private @Nullable BigDecimal highestIncome(Income goal) {
        LongFunction<Verdict> wanting = cents -> ask(wanting(money(cents)));
        long guess = Search.aim(Math.max(1, cents(goal.amount())), -1, onTrack, wanting);
        long highest = amount(
                        1, MOST_CENTS, guess, cents -> !wanting.apply(cents).onTrack())
                .fails();
        // The search could stop just short of the income that needs no savings.
        // The statement's money may be older than that's.
        long certain = cents(goal.certain().divide(advisor.position(statement).standards(), 2, RoundingMode.FLOOR));
        highest = certain > highest && wanting.apply(certain).onTrack() ? certain : highest;
        return highest < 1 ? null : money(highest);
    }

    /**
     * The chance of a first hit rises with the years, and no other of a target is higher. So bisection finds the year from which
     * the member's own criterion, under which a later year can be worse, is worth trying one year at a time. The
     * chance of an income rises with the years itself.
     */
    private @Nullable Integer earliestYear() {
        int first = firstYear;
        if (first > lastYear) {
            return null;
        }
        long possible = Search.edge(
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

    private Search.Edge amount(long least, long most, long guess, LongPredicate holds) {
        return hasTarget
                ? Search.edge(least, most, guess, 4096, 0, holds)
                : Search.edge(least, most, guess, 1024, NEAR_ENOUGH, holds);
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
