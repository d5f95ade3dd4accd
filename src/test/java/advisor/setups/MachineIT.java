package advisor.setups;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.platform.security.Role;
import advisor.platform.security.TokenSettings;
import advisor.server.local.Ports;
import advisor.testing.Http;
import advisor.testing.Jar;
import advisor.testing.Scratch;
import advisor.testing.SmallFund;
import advisor.testing.Tools;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A local service on a machine that lets it down. */
@Tag("long")
class MachineIT {
    @ParameterizedTest
    @ValueSource(strings = {"--port", "--kafka-port"})
    void aPortThatIsTakenAfterItsCheckIsNamedInOneLine(String option) throws Exception {
        int port = Ports.free();
        try (Scratch data = Scratch.create();
                Jar service = Jar.start(
                        Map.of(),
                        "serve",
                        "--data",
                        data.path().toString(),
                        option,
                        String.valueOf(port),
                        option.equals("--port") ? "--kafka-port" : "--port",
                        "0")) {
            eventually()
                    .pollInterval(Duration.ofMillis(10))
                    .until(() -> Files.exists(data.path().resolve("kafka")));
            try (ServerSocket taken = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                Jar.Result result = service.awaitExit();

                assertThat(result.status()).isOne();
                assertThat(result.err().lines())
                        .containsExactly("advisor: port " + taken.getLocalPort() + " is in use. Choose another with "
                                + option + ".");
            }
        }
    }

    /** The disk is a small one in memory, which only the service's own mount namespace has. */
    @Test
    void aDiskThatRunsLowIsWarnedOfAndOneThatIsFullIsNamed() throws Exception {
        String secret = "s".repeat(32);
        try (Scratch data = Scratch.create()) {
            List<String> command =
                    new ArrayList<>(List.of(Tools.require("unshare").toString(), "--mount"));
            if (!System.getProperty("user.name").equals("root")) {
                command.add("--map-root-user");
            }
            command.addAll(List.of(
                    "sh",
                    "-c",
                    "mount -t tmpfs -o size=400m small \"$0\" && exec \"$@\"",
                    data.path().toString()));
            command.addAll(Jar.command(
                    Jar.FILE, "serve", "--data", data.path().toString(), "--port", "0", "--kafka-port", "0"));
            try (Jar service = new Jar(command, Map.of("ADVISOR_JWT_SECRET", secret))) {
                Http operator = new Http(service.url())
                        .bearing(
                                TokenSettings.shared(secret).sign(Role.OPERATOR, List.of(), null, Duration.ofHours(1)));
                SmallFund.create(operator, "f");
                assertThat(operator.get("/v1/funds/f/status").body()).contains("disk-low", "MiB left");
                assertThat(service.err()).contains("MiB left");
                ProcessHandle database = ProcessHandle.of(Long.parseLong(Files.readAllLines(
                                        inside(service, data.path()).resolve("postgres/data/postmaster.pid"),
                                        StandardCharsets.ISO_8859_1)
                                .get(0)))
                        .orElseThrow();
                try {
                    Tools.run(
                            Map.of(),
                            Tools.require("dd"),
                            "if=/dev/zero",
                            "of=" + inside(service, data.path()).resolve("filler"),
                            "bs=64k");

                    Http.Response refused = operator.put("/v1/funds/f/members/ann", SmallFund.STATEMENT);
                    assertThat(refused.status()).isEqualTo(503);
                    assertThat(refused.body()).contains("disk is full");
                    eventually()
                            .until(() -> service.err().contains("The disk of " + data.path())
                                    && service.err().contains("is full"));
                } finally {
                    // It outlives a service that its broker has ended.
                    database.destroy();
                }
            }
        }
    }

    private static Path inside(Jar service, Path path) {
        return Path.of("/proc/" + service.process().pid() + "/root" + path);
    }
}
