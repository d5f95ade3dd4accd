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

    /** Refuses a target that this mesh does not reach. */
    public void check(Fraction target) {
        if (target.compareTo(max) > 0) {
            throw beyond(target, max);
        }
    }

    static BadInput beyond(Fraction target, Fraction max) {
        return new BadInput("target", "is " + target + ", above the mesh's max of " + max + ". Raise mesh.max.");
    }

    Fraction spacing() {
        return max.over(Fraction.of(points - 1));
    }
}
