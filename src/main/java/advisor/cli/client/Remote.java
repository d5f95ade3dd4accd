package advisor.cli.client;

import advisor.cli.console.Progress;
import advisor.json.Json;
import advisor.service.run.Run;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What the operators' commands share: the service, the choice of output, and waiting for long work. */
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class Remote {
    private static final Duration POLL = Duration.ofMillis(200);

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Mixin
    private ServiceOptions service;

    @Option(names = "--json", description = "Print JSON, for programs.")
    private boolean json;

    private @Nullable ServiceClient client;

    public ServiceClient client() {
        try {
            if (client == null) {
                client = service.client();
            }
            return client;
        } catch (IOException unreachable) {
            throw new UncheckedIOException(unreachable.getMessage(), unreachable);
        }
    }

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

    /** Waits for a run to end. It goes on if the command is interrupted. */
    public Run await(String fund, UUID id) {
        try (Progress progress = new Progress("Advising", -1)) {
            while (true) {
                Run run = client().get(ServiceClient.path("/v1/funds/%s/runs/%s", fund, id), Run.class);
                if (run.state() != Run.State.RUNNING) {
                    return run;
                }
                progress.update(run.advised() + run.failed(), run.members());
                LockSupport.parkNanos(POLL.toNanos());
            }
        }
    }
}
