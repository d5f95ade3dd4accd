package advisor.cli.client;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The directory of a local service. Use it as a {@code @Mixin}. */
public final class DataOption {
    public static final Path USUAL = Path.of("data");

    @Option(names = "--data", paramLabel = "DIR", description = "The directory of a local service (default: data).")
    private @Nullable Path given;

    public boolean isGiven() {
        return given != null;
    }

    public Path path() {
        return given == null ? USUAL : given;
    }
}
