package advisor.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import advisor.testing.Jar;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The benchmark, small and for its correctness alone: no time is asserted. */
@Tag("long")
class BenchIT {
    @Test
    void itsAdviceIsCertifiedAndRecomputed() {
        try (Jar bench = new Jar(
                List.of(Jar.JAVA, "-Xmx1g", "-jar", Jar.FILE.toString(), "bench", "--members", "500", "--json"),
                Map.of())) {
            Jar.Result result = bench.awaitExit();

            assertThat(result.status()).as(result.err()).isZero();
            JsonNode check = Json.parse(result.out()).path("check");
            assertThat(check.path("certified").asInt()).isEqualTo(3);
            assertThat(check.path("worstError").asDouble()).isLessThanOrEqualTo(0.001);
            assertThat(check.path("verified").asInt()).isGreaterThanOrEqualTo(1000);
            assertThat(check.path("mismatched").asInt()).isZero();
            JsonNode all = Json.parse(result.out());
            assertThat(List.of(all, all.path("fundLike"))).allSatisfy(workload -> {
                assertThat(workload.fieldNames()).toIterable().contains("intake", "run", "floor", "outlook");
                assertThat(workload.path("portal").toString()).contains("\"members\":5,\"requests\":85,\"failed\":0");
                assertThat(workload.at("/export/rows").asInt()).isGreaterThanOrEqualTo(200);
                assertThat(workload.at("/export/seconds").asDouble()).isPositive();
            });
        }
    }
}
