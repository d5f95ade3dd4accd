package advisor.service.apidocs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonMetaSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.NonValidationKeyword;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.util.List;

/** Checks values against a schema inside an API description. */
final class Contract {
    /** To a validator, the parts of a description around its schemas are unknown keywords. */
    private static final JsonSchemaFactory FACTORY = JsonSchemaFactory.getInstance(
            SpecVersion.VersionFlag.V202012,
            factory -> factory.metaSchema(JsonMetaSchema.builder(JsonMetaSchema.getV202012())
                    .unknownKeywordFactory((keyword, context) -> new NonValidationKeyword(keyword))
                    .build()));

    private Contract() {}

    /**
     * Stricter than what readers are told: a field that the description leaves out is a fault too.
     *
     * @param pointer where in {@code description} the schema is
     */
    static List<String> faults(JsonNode description, String pointer, JsonNode value) {
        ObjectNode schema = description.deepCopy();
        schema.at("/components/schemas").forEach(Contract::close);
        schema.put("$ref", "#" + pointer);
        return FACTORY
                .getSchema(
                        SchemaLocation.of("classpath:api/description"),
                        schema,
                        SchemaValidatorsConfig.builder()
                                .formatAssertionsEnabled(true)
                                .build())
                .validate(value)
                .stream()
                .map(ValidationMessage::getMessage)
                .toList();
    }

    private static void close(JsonNode schema) {
        if (schema.has("properties") && !schema.has("additionalProperties")) {
            ((ObjectNode) schema).put("additionalProperties", false);
        }
    }
}
