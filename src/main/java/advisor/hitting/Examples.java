package advisor.hitting;

import advisor.hitting.RetirementModel.Interval;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The paper's two examples. docs/paper.md gives the readings that they rest on. */
public final class Examples {
    public static final int START = 10_000;
    public static final int SMALL_YEARS = 10;
    public static final int MAIN_YEARS = 20;
    public static final Mesh MAIN_MESH = new Mesh(Fraction.of(320_000), 501);

    private static final int OPTIONS = 3;

    private Examples() {}

    /** Three options, held one at a time, over three equally likely years. */
    public static RetirementModel small() {
        List<Interval> intervals = IntStream.rangeClosed(0, 10)
                .mapToObj(k -> new Interval(Fraction.of(11_000 + 2_000L * k), Fraction.of(START + 2_000L * k)))
                .toList();
        return new RetirementModel(
                intervals, List.of(percents(4, 1, 5), percents(8, 1, 6), percents(12, 16, 7)), allocations(1));
    }

    /**
     * @param history Table I: each year's returns, for funds 1 to 3
     * @param parts weights are multiples of 1/parts: 2 in the paper, and 1 for one fund at a time
     */
    public static RetirementModel main(List<List<Fraction>> history, int parts) {
        List<Interval> intervals = new ArrayList<>();
        for (long k = 1; k <= 79; k++) {
            intervals.add(new Interval(
                    Fraction.of(START + 50 * k * (k + 1)), Fraction.of(k == 1 ? START : START + 50 * k * k)));
        }
        intervals.add(new Interval(Fraction.of(330_000), Fraction.of(330_000)));
        return new RetirementModel(intervals, history, allocations(parts));
    }

    /** Always holds one fund, counted from 0. */
    public static Policy only(int fund) {
        String action = IntStream.range(0, OPTIONS)
                .mapToObj(option -> Fraction.of(option == fund ? 1 : 0))
                .toList()
                .toString();
        return (stepsLeft, state) -> action;
    }

    private static Map<String, List<Fraction>> allocations(int parts) {
        Map<String, List<Fraction>> allocations = new LinkedHashMap<>();
        for (int first = 0; first <= parts; first++) {
            for (int second = 0; first + second <= parts; second++) {
                List<Fraction> weights = List.of(
                        Fraction.of(first, parts),
                        Fraction.of(second, parts),
                        Fraction.of(parts - first - second, parts));
                allocations.put(weights.toString(), weights);
            }
        }
        return allocations;
    }

    private static List<Fraction> percents(int... percents) {
        return IntStream.of(percents)
                .mapToObj(percent -> Fraction.of(percent, 100))
                .toList();
    }
}
