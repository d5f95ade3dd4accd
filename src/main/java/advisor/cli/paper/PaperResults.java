package advisor.cli.paper;

import advisor.advice.Advisor;
import advisor.advice.Case;
import advisor.advice.Statement;
import advisor.hitting.DecisionProcess;
import advisor.hitting.Examples;
import advisor.hitting.Fraction;
import advisor.hitting.Mesh;
import advisor.hitting.Solution;
import advisor.hitting.ValueFunction;
import advisor.json.CaseJson;
import advisor.json.Json;
import advisor.json.Resources;
import advisor.solver.Solver;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The paper's two examples, solved. Each value function starts from a wealth of 10,000, with every year left. */
public final class PaperResults {
    static final int SMALL_MAX = 20_000;
    static final int MAIN_MAX = 320_000;
    static final int MAIN_SPACING = 640;

    /** The main example as a case, and what the paper printed. */
    private static final String RESOURCE = "/data/boda-2004.json";

    private final Case example = CaseJson.read(Json.parse(Resources.text(RESOURCE)));
    private final Advisor advisor = example.advisor(new Solver(1 << 24));

    final Published published = Json.read(Resources.text(RESOURCE), Published.class);
    final List<Timing> timings = new ArrayList<>();
    final ValueFunction optimal;
    final ValueFunction pure;
    final List<ValueFunction> single;
    final ValueFunction smallExact;
    final ValueFunction smallCoarse;
    final ValueFunction smallFine;

    record Published(List<Figures> table, double pureAllocationsCost) {}

    record Figures(int target, double optimal, List<Double> single) {}

    record Timing(String what, double seconds, double publishedSeconds) {}

    PaperResults() {
        List<List<Fraction>> history = history();
        optimal = timed(
                "main example, mesh of 501",
                12.4 * 3600,
                () -> Examples.main(history, 2).process().solve(Examples.MAIN_YEARS, Examples.MAIN_MESH));
        DecisionProcess oneAtATime = Examples.main(history, 1).process();
        pure = start(oneAtATime.solve(Examples.MAIN_YEARS, Examples.MAIN_MESH));
        single = IntStream.range(0, example.fund().options().size())
                .mapToObj(fund -> start(oneAtATime.solve(Examples.MAIN_YEARS, Examples.MAIN_MESH, Examples.only(fund))))
                .toList();
        DecisionProcess small = Examples.small().process();
        Fraction max = Fraction.of(SMALL_MAX);
        smallExact = timed("small example, exact", 6655.5, () -> small.solve(Examples.SMALL_YEARS));
        smallCoarse =
                timed("small example, mesh of 101", 21.86, () -> small.solve(Examples.SMALL_YEARS, new Mesh(max, 101)));
        smallFine = timed(
                "small example, mesh of 1,001", 214.43, () -> small.solve(Examples.SMALL_YEARS, new Mesh(max, 1001)));
    }

    /** Table I, with the funds in Table II's order. */
    public static List<List<Fraction>> history() {
        Case example = CaseJson.read(Json.parse(Resources.text(RESOURCE)));
        return example.history().years().stream()
                .map(year -> example.fund().options().stream()
                        .map(option -> Objects.requireNonNull(example.history().value(year, option.id())))
                        .map(Fraction::of)
                        .toList())
                .toList();
    }

    /** The table's last row lies beyond the mesh, and is read at its end. */
    static double chance(ValueFunction function, int target) {
        return function.at(Fraction.of(Math.min(target, MAIN_MAX))).probability();
    }

    double pureAllocationsCost(int target) {
        return chance(optimal, target) - chance(pure, target);
    }

    /** The advisor's target is the whole balance, where the paper's is the gain. */
    double advised(int gain) {
        Statement plan = example.statement();
        Statement statement = plan.with(draft -> draft.target = plan.balance().add(BigDecimal.valueOf(gain)));
        return Objects.requireNonNull(advisor.advise(statement).probability()).doubleValue();
    }

    private ValueFunction timed(String what, double publishedSeconds, Supplier<Solution> solve) {
        long began = System.nanoTime();
        Solution solution = solve.get();
        timings.add(new Timing(what, Math.round((System.nanoTime() - began) / 1e6) / 1e3, publishedSeconds));
        return start(solution);
    }

    private static ValueFunction start(Solution solution) {
        return solution.valueFunction(solution.horizon(), String.valueOf(Examples.START));
    }
}
