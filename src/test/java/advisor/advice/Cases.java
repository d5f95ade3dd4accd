package advisor.advice;

import advisor.json.CaseJson;
import advisor.json.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;

/** The acceptance cases, each with its {@code name} and what to {@code expect}. */
public final class Cases {
    public static final List<JsonNode> FIRST = read("advice");

    /** The first release's, and then those of funds with a house view. */
    public static final List<JsonNode> RELEASED =
            Stream.concat(FIRST.stream(), read("goals").stream()).toList();

    /** Those that came with engine 3. */
    public static final List<JsonNode> HOUSEHOLDS = read("household");

    public static final List<JsonNode> ALL =
            Stream.concat(RELEASED.stream(), HOUSEHOLDS.stream()).toList();

    private Cases() {}

    public static JsonNode json(String name) {
        return ALL.stream()
                .filter(json -> json.get("name").asText().equals(name))
                .findFirst()
                .orElseThrow();
    }

    public static Case named(String name) {
        return CaseJson.read(json(name));
    }

    private static List<JsonNode> read(String name) {
        try (InputStream in = Cases.class.getResourceAsStream("/cases/" + name + ".jsonl")) {
            return Json.text(in.readAllBytes()).lines().map(Json::parse).toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
