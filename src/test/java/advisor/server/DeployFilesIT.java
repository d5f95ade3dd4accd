package advisor.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import advisor.json.Json;
import advisor.testing.Jar;
import advisor.testing.Tools;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files in deploy/, as far as their own tools can check them without a container engine. */
class DeployFilesIT {
    private static final Path DEPLOY = Path.of("deploy").toAbsolutePath();
    private static final String SECRET = "s".repeat(32);

    @TempDir
    Path directory;

    @Test
    void composeGivesTwoInstancesSettingsThatTheyAccept() {
        Map<String, String> secrets =
                Map.of("ADVISOR_DB_PASSWORD", SECRET, "ADVISOR_JWT_SECRET", SECRET, "ADVISOR_ERASURE_KEY", SECRET);
        JsonNode services = Json.parse(run(
                        secrets, "docker-compose", "-f", DEPLOY.resolve("compose.yaml"), "config", "--format", "json"))
                .path("services");

        assertThat(services.findValuesAsText("host_ip")).hasSize(3).containsOnly("127.0.0.1");
        for (String instance : List.of("advisor-1", "advisor-2")) {
            assertAccepted(texts(services.path(instance).path("environment")));
        }
    }

    @Test
    void theManifestsBuildAndGiveSettingsThatTheServiceAccepts() throws IOException {
        Map<String, JsonNode> byKind = new HashMap<>();
        new YAMLMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(run(Map.of(), "kustomize", "build", DEPLOY.resolve("kubernetes")))
                .forEachRemaining(resource -> byKind.put(resource.path("kind").asText(), resource));
        JsonNode pod = byKind.get("Deployment").at("/spec/template");

        assertThat(byKind.get("Service").at("/spec/selector")).isEqualTo(pod.at("/metadata/labels"));
        assertThat(byKind.get("PodDisruptionBudget").at("/spec/selector/matchLabels"))
                .isEqualTo(pod.at("/metadata/labels"));
        assertThat(pod.findValues("httpGet"))
                .extracting(probe -> probe.path("path").asText())
                .containsOnly("/health/liveness", "/health/readiness");
        Map<String, String> variables = texts(byKind.get("ConfigMap").path("data"));
        String mounted = Files.writeString(directory.resolve("secret"), SECRET).toString();
        pod.at("/spec/containers/0/env")
                .forEach(variable -> variables.put(variable.path("name").asText(), mounted));
        assertAccepted(variables);
    }

    @Test
    void eachAlertFiresWhenItShouldAndOnlyThen() throws IOException {
        Path tests = DEPLOY.resolve("prometheus/alerts-test.yaml");

        assertThat(run(Map.of(), "promtool", "test", "rules", tests)).contains("SUCCESS");
        assertThat(new YAMLMapper().readTree(tests.toFile()).findValuesAsText("alertname"))
                .containsAll(new YAMLMapper()
                        .readTree(tests.resolveSibling("alerts.yaml").toFile())
                        .findValuesAsText("alert"));
    }

    @Test
    void theDashboardsQueriesParse() throws IOException {
        List<Map<String, String>> rules =
                Json.parse(Files.readString(DEPLOY.resolve("grafana/dashboard.json"))).findValuesAsText("expr").stream()
                        .map(query -> Map.of("record", "panel", "expr", query))
                        .toList();
        Path file = Files.writeString(
                directory.resolve("panels.yaml"),
                Json.write(Map.of("groups", List.of(Map.of("name", "panels", "rules", rules)))));

        assertThat(run(Map.of(), "promtool", "check", "rules", "--lint=none", file))
                .contains("SUCCESS: " + rules.size() + " rules");
    }

    private static void assertAccepted(Map<String, String> variables) {
        variables.put("ADVISOR_EMBEDDED", "false");
        assertThatCode(() -> Settings.read(variables)).doesNotThrowAnyException();
    }

    private static Map<String, String> texts(JsonNode object) {
        return object.properties().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, field -> field.getValue().asText()));
    }

    private static String run(Map<String, String> variables, String program, Object... arguments) {
        Jar.Result result = Tools.run(variables, Tools.require(program), arguments);
        assertThat(result.status()).as(result.out() + result.err()).isZero();
        return result.out();
    }
}
