package advisor.hitting;

import advisor.input.BadInput;
import advisor.input.Checks;

/** Evenly spaced targets from 0 to {@code max}, both included. */
public record Mesh(Fraction max, int points) {
    public Mesh {
        if (max.signum() <= 0) {
            throw new BadInput("max", "is " + max + ", but must be above 0.");
        }
        Checks.atLeast("points", points, 2);
    }

    Fraction spacing() {
        return max.over(Fraction.of(points - 1));
    }
}
