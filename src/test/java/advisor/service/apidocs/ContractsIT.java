package advisor.service.apidocs;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import advisor.testing.Broker;
import advisor.testing.Http;
import advisor.testing.SmallFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.micronaut.web.router.Router;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Real answers and records against the OpenAPI and AsyncAPI descriptions that the service hands out. */
class ContractsIT {
    private static final TestService SERVICE = TestService.shared();
    private static final Http OPERATOR = SERVICE.operator();
    private static final String FUND = TestService.newFundId();
    private static final String OF_FUND = "/v1/funds/{fund}";
    private static final String MEMBER = OF_FUND + "/members/{member}";

    private static JsonNode openApi;
    private static JsonNode asyncApi;
    private static String run;
    private static String rejection;

    @BeforeAll
    static void useTheService() throws IOException {
        openApi = SERVICE.anonymous().get("/api/openapi.json").ok();
        asyncApi = new YAMLMapper()
                .readTree(SERVICE.anonymous().get("/api/asyncapi.yaml").body());
        SmallFund.create(OPERATOR, FUND);
        SmallFund.join(OPERATOR, FUND, "m");
        // With these, every field that may be missing is missing somewhere.
        for (String years : List.of("2022, \"retirementYear\": 2022", "2010, \"retirementYear\": 2040")) {
            OPERATOR.put(
                            fill(MEMBER) + years.substring(0, 4),
                            "{\"balance\": 1, \"target\": 2, \"asOfYear\": " + years + "}")
                    .ok();
        }
        OPERATOR.put(fill(MEMBER + "/plan"), "{\"target\": 180000}").ok();
        run = OPERATOR.post(fill(OF_FUND + "/runs"), null).ok().path("id").asText();
        SERVICE.broker().send(Broker.PERFORMANCE, FUND, SmallFund.year(FUND, 2023, 26.25));
        rejection = eventually()
                .until(
                        () -> SERVICE.broker().read(Broker.REJECTIONS).stream()
                                .filter(event ->
                                        event.value() != null && event.value().contains(FUND))
                                .toList(),
                        events -> !events.isEmpty())
                .get(0)
                .json()
                .path("id")
                .asText();
        eventually()
                .until(() -> OPERATOR.get(fill(OF_FUND + "/runs/{id}"))
                        .ok()
                        .path("state")
                        .asText()
                        .equals("done"));
    }

    static Stream<String> reads() {
        return openApi.path("paths").properties().stream()
                .filter(path -> path.getValue().has("get"))
                .map(Map.Entry::getKey);
    }

    @Test
    void everyRouteIsDescribedWithANameOfItsOwn() {
        List<JsonNode> operations = SERVICE.bean(Router.class)
                .uriRoutes()
                .distinct()
                .filter(route -> route.getUriMatchTemplate().toString().startsWith("/v1/")
                        && !route.getHttpMethodName().equals("HEAD"))
                .map(route -> openApi.at(operation(
                        route.getHttpMethodName(), route.getUriMatchTemplate().toPathString())))
                .toList();

        assertThat(operations)
                .extracting(operation -> operation.path("operationId").asText())
                .doesNotContain("")
                .doesNotHaveDuplicates();
        assertThat(openApi.at(operation("GET", MEMBER + "/recommendation"))
                        .path("summary")
                        .asText())
                .contains("current recommendation");
        assertThat(openApi.at(operation("PUT", MEMBER) + "/parameters").findValuesAsText("name"))
                .containsExactly("fund", "member", "If-Match", "If-None-Match");
        assertThat(openApi.findValuesAsText("$ref"))
                .allMatch(reference -> openApi.at(reference.substring(1)).isObject());
    }

    @ParameterizedTest
    @MethodSource("reads")
    void aReadAnswersAsDescribed(String template) {
        assertThat(call("GET", template, "", null).status()).isEqualTo(200);
    }

