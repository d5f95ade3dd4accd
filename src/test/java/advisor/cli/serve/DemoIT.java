package advisor.cli.serve;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.cli.bench.Feed;
import advisor.cli.bench.Workload;
import advisor.json.Json;
import advisor.server.Service;
import advisor.server.Settings;
import advisor.testing.Jar;
import advisor.testing.Printed;
import advisor.testing.Scratch;
import advisor.testing.Tools;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The demo from a jar that was copied elsewhere, then what it and the README suggest, pasted into a shell. */
class DemoIT {
    @Test
    void itRunsTwiceAndItsSuggestionsWork() throws Exception {
        Tools.require("kcat");
        Tools.require("curl");
        try (Scratch scratch = Scratch.create()) {
            Path jar = Files.copy(Jar.FILE, scratch.path().resolve("advisor.jar"));
            Path data = scratch.path().resolve("the data");
            List<String> demo = Jar.command(jar, "demo", "--data", data.toString(), "--port", "0");
            Jar.Result first = Tools.run(
                    Map.of(),
                    Path.of(Jar.JAVA),
                    Stream.concat(demo.stream().skip(1), Stream.of("--exit")).toArray());
            assertThat(first.status()).as(first.err()).isZero();
            assertThat(first.out())
                    .contains("made up", "illustrative")
                    .containsPattern("m-\\d+ +2024 .*\\R +2025 .*AT_RISK");

            try (Jar second = new Jar(demo, Map.of())) {
                String url = second.url();
                assertThat(second.out()).startsWith(first.out()).contains(url + "/ui/member#token=");
                List<String> suggested =
                        second.out().split("another terminal:\\R")[1].lines().toList();
                assertThat(suggested)
                        .hasSize(5)
                        .allSatisfy(command -> assertThat(shell(command)).isNotBlank());
                assertThat(Json.parse(shell(suggested.get(2))).path("version").asInt())
                        .isEqualTo(2);

                String readme = Files.readString(Path.of("README.md"))
                        .replace("127.0.0.1:9092", second.kafka())
                        .replace("http://127.0.0.1:8080", url)
                        .replace("./advisor token", "java -jar " + jar + " token --data '" + data + "'");
                shell(block(readme, "kcat -"));
                eventually().untilAsserted(() -> {
                    JsonNode advice = Json.parse(shell(block(readme, "curl -")));
                    assertThat(advice.path("year").asInt()).isEqualTo(2025);
                    assertThat(advice.path("cause").asText()).isEqualTo("restatement");
                });
            }
        }
    }

    @Tag("long")
    @Test
    void theOtherSampleHasHouseholds() throws Exception {
        try (Scratch scratch = Scratch.create()) {
            Printed demo = Printed.by(
                    "demo",
                    "--sample",
                    "australia",
                    "--data",
                    scratch.path(),
                    "--port",
                    0,
                    "--kafka-port",
                    0,
                    "--exit");

            assertThat(demo.out()).contains("returns are made up", ", couple", "balanced");
        }
    }

    @Tag("long")
    @Test
    void anEarlierDemoIsServedUnchanged() throws Exception {
        try (Scratch scratch = Scratch.create()) {
            try (Service earlier = Service.start(Settings.local(Map.of()), scratch.path(), 0, 0);
                    Feed feed = new Feed(earlier, Workload.FUND)) {
                Workload.history().forEach(feed::send);
                feed.settle();
                feed.sendMembers(20);
                feed.settle();
            }

            try (Jar demo = Jar.start(
                    Map.of(), "demo", "--data", scratch.path().toString(), "--port", "0", "--kafka-port", "0")) {
                demo.url();
                JsonNode status = Printed.by("fund", "show", "--fund", "tsp", "--data", scratch.path(), "--json")
                        .json();

                assertThat(demo.out())
                        .contains("served unchanged", "--data DIR", "ends in 2023")
                        .containsPattern("m-10 +2023 +- +16 ");
                assertThat(Stream.of("revision", "latestYear", "members", "rejections")
                                .map(field -> status.get(field).asInt()))
                        .containsExactly(1, 2023, 20, 0);
            }
        }
    }

    private static String block(String markdown, String holding) {
        return List.of(markdown.split("```")).stream()
                .filter(part -> part.startsWith("sh\n") && part.contains(holding))
                .findFirst()
                .orElseThrow()
                .substring(3);
    }

    private static String shell(String command) {
        Map<String, String> path = Map.of("PATH", Path.of(Jar.JAVA).getParent() + ":" + System.getenv("PATH"));
        Jar.Result result = Tools.run(path, Path.of("sh"), "-ec", command);
        assertThat(result.status()).as("%s: %s", command, result).isZero();
        return result.out();
    }
}
