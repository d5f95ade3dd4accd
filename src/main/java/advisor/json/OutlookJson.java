package advisor.json;

import advisor.advice.StatementEvent;
import advisor.outlook.Percentiles;
import advisor.outlook.Question;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.Map;
import java.util.stream.Stream;

/** An outlook as it is answered. */
public final class OutlookJson {
    private OutlookJson() {}

    /**
     * @param shown the outlook, or a record that unwraps it
     * @param start the statement that the levers count from, which is given where it is not the member's own
     */
    public static ObjectNode write(Object shown, Question question, StatementEvent start) {
        ObjectNode node = Json.MAPPER.valueToTree(shown);
        Percentiles asked = question.percentiles();
        Map<String, BigDecimal> names = Map.of("p10", asked.low(), "p50", asked.middle(), "p90", asked.high());
        Stream.of(
                        node.path("byYear").valueStream(),
                        node.path("alternatives").valueStream(),
                        Stream.of(node.path("ifMissed"), node.path("income"), node.at("/shortfall/age")))
                .flatMap(rows -> rows)
                .filter(JsonNode::isObject)
                .forEach(row -> rename((ObjectNode) row, names));
        return question.from() == Question.From.ADVICE ? node.set("statement", StatementJson.write(start)) : node;
    }

    /** All at once and in their order, since one new name may be another's old one. */
    private static void rename(ObjectNode row, Map<String, BigDecimal> names) {
        ObjectNode old = row.objectNode().setAll(row);
        row.removeAll();
        old.forEachEntry(
                (key, value) -> row.set(names.containsKey(key) ? "p" + Percentiles.name(names.get(key)) : key, value));
    }
}
