package advisor.setups;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.cli.client.ServiceClient;
import advisor.platform.security.Role;
import advisor.server.local.Ports;
import advisor.testing.Http;
import advisor.testing.Jar;
import advisor.testing.Logged;
import advisor.testing.Printed;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import advisor.testing.Tools;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Callers who race each other, mistype or hang up. */
class CallersIT {
    private static final TestService SERVICE = TestService.shared();
    private final TestFund fund = TestFund.create(SERVICE);

    @Test
    void aDefinitionIsReplacedOnlyIfItIsTheOneThatWasRead() {
        Http first = SERVICE.operator()
                .with("If-Match", SERVICE.operator().get(fund.path("")).header("ETag"));

        Http.Response changed = first.put(fund.path(""), TestFund.DEFINITION.replace("0.25", "0.5"));

        assertThat(changed.status()).isEqualTo(200);
        for (String path : List.of(fund.path(""), fund.path("?dryRun=true"), fund.path("-new"))) {
            assertThat(first.put(path, TestFund.DEFINITION).status()).as(path).isEqualTo(412);
        }
        assertThat(fund.get("").path("step").asText()).isEqualTo("0.5");
        SERVICE.operator()
                .with("If-Match", "W/" + changed.header("ETag"))
                .put(fund.path(""), TestFund.DEFINITION)
                .ok();
    }

    @Test
    void erasingSaysWhetherTheMemberWasFoundAndRefusesAnIdThatCouldNotBeDecoded() {
        String zoe = ServiceClient.path("/v1/funds/%s/members/%s", fund.id(), "zoë");
        SERVICE.operator().put(zoe, fund.statement("zoë", 1000)).ok();

        assertThat(erase("zoe").out()).contains("No such member was found").doesNotContain("Erased");
        assertThat(erase("zoe", "--json").json().path("known").asBoolean(true)).isFalse();
        Jar.Result undecoded = Tools.run(
                Map.of("LC_ALL", "C"),
                Tools.require("sh"),
                "-c",
                "exec \"$0\" -cp \"$1\" advisor.cli.Main member erase \"$(printf 'zo\\303\\253')\" --fund \"$2\" --data \"$3\"",
                Jar.JAVA,
                Jar.FILE,
                fund.id(),
                SERVICE.data());
        assertThat(undecoded.status()).isEqualTo(2);
        assertThat(undecoded.err()).contains("could not be decoded");
        SERVICE.operator().get(zoe).ok();

        assertThat(erase("zoë", "--json").json().path("known").asBoolean()).isTrue();
        assertThat(SERVICE.operator().get(zoe).status()).isEqualTo(404);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anUploadThatIsCutOffLogsNoStackTrace(boolean reset) throws Exception {
        try (Logged log = new Logged()) {
            for (String framing :
                    List.of("Content-Length: 5000\r\n\r\n[{", "Transfer-Encoding: chunked\r\n\r\n2\r\n[{\r\n")) {
                try (Socket socket = new Socket(
                        Ports.LOOPBACK, URI.create(SERVICE.service().url()).getPort())) {
                    socket.setSoLinger(reset, 0);
                    socket.getOutputStream()
                            .write("POST %s HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\n%s"
                                    .formatted(
                                            fund.path("/statements"),
                                            SERVICE.service().token(Role.OPERATOR),
                                            framing)
                                    .getBytes(StandardCharsets.UTF_8));
                    fund.get("/status");
                }
            }
            eventually()
                    .during(Duration.ofSeconds(1))
                    .atMost(Duration.ofSeconds(20))
                    .untilAsserted(() -> assertThat(log.lines).noneMatch(line -> line.endsWith("TRACE")));
        }
    }

    private Printed erase(String... arguments) {
        return Printed.by(Stream.concat(
                        Stream.of("member", "erase", "--fund", fund.id(), "--data", SERVICE.data()),
                        Stream.of(arguments))
                .toArray());
    }
}
