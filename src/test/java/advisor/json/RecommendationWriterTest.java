package advisor.json;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.advice.Advice;
import advisor.advice.Case;
import advisor.advice.Cases;
import advisor.solver.Solver;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The relay's writer against Jackson's, which writes the same record over HTTP. */
class RecommendationWriterTest {
    private static final String EVERY_FIELD = """
            {"year": 2024, "yearsRemaining": 0, "status": "AT_RISK", "reason": "a\\nb", "allocation": {"é\\"": 0.25, "b": 0.75},
             "probability": 0.0000, "balance": 1E+3, "balanceSource": "projected", "target": 0.00, "criterion": "at-retirement",
             "basis": "real", "validUntil": "2025-06-30", "move": 0.0001, "phase": "drawing", "income": 30000.10,
             "incomeSource": "stated", "assumedDrawn": 12.00, "draw": 0.01, "balanceDate": "2024-09-01", "planSetAside": "</p>"}""";

    private final RecommendationWriter writer = new RecommendationWriter();

    @Test
    void writesEveryFieldThatARecommendationCanHave() throws ReflectiveOperationException {
        Recommendation full = new Recommendation(
                UUID.randomUUID(),
                "f",
                "Zoë \"Q\" \\ \t 陳",
                4_000_000_000L,
                Json.read(EVERY_FIELD, Advice.class),
                new Recommendation.Inputs(1, 2, 2023, 0, "3", 7),
                Cause.STATEMENT,
                UUID.randomUUID(),
                Instant.parse("2025-01-02T03:04:05.000060Z"));
        for (Record part : List.of(full, full.advice(), full.inputs())) {
            for (RecordComponent field : part.getClass().getRecordComponents()) {
                assertThat(field.getAccessor().invoke(part)).as(field.getName()).isNotNull();
            }
        }

        assertWritesAlike(full);
    }

    @Test
    void leavesOutWhatEachKindOfAdviceLacks() {
        Solver solver = new Solver(1 << 26);
        Instant now = Instant.parse("2025-01-02T03:04:05Z");
        Cases.ALL.stream()
                .map(CaseJson::read)
                .forEach((Case of) -> assertWritesAlike(new Recommendation(
                        UUID.randomUUID(),
                        of.fund().id(),
                        of.member(),
                        1,
                        of.advisor(solver).advise(of.statement()),
                        new Recommendation.Inputs(1, 1, 2020, 0, "3", null),
                        Cause.STATEMENT,
                        null,
                        now)));
    }

    private void assertWritesAlike(Recommendation issued) {
        assertThat(new String(writer.bytes(issued), StandardCharsets.UTF_8)).isEqualTo(Json.write(issued));
    }
}
