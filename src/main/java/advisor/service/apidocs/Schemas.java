package advisor.service.apidocs;

import advisor.advice.Allocation;
import advisor.json.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.therapi.runtimejavadoc.RuntimeJavadoc;
import com.github.victools.jsonschema.generator.CustomDefinition;
import com.github.victools.jsonschema.generator.FieldScope;
import com.github.victools.jsonschema.generator.Option;
import com.github.victools.jsonschema.generator.OptionPreset;
import com.github.victools.jsonschema.generator.SchemaBuilder;
import com.github.victools.jsonschema.generator.SchemaGenerationContext;
import com.github.victools.jsonschema.generator.SchemaGenerator;
import com.github.victools.jsonschema.generator.SchemaGeneratorConfigBuilder;
import com.github.victools.jsonschema.generator.SchemaVersion;
import com.github.victools.jsonschema.generator.TypeScope;
import com.github.victools.jsonschema.module.jackson.JacksonModule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The schemas of one API description: those of answers from their records, those of inputs from api/schemas. */
final class Schemas {
    private static final String PLACE = "components/schemas";

    private final SchemaBuilder generated;
    private final Map<String, JsonNode> written = new TreeMap<>();

    Schemas() {
        SchemaGeneratorConfigBuilder config = new SchemaGeneratorConfigBuilder(
                        SchemaVersion.DRAFT_2020_12, OptionPreset.PLAIN_JSON)
                .with(new JacksonModule())
                .with(
                        Option.DEFINITIONS_FOR_ALL_OBJECTS,
                        Option.PLAIN_DEFINITION_KEYS,
                        Option.FLATTENED_ENUMS_FROM_TOSTRING,
                        Option.MAP_VALUES_AS_ADDITIONAL_PROPERTIES,
                        Option.NULLABLE_ARRAY_ITEMS_ALLOWED,
                        Option.STANDARD_FORMATS)
                .without(Option.SCHEMA_VERSION_INDICATOR, Option.FLATTENED_ENUMS);
        config.forFields()
                .withNullableCheck(Schemas::isNullable)
                .withRequiredCheck(field -> !isNullable(field))
                .withDescriptionResolver(Schemas::describe);
        config.forTypesInGeneral()
                .withTypeAttributeOverride(Schemas::addDerived)
                .withPropertySorter((unusedFirst, unusedSecond) -> 0)
                .withDescriptionResolver(type ->
                        Prose.of(RuntimeJavadoc.getJavadoc(type.getType().getErasedType())
                                .getComment()))
                .withCustomDefinitionProvider((type, context) -> custom(type.getErasedType()));
        generated = new SchemaGenerator(config.build()).buildMultipleSchemaDefinitions();
    }

    /** The node is filled in by {@link #components}. */
    ObjectNode of(Type type) {
        return generated.createSchemaReference(type);
    }

    /** A reference to a file of api/schemas, which is then included with all that it refers to. */
    ObjectNode named(String name) {
        if (!written.containsKey(name)) {
            ObjectNode schema = read(name);
            written.put(name, schema.without("$schema"));
            for (JsonNode holder : schema.findParents("$ref")) {
                ((ObjectNode) holder).setAll(named(holder.path("$ref").asText().replace(".json", "")));
            }
        }
        return Json.MAPPER.createObjectNode().put("$ref", "#/" + PLACE + "/" + name);
    }

    /** Call it last. */
    ObjectNode components() {
        ObjectNode all = generated.collectDefinitions(PLACE);
        all.forEach(schema -> flatten((ObjectNode) schema, all));
        return all.setAll(written);
    }

    /** A record with an unwrapped part comes as the allOf of the two, but is one flat object on the wire. */
    private static void flatten(ObjectNode schema, ObjectNode all) {
        JsonNode parts = schema.remove("allOf");
        if (parts == null) {
            return;
        }
        ObjectNode fields = schema.put("type", "object").withObjectProperty("properties");
        Set<JsonNode> required = new LinkedHashSet<>();
        schema.path("required").forEach(required::add);
        for (JsonNode part : parts) {
            JsonNode unwrapped =
                    part.has("$ref") ? all.path(part.path("$ref").asText().replaceFirst(".*/", "")) : part;
            // The record's own field hides one of the same name in its part.
            unwrapped.path("properties").properties().stream()
                    .filter(field -> !fields.has(field.getKey()))
                    .forEach(field -> fields.set(field.getKey(), field.getValue()));
            unwrapped.path("required").forEach(required::add);
        }
        schema.putArray("required").addAll(required);
    }

    private static ObjectNode read(String name) {
        try (InputStream file = Schemas.class.getResourceAsStream("/api/schemas/" + name + ".json")) {
            return (ObjectNode) Json.MAPPER.readTree(Objects.requireNonNull(file, name));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static @Nullable CustomDefinition custom(Class<?> type) {
        ObjectNode schema = Json.MAPPER.createObjectNode();
        if (type == Allocation.class) {
            schema.put("type", "object").putObject("additionalProperties").put("type", "number");
            return new CustomDefinition(schema);
        }
        return JsonNode.class.isAssignableFrom(type) ? new CustomDefinition(schema, true) : null;
    }

    private static boolean isNullable(FieldScope field) {
        AnnotatedType type = field.getRawMember().getAnnotatedType();
        if (field.isFakeContainerItemScope() && type instanceof AnnotatedParameterizedType list) {
            type = list.getAnnotatedActualTypeArguments()[0];
        }
        return type.isAnnotationPresent(Nullable.class);
    }

    /** The generator sees a record's components, but Jackson also writes what its getters derive. */
    private static void addDerived(ObjectNode schema, TypeScope scope, SchemaGenerationContext context) {
        Class<?> type = scope.getType().getErasedType();
        if (!type.isRecord() || custom(type) != null) {
            return;
        }
        List<String> components = Stream.of(type.getRecordComponents())
                .map(RecordComponent::getName)
                .toList();
        for (BeanPropertyDefinition property : Json.MAPPER
                .getSerializationConfig()
                .introspect(Json.MAPPER.constructType(type))
                .findProperties()) {
            if (property.hasGetter()
                    && !components.contains(property.getGetter().getName())) {
                schema.withObjectProperty("properties")
                        .set(
                                property.getName(),
                                context.createDefinitionReference(context.getTypeContext()
                                        .resolve(property.getGetter()
                                                .getAnnotated()
                                                .getGenericReturnType())));
            }
        }
    }

    private static @Nullable String describe(FieldScope scope) {
        Field field = scope.getRawMember();
        return scope.isFakeContainerItemScope() ? null : Prose.ofComponent(field.getDeclaringClass(), field.getName());
    }
}
