package advisor.json;

import advisor.advice.Figure;
import advisor.advice.Performance;
import advisor.input.Checks;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A performance event. */
public final class PerformanceJson {
    static final Set<String> FIELDS = Set.of("fund", "year", "returns", "inflation", "revision", "meta");

    private PerformanceJson() {}

    /** Reads an event; {@code fund} is its fund where the surroundings give it. */
    public static Performance read(JsonNode node, @Nullable String fund) {
        Fields fields = Fields.of(node, FIELDS);
        String id = Checks.id("fund", fields.id("fund", fund));
        int year = fields.required("year", Fields::integer);
        int revision = fields.optional("revision", Fields::integer, 0);
        List<Figure> figures = new ArrayList<>();
        fields.optional("returns", Fields.mapOf(PerformanceJson::value), Map.of())
                .forEach((option, value) ->
                        figures.add(new Figure(year, Checks.id("returns", option), revision, value.orElse(null))));
        // At revision 0 there is nothing to withdraw, so a null is how the sender spells "not known yet".
        if (fields.has("inflation") || (node.has("inflation") && revision > 0)) {
            figures.add(new Figure(year, Figure.INFLATION, revision, fields.optional("inflation", Fields::decimal)));
        }
        return new Performance(id, figures);
    }

    public static ObjectNode write(Performance event) {
        ObjectNode node =
                Json.MAPPER.createObjectNode().put("fund", event.fund()).put("year", event.year());
        ObjectNode returns = node.putObject("returns");
        for (Figure figure : event.figures()) {
            if (figure.isInflation()) {
                node.put("inflation", figure.value());
            } else {
                returns.put(figure.option(), figure.value());
            }
        }
        return event.revision() == 0 ? node : node.put("revision", event.revision());
    }

    private static Optional<BigDecimal> value(JsonNode node) {
        return node.isNull() ? Optional.empty() : Optional.of(Fields.decimal(node));
    }
}
