package advisor.testing;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.cli.client.ServiceClient;
import advisor.json.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out a report's exact figures from the lists of recommendations and statements alone, in fractions of its own. */
public record Recount(Http operator, String fund) {
    /** Clears every denominator that the tests' weights have: 1, 2, 3 and 0.9999. */
    private static final BigDecimal WHOLE = new BigDecimal("5.9994");

    private record Row(JsonNode advice, JsonNode statement) {
        BigDecimal balance() {
            return advice.path("balance").decimalValue();
        }

        /** The funds' years end in December. */
        Integer of(String by) {
            return by.equals("years")
                    ? Integer.valueOf(advice.path("yearsRemaining").asInt())
                    : statement.has("birthDate")
                            ? Integer.valueOf(advice.path("year").asInt()
                                    - LocalDate.parse(
                                                    statement.path("birthDate").asText())
                                            .getYear())
                            : null;
        }
    }

    public Recount(TestFund fund) {
        this(fund.service().operator(), fund.id());
    }

    private JsonNode get(String rest) {
        return operator.get("/v1/funds/" + fund + rest).ok();
    }

    /** Of the current advice, and of every run's. */
    public void assertAllRight() {
        assertRight("");
        get("/runs")
                .path("items")
                .forEach(run -> assertRight("&run=" + run.path("id").asText()));
    }

    public void assertRight(String run) {
        List<Row> rows = get("/recommendations?limit=5000" + run)
                .path("items")
                .valueStream()
                .map(advice -> new Row(advice, statement(advice)))
                .toList();
        JsonNode definition = get("");
        for (String by : List.of("years", "age")) {
            JsonNode report = get("/report?by=" + by + run);
            assertSums(report, rows);
            assertBands(report.path("bands"), rows, by);
            assertFlows(report, rows, definition);
        }
    }

    private JsonNode statement(JsonNode advice) {
        return get(ServiceClient.path(
                        "/members/%s/statements", advice.path("member").asText()))
                .path("items")
                .valueStream()
                .map(receipt -> receipt.path("statement"))
                .filter(kept -> kept.path("asOfYear").equals(advice.at("/inputs/statementYear"))
                        && kept.path("revision").equals(advice.at("/inputs/statementRevision")))
                .findFirst()
                .orElseThrow();
    }

    private static void assertSums(JsonNode sums, List<Row> rows) {
        assertThat(sums.path("members").asInt()).isEqualTo(rows.size());
        assertThat(sums.path("assets").decimalValue()).isEqualByComparingTo(sum(rows, Row::balance));
        assertThat(Json.MAPPER.convertValue(sums.path("byStatus"), Map.class))
                .isEqualTo(rows.stream()
                        .collect(Collectors.toMap(
                                row -> row.advice().path("status").asText(), row -> 1, Integer::sum)));
    }

    private static void assertBands(JsonNode bands, List<Row> rows, String by) {
        List<Row> left = new ArrayList<>(rows);
        for (int i = 0; i < bands.size(); i++) {
            JsonNode band = bands.get(i);
            boolean last = i + 1 == bands.size();
            List<Row> own = left.stream()
                    .filter(row -> row.of(by) == null
                            ? last
                            : band.path("to").isInt()
                                    && row.of(by) >= band.path("from").asInt()
                                    && row.of(by) <= band.path("to").asInt())
                    .toList();
            left.removeAll(own);
            assertSums(band, own);
            assertThat(own.size()).isGreaterThanOrEqualTo(Math.min(10, rows.size()));
            List<Row> rated = own.stream()
                    .filter(row -> row.advice().hasNonNull("probability"))
                    .toList();
            assertThat(band.path("meanProbability").asText())
                    .isEqualTo(
                            rated.isEmpty()
                                    ? "null"
                                    : sum(
                                                    rated,
                                                    row -> row.advice()
                                                            .path("probability")
                                                            .decimalValue())
                                            .divide(BigDecimal.valueOf(rated.size()), 4, RoundingMode.HALF_EVEN)
                                            .toString());
        }
        assertThat(left).isEmpty();
    }

    private static void assertFlows(JsonNode report, List<Row> rows, JsonNode fund) {
        List<String> options = fund.path("options")
                .valueStream()
                .map(option -> option.path("id").asText())
                .toList();
        ObjectNode equal = Json.MAPPER.createObjectNode();
        options.forEach(option -> equal.put(option, 1));
        Function<Row, JsonNode> held =
                row -> Stream.of(row.statement().get("allocation"), fund.get("defaultAllocation"), equal)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow();
        Function<Row, JsonNode> advised =
                row -> row.advice().hasNonNull("allocation") ? row.advice().get("allocation") : held.apply(row);
        for (String option : options) {
            Map.of("held", held, "advised", advised)
                    .forEach((name, weights) -> assertThat(
                                    report.path("flows").path(option).path(name).decimalValue())
                            .as(option + " " + name)
                            .isEqualByComparingTo(sum(
                                            rows, row -> row.balance().multiply(part(weights.apply(row), option)))
                                    .divide(WHOLE, 2, RoundingMode.HALF_EVEN)));
        }
        Function<Row, BigDecimal> move = row -> row.advice().has("move")
                ? row.advice().path("move").decimalValue()
                : options.stream()
                        .map(option -> part(advised.apply(row), option)
                                .subtract(part(held.apply(row), option))
                                .max(BigDecimal.ZERO))
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .divide(WHOLE, 4, RoundingMode.HALF_UP);
        assertThat(report.path("moved").decimalValue())
                .isEqualByComparingTo(sum(rows, row -> row.balance().multiply(move.apply(row)))
                        .setScale(2, RoundingMode.HALF_EVEN));
    }

    /** Of {@link #WHOLE}. */
    private static BigDecimal part(JsonNode weights, String option) {
        return weights.path(option)
                .decimalValue()
                .multiply(WHOLE)
                .divide(weights.valueStream().map(JsonNode::decimalValue).reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    private static BigDecimal sum(List<Row> rows, Function<Row, BigDecimal> figure) {
        return rows.stream().map(figure).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
