package advisor.cli.client;

import advisor.input.BadInput;
import advisor.platform.security.Role;
import advisor.server.Variables;
import advisor.server.local.DataDirectory;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a command finds a running service. Use it as a {@code @Mixin}. */
public final class ServiceOptions {
    @Mixin
    private DataOption data = new DataOption();

    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "The address of a service elsewhere (default: ADVISOR_URL). Put its token in ADVISOR_TOKEN.")
    private @Nullable String url;

    /** Whether the user has said where it is. */
    public boolean isNamed() {
        return url != null
                || data.isGiven()
                || !Objects.toString(System.getenv("ADVISOR_URL"), "").isBlank();
    }

    public ServiceClient client() throws IOException {
        if (url != null && data.isGiven()) {
            throw new BadInput("--url", "and --data are both given. Keep one.");
        }
        Variables variables = new Variables(System.getenv());
        String address = url != null || data.isGiven() ? url : variables.optional("ADVISOR_URL");
        if (address == null) {
            DataDirectory local = new DataDirectory(data.path());
            return new ServiceClient(
                    local.address().url(), local.tokens().sign(Role.OPERATOR, List.of(), null, Duration.ofDays(1)));
        }
        if (!address.matches("https?://[\\w.:\\[\\]-]+(/[\\w./~%-]*)?")) {
            throw new BadInput("--url", "is " + address + ", but must be like https://advisor.example.com.");
        }
        String token = variables.optional("ADVISOR_TOKEN");
        if (token == null || !token.strip().matches("[\\w.~+/=-]+")) {
            throw new BadInput("ADVISOR_TOKEN", "must hold a token for the service at " + address + ".");
        }
        return new ServiceClient(address, token.strip());
    }
}
