package advisor.cli.cases;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.advice.Cases;
import advisor.json.Json;
import advisor.testing.Printed;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdviseCommandTest {
    private static final String CASE = Cases.json("one-year-left").toString();

    @TempDir
    private Path directory;

    private Printed printed;

    @Test
    void readsOneCaseLaidOutOverManyLines() throws IOException {
        assertThat(advise("\uFEFF" + Cases.json("one-year-left").toPrettyString()))
                .isZero();

        assertThat(printed.out().strip())
                .isEqualTo("one-year-left: AT_RISK. Hold 60% F, 40% C in 2024. Chance 67.65%, with 1 year left."
                        + " Balance 465,000.00 (reported, end of 2023), target 500,000.00.");
    }

    @Test
    void printsOneLineOfJsonForEachCase() throws IOException {
        assertThat(advise(CASE + "\r\n\r\n" + Cases.json("hole-in-history") + "\r\n", "--json"))
                .isZero();

        List<JsonNode> lines = printed.out().lines().map(Json::parse).toList();
        assertThat(lines).hasSize(2);
        assertThat(lines.get(0).get("member").asText()).isEqualTo("one-year-left");
        assertThat(lines.get(0).get("probability").asDouble()).isEqualTo(0.6765);
        assertThat(lines.get(0).get("allocation")).hasToString("{\"G\":0,\"F\":0.6,\"C\":0.4}");
        assertThat(lines.get(1).get("status").asText()).isEqualTo("NEEDS_DATA");
    }

    @Test
    void namesTheLineAndFieldOfAFaultAndPrintsNoAdvice() throws IOException {
        assertThat(advise(CASE + "\n" + CASE.replace("\"contribution\"", "\"contribtion\"")))
                .isEqualTo(2);

        assertThat(printed.out()).isEmpty();
        assertThat(printed.err()).hasLineCount(1).contains("line 2", "member.contribtion", "contribution");
    }

    @Test
    void refusesWhatIsNoCase() throws IOException {
        for (String content : List.of("", "null", "[]", "year,G\n2020,0.1", CASE.substring(0, 200))) {

            assertThat(advise(content)).as(content).isEqualTo(2);
            assertThat(printed.err()).hasLineCount(1).doesNotContain("Exception");
        }
    }

    private int advise(String content, String... options) throws IOException {
        Path file = Files.writeString(directory.resolve("cases.json"), content);
        printed = Printed.by(
                Stream.concat(Stream.of("advise", file), Stream.of(options)).toArray());
        return printed.status();
    }
}
