package advisor.advice;

import advisor.advice.Menu.Item;
import advisor.solver.Chances;
import advisor.solver.Success;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * How a fund goes from chances to advice. The advisor follows it today, and the outlook in each year to come.
 *
 * @param hurdle the gain in chance that moving all savings must earn
 */
public record Rule(double outOfReach, double onTrack, double hurdle) {
    /** With a hurdle, scores this close to the best are a tie. */
    private static final double TIE = 0.00001;

    private static final BigDecimal LAST_DIGIT = BigDecimal.valueOf(1, 4);

    public static Rule of(Fund fund) {
        return new Rule(
                fund.outOfReach().doubleValue(),
                fund.onTrack().doubleValue(),
                fund.switchHurdle().doubleValue());
    }

    /** Of a member with a year left, who has not reached the target. */
    public Status status(double best) {
        double chance = best + Chances.SLACK;
        return chance < outOfReach ? Status.OUT_OF_REACH : chance >= onTrack ? Status.ON_TRACK : Status.AT_RISK;
    }

    public Item choose(Status status, Success success, Menu menu, Chances chances, Mix held) {
        return choose(status, success, menu.items(), chances, held);
    }

    /** The same where what is held competes too, and grows so in the year's outcomes. */
    public Item choose(Status status, Success success, Menu menu, Chances chances, Item kept, double[] growth) {
        int place = 0;
        while (place < menu.size() && menu.item(place).volatility() < kept.volatility() - Menu.TIE) {
            place++;
        }
        List<Item> items = new ArrayList<>(menu.items());
        items.add(place, kept);
        return choose(status, success, items, chances.with(place, growth), kept.mix());
    }

    private Item choose(Status status, Success success, List<Item> items, Chances chances, Mix held) {
        return switch (status) {
            // A target that is won is worth keeping safe. With nothing to draw there is no reason to move.
            case TARGET_REACHED -> success == Success.DRAWS_PAID ? Menu.nearest(items, held) : items.get(0);
            case OUT_OF_REACH -> Menu.nearest(items, held);
            case ON_TRACK, AT_RISK ->
                hurdle > 0 ? worthMoving(items, chances, held) : items.get(chances.firstNearBest());
            case NEEDS_DATA, RETIRED -> throw new IllegalArgumentException(status + " has no allocation");
        };
    }

    /** To four decimals, but never across a threshold: 0.74996 is 0.7499, since 0.7500 would be on track. */
    BigDecimal publish(double best) {
        BigDecimal rounded = Rounding.fourDecimals(best + Chances.SLACK);
        if (status(rounded.doubleValue()) == status(best)) {
            return rounded;
        }
        return rounded.doubleValue() > best ? rounded.subtract(LAST_DIGIT) : rounded.add(LAST_DIGIT);
    }

    private Item worthMoving(List<Item> items, Chances chances, Mix held) {
        double[] scores = new double[items.size()];
        double highest = Double.NEGATIVE_INFINITY;
        for (int a = 0; a < scores.length; a++) {
            scores[a] = chances.of(a) - hurdle * held.move(items.get(a).mix());
            highest = Math.max(highest, scores[a]);
        }
        Item chosen = items.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (int a = 0; a < scores.length; a++) {
            if (scores[a] >= highest - (TIE + Chances.SLACK)
                    && items.get(a).mix().shareGap(held) < least - Guardrail.Band.TIE) {
                least = items.get(a).mix().shareGap(held);
                chosen = items.get(a);
            }
        }
        return chosen;
    }
}
