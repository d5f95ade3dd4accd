package advisor.outlook;

import advisor.advice.Advisor;
import advisor.advice.Allocation;
import advisor.advice.Engine;
import advisor.advice.Fund;
import advisor.advice.Menu;
import advisor.advice.Menus;
import advisor.advice.Mix;
import advisor.advice.Option;
import advisor.advice.Position;
import advisor.outlook.Foresight.Effort;
import advisor.outlook.Foresight.Trial;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** A simple alternative to the advice. It moves evenly from its first weights to its last, whatever the balance does, and keeps those. */
public record Strategy(String name, String label, Mix first, Mix last) {
    /** The best fixed allocation is sought roughly among all, and then properly among the leaders. */
    private static final int LEADERS = 6;

    /** A large menu is searched by so many rungs of volatility, unless so few years are left that single outcomes decide. */
    private static final int RUNGS = 24;

    private static final int FEW_YEARS = 5;

    /** What is held, each open option alone, the best fixed allocation, and a glide path. */
    public static List<Strategy> all(Advisor advisor, Position position) {
        return all(advisor, position, Foresight.of(advisor, position));
    }

    static List<Strategy> all(Advisor advisor, Position position, Foresight foresight) {
        Menus menus = advisor.menus(position);
        Fund fund = position.fund();
        List<Strategy> all = new ArrayList<>();
        all.add(held(position));
        for (int j = 0; j < fund.options().size(); j++) {
            Option option = fund.options().get(j);
            if (option.isOpenIn(position.year() + 1)) {
                double[] weights = new double[fund.options().size()];
                weights[j] = 1;
                all.add(fixed("only-" + option.id(), "Only " + option.label(), Mix.of(fund, weights)));
            }
        }
        Menu now = menus.at(position.yearsRemaining());
        all.add(bestFixed(foresight, Future.horizon(position, foresight.problem()), now, advisor.engine()));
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

    /** The first year, counted from 0, in which it leaves the risk cap or the guardrails. */
    OptionalInt firstOutside(AdvisedPolicy policy, int horizon) {
        return IntStream.range(0, policy.problem().size())
                .filter(k -> !policy.menus().permits(mix(k, horizon), Math.max(0, policy.saving() - k)))
                .findFirst();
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

    /** The chance of a member who has a choice, and keeps what they hold for good. */
    public static double chanceAsHeld(Advisor advisor, Position position) {
        return position.isReached() ? 1 : Foresight.of(advisor, position).chanceHolding(held(position));
    }

    /** Its chance of reaching a target. */
    public double chance(Advisor advisor, Position position) {
        return new PointForesight(advisor, position).predict(this);
    }

    boolean isFixed() {
        return first.equals(last);
    }

    private static Strategy held(Position position) {
        return fixed("held", "Keep what is held", position.held());
    }

    /** Chances that are published alike are a tie, which goes to the higher median, and then to the least volatile. */
    private static Strategy bestFixed(Foresight foresight, int horizon, Menu menu, Engine engine) {
        boolean byMedian = engine.breaksTiesByMedian();
        record Tried(int index, Strategy strategy, long chance, Trial trial) {}
        BiFunction<Integer, Effort, Tried> trial = (index, effort) -> {
            Strategy strategy = fixed(
                    "best-fixed", "The best fixed allocation", menu.item(index).mix());
            Trial end = foresight.trial(strategy, effort);
            return new Tried(index, strategy, Math.round(end.chance() * (byMedian ? 1e4 : 1e6)), end);
        };
        Comparator<Tried> bestFirst = Comparator.comparingLong(Tried::chance)
                .thenComparingDouble(
                        tried -> byMedian ? tried.trial().end().get().percentile(0.5) : 0)
                .reversed()
                .thenComparingInt(Tried::index);
        boolean thin = engine.thinsOut() && horizon > FEW_YEARS;
        IntStream candidates = IntStream.range(0, menu.size());
        if (engine.takesShortCuts() && menu.size() > 4 * RUNGS && horizon > FEW_YEARS) {
            // A menu is in the order of volatility.
            // Each rung sends its fastest grower, and the best rung's neighbours more.
            int rung = menu.size() / RUNGS;
            int last = (menu.size() - 1) / rung;
            int best = IntStream.rangeClosed(0, last)
                            .filter(each -> !thin || each % 2 == 0 || each == last)
                            .flatMap(each -> fastest(menu, each * rung, rung, 1))
                            .mapToObj(index -> trial.apply(index, Effort.SCREEN))
                            .min(bestFirst)
                            .orElseThrow()
                            .index()
                    / rung;
            candidates = IntStream.rangeClosed(Math.max(0, best - 2), Math.min(last, best + 2))
                    .flatMap(each -> fastest(menu, each * rung, rung, thin && each > 0 ? 1 + rung / 4 : rung));
        }
        IntStream leaders = candidates
                .mapToObj(index -> trial.apply(index, Effort.SCREEN))
                .sorted(bestFirst)
                .limit(thin ? LEADERS / 3 : LEADERS)
                .mapToInt(Tried::index);
        // Single options are shown anyway, so they cost nothing here, and none of them then beats the best.
        IntStream singles = IntStream.range(0, menu.size())
                .filter(index -> thin && menu.item(index).mix().isSingle());
        return IntStream.concat(leaders, singles)
                .mapToObj(index -> trial.apply(index, thin ? Effort.SHOW : Effort.CHANCE))
                .min(bestFirst)
                .orElseThrow()
                .strategy();
    }

    /** So many of the allocations in one rung of the menu, with the highest growth. */
    private static IntStream fastest(Menu menu, int from, int rung, int count) {
        return IntStream.range(from, Math.min(menu.size(), from + rung))
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -menu.market().meanLogGrowth(index)))
                .limit(count)
                .mapToInt(index -> index);
    }

    private static Strategy fixed(String name, String label, Mix mix) {
        return new Strategy(name, label, mix, mix);
    }
}
