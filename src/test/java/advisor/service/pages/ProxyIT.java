package advisor.service.pages;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.platform.security.Role;
import advisor.server.local.Ports;
import advisor.testing.Http;
import advisor.testing.Jar;
import advisor.testing.Scratch;
import advisor.testing.SmallFund;
import advisor.testing.TestService;
import advisor.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pages behind nginx, as its manual sets a proxy up, under a prefix. */
class ProxyIT {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private static final TestService SERVICE = TestService.shared();
    private static final String FUND = TestService.newFundId();
    private static Scratch scratch;
    private static Jar nginx;
    private static String url;

    @BeforeAll
    static void start() throws IOException {
        Path program = Tools.require("nginx");
        int port = Ports.free();
        scratch = Scratch.create();
        Path settings = Files.writeString(scratch.path().resolve("nginx.conf"), """
                daemon off; master_process off; pid pid; events {}
                http {
                  access_log off;
                  client_body_temp_path t; proxy_temp_path t; fastcgi_temp_path t; uwsgi_temp_path t; scgi_temp_path t;
                  server { listen 127.0.0.1:%d; location /pensions/ { proxy_pass %s/; } }
                }""".formatted(
                        port, SERVICE.service().url()));
        nginx = new Jar(
                List.of(program.toString(), "-e", "stderr", "-p", scratch.path().toString(), "-c", settings.toString()),
                Map.of());
        eventually()
                .ignoreExceptions()
                .until(() -> new Http("http://127.0.0.1:" + port)
                                .get("/pensions/health/liveness")
                                .status()
                        == 200);
        url = "http://" + Browser.PUBLIC_HOST + ":" + port + "/pensions";
        SmallFund.create(SERVICE.operator(), FUND);
    }

    @AfterAll
    static void stop() {
        if (nginx != null) {
            nginx.close();
            scratch.close();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ann", ".", ".."})
    void aMemberSeesTheirAdviceAndTriesAWhatIf(String member) {
        SmallFund.join(SERVICE.operator(), FUND, member);
        String token = SERVICE.service().tokens().sign(Role.MEMBER, List.of(FUND), member, Duration.ofHours(1));

        BROWSER.visit(url + "/ui/member#fund=" + FUND + "&member=" + member + "&token=" + token);

        BROWSER.sees("body", "123,457");
        assertThat(BROWSER.script("""
                return import("./api.js").then((api) => api.post(`${api.fundPath("%s")}/members/${api.segment("%s")}/what-if`, {}))
                  .then((answer) => answer.recommendation.member)""".formatted(FUND, member))).isEqualTo(member);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api", "/api/", "/api/index.html"})
    void theApiPageListsTheRoutesAndCallsThemUnderThePrefix(String page) {
        BROWSER.visit(url + page);

        BROWSER.sees("#api", "/v1/advise");
        assertThat(BROWSER.text(".servers option")).isEqualTo(url);
    }
}
