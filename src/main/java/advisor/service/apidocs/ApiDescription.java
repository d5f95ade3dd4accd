package advisor.service.apidocs;

import advisor.json.Json;
import advisor.json.Resources;
import advisor.platform.security.Role;
import advisor.service.metrics.Release;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.context.BeanProvider;
import io.micronaut.core.naming.NameUtils;
import io.micronaut.core.util.SupplierUtil;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.security.annotation.Secured;
import io.micronaut.security.rules.SecurityRule;
import io.micronaut.web.router.Router;
import io.micronaut.web.router.UriRouteInfo;
import io.swagger.v3.oas.annotations.Hidden;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * The OpenAPI document, which holds no data. micronaut-openapi writes the routes and their records at compile time. This adds what it
 * cannot see: api/base.json, with the types that Jackson writes in a way of their own; the inputs' JSON Schemas; and
 * each route's roles and released name.
 */
@Hidden
@Controller("/api")
@Secured(SecurityRule.IS_ANONYMOUS)
class ApiDescription {
    static final String SCHEMAS = "#/components/schemas/";

    private final Supplier<JsonNode> description;

    ApiDescription(BeanProvider<Router> router) {
        description = SupplierUtil.memoized(() -> of(router.get()));
    }

    /** Its addresses are relative to /api/, which a browser that asked for /api must be told. */
    @Get
    @Produces("*/*")
    HttpResponse<String> page(HttpRequest<?> request) {
        String base = request.getPath().endsWith("/") ? "" : "<base href=\"api/\">";
        return HttpResponse.ok(Resources.text("/api/index.html").replace("<head>", "<head>" + base))
                .contentType(MediaType.TEXT_HTML);
    }

    @Get("/openapi.json")
    JsonNode openApi() {
        return description.get();
    }

    private static ObjectNode of(Router router) {
        // A schema goes by its record's own name, as generated clients know it. Two records are called Year.
        ObjectNode made = parse(Resources.text("/META-INF/swagger/openapi.json")
                .replace("HistoryView.Year", "Year-1")
                .replace("Outlook.Year", "Year-2")
                .replaceAll("(?<=[\"/_])[A-Z][A-Za-z]+\\.(?=[A-Z][A-Za-z]+_?\")", ""));
        // The generator's own 3.1 mode gives a nullable reference a schema that nothing fits.
        made.findParents("nullable").forEach(schema -> allowNull((ObjectNode) schema));

        ObjectNode document = parse(Resources.text("/api/base.json"));
        document.withObjectProperty("info").put("version", Release.NAME);
        document.set("paths", made.withObjectProperty("paths"));
        ObjectNode schemas = document.withObject("/components/schemas");
        made.at("/components/schemas").forEachEntry(schemas::putIfAbsent);
        splitYears(schemas);
        schemas.forEach(schema -> freePercentiles((ObjectNode) schema));
        // An outlook from the advice year is given its statement as it is written.
        schemas.findParents("byYear")
                .forEach(
                        outlook -> ((ObjectNode) outlook).putObject("statement").put("$ref", "statement.json"));
        router.uriRoutes().distinct().forEach(route -> finish(route, document));
        InputSchemas.include(document, schemas);
        return document;
    }

    /** One record serves both goals, but a target's years always have {@code reached}, and an income's never. */
    private static void splitYears(ObjectNode schemas) {
        ObjectNode ofTarget = schemas.withObjectProperty("Year-2");
        ObjectNode ofIncome = ofTarget.deepCopy();
        ofIncome.withObjectProperty("properties").remove("reached");
        schemas.set("IncomeYear", ofIncome);
        ofTarget.withArrayProperty("required").add("reached");
        ofTarget.withObject("/properties/reached").put("type", "number");
        for (JsonNode years : schemas.findValues("byYear")) {
            ArrayNode either = ((ObjectNode) years).putObject("items").putArray("anyOf");
            List.of("Year-2", "IncomeYear").forEach(name -> either.addObject().put("$ref", SCHEMAS + name));
        }
    }

    /** {@code ?percentiles} puts other fields in their place. */
    private static void freePercentiles(ObjectNode schema) {
        if (schema.path("properties").has("p10")) {
            schema.withArrayProperty("required").removeIf(name -> name.asText().matches("p\\d+"));
            schema.put("additionalProperties", true);
        }
    }

    private static void allowNull(ObjectNode schema) {
        schema.remove("nullable");
        if (schema.remove("allOf") instanceof ArrayNode references) {
            schema.putArray("anyOf").addAll(references).addObject().put("type", "null");
        } else {
            String type = schema.path("type").asText();
            schema.putArray("type").add(type).add("null");
        }
    }

    private static void finish(UriRouteInfo<?, ?> route, ObjectNode document) {
        String method = route.getHttpMethodName().toLowerCase(Locale.ROOT);
        if (document.path("paths")
                        .path(route.getUriMatchTemplate().toPathString())
                        .get(method)
                instanceof ObjectNode operation) {
            String name = NameUtils.capitalize(route.getTargetMethod().getMethodName());
            operation.put("operationId", method + operation.at("/tags/0").asText() + name);
            String roles = " Roles: " + String.join(", ", Role.of(route)) + ".";
            operation.put("description", operation.path("description").asText() + roles);
            operation.withObject("/responses/default").put("$ref", "#/components/responses/problem");
            operation
                    .path("parameters")
                    .valueStream()
                    .filter(parameter -> parameter.path("schema").has("default"))
                    .forEach(parameter -> ((ObjectNode) parameter).put("required", false));
        }
    }

    private static ObjectNode parse(String json) {
        return (ObjectNode) Json.parse(json);
    }
}
