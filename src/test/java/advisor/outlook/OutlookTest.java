package advisor.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Case;
import advisor.advice.Cases;
import advisor.advice.Status;
import advisor.json.CaseJson;
import advisor.json.Json;
import advisor.outlook.Outlook.Alternative;
import advisor.outlook.Outlook.Levers;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OutlookTest {
    private static final Solver SOLVER = new Solver(1 << 27);

    /** Cash earns nothing. Shares gain a half or lose a fifth. */
    private static final String COIN = """
            {"fund": {"options": [{"id": "cash"}, {"id": "shares"}], "step": 1, "minYears": 2, "outOfReach": %s},
             "history": [{"year": 2001, "returns": {"cash": 0, "shares": -0.2}},
                         {"year": 2002, "returns": {"cash": 0, "shares": 0.5}}],
             "member": {"asOfYear": 2002, "balance": 100, "target": %s, "retirementYear": 2004, "allocation": {"cash": 1}}}
            """;

    static Stream<String> names() {
        return Cases.ALL.stream()
                .filter(json -> json.get("member").has("target"))
                .map(json -> json.get("name").asText());
    }

    @Test
    void matchesTwoYearsWorkedByHand() {
        // 100 becomes 150 and rests, or 80 and then 120 or 64.
        Outlook outlook = outlook(Json.parse(COIN.formatted(0.01, 110)));
        assertThat(Json.write(outlook.byYear())).isEqualToIgnoringWhitespace("""
                        [{"year": 2003, "p10": 80.00, "p50": 80.00, "p90": 150.00, "reached": 0.5000},
                         {"year": 2004, "p10": 64.00, "p50": 120.00, "p90": 150.00, "reached": 0.7500}]""");
        assertThat(Json.write(outlook.ifMissed())).isEqualTo("{\"median\":64.00,\"p10\":64.00}");
        assertThat(Json.write(outlook.worstYear())).contains("\"year\":2001", "\"return\":-0.2000");
        assertThat(outlook.alternatives())
                .map(other -> other.name() + " " + other.probability() + " " + other.p10())
                .containsExactly(
                        "held 0.0000 100.00",
                        "only-cash 0.0000 100.00",
                        "only-shares 0.7500 64.00",
                        "best-fixed 0.7500 64.00",
                        "glide-path 0.5000 80.00");
        assertThat(outlook.levers())
                .isEqualTo(new Levers(new BigDecimal("0.00"), 2004, new BigDecimal("120.00"), null, null, null, null));
        assertThat(Json.write(outlook.byRetirementYear())).startsWith("[{\"year\":2004,\"probability\":0.7500}");
        // With a year left, 71.50 cannot reach 110, 77 and the member's own 100 need shares, and 110 is there.
        assertThat(outlook.policy().balances().get(13)).isEqualByComparingTo("77");
        assertThat(outlook.policy().balances().get(18)).isEqualByComparingTo("100");
        assertThat(outlook.policy().years().get(0).choices().subList(12, 21))
                .containsExactly(null, 1, 1, 1, 1, 1, 1, 1, 0);
        assertThat(outlook.policy().allocations().get(1).weight("shares")).isEqualByComparingTo("1");
    }

    @Test
    void aShortHistorysAlternativesMatchEveryPathCounted() {
        double[] growth = {1.0364, 1.0351, 1.3051, 1.2208};
        for (int target = 120; target < 280; target += 7) {
            Outlook outlook = outlook(Json.parse("""
                    {"fund": {"options": [{"id": "a"}], "criterion": "at-retirement"},
                     "history": [{"year": 1997, "returns": {"a": 0.0364}}, {"year": 1998, "returns": {"a": 0.0351}},
                                 {"year": 1999, "returns": {"a": 0.3051}}, {"year": 2000, "returns": {"a": 0.2208}}],
                     "member": {"asOfYear": 2000, "balance": 100, "target": %d, "retirementYear": 2004, "contribution": 5}}
                    """.formatted(target)));
            int successes = 0;
            for (int path = 0; path < 256; path++) {
                double balance = 100;
                for (int year = 0; year < 4; year++) {
                    balance = balance * growth[(path >> 2 * year) & 3] + 5;
                }
                successes += balance >= target - 0.005 ? 1 : 0;
            }
            assertThat(outlook.alternatives().get(0).probability().doubleValue())
                    .isCloseTo(successes / 256.0, within(0.0001));
        }
    }

    @Test
    void saysSoWhenTheStatedChanceNeedsRisksThatAreNotAdvised() {
        Outlook outlook = outlook(Json.parse(COIN.formatted(0.3, 200)));
        assertThat(outlook.recommendation().status()).isEqualTo(Status.OUT_OF_REACH);
        assertThat(outlook.byYear().get(1).reached()).isEqualByComparingTo("0.25");
        assertThat(outlook.assumptions().get(0)).contains("keep what is held");
    }

    @Test
    void aHopelessMemberIsShownStayingPut() {
        Outlook outlook = outlook(Cases.json("out-of-reach-stays-put"));
        assertThat(outlook.ifMissed().median().doubleValue())
                .isCloseTo(outlook.alternatives().get(0).p50().doubleValue(), within(1500.0));
    }

    @ParameterizedTest
    @MethodSource("names")
    void agreesWithTheAdviceAndItsLeversAreJustEnough(String name) {
        JsonNode json = Cases.json(name);
        Outlook outlook = outlook(json);
        Advice advice = outlook.recommendation();
        assertThat(outlook.assumptions()).contains(Assumptions.PAST);
        checkLevers(json, outlook);
        if (advice.probability() == null) {
            assertThat(outlook.byYear()).isEmpty();
            return;
        }
        double chance = advice.probability().doubleValue();
        assertThat(outlook.byYear()).hasSize(advice.yearsRemaining());
        assertThat(outlook.byYear()).map(Outlook.Year::reached).isSorted();
        // Under a hurdle the outlook follows the advice as it is issued, which does not try for what is out of reach.
        boolean standsStill = json.get("fund").has("switchHurdle") && advice.status() == Status.OUT_OF_REACH;
        assertThat(outlook.byYear().get(advice.yearsRemaining() - 1).reached().doubleValue())
                .isBetween(standsStill ? 0 : chance - 0.003, chance);
        assertThat(outlook.byRetirementYear())
                .map(row -> new Outlook.RetirementYear(row.year(), null, row.probability(), row.income()))
                .contains(new Outlook.RetirementYear(
                        advice.year() + advice.yearsRemaining(), null, advice.probability(), null));
        for (Alternative other : outlook.alternatives()) {
            if (other.name().equals("best-fixed") && !json.get("fund").has("guardrails")) {
                assertThat(other.allowed()).isTrue();
            }
            if (other.name().equals("best-fixed") && other.allowed()) {
                assertThat(other.probability().doubleValue()).isLessThanOrEqualTo(chance + 0.003);
            }
        }
    }

    @Test
    void doesNotDependOnTheCache() {
        Case of = Cases.named("real-rolled-five-years");
        outlook(Cases.json("real-rolled-five-years"));
        assertThat(Outlooks.of(of, SOLVER)).isEqualTo(Outlooks.of(of, new Solver(1 << 20)));
    }

    private static void checkLevers(JsonNode json, Outlook outlook) {
        Levers levers = outlook.levers();
        boolean listed = json.get("member").has("contributions");
        BigDecimal cent = new BigDecimal("0.01");
        if (levers.contribution() != null) {
            assertThat(onTrackWith(json, "contribution", levers.contribution())).isTrue();
            if (levers.contribution().signum() > 0) {
                assertThat(onTrackWith(
                                json, "contribution", levers.contribution().subtract(cent)))
                        .isFalse();
            }
        } else {
            assertThat(listed || outlook.byYear().isEmpty()).isTrue();
        }
        if (levers.target() != null) {
            assertThat(onTrackWith(json, "target", levers.target())).isTrue();
            BigDecimal more = listed ? BigDecimal.valueOf(levers.target().longValue() / 500) : cent;
            assertThat(onTrackWith(json, "target", levers.target().add(more))).isFalse();
        }
        if (levers.retirementYear() != null) {
            for (int year = outlook.recommendation().year() + 1; year <= levers.retirementYear(); year++) {
                assertThat(onTrackWith(json, "retirementYear", BigDecimal.valueOf(year)))
                        .as("retiring in %d", year)
                        .isEqualTo(year == levers.retirementYear());
            }
        }
    }

    private static boolean onTrackWith(JsonNode json, String field, BigDecimal value) {
        JsonNode changed = json.deepCopy();
        ((ObjectNode) changed.get("member")).put(field, value);
        Case of = CaseJson.read(changed);
        Status status = new Advisor(of.fund(), of.history(), SOLVER)
                .advise(of.statement())
                .status();
        return status == Status.ON_TRACK || status == Status.TARGET_REACHED;
    }

    private static Outlook outlook(JsonNode json) {
        Case of = CaseJson.read(json);
        return Outlooks.of(of, SOLVER);
    }
}
