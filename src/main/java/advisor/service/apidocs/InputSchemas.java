package advisor.service.apidocs;

import advisor.json.Json;
import advisor.json.Resources;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;

/** Brings the JSON Schemas of api/schemas into the OpenAPI document, in a form that generators of clients get right. */
final class InputSchemas {
    /** Generators ignore case, so the request would take the place of its answer, {@code Scenario}. */
    private static final Map<String, String> RENAMED = Map.of("scenario", "scenario-request");

    private static final List<String> CHOICES = List.of("anyOf", "allOf");

    private InputSchemas() {}

    /** Adds the files that this part refers to, and those that they do. */
    static void include(JsonNode part, ObjectNode schemas) {
        for (JsonNode holder : part.findParents("$ref")) {
            String file = holder.path("$ref")
                    .asText()
                    .replace(ApiDescription.SCHEMAS, "")
                    .replace(".json", "");
            String name = RENAMED.getOrDefault(file, file);
            if (file.matches("[a-z-]+")) {
                ((ObjectNode) holder).put("$ref", ApiDescription.SCHEMAS + name);
                if (!schemas.has(name)) {
                    schemas.set(name, read(file));
                    include(schemas.get(name), schemas);
                }
            }
        }
    }

    private static ObjectNode read(String file) {
        ObjectNode schema = (ObjectNode) Json.parse(Resources.text("/api/schemas/" + file + ".json"));
        schema.remove("$schema");
        // These say which fields go together, yet a generator takes each choice for a class.
        // It passes over a condition.
        ObjectNode choices = schema.deepCopy().retain(CHOICES);
        if (!choices.isEmpty()) {
            schema.remove(CHOICES).set("then", choices);
            schema.putObject("if").put("type", "object");
        }
        // The files of lists and maps are all optional where they are used. The list of statements is a whole request.
        if (!file.equals("statements")) {
            leaveOutWhenUnset(schema);
        }
        return schema;
    }

    /** A client starts a list or a map as empty, and sends that, unless it may be null. Empty means none, and null left out. */
    private static void leaveOutWhenUnset(ObjectNode schema) {
        String type = schema.path("type").asText();
        if (type.equals("array") || schema.path("additionalProperties").isObject()) {
            schema.putArray("type").add(type).add("null");
        }
        leaveOutWithin(schema);
    }

    private static void leaveOutWithin(JsonNode schema) {
        List<String> required =
                schema.path("required").valueStream().map(JsonNode::asText).toList();
        schema.path("properties").forEachEntry((name, field) -> {
            if (required.contains(name)) {
                leaveOutWithin(field);
            } else {
                leaveOutWhenUnset((ObjectNode) field);
            }
        });
        schema.path("oneOf").forEach(InputSchemas::leaveOutWithin);
        if (schema.has("items")) {
            leaveOutWithin(schema.get("items"));
        }
    }
}
