package advisor.cli.client;

import advisor.cli.console.Output;
import advisor.cli.console.Progress;
import advisor.service.run.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** What the operators' commands share: the service, the choice of output, and waiting for long work. */
public final class Remote extends Output {
    private static final Duration POLL = Duration.ofMillis(200);

    @Mixin
    private ServiceOptions service;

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