    @Test
    void theExamplesWorkInTheOrderThatThePageGives() {
        String fund = "/v1/funds/" + TestService.newFundId();
        Function<String, JsonNode> example = name -> openApi.at("/components/schemas/" + name + "/examples/0");

        OPERATOR.put(fund, example.apply("fund")).ok();
        OPERATOR.post(fund + "/performance", example.apply("performance")).ok();
        assertThat(OPERATOR.post(fund + "/statements", example.apply("statements"))
                        .ok()
                        .findValuesAsText("outcome"))
                .containsExactly("stored");
        OPERATOR.put(fund + "/members/m", example.apply("statement")).ok();
        assertThat(OPERATOR.post(fund + "/members/m/what-if", example.apply("statement-patch"))
                        .ok()
                        .at("/recommendation/probability")
                        .isNumber())
                .isTrue();
        TestService.eventually()
                .untilAsserted(() -> assertThat(
                                OPERATOR.get(fund + "/recommendations").ok().findValuesAsText("status"))
                        .hasSize(2)
                        .doesNotContain("NEEDS_DATA"));
        OPERATOR.put(fund + "/members/m/plan", example.apply("plan")).ok();
        openApi.at("/components/schemas/scenario-request/examples")
                .forEach(scenario -> OPERATOR.post(fund + "/scenario", scenario).ok());
        assertThat(OPERATOR.post("/v1/advise", example.apply("case"))
                        .ok()
                        .path("probability")
                        .isNumber())
                .isTrue();
        assertThat(openApi.at("/info/description").asText()).contains("advisor token");
    }

    @Test
    void writesAndErrorsAnswerAsDescribed() {
        JsonNode definition = OPERATOR.get(fill(OF_FUND)).ok();
        String statement = SmallFund.STATEMENT.replace("{", "{\"member\": \"m\", ");
        call("PUT", OF_FUND, "", Json.write(definition)).ok();
        call(
                        "PUT",
                        OF_FUND,
                        "?dryRun=true",
                        Json.write(definition.<ObjectNode>deepCopy().put("onTrack", 0.1)))
                .ok();
        call("POST", OF_FUND + "/performance", "?dryRun=true", SmallFund.year(FUND, 2023, 0.1))
                .ok();
        call("POST", OF_FUND + "/performance", "", SmallFund.year(FUND, 2022, 0.2))
                .ok();
        call("POST", OF_FUND + "/statements", "", "[" + statement + ", " + statement.replace("2026", "2000") + "]")
                .ok();
        call("PUT", MEMBER, "", statement).ok();
        call("PUT", MEMBER + "/plan", "", "{\"target\": 185000}").ok();
        JsonNode whatIf =
                call("POST", MEMBER + "/what-if", "", "{\"target\": 190000}").ok();
        assertThat(whatIf.at("/recommendation/member").asText()).isEqualTo("m");
        call(
                        "POST",
                        "/v1/advise",
                        "",
                        OPERATOR.get(fill(MEMBER + "/recommendations/1/case")).body())
                .ok();
        call("POST", OF_FUND + "/replay/verify", "", null).ok();
        JsonNode stricter = definition.<ObjectNode>deepCopy().put("onTrack", 0.99);
        call("POST", OF_FUND + "/replay/diff", "", Json.write(Map.of("definition", stricter)))
                .ok();
        for (String action : List.of("/pause", "/resume", "/runs")) {
            call("POST", OF_FUND + action, "", null).ok();
        }
        assertThat(call("POST", "/v1/rejections/{id}/retry", "", null).status()).isEqualTo(422);
        assertThat(call("GET", OF_FUND + "/history", "?version=99", null).status())
                .isEqualTo(404);
    }

    @Test
    void publishedRecordsAreAsDescribed() {
        List<Broker.Event> recommendations = SERVICE.broker().read(Broker.RECOMMENDATIONS, FUND + "/");
        assertThat(recommendations)
                .extracting(event -> event.json().path("status").asText())
                .contains("RETIRED", "NEEDS_DATA");

        recommendations.forEach(
                event -> assertDescribed("recommendations", "recommendation", Broker.RECOMMENDATIONS, event));
        SERVICE.broker()
                .read(Broker.REJECTIONS, rejection)
                .forEach(event -> assertDescribed("rejections", "rejection", Broker.REJECTIONS, event));
    }

    @Test
    void theInputSchemasTakeEveryAcceptanceCase() throws IOException {
        for (String line : Files.readAllLines(Path.of("src/test/resources/cases/advice.jsonl"))) {
            JsonNode sent = ((ObjectNode) Json.parse(line)).retain("fund", "history", "member");
            assertThat(Contract.faults(openApi, "/components/schemas/case", sent))
                    .isEmpty();
        }
    }

