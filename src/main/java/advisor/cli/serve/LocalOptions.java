package advisor.cli.serve;

import advisor.cli.client.DataOption;
import advisor.server.Service;
import advisor.server.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where a service that a command starts keeps its data, and listens. Use it as a {@code @Mixin}. */
final class LocalOptions {
    @Mixin
    DataOption data = new DataOption();

    @Option(names = "--port", paramLabel = "N", description = "The HTTP port (default: 8080). 0 picks a free one.")
    private int port = 8080;

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            description = "The local broker's port (default: 9092, or a free one if that is busy).")
    private @Nullable Integer kafkaPort;

    Service start(Settings settings) throws Exception {
        return Service.start(settings, data.path(), port, kafkaPort);
    }
}
