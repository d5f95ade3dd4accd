package advisor.hitting;

import advisor.input.BadInput;

/** In state {@code from}, {@code action} earns {@code reward} and leads to {@code to}, with this probability. */
public record Transition(String from, String action, String to, Fraction reward, Fraction probability) {
    public Transition {
        if (probability.signum() < 0 || probability.compareTo(Fraction.ONE) > 0) {
            throw new BadInput("probability", "is " + probability + ", but must be from 0 to 1.");
        }
    }
}
