package advisor.server;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.server.local.PostgresPrograms;
import advisor.testing.Broker;
import advisor.testing.Http;
import advisor.testing.Jar;
import advisor.testing.Scratch;
import advisor.testing.SmallFund;
import advisor.testing.TestService;
import advisor.testing.Tools;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code advisor serve} with no settings, as a process. */
class LocalServiceIT {
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private final Scratch scratch = Scratch.create();
    private final Path data = scratch.path().resolve("my data");

    @AfterEach
    void cleanUp() {
        scratch.close();
    }

    @Test
    void theJarAloneServesAnOrdinaryUserAndSurvivesKillNine() throws Exception {
        if (getClass().getResource("/postgres-linux-x86_64.txz") == null
                && getClass().getResource("/postgres-darwin-x86_64.txz") == null) {
            Tools.missing("a PostgreSQL build for this processor");
        }
        Files.copy(Jar.FILE, scratch.path().resolve("advisor.jar"));
        if (ROOT) {
            Files.setOwner(
                    scratch.path(),
                    data.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
        }
        String token;
        JsonNode advice;
        try (Jar first = serve()) {
            String url = first.url();
            token = Jar.run(Map.of(), "token", "--data", data.toString(), "--role", "operator")
                    .out()
                    .strip();
            Http operator = new Http(url).bearing(token);
            SmallFund.create(operator, "f");
            advice = SmallFund.join(operator, "f", "m");
            assertThat(data.resolve("postgres/data/PG_VERSION")).hasContent("17");
            assertThat(Files.getOwner(data).getName()).isNotEqualTo("root");
            first.kill();
        }

        try (Jar second = serve();
                Broker broker = new Broker(second.kafka())) {
            Http operator = new Http(second.url()).bearing(token);
            assertThat(operator.get("/v1/funds/f/members/m/recommendations/1").ok())
                    .isEqualTo(advice);
            broker.send(Broker.PERFORMANCE, "f", SmallFund.year("f", 2023, 0.1));
            eventually()
                    .untilAsserted(() -> assertThat(broker.read(Broker.RECOMMENDATIONS))
                            .extracting(event -> event.json().path("year").asInt())
                            .contains(2022, 2023));
            assertThat(operator.get("/prometheus").body()).contains("release=\"1.");

            second.process().destroy();
            assertThat(second.process().waitFor(30, TimeUnit.SECONDS)).isTrue();
            assertThat(second.err()).doesNotContain("ERROR", "Stopped waiting", "\tat ");
            assertThat(data.resolve("postgres/data/postmaster.pid")).doesNotExist();
            assertThat(data.resolve("address.json")).doesNotExist();
        }
    }

    @Test
    void aDirectoryInUseIsRefusedAndItsServiceUnharmed() {
        TestService running = TestService.shared();

        Jar.Result result = Jar.run(Map.of(), "serve", "--data", running.data().toString(), "--port", "0");

        assertOneLine(result, 1, running.data() + " is in use");
        assertThat(running.data().resolve("address.json")).exists();
        running.operator().get("/v1/funds").ok();
    }

    @ParameterizedTest
    @CsvSource({"--port, --kafka-port", "--kafka-port, --port"})
    void aBusyPortIsNamed(String busy, String free) throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            String port = String.valueOf(taken.getLocalPort());

            Jar.Result result = Jar.run(Map.of(), "serve", "--data", data.toString(), busy, port, free, "0");

            assertOneLine(result, 1, "port " + port + " is in use. Choose another with " + busy);
        }
    }

    @Test
    void aHalfGivenSettingStartsNothing() {
        Map<String, String> half = Map.of("ADVISOR_DB_URL", "jdbc:postgresql://127.0.0.1/advisor");

        assertOneLine(Jar.run(half, "serve", "--data", data.toString()), 2, "ADVISOR_KAFKA is not set");
        assertThat(data).doesNotExist();
    }

    @Test
    void aTokenNeedsADirectoryThatHasServed() {
        assertOneLine(Jar.run(Map.of(), "token", "--data", data.toString(), "--role", "operator"), 2, "advisor serve");
    }

    private Jar serve() {
        List<String> command = new ArrayList<>();
        if (ROOT) {
            command.addAll(
                    List.of(Tools.require("setpriv").toString(), "--reuid=nobody", "--regid=65534", "--clear-groups"));
        }
        command.addAll(Jar.command(
                scratch.path().resolve("advisor.jar"),
                "serve",
                "--data",
                data.toString(),
                "--port",
                "0",
                "--kafka-port",
                "0"));
        return new Jar(command, Map.of("ADVISOR_POSTGRES_BIN", PostgresPrograms.BUNDLED));
    }

    static void assertOneLine(Jar.Result result, int status, String said) {
        assertThat(result.err()).startsWith("advisor: ").contains(said).hasLineCount(1);
        assertThat(result.out()).isEmpty();
        assertThat(result.status()).isEqualTo(status);
    }
}
