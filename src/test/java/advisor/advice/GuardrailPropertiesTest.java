package advisor.advice;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.CaseJson;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Seeded funds with a house view. What is expected is worked out here from the case's JSON, apart from the model. */
class GuardrailPropertiesTest {
    private static final Solver SOLVER = new Solver(64 << 20);
    private static final double ACCURACY = 0.001;

    @Test
    void noAdviceLiesOutsideWhereAnAllocationLiesInside() {
        Set<Status> seen = new HashSet<>();
        for (int seed = 0; seed < 120; seed++) {
            ObjectNode json = unprofiled(seed);
            ((ObjectNode) json.get("fund")).put("outOfReach", 0.2).put("switchHurdle", seed % 3 * 0.002);
            ObjectNode member = (ObjectNode) json.get("member");
            member.putObject("allocation").put(seed % 2 == 0 ? "G" : "C", 1);
            if (seed % 7 == 0) {
                member.put("target", member.get("balance").decimalValue().max(BigDecimal.ONE));
            }
            Advice advice = advise(json);
            List<Allocation> inside = inside(json, advice.yearsRemaining());
            if (!inside.isEmpty()) {
                assertThat(advice.allocation()).as("seed %d", seed).isIn(inside);
                seen.add(advice.status());
            }
        }
        assertThat(seen).containsOnly(Status.ON_TRACK, Status.AT_RISK, Status.OUT_OF_REACH, Status.TARGET_REACHED);
    }

    @Tag("long")
    @Test
    void narrowerGuardrailsNeverRaiseTheChance() {
        int lowered = 0;
        for (int seed = 0; seed < 120; seed++) {
            ObjectNode wide = unprofiled(seed);
            ObjectNode narrow = wide.deepCopy();
            SplittableRandom random = new SplittableRandom(seed);
            for (JsonNode row : narrow.at("/fund/guardrails")) {
                double width = row.get("max").asDouble() - row.get("min").asDouble();
                ((ObjectNode) row)
                        .put(
                                "min",
                                Math.ceil(1000 * (row.get("min").asDouble() + random.nextDouble(0.3) * width)) / 1000)
                        .put(
                                "max",
                                Math.floor(1000 * (row.get("max").asDouble() - random.nextDouble(0.3) * width)) / 1000);
            }
            Advice before = advise(wide);
            if (IntStream.rangeClosed(1, before.yearsRemaining())
                    .noneMatch(left -> inside(narrow, left).isEmpty())) {
                double change = advise(narrow)
                        .probability()
                        .subtract(before.probability())
                        .doubleValue();
                assertThat(change).as("seed %d", seed).isLessThanOrEqualTo(ACCURACY);
                lowered += change < -ACCURACY ? 1 : 0;
            }
        }
        assertThat(lowered).isGreaterThan(15);
    }

    @Test
    void smallProblemsAgreeWithBruteForce() {
        int undecided = 0;
        int stayed = 0;
        for (int seed = 0; seed < 400; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int years = random.nextInt(1, 5);
            ObjectNode json = small(random, years);
            Advice advice = advise(json);
            Brute brute = new Brute(json);
            double chance = advice.probability().doubleValue();

            // So few outcomes make every chance steep, so it need be right only for a target within 0.1%.
            assertThat(chance)
                    .as("seed %d", seed)
                    .isBetween(brute.best(years, 100, 1.001) - ACCURACY, brute.best(years, 100, 0.999) + ACCURACY);
            undecided += chance > 0.01 && chance < 0.99 ? 1 : 0;
            if (years <= 2) {
                double held = json.at("/member/allocation/C").asDouble();
                ToDoubleFunction<Double> score =
                        share -> brute.held(years, 100, 1, share) - 0.005 * Math.abs(share - held);
                double advised = advice.allocation().weight("C").doubleValue();
                assertThat(advised).isIn(brute.shares(years));
                assertThat(score.applyAsDouble(advised))
                        .as("seed %d", seed)
                        .isGreaterThan(brute.shares(years).stream()
                                        .mapToDouble(score)
                                        .max()
                                        .orElseThrow()
                                - 0.000011);
                assertThat(advice.move().doubleValue()).isEqualTo(Math.abs(advised - held));
                stayed += advised == held ? 1 : 0;
            }
        }
        assertThat(undecided).isGreaterThan(150);
        assertThat(stayed).isGreaterThan(20);
    }

