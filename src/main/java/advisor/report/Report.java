package advisor.report;

import advisor.advice.Status;
import advisor.advice.Warning;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A fund's advice, summed up. docs/trustees.md explains each figure.
 *
 * @param year that of most of the advice
 * @param moved the money that would move if everyone followed the advice
 * @param asAdvised null if no member has a chance
 * @param drawing null if fewer than ten members draw
 */
public record Report(
        @Nullable Integer year,
        long members,
        BigDecimal assets,
        Map<String, Long> byStatus,
        List<Band> bands,
        Map<String, Flow> flows,
        BigDecimal moved,
        AsInvested asInvested,
        List<Warning> warnings,
        @Nullable AsAdvised asAdvised,
        @Nullable Drawers drawing) {
    /** Without the figures that an earlier release lacks. */
    public Report(
            @Nullable Integer year,
            long members,
            BigDecimal assets,
            Map<String, Long> byStatus,
            List<Band> bands,
            Map<String, Flow> flows,
            BigDecimal moved,
            AsInvested asInvested,
            List<Warning> warnings) {
        this(year, members, assets, byStatus, bands, flows, moved, asInvested, warnings, null, null);
    }

    /** What the bands are of. */
    public enum By {
        YEARS,
        AGE,
        BALANCE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * Members whose years left, age or balance is within these bounds. Both are null for those with no birth date, and where
     * they would tell the balances of fewer than ten members.
     *
     * @param to the last whole number within it; null for the highest balances
     * @param meanProbability of those who have one
     */
    public record Band(
            @Nullable Integer from,
            @Nullable Integer to,
            long members,
            BigDecimal assets,
            Map<String, Long> byStatus,
            @Nullable BigDecimal meanProbability) {}

    /**
     * The members who have a chance, and so the base of {@link AsInvested} too.
     *
     * @param onTrack how many of them are, if they follow the advice
     */
    public record AsAdvised(long members, long onTrack) {
        /** Of a report or a band. */
        public static AsAdvised of(Map<String, Long> byStatus) {
            ToLongFunction<Status> count = status -> byStatus.getOrDefault(status.name(), 0L);
            long onTrack = count.applyAsLong(Status.ON_TRACK) + count.applyAsLong(Status.TARGET_REACHED);
            return new AsAdvised(
                    onTrack + count.applyAsLong(Status.AT_RISK) + count.applyAsLong(Status.OUT_OF_REACH), onTrack);
        }
    }

    /**
     * Where the coming year's income comes from, before tax, for the members who draw and their partners.
     *
     * @param pensionShare of the fund's {@code retirement.pension}
     * @param otherShare of other income. The rest is drawn from savings
     */
    public record Drawers(long members, BigDecimal pensionShare, BigDecimal otherShare) {}

    /** The money that one option has, and would have. */
    public record Flow(BigDecimal held, BigDecimal advised) {}
}
