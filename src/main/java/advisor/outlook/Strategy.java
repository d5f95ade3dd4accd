package advisor.outlook;

import advisor.advice.Allocation;
import advisor.advice.Fund;
import advisor.advice.Menu;
import advisor.advice.Option;
import advisor.advice.Position;
import advisor.solver.Problem;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** A simple alternative to the advice. It moves evenly from its first weights to its last, whatever the balance does. */
@SuppressWarnings("ArrayRecordComponent") // Compared by identity, as is meant.
public record Strategy(String name, String label, double[] first, double[] last) {
    private static final int POINTS = 400;
    /** Enough where no percentile is wanted. */
    private static final int CHANCE_POINTS = 160;
    /** The best fixed allocation is sought roughly among all, and then properly among the leaders. */
    private static final int FEW_POINTS = 32;

    private static final int LEADERS = 6;

    /** What is held, each open option alone, the best fixed allocation, and a glide path. */
    public static List<Strategy> all(Fund fund, Position position, Menu menu) {
        List<Strategy> all = new ArrayList<>();
        all.add(fixed("held", "Keep what is held", position.held()));
        for (int j = 0; j < fund.options().size(); j++) {
            Option option = fund.options().get(j);
            if (option.isOpenIn(position.year() + 1)) {
                double[] weights = new double[fund.options().size()];
                weights[j] = 1;
                all.add(fixed(
                        "only-" + option.id(),
                        "Only " + Objects.requireNonNullElse(option.name(), option.id()),
                        weights));
            }
        }
        all.add(bestFixed(position.problem(menu), menu));
        all.add(new Strategy(
                "glide-path",
                "Glide from the most to the least volatile",
                Menu.weights(menu.allocation(menu.size() - 1)),
                Menu.weights(menu.allocation(0))));
        return all;
    }

    /** In the fund's order, for year k of so many, counted from 0. */
    public double[] weights(int k, int years) {
        double share = k / Math.max(1.0, years - 1);
        return IntStream.range(0, first.length)
                .mapToDouble(j -> first[j] + share * (last[j] - first[j]))
                .toArray();
    }

    Allocation firstAllocation(Fund fund) {
        Map<String, BigDecimal> weights = new LinkedHashMap<>();
        for (int j = 0; j < first.length; j++) {
            weights.put(fund.options().get(j).id(), BigDecimal.valueOf(first[j]).setScale(6, RoundingMode.HALF_EVEN));
        }
        return new Allocation(weights);
    }

    Projection project(Problem problem, Menu menu) {
        // A short history has few, heavy outcomes, and one merged across the target would show.
        return project(
                problem,
                menu,
                Math.max(POINTS, 32 * POINTS / menu.outcomes().years().size()),
                true);
    }

    public double chance(Problem problem, Menu menu) {
        return project(problem, menu, CHANCE_POINTS, false).reached();
    }

    private Projection project(Problem problem, Menu menu, int points, boolean followsWinners) {
        Projection projection = new Projection(problem, 0, points, followsWinners);
        double[] growth = menu.outcomes().growth(first);
        for (int k = 0; k < problem.size(); k++) {
            projection.advance(first == last ? growth : menu.outcomes().growth(weights(k, problem.size())));
        }
        return projection;
    }

    /** Ties go to the least volatile. */
    private static Strategy bestFixed(Problem problem, Menu menu) {
        record Tried(int index, Strategy strategy, long chance) {
            static Tried of(int index, Problem problem, Menu menu, int points) {
                Strategy strategy =
                        fixed("best-fixed", "The best fixed allocation", Menu.weights(menu.allocation(index)));
                double chance = strategy.project(problem, menu, points, false).reached();
                return new Tried(index, strategy, Math.round(chance * 1e6));
            }
        }
        Comparator<Tried> bestFirst =
                Comparator.comparingLong(Tried::chance).reversed().thenComparingInt(Tried::index);
        return IntStream.range(0, menu.size())
                .mapToObj(index -> Tried.of(index, problem, menu, FEW_POINTS))
                .sorted(bestFirst)
                .limit(LEADERS)
                .map(leader -> Tried.of(leader.index(), problem, menu, CHANCE_POINTS))
                .min(bestFirst)
                .orElseThrow()
                .strategy();
    }

    private static Strategy fixed(String name, String label, double[] weights) {
        return new Strategy(name, label, weights, weights);
    }
}
