package advisor.input;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.advice.Fund;
import advisor.advice.ResolvedStatement;
import advisor.advice.StatementEvent;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.json.StatementJson;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Personal values, put wherever a broken feed could put them. */
class QuotesTest {
    private static final Fund FUND = FundJson.read(Json.parse("""
            {"options": [{"id": "cash"}, {"id": "shares"}], "riskProfiles": {"bold": 0.5}, "basis": "real",
             "retirement": {"age": 65, "replacementRate": 0.6, "untilAge": 90}}"""), "f");
    private static final String STATEMENT = """
            {"fund": "f", "member": "m", "asOfYear": 2022, "balance": 1, "target": null, "retirementYear": 2040, "contribution": null,
             "contributionGrowth": 0, "contributions": [1], "criterion": "at-retirement", "allocation": {"cash": 1}, "riskProfile": "bold",
             "birthDate": "1975-01-01", "sex": "male", "salary": 1, "lastSalary": 1, "contributionRate": null, "retirementAge": 65, "income": 1,
             "otherIncome": [{"amount": 1, "fromAge": 1, "untilAge": 2, "taxedShare": 1}], "balanceDate": null, "charges": 1, "payment": 1,
             "homeowner": true, "otherSavings": 1, "otherAssets": 1, "statedAt": null, "revision": 1, "closed": false, "withdrawn": false,
             "partner": {"birthDate": "1975-01-01", "sex": "male", "balance": 1, "salary": 1, "contributionRate": 0, "retirementAge": 65}}""";
    private static final Pattern KEY_OR_VALUE = Pattern.compile("\"[^\"]*\"|\\w+");
    private static final Pattern LEAK = Pattern.compile("(?i)1961|876\\D?54|87\\D?654|(?<!or \")female|jane");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"1961-03-07\"",
                "1961-03-07",
                "19610307",
                "\"07/03/1961\"",
                "\"7 March 1961\"",
                "\"Female\"",
                "female",
                "'female'",
                "87654",
                "-87654",
                "87654.321",
                "\"87,654\"",
                "87,654",
                "$87654",
                "8.7654e40",
                "087654",
                "\"jane@example.org\"",
                "[87654]",
                "{\"87654\": 1961.5}",
                "{\"1961-03-07\": 1, \"1961-03-07\": 2}",
                "\"{\\\"salary\\\": 87654}\"",
                "\"salary=87654;sex=female\""
            })
    void noRefusalRepeatsThem(String value) {
        assertThat(refusal(STATEMENT)).isEmpty();
        List<String> refusals = Stream.concat(
                        Stream.of(value, STATEMENT + value),
                        KEY_OR_VALUE
                                .matcher(STATEMENT)
                                .results()
                                .map(place -> STATEMENT.substring(0, place.start())
                                        + value
                                        + STATEMENT.substring(place.end())))
                .map(QuotesTest::refusal)
                .filter(refusal -> !refusal.isEmpty())
                .toList();

        assertThat(refusals)
                .hasSizeGreaterThan(50)
                .noneMatch(refusal -> LEAK.matcher(refusal).find());
    }

    @Test
    void whatIsHarmlessIsStillSaid() {
        assertThat(refusal(STATEMENT.replace("\"cash\": 1", "\"L 2050\": 1")))
                .startsWith("allocation.L 2050 names no option");
        assertThat(refusal(STATEMENT.replace("birthDate", "birth_date")))
                .contains("birth_date", "did you mean birthDate?");
        assertThat(refusal(STATEMENT.replace("\"contributionGrowth\": 0", "\"contributionGrowth\": 3.5")))
                .contains("is 3.5", "did you mean 0.035?");
        assertThat(refusal("{\"balance\": 1 \"target\": 2}")).contains("near balance", "line 1", "expected comma");
    }

    private static String refusal(String json) {
        try {
            StatementEvent event =
                    StatementJson.read(Json.parse(json), "f", "m").in(FUND);
            ResolvedStatement.of(FUND, event.toAdviseOn()).checkNew();
            return "";
        } catch (BadInput bad) {
            return bad.getMessage();
        }
    }
}
