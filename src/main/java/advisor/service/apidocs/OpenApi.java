package advisor.service.apidocs;

import advisor.json.Json;
import advisor.platform.http.Page;
import advisor.platform.http.ProblemDocument;
import advisor.platform.http.Wire;
import advisor.platform.security.Role;
import advisor.service.metrics.Release;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.therapi.runtimejavadoc.MethodJavadoc;
import com.github.therapi.runtimejavadoc.RuntimeJavadoc;
import io.micronaut.core.annotation.AnnotationMetadata;
import io.micronaut.core.beans.BeanIntrospection;
import io.micronaut.core.naming.NameUtils;
import io.micronaut.core.type.Argument;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Header;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.http.annotation.RequestBean;
import io.micronaut.web.router.Router;
import io.micronaut.web.router.UriRouteInfo;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Describes the routes under /v1 in OpenAPI 3.1. It reads the router itself, so that none can be left out. */
final class OpenApi {
    private static final String ABOUT = "Tells each member of a pension fund which allocation gives the best chance of"
            + " reaching their target. Rates and weights are fractions, and money is exact to the cent. Readers must"
            + " tolerate new fields, causes and statuses. The Kafka topics are in [asyncapi.yaml](/api/asyncapi.yaml).";

    private final Schemas schemas = new Schemas();

    private OpenApi() {}

    static ObjectNode of(Router router) {
        OpenApi api = new OpenApi();
        ObjectNode document = object().put("openapi", "3.1.0");
        document.putObject("info")
                .put("title", "Retirement advisor")
                .put("version", Release.NAME)
                .put("description", ABOUT);
        document.putArray("security").addObject().putArray("bearer");
        ObjectNode paths = document.putObject("paths");
        router.uriRoutes()
                .distinct()
                .filter(route -> path(route).startsWith("/v1/") && route.getHttpMethod() != HttpMethod.HEAD)
                .sorted(Comparator.<UriRouteInfo<?, ?>, String>comparing(OpenApi::path)
                        .thenComparing(UriRouteInfo::getHttpMethod))
                .forEach(route -> paths.withObjectProperty(path(route))
                        .set(route.getHttpMethodName().toLowerCase(Locale.ROOT), api.operation(route)));
        ObjectNode components = document.putObject("components");
        components
                .putObject("securitySchemes")
                .putObject("bearer")
                .put("type", "http")
                .put("scheme", "bearer")
                .put("bearerFormat", "JWT");
        ObjectNode problem = components.putObject("responses").putObject("problem");
        problem.put("description", "What is wrong. After a 429 or 503, Retry-After says when to try again.");
        content(problem, MediaType.APPLICATION_JSON_PROBLEM, api.schemas.of(ProblemDocument.class));
        components.set("schemas", api.schemas.components());
        return document;
    }

    private static String path(UriRouteInfo<?, ?> route) {
        return route.getUriMatchTemplate().toPathString();
    }

    private ObjectNode operation(UriRouteInfo<?, ?> route) {
        Method method = route.getTargetMethod().getTargetMethod();
        MethodJavadoc javadoc = RuntimeJavadoc.getJavadoc(method);
        String prose = Objects.requireNonNullElse(Prose.of(javadoc.getComment()), "");
        String roles = String.join(", ", Role.of(route));
        String owner = method.getDeclaringClass().getSimpleName().replaceFirst("(Write)?Routes$", "");
        ObjectNode operation = object().put(
                        "operationId",
                        route.getHttpMethodName().toLowerCase(Locale.ROOT)
                                + owner
                                + NameUtils.capitalize(method.getName()))
                .put("summary", prose.replaceFirst("\\. .*", "."))
                .put("description", (prose + " Roles: " + roles + ".").strip());
        operation.putArray("tags").add(owner);

        ArrayNode parameters = operation.putArray("parameters");
        List<String> inPath = route.getUriMatchTemplate().getVariableNames().stream()
                .filter(name -> path(route).contains("{" + name + "}"))
                .toList();
        Wire wire = method.getAnnotation(Wire.class);
        for (String name : inPath) {
            Class<?> type = typeOf(route, name);
            parameters
                    .addObject()
                    .put("name", name)
                    .put("in", "path")
                    .put("required", true)
                    .set("schema", schemas.of(type));
        }
        for (Argument<?> argument : route.getTargetMethod().getArguments()) {
            if (argument.isAnnotationPresent(Body.class)) {
                content(
                        operation.putObject("requestBody").put("required", !argument.isNullable()),
                        MediaType.APPLICATION_JSON,
                        wire == null || wire.takes().isEmpty() ? object() : schemas.named(wire.takes()));
            }
            addParameter(parameters, argument, name -> Prose.ofParameter(javadoc.getParams(), name));
        }

        ObjectNode responses = operation.putObject("responses");
        addAnswer(responses, route, method, wire);
        responses.putObject("default").put("$ref", "#/components/responses/problem");
        return operation;
    }

