package advisor.report;

import advisor.advice.Warning;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A fund's advice, summed up. docs/trustees.md explains each figure.
 *
 * @param year that of most of the advice
 * @param moved the money that would move if everyone followed the advice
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
        List<Warning> warnings) {
    /** What the bands are of. */
    public enum By {
        YEARS,
        AGE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * Members whose years left, or whose age, is within these bounds. Both are null for those with no birth date.
     *
     * @param meanProbability of those who have one
     */
    public record Band(
            @Nullable Integer from,
            @Nullable Integer to,
            long members,
            BigDecimal assets,
            Map<String, Long> byStatus,
            @Nullable BigDecimal meanProbability) {}

    /** The money that one option has, and would have. */
    public record Flow(BigDecimal held, BigDecimal advised) {}
}
