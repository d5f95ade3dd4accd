package advisor.json;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.advice.Advice;
import advisor.advice.Cases;
import advisor.advice.Fund;
import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.List;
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
        assertThat(fields("fund", "/properties/retirement")).isEqualTo(RetirementJson.FIELDS);
        assertThat(fields("fund", "/properties/retirement/properties/lifeTable/oneOf/1"))
                .isEqualTo(RetirementJson.LIFE_TABLE_FIELDS);
        assertThat(fields("other-income", "/items")).isEqualTo(RetirementJson.OTHER_INCOME_FIELDS);
        assertThat(fields("fund", "/properties/levers")).isEqualTo(FundJson.LEVER_FIELDS);
        String rules = "/properties/retirement/properties/";
        assertThat(fields("fund", rules + "improvement/oneOf/1")).isEqualTo(RetirementJson.IMPROVEMENT_FIELDS);
        assertThat(fields("fund", rules + "pension")).isEqualTo(RetirementJson.PENSION_FIELDS);
        assertThat(fields("fund", rules + "tax")).isEqualTo(RetirementJson.TAX_FIELDS);
        assertThat(fields("fund", rules + "minimumDraw/items")).isEqualTo(RetirementJson.MINIMUM_DRAW_FIELDS);
        assertThat(fields("pension-terms", "")).isEqualTo(RetirementJson.TERMS_FIELDS);
        assertThat(fields("scale", "/items")).isEqualTo(RetirementJson.BAND_FIELDS);
        assertThat(fields("partner", "")).isEqualTo(StatementJson.PARTNER_FIELDS);
        assertThat(fields("plan", "")).isEqualTo(PlanJson.FIELDS);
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
        Set<String> stored = new HashSet<>();
        for (String sent : List.of("""
                {"asOfYear": 2022, "balance": 1, "target": 2, "retirementYear": 2030, "contribution": 3,
                 "contributionGrowth": 0.01, "contributions": [4], "criterion": "first-hit", "allocation": {"a": 1},
                 "riskProfile": "calm"}""", """
                {"asOfYear": 2022, "balance": 1, "birthDate": "1980-01-31", "sex": "male", "salary": 5, "lastSalary": 6,
                 "contributionRate": 0.1, "retirementAge": 60, "income": 7, "otherIncome": [{"amount": 8, "fromAge": 67}]}""", """
                {"asOfYear": 2022, "balance": 1, "birthDate": "1980-01-31", "balanceDate": "2023-03-31", "charges": 0, "payment": 9,
                 "homeowner": false, "otherSavings": 10, "otherAssets": 11, "otherIncome": [{"amount": 8, "untilAge": 67, "taxedShare": 0.5}],
                 "partner": {"birthDate": "1981-02-01", "sex": "male", "balance": 12, "salary": 13, "lastSalary": 14,
                             "contributionRate": 0.1, "retirementAge": 61, "otherIncome": [{"amount": 15}]}}""")) {
            StatementEvent event = StatementJson.read(Json.parse(sent), "f", "m");
            StatementJson.content(event).fieldNames().forEachRemaining(stored::add);
            assertThat(StatementJson.figures(Json.write(StatementJson.content(event))))
                    .isEqualTo(event.statement());
        }
        // A plan has a table of its own.
        stored.add("plan");
        assertThat(stored).isEqualTo(Fields.namesOf(Statement.class));
    }

    @Test
    void everyRuleOfAFundIsStored() {
        for (JsonNode each : Cases.HOUSEHOLDS) {
            ObjectNode sent = ((ObjectNode) each.get("fund").deepCopy())
                    .put("mayKeep", each.at("/fund/switchHurdle").asDouble() > 0)
                    .put("disclosure", "Two\nlines");
            Fund fund = FundJson.read(sent, null);

            assertThat(FundJson.read(Json.parse(Json.write(FundJson.write(fund))), null))
                    .isEqualTo(fund);
        }
    }

    private static Set<String> fields(String schema, String pointer) {
        return Json.parse(Resources.text("/api/schemas/" + schema + ".json"))
                .at(pointer + "/properties")
                .propertyStream()
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}
