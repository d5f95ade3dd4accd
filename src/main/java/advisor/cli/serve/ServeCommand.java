package advisor.cli.serve;

import advisor.server.Service;
import advisor.server.Settings;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "serve",
        description = {
            "Runs the service until it is stopped.",
            "PostgreSQL and Kafka run under the data directory, unless ADVISOR_DB_URL and ADVISOR_KAFKA name real ones."
                    + " docs/deploying.md lists every setting."
        },
        footerHeading = "%nExamples:%n",
        footer = {"  advisor serve", "  advisor serve --data /var/lib/advisor --port 8081 --kafka-port 9093"})
public final class ServeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private LocalOptions local;

    @Override
    public Integer call() throws Exception {
        Settings.applyToLogs(System.getenv());
        try (Service service = local.start(Settings.read(System.getenv()))) {
            spec.commandLine().getOut().println("Serving " + service.url() + " with Kafka at " + service.kafka());
            service.awaitStop();
        }
        return ExitCode.OK;
    }
}
