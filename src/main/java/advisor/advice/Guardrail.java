package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The bounds on an allocation's growth share with so many years left. */
public record Guardrail(int yearsLeft, BigDecimal min, BigDecimal max) {
    public Guardrail {
        Checks.atLeast("yearsLeft", yearsLeft, 0);
        min = Checks.share("min", min);
        max = Checks.share("max", max);
        if (min.compareTo(max) > 0) {
            throw new BadInput("min", "is " + min + ", above max, which is " + max + ".");
        }
    }

    /** What the rows come to in one year. */
    public record Band(double min, double max) {
        /** Shares this close to a bound, or to each other, count as the same. */
        static final double TIE = 1e-9;

        /** Linear in the years left between rows, and flat beyond them. */
        public static Band of(List<Guardrail> rows, int yearsLeft) {
            Comparator<Guardrail> order = Comparator.comparingInt(Guardrail::yearsLeft);
            Guardrail below = rows.stream()
                    .filter(row -> row.yearsLeft <= yearsLeft)
                    .max(order)
                    .orElse(Collections.min(rows, order));
            Guardrail above = rows.stream()
                    .filter(row -> row.yearsLeft > yearsLeft)
                    .min(order)
                    .orElse(below);
            double part =
                    (double) Math.max(0, yearsLeft - below.yearsLeft) / Math.max(1, above.yearsLeft - below.yearsLeft);
            return new Band(between(below.min, above.min, part), between(below.max, above.max, part));
        }

        /** How far outside it a growth share lies. */
        double distance(double share) {
            return Math.max(0, Math.max(min - share, share - max));
        }

        private static double between(BigDecimal from, BigDecimal to, double part) {
            return from.doubleValue() + part * to.subtract(from).doubleValue();
        }
    }

    static void check(List<Guardrail> rows, List<Option> options) {
        Checks.distinct("guardrails", "yearsLeft", rows, Guardrail::yearsLeft);
        for (int j = 0; j < options.size(); j++) {
            if (options.get(j).growthShare() == null) {
                throw new BadInput(
                        "options[" + j + "].growthShare",
                        "is missing, but guardrails need it of every option: 0 for cash and bonds, 1 for shares.");
            }
        }
    }
}