    private static Class<?> typeOf(UriRouteInfo<?, ?> route, String name) {
        for (Argument<?> argument : route.getTargetMethod().getArguments()) {
            if (argument.getName().equals(name)) {
                return argument.getType();
            }
        }
        return String.class;
    }

    private void addParameter(ArrayNode parameters, Argument<?> argument, Function<String, @Nullable String> prose) {
        AnnotationMetadata metadata = argument.getAnnotationMetadata();
        String name = argument.getName();
        ObjectNode parameter;
        if (argument.isAnnotationPresent(QueryValue.class)) {
            parameter = parameters
                    .addObject()
                    .put("name", metadata.stringValue(QueryValue.class).orElse(name))
                    .put("in", "query");
        } else if (argument.isAnnotationPresent(Header.class)) {
            parameter = parameters
                    .addObject()
                    .put(
                            "name",
                            metadata.stringValue(Header.class)
                                    .orElse(NameUtils.hyphenate(NameUtils.capitalize(name), false)))
                    .put("in", "header");
        } else {
            if (argument.isAnnotationPresent(RequestBean.class)) {
                for (Argument<?> part :
                        BeanIntrospection.getIntrospection(argument.getType()).getConstructorArguments()) {
                    addParameter(parameters, part, component -> Prose.ofComponent(argument.getType(), component));
                }
            }
            return;
        }
        boolean hasDefault =
                metadata.stringValue(QueryValue.class, "defaultValue").isPresent();
        parameter
                .put("required", !argument.isNullable() && !hasDefault)
                .put("description", prose.apply(name))
                .removeNulls()
                .set("schema", schemas.of(argument.getType()));
    }

    private void addAnswer(ObjectNode responses, UriRouteInfo<?, ?> route, Method method, @Nullable Wire wire) {
        Type type = method.getGenericReturnType();
        HttpStatus status = route.findStatus(HttpStatus.OK);
        String code = String.valueOf(status.getCode());
        if (type instanceof ParameterizedType wrapped && HttpResponse.class.isAssignableFrom(method.getReturnType())) {
            type = wrapped.getActualTypeArguments()[0];
            // The route chooses the status itself.
            code = route.getHttpMethod() == HttpMethod.GET ? code : "2XX";
        }
        ObjectNode answer = responses.putObject(code).put("description", status.getReason());
        if (type != void.class) {
            List<MediaType> produced = route.getProduces();
            content(
                    answer,
                    produced.isEmpty()
                            ? MediaType.APPLICATION_JSON
                            : produced.get(0).getName(),
                    schema(type, wire));
        }
        if (List.of(route.getTargetMethod().getArgumentNames()).contains("ifNoneMatch")) {
            responses.putObject("304").put("description", "The ETag in If-None-Match is still current.");
        }
    }

    private JsonNode schema(Type type, @Nullable Wire wire) {
        if (type instanceof ParameterizedType generic && generic.getRawType() == Page.class) {
            ObjectNode page = object().put("type", "object");
            page.putArray("required").add("items");
            ObjectNode fields = page.putObject("properties");
            fields.putObject("items")
                    .put("type", "array")
                    .set("items", schema(generic.getActualTypeArguments()[0], wire));
            fields.putObject("next")
                    .put("description", "The cursor of the next page, if there is one.")
                    .putArray("type")
                    .add("string")
                    .add("null");
            return page;
        }
        if (wire == null || (wire.gives().isEmpty() && wire.or().length == 0)) {
            return schemas.of(type);
        }
        ArrayNode choices = Json.MAPPER.createArrayNode();
        if (!wire.gives().isEmpty()) {
            choices.add(schemas.named(wire.gives()));
        }
        for (Class<?> choice : wire.or()) {
            choices.add(schemas.of(choice));
        }
        return choices.size() == 1 ? choices.get(0) : object().set("anyOf", choices);
    }

    private static void content(ObjectNode holder, String mediaType, JsonNode schema) {
        holder.putObject("content").putObject(mediaType).set("schema", schema);
    }

    private static ObjectNode object() {
        return Json.MAPPER.createObjectNode();
    }
}
