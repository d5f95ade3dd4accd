package advisor.cli.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import advisor.json.Json;
import advisor.testing.Printed;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MdpCommandTest {
    private static final Path CASES = Path.of("src/test/resources/cases/mdp.jsonl");
    private static final Path EXAMPLE = Path.of("docs/examples/safe-or-bold.json");

    @TempDir
    Path directory;

    @Test
    void answersEveryAcceptanceCase() throws IOException {
        List<String> cases = Files.readAllLines(CASES);
        List<String> lines = Printed.by("mdp", CASES, "--json").out().lines().toList();
        assertThat(lines).hasSameSizeAs(cases);
        for (int i = 0; i < cases.size(); i++) {
            JsonNode problem = Json.parse(cases.get(i));
            JsonNode expected = problem.get("expect");
            JsonNode found = Json.parse(lines.get(i));
            assertThat(found.get("answers")
                            .equals(
                                    (a, b) -> a.equals(b)
                                                    || (a.isNumber() && Math.abs(a.asDouble() - b.asDouble()) < 1e-14)
                                            ? 0
                                            : 1,
                                    expected.get("answers")))
                    .as("%s: %s", problem.get("name"), found)
                    .isTrue();
            assertThat(found.has("targetIndependent")).isEqualTo(!problem.has("mesh"));
            if (expected.has("targetIndependent")) {
                assertThat(found.get("targetIndependent")).isEqualTo(expected.get("targetIndependent"));
            }
        }
    }

    @Test
    void printsThePolicyForEveryStep() {
        assertThat(Printed.by("mdp", EXAMPLE, "--policy").out())
                .containsIgnoringWhitespaces("From s, target 3: chance 0.750000 with bold")
                .containsIgnoringWhitespaces("""
                        State s, steps left: 1
                          target <= 0      chance 1.00000 with bold or safe
                          0 < target <= 1  chance 1.00000 with safe
                          1 < target <= 3  chance 0.500000 with bold
                          3 < target       chance 0.00000 with bold or safe""");
        assertThat(Printed.by("mdp", EXAMPLE, "--policy", "--json").json().at("/policy/1/intervals/2"))
                .hasToString("{\"above\":1,\"upTo\":3,\"probability\":0.5,\"actions\":[\"bold\"]}");
    }

    @Test
    void followsAFixedPolicy() {
        JsonNode answers =
                Printed.by("mdp", EXAMPLE, "--fixed", "s=bold", "--json").json();
        assertThat(answers.at("/answers/0/probability").asDouble()).isCloseTo(0.75, within(1e-15));
        assertThat(Printed.by("mdp", EXAMPLE, "--fixed", "s=bald").err()).contains("did you mean bold?");
        assertThat(Printed.by("mdp", EXAMPLE, "--fixed", "t=bold").status()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3, "probability": "1/2"   | 3, "probability": 0.4                                     | from s under action bold have probabilities that sum to 0.9
            3, "probability": "1/2"   | 3, "probability": "1/0"                                   | transitions[2].probability
            3, "probability": "1/2"   | 3, "probability": -0.5                                    | transitions[2].probability is -0.5
            "s", "reward": 3          | "t", "reward": 3                                          | transitions[2].to is t, a state with no action
            "reward": 3               | "reward": "1e999999999"                                   | transitions[2].reward
            "reward": 3               | "rewrd": 3                                                | did you mean reward?
            "s", "target": 3          | "x", "target": 3                                          | queries[1].state is x
            "horizon": 2              | "horizon": 0                                              | horizon is 0
            "horizon": 2              | "horizon": 2, "discount": 0                               | discount is 0
            "horizon": 2              | "horizon": 2, "discount": "3/2"                           | discount is 1.5
            "horizon": 2              | "horizon": 2, "mesh": {"max": 2.99, "points": 9}          | queries[1].target is 3, above
            "horizon": 2              | "horizon": 2, "mesh": {"max": 8, "points": 1}             | mesh.points is 1
            "horizon": 2              | "horizon": 2, "mesh": {"max": 0, "points": 9}             | mesh.max is 0
            "horizon": 2              | "horizon": 2, "discount": 0.9, "mesh": {"max": 8, "points": 9} | discount is 0.9, but a mesh
            1, "probability": 1}      | -1, "probability": 1}], "mesh": {"max": 8, "points": 9}, "other": [{} | transitions[0].reward is -1
            """)
    void refusesBadInputAndNamesThePlace(String good, String bad, String message) throws IOException {
        Path file = Files.writeString(
                directory.resolve("bad.json"), Files.readString(EXAMPLE).replace(good, bad));
        Printed printed = Printed.by("mdp", file);
        assertThat(printed.status()).isEqualTo(2);
        assertThat(printed.out()).isEmpty();
        assertThat(printed.err()).contains(message).hasLineCount(1);
    }
}
