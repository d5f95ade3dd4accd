package advisor.advice;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import advisor.solver.Solver;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AcceptanceTest {
    private static final Solver SOLVER = new Solver(64 << 20);

    private static final BigDecimal CENT = new BigDecimal("0.01");

    static Stream<String> names() {
        return Cases.ALL.stream().map(json -> json.get("name").asText());
    }

    @ParameterizedTest
    @MethodSource("names")
    void advisesAsExpected(String name) {
        Case given = Cases.named(name);
        JsonNode expect = Cases.json(name).get("expect");

        Advice advice = new Advisor(given.fund(), given.history(), SOLVER).advise(given.statement());

        assertThat(advice.status().name())
                .as(name)
                .isIn(each(expect.get("status")).map(JsonNode::asText).toList());
        if (expect.has("year")) {
            assertThat(advice.year()).isEqualTo(expect.get("year").asInt());
            assertThat(advice.yearsRemaining())
                    .isEqualTo(expect.get("yearsRemaining").asInt());
            assertThat(advice.balance())
                    .isEqualByComparingTo(expect.get("balance").decimalValue());
            JsonNode target = expect.get("target");
            assertThat(advice.target())
                    .isBetween(
                            (target.isArray() ? target.get(0) : target).decimalValue(),
                            (target.isArray() ? target.get(1) : target).decimalValue());
            assertThat(Objects.toString(advice.phase(), ""))
                    .isEqualTo(expect.path("phase").asText());
            assertThat(Objects.toString(advice.incomeSource(), ""))
                    .isEqualTo(expect.path("incomeSource").asText());
            assertThat(requireNonNullElse(advice.income(), BigDecimal.ZERO))
                    .isEqualByComparingTo(expect.path("income").decimalValue());
            if (expect.has("draw")) {
                assertThat(advice.draw()).isCloseTo(expect.get("draw").decimalValue(), within(CENT));
            }
            assertThat(advice.draw() != null)
                    .isEqualTo(advice.phase() == Phase.DRAWING && advice.probability() != null);
            assertThat(advice.balanceSource())
                    .hasToString(expect.get("balanceSource").asText());
        }
        if (!expect.has("probability")) {
            assertThat(advice.allocation()).isNull();
            assertThat(advice.probability()).isNull();
            return;
        }
        JsonNode bounds = expect.get(expect.has("nearby") ? "nearby" : "probability");
        BigDecimal tolerance = expect.get("tolerance").decimalValue();
        assertThat(advice.probability())
                .as(name)
                .isBetween(
                        bounds.get(0).decimalValue().subtract(tolerance),
                        bounds.get(1).decimalValue().add(tolerance));
        List<Double> weights = advice.allocation().weights().values().stream()
                .map(BigDecimal::doubleValue)
                .toList();
        assertThat(each(expect.get("allocations"))
                        .map(allowed -> each(allowed).map(JsonNode::asDouble).toList()))
                .as(name)
                .contains(weights);
    }

    private static Stream<JsonNode> each(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false);
    }
}
