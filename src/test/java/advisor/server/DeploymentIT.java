package advisor.server;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import advisor.json.Json;
import advisor.server.local.Ports;
import advisor.testing.Http;
import advisor.testing.IdentityProvider;
import advisor.testing.Jar;
import advisor.testing.SmallFund;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two instances, started together by the image's own command, beside a fund's own servers. */
@Tag("long")
class DeploymentIT {
    private static final String MEMBER = "/v1/funds/f/members/member-4711";
    private static final List<Jar> INSTANCES = new ArrayList<>();
    private static Infrastructure surroundings;

    @BeforeAll
    static void start() throws Exception {
        surroundings = new Infrastructure();
        try (Admin admin = surroundings.broker.admin()) {
            admin.createTopics(Infrastructure.TOPICS.stream()
                            .map(topic -> new NewTopic("pensions." + topic, 2, (short) 1)
                                    .configs(Map.of(
                                            "cleanup.policy", topic.matches("re.*|erasures") ? "compact" : "delete")))
                            .toList())
                    .all()
                    .get();
        }
        INSTANCES.add(startImage());
        INSTANCES.add(startImage());
        INSTANCES.forEach(Jar::url);
        SmallFund.create(as(0, "operator"), "f");
        SmallFund.join(as(1, "operator"), "f", "member-4711");
    }

    @AfterAll
    static void stop() throws Exception {
        try {
            INSTANCES.forEach(instance -> instance.process().destroy());
            for (Jar instance : INSTANCES) {
                assertThat(instance.process().waitFor(30, TimeUnit.SECONDS)).isTrue();
            }
        } finally {
            INSTANCES.forEach(Jar::close);
            surroundings.close();
        }
    }

    @Test
    void aYearOnTheFundsTopicGivesAdviceAndLogsThatNameTheRunButNoMember() throws Exception {
        surroundings.broker.send(
                "pensions.statements", "f/member-4711", SmallFund.STATEMENT.replace("target", "taget"));
        as(0, "operator").put(MEMBER, SmallFund.STATEMENT.replace("160000", "-" + SmallFund.BALANCE));
        as(0, "portal").delete(MEMBER);
        new Http(INSTANCES.get(0).url()).bearing("eyJnot.a.token").get(MEMBER);
        surroundings.broker.send("pensions.performance", "f", SmallFund.year("f", 2023, 0.1));

        Http operator = as(1, "operator");
        JsonNode advice = eventually()
                .until(
                        () -> operator.get(MEMBER + "/recommendation").ok(),
                        now -> now.path("year").asInt() == 2023);
        eventually().untilAsserted(() -> {
            assertThat(surroundings.broker.read("pensions.recommendations"))
                    .last()
                    .extracting(event -> event.json())
                    .isEqualTo(advice);
            assertThat(surroundings.broker.read("pensions.rejections")).isNotEmpty();
            assertThat(logs().lines()
                            .map(line -> Json.parse(line).at("/mdc/run").asText()))
                    .contains(advice.path("run").asText());
        });
        assertThat(logs())
                .doesNotContain("member-4711", SmallFund.BALANCE, "eyJ", Infrastructure.PASSWORD, "\"ERROR\"");
        try (Admin admin = surroundings.broker.admin()) {
            assertThat(admin.listTopics().names().get()).allMatch(topic -> topic.startsWith("pensions."));
        }
    }

    @Test
    void theProvidersClaimsAreReadAndItsKeysCanRotate() throws Exception {
        surroundings.provider.rotate();

        for (int instance = 0; instance < 2; instance++) {
            Http member = as(instance, "member");
            eventually().until(() -> member.get(MEMBER).status() == 200);
            assertThat(member.get("/v1/funds/f/members/another").status()).isEqualTo(403);
        }
    }

    @Test
    void onlyTheListedOriginsMayCallFromABrowser() throws Exception {
        Http browser = new Http(INSTANCES.get(0).url()).with("Origin", Infrastructure.PORTAL);
        Http asking = browser.with("Access-Control-Request-Method", "GET")
                .with("Access-Control-Request-Headers", "authorization");

        Http.Response preflight = asking.send("OPTIONS", MEMBER, null);
        assertThat(preflight.status()).isEqualTo(200);
        assertThat(preflight.header("Access-Control-Allow-Origin")).isEqualTo(Infrastructure.PORTAL);
        assertThat(preflight.header("Access-Control-Allow-Headers")).containsIgnoringCase("authorization");
        Http.Response read =
                as(0, "portal").with("Origin", Infrastructure.PORTAL).get(MEMBER + "/recommendation");
        assertThat(String.join(",", read.headers().allValues("Access-Control-Expose-Headers")))
                .contains("ETag", "Advisor-Stale");
        // A page must be able to see that its token has run out.
        assertThat(browser.get(MEMBER).header("Access-Control-Allow-Origin")).isEqualTo(Infrastructure.PORTAL);
        assertThat(asking.with("Origin", "https://unlisted.example.com")
                        .send("OPTIONS", MEMBER, null)
                        .header("Access-Control-Allow-Origin"))
                .isNull();
    }