    @Test
    void theSchemasRefuseWhatIsWrong() {
        String statements = "/channels/statements/messages/statement/payload";
        ObjectNode statement = (ObjectNode) OPERATOR.get(fill(MEMBER)).ok();
        assertThat(Contract.faults(asyncApi, statements, statement)).isEmpty();
        assertThat(Contract.faults(asyncApi, statements, statement.deepCopy().put("contribtion", 1)))
                .isNotEmpty();
        assertThat(Contract.faults(asyncApi, statements, statement.without("member")))
                .isNotEmpty();
        String years = "/channels/performance/messages/performance/payload";
        assertThat(Contract.faults(asyncApi, years, Json.parse(SmallFund.year(FUND, 2023, 0.1))))
                .isEmpty();
        assertThat(Contract.faults(asyncApi, years, Json.parse(SmallFund.year(FUND, 2023, -15))))
                .isNotEmpty();

        ObjectNode advice =
                (ObjectNode) OPERATOR.get(fill(MEMBER + "/recommendation")).ok();
        for (JsonNode wrong : List.<JsonNode>of(
                advice.deepCopy().put("balance", "1"), advice.deepCopy().put("new", 1), advice.without("status"))) {
            assertThat(Contract.faults(openApi, "/components/schemas/Recommendation", wrong))
                    .isNotEmpty();
        }
    }

    @Test
    void thePageAndAllThatItLoadsComeFromTheService() {
        Http.Response page = SERVICE.anonymous().get("/api");
        List<String> loaded = new ArrayList<>(List.of("/api/", "/api/schemas/recommendation.json"));
        Pattern.compile("(?:src|href)=\"(?!data:|api/\")([^\"]+)")
                .matcher(page.body())
                .results()
                .forEach(link ->
                        loaded.add(URI.create("/api/").resolve(link.group(1)).toString()));

        assertThat(page.header("Content-Type")).startsWith("text/html");
        assertThat(loaded)
                .hasSize(5)
                .allMatch(path -> path.startsWith("/api/")
                        && SERVICE.anonymous().get(path).status() == 200);
    }

    private static void assertDescribed(String channel, String message, String topic, Broker.Event event) {
        String pointer = "/channels/" + channel + "/messages/" + message;
        assertThat(asyncApi.at("/channels/" + channel + "/address").asText()).isEqualTo(topic);
        assertThat(Contract.faults(asyncApi, pointer + "/payload", event.json()))
                .isEmpty();
        assertThat(Contract.faults(asyncApi, pointer + "/headers", Json.MAPPER.valueToTree(event.headers())))
                .isEmpty();
        assertThat(Contract.faults(asyncApi, pointer + "/bindings/kafka/key", Json.MAPPER.valueToTree(event.key())))
                .isEmpty();
        assertThat(SERVICE.anonymous()
                        .get("/api/schemas/" + message + ".json")
                        .ok()
                        .path("properties")
                        .fieldNames())
                .toIterable()
                .containsAll(() -> event.json().fieldNames());
    }

    /** Makes the call, and checks what was sent and what came back. */
    private static Http.Response call(String method, String template, String query, String body) {
        String operation = operation(method, template);
        if (body != null) {
            assertThat(faults(operation + "/requestBody", "application/json", Json.parse(body)))
                    .isEmpty();
        }
        Http.Response response = OPERATOR.send(method, fill(template) + query, body);
        String described = response.status() >= 400
                ? "/components/responses/problem"
                : operation + "/responses/"
                        + (openApi.at(operation + "/responses").has("2XX") ? "2XX" : response.status());
        assertThat(faults(described, response.header("Content-Type"), response.json()))
                .as(response.body())
                .isEmpty();
        return response;
    }

    private static List<String> faults(String holder, String mediaType, JsonNode value) {
        JsonNode schema = openApi.at(holder).path("content").path(mediaType).path("schema");
        assertThat(schema.isObject())
                .as("a schema for %s at %s", mediaType, holder)
                .isTrue();
        return Contract.faults(openApi.<ObjectNode>deepCopy().set("wanted", schema), "/wanted", value);
    }

    private static String operation(String method, String template) {
        return "/paths/" + template.replace("/", "~1") + "/" + method.toLowerCase(Locale.ROOT);
    }

    private static String fill(String template) {
        return template.replace("{fund}", FUND)
                .replace("{member}", "m")
                .replace("{version}", "1")
                .replace("{id}", String.valueOf(template.contains("/runs/") ? run : rejection));
    }
}
