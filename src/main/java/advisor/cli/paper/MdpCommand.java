package advisor.cli.paper;

import advisor.cli.console.CaseFile;
import advisor.cli.console.Output;
import advisor.hitting.Solution;
import advisor.hitting.ValueFunction.Interval;
import advisor.input.BadInput;
import advisor.json.Json;
import advisor.json.MdpJson;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator.Feature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "mdp",
        description = "Finds the best chance that a Markov decision process earns a target reward in time.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  advisor mdp docs/examples/safe-or-bold.json --policy",
            "  advisor mdp docs/examples/safe-or-bold.json --fixed s=bold --json"
        })
public final class MdpCommand implements Callable<Integer> {
    @Mixin
    private Output output;

    @Parameters(paramLabel = "FILE", description = "One problem as JSON, or one per line. See docs/paper.md.")
    private Path file;

    @Option(names = "--policy", description = "Add every step's intervals, with their values and action sets.")
    private boolean policy;

    @Option(names = "--fixed", paramLabel = "STATE=ACTION", description = "Always take this action in this state.")
    private Map<String, String> fixed = new LinkedHashMap<>();

    record Answer(String state, JsonNode target, double probability, List<String> actions) {}

    record Span(@Nullable JsonNode above, @Nullable JsonNode upTo, double probability, List<String> actions) {}

    record Step(int stepsLeft, String state, Iterable<Span> intervals) {}

    /** The policy is made as it is printed: it can be far larger than the solution. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Result(
            List<Answer> answers,
            @Nullable Boolean targetIndependent,
            @Nullable Iterable<Step> policy) {}

    @Override
    public Integer call() throws IOException {
        PrintWriter out = output.out();
        List<MdpJson> problems =
                CaseFile.read(file, MdpJson::read, "A problem is {\"horizon\", \"transitions\", \"queries\"}.");
        for (int i = 0; i < problems.size(); i++) {
            String name = "Problem " + (i + 1);
            Result result;
            try {
                result = solve(problems.get(i));
            } catch (BadInput bad) {
                throw problems.size() == 1 ? bad : new BadInput(name + ":", bad.getMessage());
            }
            if (output.wantsJson()) {
                Json.MAPPER.writer().without(Feature.AUTO_CLOSE_TARGET).writeValue(out, result);
                out.println();
            } else {
                print(problems.size() == 1 ? "" : name, result, out);
            }
        }
        return 0;
    }

    private Result solve(MdpJson problem) {
        try {
            fixed.keySet().forEach(problem.process()::check);
        } catch (BadInput bad) {
            throw new BadInput("--fixed:", bad.getMessage());
        }
        Solution solution = problem.solve((stepsLeft, state) -> fixed.get(state));
        List<Answer> answers = problem.queries().stream()
                .map(query -> {
                    Interval at = solution.valueFunction(problem.horizon(), query.state())
                            .at(query.target());
                    return new Answer(query.state(), query.written(), at.probability(), at.actions());
                })
                .toList();
        return new Result(
                answers,
                problem.mesh() == null ? solution.targetIndependentPolicy().isPresent() : null,
                policy ? steps(solution, problem.process().states()) : null);
    }

    private static Iterable<Step> steps(Solution solution, List<String> states) {
        return () -> IntStream.range(0, solution.horizon() * states.size())
                .mapToObj(i -> step(solution, solution.horizon() - i / states.size(), states.get(i % states.size())))
                .iterator();
    }

    private static Step step(Solution solution, int stepsLeft, String state) {
        return new Step(
                stepsLeft,
                state,
                () -> solution.valueFunction(stepsLeft, state).intervals().stream()
                        .map(at -> new Span(
                                MdpJson.write(at.above()), MdpJson.write(at.upTo()), at.probability(), at.actions()))
                        .iterator());
    }

    private static void print(String name, Result result, PrintWriter out) {
        if (!name.isEmpty()) {
            out.println(name);
        }
        for (Answer answer : result.answers()) {
            out.println("From %s, target %s: %s"
                    .formatted(answer.state(), plain(answer.target()), chance(answer.probability(), answer.actions())));
        }
        if (result.targetIndependent() != null) {
            out.println(
                    result.targetIndependent()
                            ? "One policy is best for every target."
                            : "No one policy is best for every target.");
        }
        for (Step step : result.policy() == null ? List.<Step>of() : result.policy()) {
            out.println("%nState %s, steps left: %s".formatted(step.state(), step.stepsLeft()));
            for (Span span : step.intervals()) {
                String range = (span.above() == null ? "" : plain(span.above()) + " < ") + "target"
                        + (span.upTo() == null ? "" : " <= " + plain(span.upTo()));
                out.println("  %-30s %s".formatted(range, chance(span.probability(), span.actions())));
            }
        }
        out.println();
    }

    private static String plain(JsonNode number) {
        return number.isTextual() ? number.textValue() : Json.write(number);
    }

    private static String chance(double probability, List<String> actions) {
        return String.format(Locale.ROOT, "chance %.6g with %s", probability, String.join(" or ", actions));
    }
}
