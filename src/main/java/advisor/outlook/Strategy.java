package advisor.outlook;

import advisor.advice.Allocation;
import advisor.advice.Engine;
import advisor.advice.Fund;
import advisor.advice.Menu;
import advisor.advice.Menus;
import advisor.advice.Mix;
import advisor.advice.Option;
import advisor.advice.Outcomes;
import advisor.advice.Position;
import advisor.solver.Problem;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** A simple alternative to the advice. It moves evenly from its first weights to its last, whatever the balance does. */
public record Strategy(String name, String label, Mix first, Mix last) {
    private static final int POINTS = 400;

    /** Enough where no percentile is wanted. */
    private static final int CHANCE_POINTS = 160;

    /** The best fixed allocation is sought roughly among all, and then properly among the leaders. */
    private static final int FEW_POINTS = 32;

    private static final int LEADERS = 6;

    /** What is held, each open option alone, the best fixed allocation, and a glide path. */
    public static List<Strategy> all(Position position, Menus menus, Engine engine) {
        Fund fund = position.fund();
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
                        Mix.of(fund, weights)));
            }
        }
        Menu now = menus.at(position.yearsRemaining());
        all.add(bestFixed(position.problem(menus), now, menus.outcomes(), engine != Engine.ONE));
        all.add(new Strategy(
                "glide-path",
                "Glide from the most to the least volatile",
                now.item(now.size() - 1).mix(),
                menus.at(1).item(0).mix()));
        return all;
    }

    /** For year k of so many, counted from 0. */
    public Mix mix(int k, int years) {
        double part = k / Math.max(1.0, years - 1);
        double[] weights = first.weights().clone();
        Arrays.setAll(weights, j -> weights[j] + part * (last.weights()[j] - weights[j]));
        return new Mix(weights, first.growthShare() + part * (last.growthShare() - first.growthShare()));
    }

    boolean isAllowed(Menus menus, int years) {
        return IntStream.range(0, years).allMatch(k -> menus.permits(mix(k, years), years - k));
    }

    Allocation firstAllocation(Fund fund) {
        Map<String, BigDecimal> weights = new LinkedHashMap<>();
        for (int j = 0; j < fund.options().size(); j++) {
            weights.put(
                    fund.options().get(j).id(),
                    BigDecimal.valueOf(first.weights()[j]).setScale(6, RoundingMode.HALF_EVEN));
        }
        return new Allocation(weights);
    }

    Projection project(Problem problem, Outcomes outcomes) {
        // A short history has few, heavy outcomes, and one merged across the target would show.
        return project(
                problem,
                outcomes,
                Math.max(POINTS, 32 * POINTS / outcomes.years().size()),
                true);
    }

    public double chance(Problem problem, Outcomes outcomes) {
        return project(problem, outcomes, CHANCE_POINTS, false).reached();
    }

    private Projection project(Problem problem, Outcomes outcomes, int points, boolean followsWinners) {
        Projection projection = new Projection(problem, 0, points, followsWinners, false);
        double[] growth = outcomes.growth(first);
        for (int k = 0; k < problem.size(); k++) {
            projection.advance(first.equals(last) ? growth : outcomes.growth(mix(k, problem.size())));
        }
        return projection;
    }

    /** Chances that are published alike are a tie, which goes to the higher median, and then to the least volatile. */
    private static Strategy bestFixed(Problem problem, Menu menu, Outcomes outcomes, boolean byMedian) {
        record Tried(int index, Strategy strategy, long chance, double median) {}
        BiFunction<Integer, Integer, Tried> trial = (index, points) -> {
            Strategy strategy = fixed(
                    "best-fixed", "The best fixed allocation", menu.item(index).mix());
            Projection end = strategy.project(problem, outcomes, points, byMedian);
            return new Tried(
                    index,
                    strategy,
                    Math.round(end.reached() * (byMedian ? 1e4 : 1e6)),
                    byMedian ? end.percentile(0.5) : 0);
        };
        Comparator<Tried> bestFirst = Comparator.comparingLong(Tried::chance)
                .thenComparingDouble(Tried::median)
                .reversed()
                .thenComparingInt(Tried::index);
        return IntStream.range(0, menu.size())
                .mapToObj(index -> trial.apply(index, FEW_POINTS))
                .sorted(bestFirst)
                .limit(LEADERS)
                .map(leader -> trial.apply(leader.index(), CHANCE_POINTS))
                .min(bestFirst)
                .orElseThrow()
                .strategy();
    }

    private static Strategy fixed(String name, String label, Mix mix) {
        return new Strategy(name, label, mix, mix);
    }
}
