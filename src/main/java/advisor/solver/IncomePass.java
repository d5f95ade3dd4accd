package advisor.solver;

import advisor.solver.IncomeStage.Solved;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The backward pass of one household's income. Its years of drawing are solved for every balance, since what is needed to be
 * on track lies anywhere. The years before them, and the first few in any case, are solved for the balances within reach.
 */
public final class IncomePass {
    /** A state that is reached with less than this chance counts as a success. */
    private static final double RARE = 1e-4;

    /** The rough curve tells where the needed balance lies, to within this chance and this factor. */
    private static final double ROUGH_CHANCE = 0.01;

    private static final double ROUGH_BALANCE = 1.03;

    /** The needed balance is promised only to 0.5%, so it is read as if this far spread. */
    private static final double SPREAD_FOR_A_BALANCE = 0.5;

    /** A balance is searched for to this share of itself. */
    private static final double FINE = 1e-5;

    /** What sums of floats can lose: an exact chance of 3/4 is not below 0.75. */
    private static final double SLACK = 1e-6;

    /** A projection is told what even so few would choose, for balances about 4% apart. */
    private static final double FEW = 0.01;

    private static final int LEVEL_TO_CHOOSE_ON = 3;

    private static final Spline[] ENDED = {Spline.CERTAIN, Spline.CERTAIN, Spline.CERTAIN};

    private final Problem problem;
    private final int saving;
    private final TableCache cache;
    private final Sampler sampler;

    /** By year and state: the chance of starting so, and the curve for every balance. */
    private final double[][] weights;

    private final Spline[][] curves;

    /** From this year on, one person draws one amount, and the curves are those of the shared {@code table}. */
    private final int shared;

    private @Nullable LevelDraws table;

    /** All who draw a level amount with these chances of living need the same number of draws. */
    private record Key(String market, List<Survival> lives) {}

    /** The pass of one who draws 1 a year. */
    private record LevelDraws(List<Spline> curves, Map<Double, Double> needed) implements TableCache.Entry {
        @Override
        public int bytes() {
            return curves.stream().mapToInt(curve -> 100 + curve.bytes()).sum();
        }
    }

    IncomePass(Problem problem, int saving, TableCache cache, Kernel kernel) {
        this(problem, saving, firstLevel(problem, saving), cache, kernel);
    }

    private IncomePass(Problem problem, int saving, int shared, TableCache cache, Kernel kernel) {
        this.problem = problem;
        this.saving = saving;
        this.shared = shared;
        this.cache = cache;
        sampler = new Sampler(kernel);
        weights = new double[problem.size() + 1][];
        weights[0] = new double[] {1};
        curves = new Spline[problem.size() + 1][];
        curves[problem.size()] = ended(problem.size() - 1);
    }

    public Chances chances() {
        return problem.balance() < 0
                ? Chances.all(0)
                : new Payoff(problem.year(0), 0, near(1, Reach.afterFirst(problem)), sampler).from(problem.balance());
    }

    /** The least balance that has this chance, once the first draw has been made. */
    public double needed(double chance) {
        if (saving == problem.size()) {
            return 0;
        }
        if (saving == shared) {
            List<Spline> known = table().curves();
            return levelDraw()
                    * table().needed().computeIfAbsent(chance, first -> {
                        IncomePass pass = ofOneAYear();
                        Arrays.setAll(pass.curves, k -> new Spline[] {known.get(k)});
                        return pass.needed(chance);
                    });
        }
        Spline rough = whole(saving)[0];
        if (rough == Spline.CERTAIN) {
            return 0;
        }
        double low = least(rough, chance - ROUGH_CHANCE, 0, rough.sure()) / ROUGH_BALANCE;
        double high = least(rough, chance + ROUGH_CHANCE, low, rough.sure()) * ROUGH_BALANCE;
        return high == 0 ? 0 : least(near(saving, new Reach(low, high, SPREAD_FOR_A_BALANCE))[0], chance, low, high);
    }

