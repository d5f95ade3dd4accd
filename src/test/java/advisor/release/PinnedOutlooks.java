package advisor.release;

import advisor.advice.Case;
import advisor.advice.Cases;
import advisor.advice.Engine;
import advisor.json.CaseJson;
import advisor.json.Json;
import advisor.outlook.Outlooks;
import advisor.outlook.Question;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The figures of an engine's outlooks for the acceptance cases. Levers are left out, since a wrong one may be corrected. */
final class PinnedOutlooks {
    /** The keys of each part's rows. A later release may add others. */
    private static final Map<String, List<String>> PARTS = new TreeMap<>(Map.of(
            "/byYear", List.of("/year", "/p10", "/p50", "/p90", "/reached"),
            "/lasts", List.of("/age", "/alive", "/funded"),
            "/income", List.of("/p10", "/p50", "/p90"),
            "/alternatives", List.of("/name", "/allocation", "/probability", "/p10", "/p50", "/allowed"),
            "/ifReturnsLower", List.of(""),
            "/policy/balances", List.of("")));

    private static final int LONGEST_HISTORY = 100;

    private PinnedOutlooks() {}

    /** A line for each part of each outlook. */
    static List<String> lines(Engine engine) {
        Solver solver = new Solver(256 << 20);
        return Cases.RELEASED.parallelStream()
                .filter(json -> json.path("history").size() <= LONGEST_HISTORY)
                .flatMap(json -> lines(json, engine, solver))
                .toList();
    }

    private static Stream<String> lines(JsonNode json, Engine engine, Solver solver) {
        Case given = CaseJson.read(json);
        JsonNode outlook = Json.MAPPER.valueToTree(
                Outlooks.of(given.advisor(solver).on(engine), given.statement(), Question.USUAL));
        return PARTS.keySet().stream()
                .filter(part -> !outlook.at(part).isMissingNode())
                .map(part -> json.path("name").asText() + part + " " + rows(outlook.at(part), PARTS.get(part)));
    }

    private static String rows(JsonNode part, List<String> keys) {
        return (part.isArray() ? part.valueStream() : Stream.of(part))
                .map(row -> keys.stream()
                        .map(row::at)
                        .filter(value -> !value.isMissingNode())
                        .map(Json::write)
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining("; "))
                .replace("\"", "");
    }
}
