package advisor.outlook;

import advisor.advice.Verdict;
import java.math.BigDecimal;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;

/** Finds where a test of a whole number begins to hold, with few tries. */
final class Search {
    static final long MOST_CENTS = 100_000_000_000_000L;

    /** Either number is one past the range, if the test holds for all or for none. */
    record Edge(long fails, long holds) {}

    private Search() {}

    /**
     * An amount near the one that is just on track. The log odds are close to a straight line in the log amount, so
     * a few secant steps get there, and build few tables on the way.
     *
     * @param direction 1 if more of it raises the chance, and -1 if it lowers it
     */
    static long aim(long cents, int direction, double onTrack, LongFunction<Verdict> adviceAt) {
        double slope = 4 * direction;
        double gap = gap(adviceAt.apply(cents), onTrack);
        for (int step = 0; step < 8 && Math.abs(gap) > 0.002; step++) {
            double move = Math.max(-1, Math.min(1, -gap / slope));
            long next = Math.max(1, Math.min(MOST_CENTS, Math.round(cents * StrictMath.exp(move))));
            double nextGap = gap(adviceAt.apply(next), onTrack);
            slope = (nextGap - gap) / move * direction > 0 ? (nextGap - gap) / move : slope;
            cents = next;
            gap = nextGap;
        }
        return cents;
    }

    private static double gap(Verdict found, double onTrack) {
        BigDecimal chance = found.probability();
        return logOdds(chance == null ? 0 : chance.doubleValue()) - logOdds(onTrack);
    }

    private static double logOdds(double chance) {
        return StrictMath.log((chance + 1e-4) / (1 - chance + 1e-4));
    }

    /**
     * It gallops away from the guess, starting with a stride of one part in {@code parts}, and then bisects, until the two
     * numbers are neighbours or within the {@code slack} of each other.
     */
    static Edge edge(long least, long most, long guess, int parts, double slack, LongPredicate holds) {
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
}
