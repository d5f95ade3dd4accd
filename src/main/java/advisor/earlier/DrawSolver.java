package advisor.earlier;

import advisor.solver.Chances;
import advisor.solver.Curve;
import advisor.solver.Exact;
import advisor.solver.Grid;
import advisor.solver.Problem;
import advisor.solver.Solver;
import advisor.solver.Year;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves one person's income from a blend of shared tables where that is trusted, and otherwise by a pass of its own. */
public final class DrawSolver {
    /** The balance that is {@link #needed} is found to the first share of itself, and a blend's is trusted to the second. */
    private static final double FINE = 1e-6;

    private static final double NEAR = 0.003;

    private final DrawTables tables;

    public DrawSolver(Solver solver) {
        tables = new DrawTables(solver.cache(), solver.kernel());
    }

    /** Element k is the curve after k + 1 years, payment and draw included. */
    public List<Curve> pass(Problem problem) {
        return IntStream.rangeClosed(1, problem.size())
                .mapToObj(new Pass(problem.years())::from)
                .toList();
    }

    /** The curve before these years, by a pass of their own. */
    public Curve curve(List<Year> years) {
        return new Pass(years).from(0);
    }

    public Chances solve(Problem problem) {
        return Chances.at(problem.year(0), problem.balance(), new Pass(problem.years()).from(1));
    }

    /** Solves one whose payments are never negative, each {@code growth} times the one before, and end with the first draw. */
    public Chances solveSteady(Problem problem, double growth) {
        DrawBlend blend = blend(problem.years().subList(1, problem.size()), growth);
        Chances shared = blend == null ? null : blend.after(problem.year(0), problem.balance());
        return shared == null ? solve(problem) : shared;
    }

    /** The level of the grid on which the chances of the year that starts with this curve are read, if it has one. */
    public static OptionalInt level(Year year, Curve curve) {
        return (curve instanceof Scaled scaled ? scaled.curve() : curve) instanceof Grid grid
                ? OptionalInt.of(year.flow().leastDraw() > 0 ? Math.min(grid.level, DrawStage.DRAW_LEVEL) : grid.level)
                : OptionalInt.empty();
    }

    /** The least balance that pays the draws of these years, which have no payments, with this chance. */
    public double needed(List<Year> years, double chance) {
        DrawBlend blend = blend(years, 1);
        if (blend != null) {
            double least = least(blend, chance);
            double doubt = blend.doubt(least);
            if (doubt == 0
                    || (years.get(0).market().smooths()
                            && blend.at(least * (1 - NEAR)) + doubt < chance
                            && blend.at(least * (1 + NEAR)) - doubt >= chance)) {
                return least;
            }
        }
        return least(curve(years), chance);
    }

    private @Nullable DrawBlend blend(List<Year> years, double growth) {
        return years.stream().anyMatch(year -> year.flow().leastDraw() > 0)
                ? DrawBlend.of(tables, years, growth)
                : null;
    }

    private static double least(Curve curve, double chance) {
        double low = 0;
        double high = curve.at(0) + Chances.SLACK >= chance ? 0 : curve.sure();
        while (high - low > high * FINE) {
            double middle = (low + high) / 2;
            if (curve.at(middle) + Chances.SLACK >= chance) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** A backward pass, worked out as far as is asked. Its last years come from the shared tables if they draw alike. */
    private final class Pass {
        private final List<Year> years;
        private final @Nullable Curve[] curves;

        /** From this year on there is one draw, and no payment. */
        private int level;

        Pass(List<Year> years) {
            this.years = years;
            curves = new Curve[years.size() + 1];
            curves[years.size()] = Exact.CERTAIN;
            level = years.size();
            while (level > 0 && years.get(level - 1).payment() == 0 && draw(level - 1) == draw(years.size() - 1)) {
                level--;
            }
        }

        /** The curve at the start of year k. */
        Curve from(int k) {
            Curve curve = curves[k];
            if (curve == null) {
                List<Year> left = years.subList(k, years.size());
                curve = k >= level
                        ? tables.curve(left, DrawTables.fingerprint(left), new Flows(0, 0, 1, 0, 0, draw(k)))
                        : DrawStage.curve(years.get(k), left.size(), from(k + 1), tables.kernel());
                curves[k] = curve;
            }
            return curve;
        }

        private double draw(int k) {
            return years.get(k).flow().leastDraw();
        }
    }
}
