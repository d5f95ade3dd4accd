package advisor.json;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.advice.Advice;
import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The published JSON Schemas name the fields that the code reads and writes, no more and no fewer. */
class SchemasTest {
    @Test
    void inputs() {
        assertThat(fields("fund", "")).isEqualTo(FundJson.FIELDS);
        assertThat(fields("fund", "/properties/options/items")).isEqualTo(FundJson.OPTION_FIELDS);
        assertThat(fields("fund", "/properties/options/items/properties/earlierFees/items"))
                .isEqualTo(FundJson.EARLIER_FEE_FIELDS);
        assertThat(fields("fund", "/properties/guardrails/items")).isEqualTo(FundJson.GUARDRAIL_FIELDS);
        assertThat(fields("performance", "")).isEqualTo(PerformanceJson.FIELDS);
        assertThat(fields("statement", "")).isEqualTo(StatementJson.FIELDS);
    }

    @Test
    void aRecommendation() {
        Set<String> written = new HashSet<>(Fields.namesOf(Recommendation.class));
        written.remove("advice");
        written.addAll(Fields.namesOf(Advice.class));

        assertThat(fields("recommendation", "")).isEqualTo(written);
    }

    /** A field that is read but never written would be lost when the statement is stored. */
    @Test
    void everyFieldOfAStatementIsStored() {
        JsonNode sent = Json.parse("""
                {"asOfYear": 2022, "balance": 1, "target": 2, "retirementYear": 2030, "contribution": 3,
                 "contributionGrowth": 0.01, "contributions": [4], "criterion": "first-hit", "allocation": {"a": 1},
                 "riskProfile": "calm"}""");
        StatementEvent event = StatementJson.read(sent, "f", "m");

        assertThat(StatementJson.content(event).fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(Fields.namesOf(Statement.class));
        assertThat(StatementJson.figures(Json.write(StatementJson.content(event))))
                .isEqualTo(event.statement());
    }

    private static Set<String> fields(String schema, String pointer) {
        return Json.parse(Resources.text("/api/schemas/" + schema + ".json"))
                .at(pointer + "/properties")
                .propertyStream()
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}
