package advisor.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import advisor.json.CaseJson;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PropertiesTest {
    private static final double ACCURACY = 0.001;
    private static final Solver SOLVER = new Solver(64 << 20);
    private static final List<ObjectNode> CASES =
            LongStream.range(1000, 1060).mapToObj(RandomCases::json).toList();

    @Test
    void moreBalanceNeverLowersTheChance() {
        for (double factor : new double[] {1.002, 1.1}) {
            neverLowers(json -> change(json, "balance", amount -> raised(amount, factor)));
        }
    }

    @Test
    void moreContributionsNeverLowerTheChance() {
        for (double factor : new double[] {1.002, 1.1}) {
            neverLowers(json -> {
                change(json, "contribution", amount -> raised(amount, factor));
                change(json, "contributions", amount -> raised(amount, factor));
            });
        }
    }

    @Test
    void moreAllocationsNeverLowerTheChance() {
        neverLowers(json -> {
            ObjectNode fund = json.withObject("/fund");
            fund.put("step", fund.get("step").asDouble() / 2).remove("portfolios");
            json.withObject("/member").remove("riskProfile");
        });
    }

    /** But for the half cent by which a balance may miss, which does not scale. */
    @Test
    void scalingEveryAmountChangesNothing() {
        for (ObjectNode json : CASES) {
            ObjectNode scaled = json.deepCopy();
            BigDecimal factor = BigDecimal.valueOf(json.at("/member/target").asDouble() < 1e9 ? 1000 : 1);
            for (String field : List.of("balance", "target", "contribution", "contributions")) {
                change(scaled, field, factor::multiply);
            }

            assertThat(chance(scaled)).as("%s", json.get("member")).isCloseTo(chance(json), within(2e-4));
        }
    }

    private static void neverLowers(Consumer<ObjectNode> improvement) {
        int raised = 0;
        for (ObjectNode json : CASES) {
            ObjectNode better = json.deepCopy();
            improvement.accept(better);
            double gain = chance(better) - chance(json);

            assertThat(gain).as("%s %s", json.get("fund"), json.get("member")).isGreaterThan(-ACCURACY);
            raised += gain > 0 ? 1 : 0;
        }
        assertThat(raised).isGreaterThan(CASES.size() / 4);
    }

    private static BigDecimal raised(BigDecimal amount, double factor) {
        return amount.add(RandomCases.cents(amount.abs().doubleValue() * (factor - 1)));
    }

    private static void change(ObjectNode json, String field, UnaryOperator<BigDecimal> change) {
        ObjectNode member = json.withObject("/member");
        JsonNode old = member.get(field);
        if (old instanceof ArrayNode list) {
            ArrayNode changed = member.putArray(field);
            list.forEach(amount -> changed.add(change.apply(amount.decimalValue())));
        } else if (old != null) {
            member.put(field, change.apply(old.decimalValue()));
        }
    }

    private static double chance(ObjectNode json) {
        Case given = CaseJson.read(json);
        return new Advisor(given.fund(), given.history(), SOLVER)
                .advise(given.statement())
                .probability()
                .doubleValue();
    }
}
