package advisor.advice;

import advisor.json.CaseJson;
import advisor.json.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** The acceptance cases, each with its {@code name} and what to {@code expect}. */
public final class Cases {
    public static final List<JsonNode> ALL = read();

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

    private static List<JsonNode> read() {
        try (InputStream in = Cases.class.getResourceAsStream("/cases/advice.jsonl")) {
            return Json.text(in.readAllBytes()).lines().map(Json::parse).toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
