package advisor.outlook;

import static java.util.Objects.requireNonNull;

import advisor.advice.Advisor;
import advisor.advice.Allocation;
import advisor.advice.Engine;
import advisor.advice.Fund;
import advisor.advice.Menu;
import advisor.advice.Menus;
import advisor.advice.Mix;
import advisor.advice.Option;
import advisor.advice.Outcomes;
import advisor.advice.Position;
import advisor.solver.Market;
import advisor.solver.Problem;
import advisor.solver.Success;
import advisor.solver.Year;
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
import java.util.function.Function;
import java.util.stream.IntStream;

/** A simple alternative to the advice. It moves evenly from its first weights to its last, whatever the balance does, and keeps those. */
public record Strategy(String name, String label, Mix first, Mix last) {
    /** Where one leads: its chance, and what was seen of its balance at the horizon. */
    record Trial<T>(double chance, T seen) {}

    private static final int POINTS = 400;

    /** An income has no edge to resolve. */
    private static final int INCOME_POINTS = 240;

    /** Enough where no percentile is wanted. */
    private static final int CHANCE_POINTS = 160;

    /** The best fixed allocation is sought roughly among all, and then properly among the leaders. */
    private static final int FEW_POINTS = 32;

    private static final int LEADERS = 6;

    /** A large menu is searched by so many rungs of volatility, unless so few years are left that single outcomes decide. */
    private static final int RUNGS = 24;

    private static final int FEW_YEARS = 5;

    /** What is held, each open option alone, the best fixed allocation, and a glide path. */
    public static List<Strategy> all(Advisor advisor, Position position) {
        Menus menus = advisor.menus(position);
        Fund fund = position.fund();
        List<Strategy> all = new ArrayList<>();
        all.add(held(position));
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
        Problem problem = position.problem(menus);
        all.add(bestFixed(problem, Future.horizon(position, problem), now, advisor));
        all.add(new Strategy(
                "glide-path",
                "Glide from the most to the least volatile",
                now.item(now.size() - 1).mix(),
                menus.at(Math.min(1, position.yearsRemaining())).item(0).mix()));
        return all;
    }

    /** For year k of so many, counted from 0. */
    public Mix mix(int k, int years) {
        double part = Math.min(1, k / Math.max(1.0, years - 1));
        double[] weights = first.weights().clone();
        Arrays.setAll(weights, j -> weights[j] + part * (last.weights()[j] - weights[j]));
        return new Mix(weights, first.growthShare() + part * (last.growthShare() - first.growthShare()));
    }

    boolean isAllowed(AdvisedPolicy policy, int horizon) {
        return IntStream.range(0, policy.problem().size())
                .allMatch(k -> policy.menus().permits(mix(k, horizon), Math.max(0, policy.saving() - k)));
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

    <T> Trial<T> project(Problem problem, int horizon, Advisor advisor, Function<Projection, T> see) {
        return trial(
                Projection.of(
                        problem,
                        0,
                        points(problem.success() == Success.DRAWS_PAID ? INCOME_POINTS : POINTS, advisor.outcomes()),
                        true,
                        false),
                problem,
                horizon,
                advisor,
                see);
    }

    /** Past the horizon no balance is looked at, and the solver's tables, which members share, tell the rest of the chance. */
    private <T> Trial<T> trial(
            Projection projection, Problem problem, int horizon, Advisor advisor, Function<Projection, T> see) {
        Trial<T> soFar = follow(projection, horizon, horizon, advisor.outcomes(), see);
        if (!(projection instanceof IncomeProjection income) || horizon == problem.size()) {
            return soFar;
        }
        Market market = advisor.outcomes().market(mix(horizon, horizon));
        List<Year> rest = problem.years().stream()
                .skip(horizon)
                .map(year -> new Year(market, year.payment(), year.draw(), year.survival()))
                .toList();
        return new Trial<>(income.reached(advisor.solver().curve(rest, problem.success())), soFar.seen());
    }

    /** The chance of a member who has a choice, and keeps what they hold for good. */
    public static double chanceAsHeld(Advisor advisor, Position position) {
        Menus menus = advisor.menus(position);
        Problem problem = position.problem(menus);
        Projection projection = Projection.of(problem, 0, points(CHANCE_POINTS, menus.outcomes()), false, false);
        return position.isReached()
                ? 1
                : held(position)
                        .follow(projection, problem.size(), problem.size(), menus.outcomes(), Projection::reached)
                        .chance();
    }

    /** A short history has few, heavy outcomes, and one merged across the target would show. */
    private static int points(int usual, Outcomes outcomes) {
        return Math.max(usual, 32 * usual / outcomes.years().size());
    }

    private static Strategy held(Position position) {
        return fixed("held", "Keep what is held", position.held());
    }

    public double chance(Problem problem, Outcomes outcomes) {
        Projection projection = Projection.of(problem, 0, CHANCE_POINTS, false, false);
        return follow(projection, problem.size(), problem.size(), outcomes, Projection::reached)
                .chance();
    }

    private <T> Trial<T> follow(
            Projection projection, int years, int horizon, Outcomes outcomes, Function<Projection, T> see) {
        T seen = null;
        double[] growth = outcomes.growth(first);
        for (int k = 0; k < years; k++) {
            projection.advance(first.equals(last) ? growth : outcomes.growth(mix(k, horizon)));
            seen = k + 1 == horizon ? see.apply(projection) : seen;
        }
        return new Trial<>(projection.reached(), requireNonNull(seen));
    }

    /** Chances that are published alike are a tie, which goes to the higher median, and then to the least volatile. */
    private static Strategy bestFixed(Problem problem, int horizon, Menu menu, Advisor advisor) {
        boolean byMedian = advisor.engine() != Engine.ONE;
        record Tried(int index, Strategy strategy, long chance, double median) {}
        BiFunction<Integer, Integer, Tried> trial = (index, points) -> {
            Strategy strategy = fixed(
                    "best-fixed", "The best fixed allocation", menu.item(index).mix());
            Trial<Double> end = strategy.trial(
                    Projection.of(problem, 0, points, byMedian, false),
                    problem,
                    horizon,
                    advisor,
                    at -> byMedian ? at.percentile(0.5) : 0);
            return new Tried(index, strategy, Math.round(end.chance() * (byMedian ? 1e4 : 1e6)), end.seen());
        };
        Comparator<Tried> bestFirst = Comparator.comparingLong(Tried::chance)
                .thenComparingDouble(Tried::median)
                .reversed()
                .thenComparingInt(Tried::index);
        IntStream candidates = IntStream.range(0, menu.size());
        if (byMedian && menu.size() > 4 * RUNGS && horizon > FEW_YEARS) {
            // A menu is in the order of volatility. Each rung sends its fastest grower, and the best rung's neighbours
            // all theirs.
            int rung = menu.size() / RUNGS;
            int best = IntStream.rangeClosed(0, (menu.size() - 1) / rung)
                            .mapToObj(each -> IntStream.range(each * rung, Math.min(menu.size(), (each + 1) * rung))
                                    .boxed()
                                    .max(Comparator.comparingDouble(menu.market()::meanLogGrowth))
                                    .orElseThrow())
                            .map(index -> trial.apply(index, FEW_POINTS))
                            .min(bestFirst)
                            .orElseThrow()
                            .index()
                    / rung;
            candidates = candidates.filter(index -> Math.abs(index / rung - best) <= 2);
        }
        return candidates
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
