package advisor.certify;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.advice.Case;
import advisor.advice.Cases;
import advisor.advice.RandomCases;
import advisor.certify.Certifier.Bounds;
import advisor.json.CaseJson;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CertifierTest {
    static Stream<String> names() {
        // An income on a long history takes minutes.
        return Cases.ALL.stream()
                .filter(json ->
                        !json.get("expect").has("income") || json.get("history").size() < 100)
                .map(json -> json.get("name").asText());
    }

    static LongStream seeds() {
        return LongStream.range(0, 8);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void boundsContainTheChanceUnderGuardrails(long seed) {
        assertContained(CaseJson.read(RandomCases.guarded(seed)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"nominal", "bridge-last-year", "hard-cash-for-a-term"})
    void boundsOverlapThoseOfASeparateSolver(String name) {
        boundsOverlapTheCasesOwnAndAreNarrow(name);
    }

    private static void assertContained(Case of) {
        Bounds bounds = Certifier.certify(of);

        assertThat(of.advisor(new Solver(16 << 20))
                        .advise(of.statement())
                        .probability()
                        .doubleValue())
                .isBetween(bounds.lower().doubleValue() - 0.001, bounds.upper().doubleValue() + 0.001);
        assertThat(bounds.upper().subtract(bounds.lower()).doubleValue()).isBetween(0.0, 0.002);
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("names")
    void boundsOverlapTheCasesOwnAndAreNarrow(String name) {
        Case of = Cases.named(name);
        JsonNode expected = Cases.json(name).at("/expect/probability");
        Bounds bounds = Certifier.certify(of);
        if (!expected.isArray()) {
            assertThat(bounds).isNull();
            return;
        }
        double low = expected.get(0).asDouble();
        double high = expected.get(1).asDouble();
        assertThat(bounds.lower().doubleValue()).isLessThanOrEqualTo(high);
        assertThat(bounds.upper().doubleValue()).isGreaterThanOrEqualTo(low);
        assertThat(bounds.upper().subtract(bounds.lower()).doubleValue()).isBetween(0.0, 0.002);
    }
}