    /**
     * Every year's stage and curve for every balance, also of the years that few live to. A projection asks about these.
     *
     * @return by year, and then by state
     */
    public List<List<Solved>> everyYear() {
        List<List<Solved>> years = new ArrayList<>();
        Spline[] later = curves[problem.size()];
        for (int k = problem.size() - 1; k >= 0; k--) {
            List<Solved> states = new ArrayList<>();
            Spline[] now = new Spline[weights(k).length];
            for (int state = 0; state < now.length; state++) {
                Payoff payoff = new Payoff(problem.year(k), state, later, sampler);
                states.add(IncomeStage.solve(payoff, Math.max(FEW, weights(k)[state]), Reach.ANY, LEVEL_TO_CHOOSE_ON));
                now[state] = states.get(state).curve();
            }
            years.add(0, states);
            later = now;
        }
        return years;
    }

    private static double least(Curve curve, double chance, double from, double to) {
        double low = from;
        double high = curve.at(from) + SLACK >= chance ? from : to;
        while (high - low > high * FINE) {
            double middle = (low + high) / 2;
            if (curve.at(middle) + SLACK >= chance) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** The curves at the start of year k, for this reach. */
    private Spline[] near(int k, Reach reach) {
        if (k == problem.size() || (k >= saving && reach.isWellSpread())) {
            return whole(k);
        }
        return stage(k, near(k + 1, reach.after(problem.year(k))), reach);
    }

    /** The curves at the start of year k, for every balance. */
    private Spline[] whole(int k) {
        if (curves[k] == null) {
            if (k >= shared) {
                curves[k] = new Spline[] {table().curves().get(k - shared).scaled(levelDraw())};
            } else {
                curves[k] = stage(k, whole(k + 1), Reach.ANY);
            }
        }
        return curves[k];
    }

    private Spline[] stage(int k, Spline[] later, Reach reach) {
        double[] weight = weights(k);
        Spline[] now = new Spline[weight.length];
        for (int state = 0; state < now.length; state++) {
            now[state] = weight[state] < RARE
                    ? Spline.CERTAIN
                    : IncomeStage.solve(new Payoff(problem.year(k), state, later, sampler), weight[state], reach, 0)
                            .curve();
        }
        return now;
    }

    private double[] weights(int k) {
        if (weights[k] == null) {
            weights[k] = problem.year(k - 1).survival().after(weights(k - 1));
        }
        return weights[k];
    }

    private Spline[] ended(int k) {
        return Arrays.copyOf(ENDED, problem.year(k).flows().size());
    }

    private double levelDraw() {
        return problem.year(shared).flow().leastDraw();
    }

    private LevelDraws table() {
        if (table == null) {
            List<Year> years = problem.years().subList(shared, problem.size());
            List<Survival> lives = new ArrayList<>(years.size());
            years.forEach(year -> lives.add(year.survival()));
            Key key = new Key(years.get(0).market().digest(), lives);
            table = cache.known(key, LevelDraws.class);
            if (table == null) {
                table = cache.build(key, LevelDraws.class, true, () -> {
                    IncomePass pass = ofOneAYear();
                    pass.whole(0);
                    return new LevelDraws(
                            Stream.of(pass.curves).map(curves -> curves[0]).toList(), new ConcurrentHashMap<>());
                });
            }
        }
        return table;
    }

    /** The pass of the level years alone, for one who draws 1 in each. */
    private IncomePass ofOneAYear() {
        List<CashFlow> one = List.of(new CashFlow(0, Knots.line(1, 0)));
        List<Year> years = new ArrayList<>(problem.years().subList(shared, problem.size()));
        years.replaceAll(year -> new Year(year.market(), one, year.survival()));
        return new IncomePass(new Problem(0, years, Success.DRAWS_PAID), 0, years.size(), cache, sampler.kernel);
    }

    /** The first of the last years in which one person draws one amount above 0, in one market. */
    private static int firstLevel(Problem problem, int saving) {
        Year last = problem.year(problem.size() - 1);
        int first = problem.size();
        while (first > saving && isLevel(problem.year(first - 1), last)) {
            first--;
        }
        return first;
    }

    private static boolean isLevel(Year year, Year like) {
        CashFlow flow = year.flow();
        return year.market() == like.market()
                && year.survival().states() == 1
                && year.flows().size() == 1
                && flow.draws().isLevel()
                && flow.leastDraw() > 0
                && flow.leastDraw() == like.flow().leastDraw();
    }
}
