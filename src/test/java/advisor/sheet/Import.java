package advisor.sheet;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import advisor.testing.Printed;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What one {@code advisor import} printed. */
record Import(int status, String out, String err) {
    static Import run(String... arguments) {
        Printed printed = Printed.by(
                Stream.concat(Stream.of("import"), Stream.of(arguments)).toArray());
        return new Import(printed.status(), printed.out(), printed.err());
    }

    static Import returns(String text, String... flags) {
        return dryRun("returns", text.getBytes(StandardCharsets.UTF_8), flags);
    }

    static Import members(String text, String... flags) {
        return dryRun("members", text.getBytes(StandardCharsets.UTF_8), flags);
    }

    static Import dryRun(String what, byte[] content, String... flags) {
        return of(
                what,
                content,
                Stream.concat(Stream.of("--fund", "f", "--dry-run", "--json"), Stream.of(flags))
                        .toArray(String[]::new));
    }

    static Import of(String what, byte[] content, String... flags) {
        try {
            Path file = Files.write(Files.createTempFile("import", null), content);
            try {
                return run(Stream.concat(Stream.of(what, file.toString()), Stream.of(flags))
                        .toArray(String[]::new));
            } finally {
                Files.delete(file);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    List<JsonNode> events() {
        assertThat(status).as(err).isZero();
        return out.lines().map(Json::parse).toList();
    }

    /** The events in short: {@code 2022 C=-0.18 G=0.03; 2023 ...}, with the options sorted. */
    String figures() {
        StringJoiner years = new StringJoiner("; ");
        for (JsonNode event : events()) {
            Map<String, JsonNode> figures = new TreeMap<>();
            event.path("returns").properties().forEach(entry -> figures.put(entry.getKey(), entry.getValue()));
            if (event.has("inflation")) {
                figures.put("inflation", event.get("inflation"));
            }
            StringBuilder year = new StringBuilder(event.path("year").asText());
            figures.forEach((id, value) ->
                    year.append(" " + id + "=" + value.decimalValue().toPlainString()));
            years.add(year);
        }
        return years.toString();
    }

    /** The lines that list what is undecided. */
    List<String> undecided() {
        return err.lines()
                .dropWhile(line -> !line.contains("are undecided"))
                .skip(1)
                .toList();
    }

    /** The first run of flags in each line that lists something undecided. */
    List<String> firstAnswers() {
        Pattern flags = Pattern.compile("( --(add-up|percent|cumulative|[a-z-]+ (\"[^\"]*\"|'[^']*'|\\d[\\d-]*)))+");
        return undecided().stream()
                .flatMap(line -> flags.matcher(line).results().limit(1))
                .flatMap(found -> words(found.group()).stream())
                .toList();
    }

    /** As a shell parts them. */
    static List<String> words(String line) {
        return Pattern.compile("\"[^\"]*\"|'[^']*'|\\S+")
                .matcher(line)
                .results()
                .map(word -> word.group().replaceAll("^[\"']|[\"']$", ""))
                .toList();
    }

    void isRefused(String... saying) {
        assertThat(status).as(out + err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).isNotEmpty().doesNotContain("Exception");
        Stream.of(saying).forEach(assertThat(err)::contains);
    }
}
