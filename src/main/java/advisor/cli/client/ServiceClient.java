package advisor.cli.client;

import advisor.input.BadInput;
import advisor.input.Spelling;
import advisor.json.Json;
import advisor.json.Step;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Calls a service's HTTP API. A request that the service refuses as wrong throws {@link BadInput}; any other failure
 * throws {@link IllegalStateException}. Either message is one line.
 */
public final class ServiceClient {
    private static final Set<Integer> INPUT_FAULTS = Set.of(400, 404, 409, 412, 413, 422);
    private static final int BUSY = 429;
    private static final Duration LONGEST_CALL = Duration.ofHours(1);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final String url;
    private final String token;

    public ServiceClient(String url, String token) {
        this.url = url.replaceFirst("/+$", "");
        this.token = token;
    }

    /** Fills each {@code %s} of a path or query with a value, encoded: {@code path("/v1/funds/%s", fund)}. */
    public static String path(String template, Object... values) {
        return template.formatted(Stream.of(values).map(ServiceClient::encode).toArray());
    }

    private static String encode(Object value) {
        String encoded = URLEncoder.encode(value.toString(), StandardCharsets.UTF_8);
        // Proxies resolve the segments . and .. unless they are encoded.
        return encoded.matches("\\.\\.?") ? encoded.replace(".", "%2E") : encoded.replace("+", "%20");
    }

    public JsonNode get(String path) {
        return send("GET", path, null);
    }

    /** For long work that gives way: it waits for as long as the service says that it is busy. */
    public JsonNode getPatiently(String path) {
        HttpResponse<String> response = exchange("GET", path, null);
        while (response.statusCode() == BUSY) {
            LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
            response = exchange("GET", path, null);
        }
        return answer(response);
    }

    public <T> T get(String path, Class<T> type) {
        return as(get(path), type);
    }

    /** A body is JSON already if it is a {@code byte[]} or a {@code String}; anything else is written as JSON. */
    public JsonNode post(String path, @Nullable Object body) {
        return send("POST", path, body);
    }

    public <T> T post(String path, @Nullable Object body, Class<T> type) {
        return as(post(path, body), type);
    }

    public JsonNode put(String path, Object body) {
        return send("PUT", path, body);
    }

    /** Returns the answer's headers, since it has no body. */
    public HttpHeaders delete(String path) {
        HttpResponse<String> response = exchange("DELETE", path, null);
        answer(response);
        return response.headers();
    }

    /** Every item of a list. Pages are fetched as the stream reaches them. */
    public <T> Stream<T> list(String path, Class<T> type) {

        return Stream.iterate(
                        get(path),
                        page -> !page.isMissingNode(),
                        page -> page.hasNonNull("next")
                                ? get(from(path, page.path("next").asText()))
                                : MissingNode.getInstance())
                .flatMap(page -> StreamSupport.stream(page.path("items").spliterator(), false))
                .map(item -> as(item, type));
    }

    /** Posts to a replay route until its job is done, and adds up the results. */
    public <T> T steps(
            String path, @Nullable Object body, Class<T> type, BinaryOperator<T> plus, Consumer<Step<T>> each) {
        JavaType stepType = Json.MAPPER.getTypeFactory().constructParametricType(Step.class, type);
        T sum = null;
        for (String at = path; ; ) {
            Step<T> step = Json.MAPPER.convertValue(post(at, body), stepType);
            each.accept(step);
            sum = sum == null ? step.result() : plus.apply(sum, step.result());
            if (step.next() == null) {
                return sum;
            }
            at = from(path, step.next());
        }
    }

    private static String from(String path, String cursor) {
        return path + (path.contains("?") ? "&" : "?") + "cursor=" + encode(cursor);
    }

    private JsonNode send(String method, String path, @Nullable Object body) {
        return answer(exchange(method, path, body));
    }

    private HttpResponse<String> exchange(String method, String path, @Nullable Object body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(LONGEST_CALL)
                .header("Authorization", "Bearer " + token)
                .header("Content-Type", "application/json")
                .method(method, body == null ? BodyPublishers.noBody() : BodyPublishers.ofByteArray(bytes(body)))
                .build();
        try {
            return http.send(request, BodyHandlers.ofString());
        } catch (IOException unreachable) {
            String why = unreachable instanceof ConnectException
                    ? "nothing answers there"
                    : Objects.requireNonNullElse(unreachable.getMessage(), unreachable.toString());
            throw new IllegalStateException("cannot reach the service at " + url + ": " + why + ". Is it running?");
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while waiting for the service at " + url);
        }
    }

    private static byte[] bytes(Object body) {
        if (body instanceof String json) {
            return json.getBytes(StandardCharsets.UTF_8);
        }
        return body instanceof byte[] json ? json : Json.bytes(body);
    }

    private JsonNode answer(HttpResponse<String> response) {
        int status = response.statusCode();
        JsonNode body;
        try {
            body = Json.MAPPER.readTree(response.body());
        } catch (JsonProcessingException notJson) {
            throw new IllegalStateException(url + " answered " + status + ", and not in JSON. Is that the service?");
        }
        if (status / 100 == 2) {
            return body;
        }
        String detail =
                body.path("detail").asText(Spelling.shorten(response.body())).replaceAll("\\s+", " ");
        if (!INPUT_FAULTS.contains(status)) {
            throw new IllegalStateException("the service answered " + status + ": " + detail);
        }
        String field = body.path("field").asText("");
        throw detail.startsWith(field + " ")
                ? new BadInput(field, detail.substring(field.length() + 1))
                : new BadInput("", detail);
    }

    private <T> T as(JsonNode node, Class<T> type) {
        try {
            return Json.MAPPER.treeToValue(node, type);
        } catch (JsonProcessingException unexpected) {
            throw new IllegalStateException(
                    "cannot read the answer of " + url + ": " + unexpected.getOriginalMessage());
        }
    }
}
