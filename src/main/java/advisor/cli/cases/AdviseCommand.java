package advisor.cli.cases;

import static java.util.Objects.requireNonNull;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Case;
import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import advisor.advice.Warning;
import advisor.certify.Certifier;
import advisor.certify.Certifier.Bounds;
import advisor.cli.console.CaseFile;
import advisor.cli.console.Output;
import advisor.cli.console.Texts;
import advisor.input.Numbers;
import advisor.json.CaseAdvice;
import advisor.json.Json;
import advisor.json.OutlookJson;
import advisor.outlook.Outlook;
import advisor.outlook.Outlooks;
import advisor.outlook.Percentiles;
import advisor.outlook.Question;
import advisor.outlook.Question.From;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "advise",
        description = "Advises on the cases in a file, one line each. Needs no server.",
        footerHeading = "%nExamples:%n",
        footer = {"  advisor advise case.json", "  advisor advise cases.jsonl --json | jq .probability"})
public final class AdviseCommand implements Callable<Integer> {
    private static final long CACHE_BYTES = 128L << 20;

    /** Nearly every small case has these, so only --json lists them. */
    private static final Set<String> UNSAID = Set.of("no-guardrails", "no-expected-returns");

    @Mixin
    private Output output;

    @Parameters(
            paramLabel = "FILE",
            description = "A case, {\"fund\", \"history\", \"member\"}, or one on each line. - reads standard input.")
    private Path file;

    @Option(names = "--certify", description = "Add true lower and upper bounds on the chance. Takes seconds a case.")
    private boolean certify;

    @Option(names = "--outlook", description = "Add the range of outcomes, the alternatives and the levers.")
    private boolean explain;

    @Option(
            names = "--from",
            paramLabel = "advice|statement",
            description = "The year that the outlook's levers count from. Default: advice, or statement with --json.")
    private @Nullable From from;

    @Option(
            names = "--percentiles",
            paramLabel = "A,B,C",
            description = "Three percentiles for the outlook. Default: ${DEFAULT-VALUE}.")
    private String percentiles = "10,50,90";

    @Override
    public Integer call() throws IOException {

        Question question = new Question(
                Objects.requireNonNullElse(from, output.wantsJson() ? From.STATEMENT : From.ADVICE),
                Percentiles.parse("--percentiles", percentiles),
                UnaryOperator.identity());
        Solver solver = new Solver(CACHE_BYTES);
        Set<Warning> told = new HashSet<>();
        for (Case each : CaseFile.read(file)) {
            Advisor advisor = each.advisor(solver);
            CaseAdvice advised = CaseAdvice.of(each, advisor);
            Advice advice = advised.advice();
            Bounds bounds = certify ? Certifier.certify(each) : null;
            Outlook outlook = explain ? Outlooks.of(advisor, each.statement(), question) : null;
            Statement start = Outlooks.start(advisor, each.statement(), explain ? question.from() : From.STATEMENT);
            ObjectNode node = Json.MAPPER.valueToTree(advised);
            if (certify) {
                node.putPOJO("bounds", bounds == null ? null : bounds.both());
            }
            if (outlook != null) {
                node.set(
                        "outlook",
                        OutlookJson.write(
                                outlook, question, StatementEvent.of(each.fund().id(), each.member(), start)));
            }

            output.print(node, out -> {
                out.println(each.member() + ": " + Texts.advice(advice));
                requireNonNull(advised.warnings()).stream()
                        .filter(warning -> !UNSAID.contains(warning.code()) && told.add(warning))
                        .forEach(warning -> output.err().println(Texts.warning(warning)));
                if (bounds != null) {
                    out.println("  Certified: the best chance is from " + Numbers.percent(bounds.lower()) + " to "
                            + Numbers.percent(bounds.upper()) + ".");
                }
                if (outlook != null) {
                    OutlookText.print(outlook, question.percentiles(), start.asOfYear(), out);
                }
            });
        }
        return 0;
    }
}
