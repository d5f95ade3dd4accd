package advisor.advice;

import advisor.solver.Survival;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Who may be alive at each draw, from the next one to the last.
 *
 * @param states for each draw. The first is that of everyone who can be alive
 * @param years who lives from each draw to the one after it
 */
public record Lives(List<List<Alive>> states, List<Survival> years) {
    public enum Alive {
        BOTH,
        MEMBER,
        PARTNER
    }

    private static final List<Alive> ALONE = List.of(Alive.MEMBER);

    /** @param years the member's own */
    static Lives ofOne(List<Survival> years) {
        return new Lives(Collections.nCopies(years.size() + 1, ALONE), years);
    }

    /** The two die independently. */
    static Lives ofCouple(List<Survival> member, List<Survival> partner) {
        List<List<Alive>> states = new ArrayList<>(List.of(List.of(Alive.BOTH)));
        List<Survival> years = new ArrayList<>();
        for (int k = 0; k < Math.max(member.size(), partner.size()); k++) {
            double own = k < member.size() ? member.get(k).chance(0, 0) : 0;
            double other = k < partner.size() ? partner.get(k).chance(0, 0) : 0;
            List<Alive> before = states.get(k);
            List<Alive> after = new ArrayList<>();
            for (Alive to : Alive.values()) {
                for (Alive from : before) {
                    if (chance(from, to, own, other) > 0 && !after.contains(to)) {
                        after.add(to);
                    }
                }
            }
            double[][] chances = new double[before.size()][after.size()];
            for (int from = 0; from < before.size(); from++) {
                for (int to = 0; to < after.size(); to++) {
                    chances[from][to] = chance(before.get(from), after.get(to), own, other);
                }
            }
            states.add(after.equals(before) ? before : after);
            years.add(new Survival(chances));
        }
        return new Lives(states, years);
    }

    public int draws() {
        return states.size();
    }

    /** For each draw, the chance that someone lives to make it. */
    public double[] alive() {
        double[] alive = new double[draws()];
        double[] chances = {1};
        for (int k = 0; k < alive.length; k++) {
            chances = k == 0 ? chances : years.get(k - 1).after(chances);
            alive[k] = DoubleStream.of(chances).sum();
        }
        return alive;
    }

    private static double chance(Alive from, Alive to, double member, double partner) {
        double memberLives = from == Alive.PARTNER ? 0 : member;
        double partnerLives = from == Alive.MEMBER ? 0 : partner;
        return (to == Alive.PARTNER ? 1 - memberLives : memberLives)
                * (to == Alive.MEMBER ? 1 - partnerLives : partnerLives);
    }
}
