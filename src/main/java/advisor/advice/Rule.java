package advisor.advice;

import advisor.solver.Chances;

/** How a fund goes from chances to advice. The advisor follows it today, and the outlook in each year to come. */
public record Rule(double outOfReach, double onTrack) {
    public static Rule of(Fund fund) {
        return new Rule(fund.outOfReach().doubleValue(), fund.onTrack().doubleValue());
    }

    /** Of a member with a year left, who has not reached the target. */
    public Status status(double best) {
        double chance = best + Chances.SLACK;
        return chance < outOfReach ? Status.OUT_OF_REACH : chance >= onTrack ? Status.ON_TRACK : Status.AT_RISK;
    }

    /**
     * The index in the menu of what to hold.
     *
     * @param held weights in the fund's order
     */
    public int choose(Status status, Menu menu, Chances chances, double[] held) {
        return switch (status) {
            case TARGET_REACHED -> 0;
            case OUT_OF_REACH -> menu.nearest(held);
            case ON_TRACK, AT_RISK -> chances.calmest();
            case NEEDS_DATA, RETIRED -> throw new IllegalArgumentException(status + " has no allocation");
        };
    }
}
