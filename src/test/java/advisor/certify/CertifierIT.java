package advisor.certify;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.advice.Case;
import advisor.advice.Cases;
import advisor.certify.Certifier.Bounds;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CertifierIT {
    static Stream<String> names() {
        return Cases.ALL.stream().map(json -> json.get("name").asText());
    }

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
