package advisor.cli;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Allocation;
import advisor.advice.Case;
import advisor.json.Json;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "advise",
        description = "Advises on the cases in a file, one line each. Needs no server.",
        footerHeading = "%nExamples:%n",
        footer = {"  advisor advise case.json", "  advisor advise cases.jsonl --json | jq .probability"})
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class AdviseCommand implements Callable<Integer> {
    private static final long CACHE_BYTES = 128L << 20;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            description = "A case, {\"fund\", \"history\", \"member\"}, or one on each line. - reads standard input.")
    private Path file;

    @Option(names = "--json", description = "Print JSON, for programs.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        Solver solver = new Solver(CACHE_BYTES);
        for (Case each : CaseFile.read(file)) {
            Advice advice = new Advisor(each.fund(), each.history(), solver).advise(each.statement());
            out.println(json ? Json.write(json(each, advice)) : each.member() + ": " + sentence(advice));
        }
        return 0;
    }

    private static ObjectNode json(Case of, Advice advice) {
        ObjectNode node = Json.MAPPER.createObjectNode().put("fund", of.fund().id()).put("member", of.member());
        node.setAll(Json.MAPPER.<ObjectNode>valueToTree(advice));
        if (advice.reason() == null) {
            node.remove("reason");
        }
        return node;
    }

    private static String sentence(Advice advice) {
        StringBuilder text = new StringBuilder(advice.status() + ".");
        if (advice.reason() != null) {
            return text + " " + advice.reason();
        }
        Allocation allocation = advice.allocation();
        BigDecimal probability = advice.probability();
        if (allocation != null && probability != null) {
            text.append(" Hold " + weights(allocation) + " in " + (advice.year() + 1) + ".")
                    .append(" Chance " + percent(probability) + ", with " + advice.yearsRemaining())
                    .append(advice.yearsRemaining() == 1 ? " year left." : " years left.");
        }
        return text
                + String.format(
                        Locale.ROOT,
                        " Balance %,.2f (%s, end of %d), target %,.2f.",
                        advice.balance(),
                        advice.balanceSource(),
                        advice.year(),
                        advice.target());
    }

    private static String weights(Allocation allocation) {
        return allocation.weights().entrySet().stream()
                .filter(weight -> weight.getValue().signum() > 0)
                .map(weight -> percent(weight.getValue()) + " " + weight.getKey())
                .collect(Collectors.joining(", "));
    }

    private static String percent(BigDecimal fraction) {
        return fraction.movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }
}