    private static ObjectNode small(SplittableRandom random, int years) {
        ObjectNode json = (ObjectNode) Json.parse("""
                {"fund": {"options": [{"id": "G", "growthShare": 0}, {"id": "C", "growthShare": 1, "fee": 0.01, "expectedReturn": 0.06}],
                          "ladder": [{"G": 1}, {"C": 1}], "step": 0.25, "switchHurdle": 0.005, "outOfReach": 0, "criterion": "at-retirement"},
                 "history": [], "member": {"asOfYear": 2003, "balance": 100, "contribution": 5}}""");
        ArrayNode rows = ((ObjectNode) json.get("fund")).putArray("guardrails");
        for (int yearsLeft : new int[] {1, 4}) {
            int min = random.nextInt(70);
            rows.addObject()
                    .put("yearsLeft", yearsLeft)
                    .put("min", min / 100.0)
                    .put("max", random.nextInt(min, 101) / 100.0);
        }
        for (int year = 2000; year <= 2003; year++) {
            json.withArray("history")
                    .addObject()
                    .put("year", year)
                    .putObject("returns")
                    .put("G", random.nextInt(500) / 1e4)
                    .put("C", random.nextInt(-3000, 4000) / 1e4);
        }
        double held = random.nextInt(5) / 4.0;
        ((ObjectNode) json.get("member"))
                .put("retirementYear", 2003 + years)
                .put("target", 100 + random.nextInt(-500, 2000 * years) / 100.0)
                .putObject("allocation")
                .put("G", 1 - held)
                .put("C", held);
        return json;
    }

    /** Every path of a {@link #small} case. An allocation is its weight in C. */
    private static final class Brute {
        private final JsonNode json;
        private final double[] cash;
        private final double[] shares;

        Brute(JsonNode json) {
            this.json = json;
            cash = json.get("history")
                    .valueStream()
                    .mapToDouble(year -> 1 + year.at("/returns/G").asDouble())
                    .toArray();
            double[] past = json.get("history")
                    .valueStream()
                    .mapToDouble(year -> 1 + year.at("/returns/C").asDouble())
                    .toArray();
            double mean = Math.pow(past[0] * past[1] * past[2] * past[3], 0.25);
            shares = DoubleStream.of(past)
                    .map(growth -> growth * 1.06 / mean * 0.99)
                    .toArray();
        }

        List<Double> shares(int left) {
            ToDoubleFunction<Double> outside =
                    share -> Math.max(0, Math.max(bound(json, "min", left) - share, share - bound(json, "max", left)));
            List<Double> all = List.of(0.0, 0.25, 0.5, 0.75, 1.0);
            double least = all.stream().mapToDouble(outside).min().orElseThrow();
            return all.stream()
                    .filter(share -> outside.applyAsDouble(share) <= least + 1e-9)
                    .toList();
        }

        double best(int left, double balance, double scale) {
            if (left == 0) {
                return balance >= scale * json.at("/member/target").asDouble() - 0.005 ? 1 : 0;
            }
            return shares(left).stream()
                    .mapToDouble(share -> held(left, balance, scale, share))
                    .max()
                    .orElseThrow();
        }

        double held(int left, double balance, double scale, double share) {
            return IntStream.range(0, 4)
                    .mapToDouble(t -> best(left - 1, balance * (share * shares[t] + (1 - share) * cash[t]) + 5, scale))
                    .average()
                    .orElseThrow();
        }
    }

    private static ObjectNode unprofiled(int seed) {
        ObjectNode json = RandomCases.guarded(seed);
        ((ObjectNode) json.get("member")).remove("riskProfile");
        return json;
    }

    private static Advice advise(JsonNode json) {
        Case of = CaseJson.read(json);
        return of.advisor(SOLVER).advise(of.statement());
    }

    private static List<Allocation> inside(JsonNode json, int left) {
        return FundJson.read(json.get("fund"), "f").allocations(2024).stream()
                .filter(allocation -> {
                    double share = json.at("/fund/options")
                            .valueStream()
                            .mapToDouble(option -> option.get("growthShare").asDouble()
                                    * allocation
                                            .weight(option.get("id").asText())
                                            .doubleValue())
                            .sum();
                    return share >= bound(json, "min", left) - 1e-9 && share <= bound(json, "max", left) + 1e-9;
                })
                .toList();
    }

    /** The rows are in order. */
    private static double bound(JsonNode json, String side, int left) {
        JsonNode before = null;
        for (JsonNode row : json.at("/fund/guardrails")) {
            int at = row.get("yearsLeft").asInt();
            if (at >= left) {
                double beyond = before == null
                        ? 0
                        : (at - left) / (at - before.get("yearsLeft").asDouble());
                return (1 - beyond) * row.get(side).asDouble()
                        + (before == null ? 0 : beyond * before.get(side).asDouble());
            }
            before = row;
        }
        return before.get(side).asDouble();
    }
}
