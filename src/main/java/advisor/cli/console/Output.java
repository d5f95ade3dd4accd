package advisor.cli.console;

import advisor.json.Json;
import java.io.PrintWriter;
import java.util.function.Consumer;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's results go, and in which form. Use it as a {@code @Mixin}. */
public class Output {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--json", description = "Print JSON, for programs.")
    private boolean json;

    public boolean wantsJson() {
        return json;
    }

    public PrintWriter out() {
        return spec.commandLine().getOut();
    }

    public PrintWriter err() {
        return spec.commandLine().getErr();
    }

    public void print(Object result, Supplier<String> readable) {
        out().println(json ? Json.write(result) : readable.get().stripTrailing());
    }

    public void print(Object result, Consumer<PrintWriter> readable) {
        if (json) {
            out().println(Json.write(result));
        } else {
            readable.accept(out());
        }
    }
}
