package advisor.earlier;

import advisor.solver.Chances;
import advisor.solver.Curve;
import advisor.solver.Grid;
import advisor.solver.Log;
import advisor.solver.Stage;
import advisor.solver.Year;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The curve of some years that end in draws, from the shared tables around them. Measured in what the draws are worth,
 * the chance is smooth in the two numbers that tell such members apart: the last payment, and the later draw over the
 * mean one. So tables lie on a lattice of both, and cubics go between them.
 */
final class DrawBlend implements Curve {
    /** The lattice is even in payments well below this share of the draws' worth, and rises by 16% a node above it. */
    private static final double SCALE = 0.004;

    private static final double SPACING = 0.15;

    /** The cells from no later draw at all to a level one. */
    private static final int SHAPES = 6;

    /** How far the cubics may be from parabolas, which are several times further from the truth. */
    private static final double TRUSTED = 1.5e-3;

    /** At a jump they are not: there the truth is further, and by up to eight times. */
    private static final double TRUSTED_AT_JUMPS = 5e-5;

    /** Payments that shrink or grow by dozens of orders of magnitude overflow a table's. */
    private static final double HUGE = 1e60;

    private final Axis payments;
    private final Axis shapes;
    private final Curve[][] tables;
    private final double unit;

    /**
     * Where a number lies among the nodes from {@code first} on.
     *
     * @param doubts the weights of the cubic, less those of the parabola through the three nearest
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    private record Axis(int first, double[] weights, double[] doubts) {
        static Axis of(double place, int lastNode) {
            if (place == (int) place) {
                return new Axis((int) place, new double[] {1}, new double[] {0});
            }
            int first = Math.max(0, Math.min((int) place - 1, lastNode - 3));
            double x = place - first;
            double miss = (x - 1) * (x - 2) * (x < 1.5 ? x : x - 3);
            return new Axis(
                    first,
                    new double[] {
                        (1 - x) * (x - 2) * (x - 3) / 6,
                        x * (x - 2) * (x - 3) / 2,
                        x * (1 - x) * (x - 3) / 2,
                        x * (x - 1) * (x - 2) / 6
                    },
                    new double[] {-miss / 6, miss / 2, -miss / 2, miss / 6});
        }
    }

    private DrawBlend(DrawTables shared, List<Year> years, Flows flows) {
        // What a draw of 1 is worth at the first, in the years of the bridge and in those after it.
        double early = 0;
        double late = 0;
        double worth = 1;
        for (int k = flows.saving(); k < years.size(); k++) {
            worth *= k == flows.saving()
                    ? 1
                    : years.get(k).survival().chance(0, 0) / years.get(k).market().typical;
            early += k - flows.saving() < flows.bridge() ? worth : 0;
            late += k - flows.saving() < flows.bridge() ? 0 : worth;
        }
        unit = flows.high() * early + flows.low() * late;
        payments = Axis.of(StrictMath.log1p(flows.payment() / unit / SCALE) / SPACING, Integer.MAX_VALUE);
        shapes = Axis.of(flows.bridge() == 0 ? SHAPES : SHAPES * flows.low() * (early + late) / unit, SHAPES);
        tables = new Curve[payments.weights.length][shapes.weights.length];
        String fingerprint = DrawTables.fingerprint(years);
        for (int i = 0; i < tables.length; i++) {
            double payment = SCALE * StrictMath.expm1(SPACING * (payments.first + i));
            for (int j = 0; j < tables[i].length; j++) {
                double low = (shapes.first + j) / (SHAPES * (early + late));
                Flows node = new Flows(
                        flows.saving(), payment, flows.growth(), flows.bridge(), (1 - low * late) / early, low);
                tables[i][j] = shared.curve(years, fingerprint, node);
            }
        }
    }

    /**
     * Null if these years fit no table.
     *
     * @param years with a draw above 0, and steady payments
     */
    static @Nullable DrawBlend of(DrawTables tables, List<Year> years, double growth) {
        Flows flows = Flows.of(years, growth);
        return flows == null || !(StrictMath.pow(growth, -flows.saving()) < HUGE && flows.payment() < HUGE)
                ? null
                : new DrawBlend(tables, years, flows);
    }

    /** For one who has this year first. Null if the blend is in doubt where the best allocation leads. */
    @Nullable
    Chances after(Year year, double balance) {
        int level = Grid.level(year.market().leastVolatility);
        for (Curve[] row : tables) {
            for (Curve table : row) {
                level = Math.max(level, table instanceof Grid grid ? grid.level : Grid.FINEST);
            }
        }
        // A draw puts a jump into the year itself, which no grid may blur.
        Chances chances = year.flow().leastDraw() > 0
                ? Chances.at(year, balance, this)
                : Chances.around(year, balance, this, level);
        if (payments.weights.length * shapes.weights.length == 1) {
            return chances;
        }
        double[] growth = year.market().growth(chances.firstNearBest());
        double doubt = 0;
        for (int t = 0; t < growth.length; t++) {
            double next = year.flow().left(balance * growth[t]);
            doubt += next < 0 ? 0 : year.market().weights()[t] * doubt(next);
        }
        return doubt < (year.market().smooths() ? TRUSTED : TRUSTED_AT_JUMPS) ? chances : null;
    }

    @Override
    public double at(double balance) {
        double scaled = balance / unit;
        double log = Log.of(scaled);
        double sum = 0;
        for (int i = 0; i < tables.length; i++) {
            for (int j = 0; j < tables[i].length; j++) {
                sum += payments.weights[i] * shapes.weights[j] * read(tables[i][j], scaled, log);
            }
        }
        return sum < Stage.CERTAIN ? Math.max(0, sum) : 1;
    }

    /** More than the chance at this balance is likely to be off by. */
    double doubt(double balance) {
        double scaled = balance / unit;
        double log = Log.of(scaled);
        double byPayment = 0;
        double byShape = 0;
        for (int i = 0; i < tables.length; i++) {
            for (int j = 0; j < tables[i].length; j++) {
                double chance = read(tables[i][j], scaled, log);
                byPayment += payments.doubts[i] * shapes.weights[j] * chance;
                byShape += payments.weights[i] * shapes.doubts[j] * chance;
            }
        }
        return Math.abs(byPayment) + Math.abs(byShape);
    }

    private static double read(Curve table, double balance, double log) {
        return table instanceof Grid grid ? grid.at(balance, log) : table.at(balance);
    }

    @Override
    public double sure() {
        double sure = 0;
        for (Curve[] row : tables) {
            for (Curve table : row) {
                sure = Math.max(sure, table.sure());
            }
        }
        return sure * unit;
    }
}