    @Test
    void aLoginClassCanComeFromAJarOfTheOperatorsOwn(@TempDir Path plugins) throws Exception {
        Path source = Files.writeString(
                plugins.resolve("OwnLogin.java"),
                "public class OwnLogin extends " + PlainLoginModule.class.getName() + " {}");
        ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(System.out, System.err, "-proc:none", "-cp", Jar.FILE.toString(), source.toString());
        ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "cf", plugins + "/login.jar", "-C", plugins.toString(), "OwnLogin.class");
        Map<String, String> variables = surroundings.variables();
        variables.compute(
                "ADVISOR_KAFKA_SASL_JAAS_CONFIG",
                (name, login) -> login.replace(PlainLoginModule.class.getName(), "OwnLogin"));
        variables.put("ADVISOR_PLUGINS", plugins.toString());

        try (Jar instance = Jar.start(variables, "serve", "--port", "0")) {
            Http metrics = new Http(instance.url());
            // The lag is there only if Kafka has let the instance in.
            eventually().until(() -> metrics.get("/prometheus").body().contains("advisor_input_lag_records{"));
        }
    }

    @Test
    void aMissingTopicIsNamedAtStart() {
        Map<String, String> variables = spare();
        variables.put("ADVISOR_TOPIC_STATEMENTS", "absent");

        LocalServiceIT.assertOneLine(Jar.run(variables, "serve", "--port", "0"), 1, "switched off: absent");
    }

    @Test
    void anOutputTopicThatIsNotCompactedIsNamedAtStart() {
        assertRefused(
                Map.of(
                        "ADVISOR_TOPIC_RECOMMENDATIONS",
                        "pensions.work",
                        "ADVISOR_TOPIC_WORK",
                        "pensions.recommendations"),
                "pensions.work is not compacted");
    }

    @Test
    void aWrongPasswordOrCertificateStopsTheStart() {
        assertRefused(Map.of("ADVISOR_DB_PASSWORD_FILE", "", "ADVISOR_DB_PASSWORD", "wrong"), "ADVISOR_DB_PASSWORD");
        String login = spare().get("ADVISOR_KAFKA_SASL_JAAS_CONFIG");
        assertRefused(
                Map.of("ADVISOR_KAFKA_SASL_JAAS_CONFIG", login.replace(Infrastructure.PASSWORD, "wrong")),
                "Authentication failed");
        assertRefused(
                Map.of("ADVISOR_KAFKA_SSL_TRUSTSTORE_LOCATION", "", "ADVISOR_KAFKA_SSL_TRUSTSTORE_PASSWORD", ""),
                "certification path");
    }

    @Test
    void aBrokerThatIsAwayDoesNotKeepAnInstanceFromBeingReady() throws Exception {
        Map<String, String> variables = spare();
        variables.put("ADVISOR_KAFKA", "127.0.0.1:" + Ports.free());
        variables.put("ADVISOR_KAFKA_REQUEST_TIMEOUT_MS", "500");

        try (Service service = Service.start(Settings.read(variables), Path.of("unused"), 0, 0)) {
            assertThat(new Http(service.url()).get("/health/readiness").status())
                    .isEqualTo(200);
            new Http(service.url()).bearing(token("operator")).get("/v1/funds").ok();
        }
    }

    private static void assertRefused(Map<String, String> changes, String said) {
        Map<String, String> variables = spare();
        variables.putAll(changes);
        List<Thread> before = loopThreads();

        assertThatThrownBy(() -> Service.start(Settings.read(variables), Path.of("unused"), 0, 0)
                        .close())
                .hasMessageContaining(said)
                .hasMessageNotContaining("\n");
        assertThat(loopThreads()).as("left running").allMatch(before::contains);
    }

    private static List<Thread> loopThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("advisor-"))
                .toList();
    }

    private static Map<String, String> spare() {
        Map<String, String> variables = surroundings.variables();
        variables.put("ADVISOR_DB_URL", surroundings.databaseUrl("spare"));
        return variables;
    }

    /** Runs the Dockerfile's ENTRYPOINT and CMD, with its ENV, on the built jar. */
    private static Jar startImage() throws IOException {
        Map<String, String> variables = surroundings.variables();
        variables.put("ADVISOR_LOG_LEVEL", "debug");
        List<String> command = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of("deploy/Dockerfile"))) {
            String[] words = line.split("[ =]", 3);
            if (words[0].equals("ENV")) {
                variables.put(words[1], words[2]);
            } else if (words[0].matches("ENTRYPOINT|CMD")) {
                Json.parse(line.substring(words[0].length()))
                        .forEach(word -> command.add(word.asText().replace("/app/advisor.jar", Jar.FILE.toString())));
            }
        }
        command.set(0, Jar.JAVA);
        command.addAll(List.of("--port", "0"));
        return new Jar(command, variables);
    }

    private static String logs() {
        return INSTANCES.get(0).err() + INSTANCES.get(1).err();
    }

    private static Http as(int instance, String role) throws Exception {
        Http caller = new Http(INSTANCES.get(instance).url()).bearing(token(role));
        // Just after a rotation, an instance may have to wait before it fetches the keys again.
        eventually().until(() -> caller.get("/v1/funds").status() == 200);
        return caller;
    }

    private static String token(String role) throws Exception {
        return surroundings.provider.sign(IdentityProvider.claims()
                .subject(role.equals("member") ? "member-4711" : role)
                .claim("realm_access", Map.of("roles", List.of(role)))
                .claim("schemes", "f"));
    }
}
