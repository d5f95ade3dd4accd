package advisor.release;

import advisor.advice.Advisor;
import advisor.advice.Case;
import advisor.advice.Cases;
import advisor.advice.Engine;
import advisor.json.CaseJson;
import advisor.json.Json;
import advisor.json.StatementJson;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The advice for every acceptance case, and for made-up members of each one's fund. They come from a seed, by a
 * generator whose algorithm Java specifies, and must never change: each release's fixture holds their answers.
 */
final class PinnedAdvice {
    private static final int MEMBERS_A_FUND = 70;

    /** A long history makes every member slow, and later engines have twice the funds. */
    private static final int FEW_MEMBERS = 12;

    private PinnedAdvice() {}

    /** A line a member: the values of the advice's fields, as they are published. */
    static List<String> lines(Engine engine) {
        Solver solver = new Solver(256 << 20);
        return (engine == Engine.ONE ? Cases.FIRST : Cases.RELEASED)
                .parallelStream().flatMap(json -> lines(json, engine, solver)).toList();
    }

    private static Stream<String> lines(JsonNode json, Engine engine, Solver solver) {
        String name = json.path("name").asText();
        Case given = CaseJson.read(json);
        Advisor advisor = new Advisor(given.fund(), given.history(), solver).on(engine);
        Random random = new Random(name.hashCode());
        List<String> lines = new ArrayList<>(List.of(line(name, advisor.advise(given.statement()))));
        int members = engine != Engine.ONE || json.path("history").size() > 100 ? FEW_MEMBERS : MEMBERS_A_FUND;
        for (int i = 0; i < members; i++) {
            ObjectNode member = given.statement().target() == null ? person(given, random) : member(given, random);
            lines.add(line(
                    name + "/" + i,
                    advisor.advise(StatementJson.read(member, "f", "m").toAdviseOn())));
        }
        return lines.stream();
    }

    private static String line(String name, Object advice) {
        return Json.parse(Json.write(advice))
                .valueStream()
                .map(Json::write)
                .collect(Collectors.joining(" ", name + " ", ""))
                .replace("\"", "");
    }

    private static ObjectNode member(Case like, Random random) {
        int asOfYear = like.statement().asOfYear() - pick(random, 0, 0, 0, 1, 1, 4);
        int years = random.nextInt(pick(random, 4, 12, 25, 25, 46, 46, 81));
        long balance = pick(random, 0, 1, 10, 10, 100, 100) * (long) random.nextInt(1_000_000);
        long paid = pick(random, 0, 1, 100, 100, 100) * (long) random.nextInt(30_000);
        // Around what the savings would come to, so that most chances are neither 0 nor 1.
        double reach = (balance + paid * years) * StrictMath.exp(years * 0.07 * random.nextDouble());
        ObjectNode member = Json.MAPPER
                .createObjectNode()
                .put("asOfYear", asOfYear)
                .put("retirementYear", asOfYear + years)
                .put("balance", cents(balance))
                .put("target", cents(1 + (long) (reach * (0.8 + 0.5 * random.nextDouble()))));
        switch (random.nextInt(8)) {
            case 0 -> {
                ArrayNode list = member.putArray("contributions");
                for (int k = 0; k < years; k++) {
                    list.add(cents(paid * pick(random, 1, 1, 1, 1, 2, 2, 0, -3)));
                }
            }
            case 1 ->
                member.put("contribution", cents(paid))
                        .put("contributionGrowth", cents(pick(random, 2, 5, 12, -3, -30)));
            default -> member.put("contribution", cents(paid));
        }
        if (random.nextBoolean()) {
            member.put("criterion", random.nextBoolean() ? "first-hit" : "at-retirement");
        }
        if (random.nextBoolean()) {
            int options = like.fund().options().size();
            member.putObject("allocation")
                    .put(like.fund().options().get(random.nextInt(options)).id(), 1);
        }
        List<String> profiles = List.copyOf(like.fund().riskProfiles().keySet());
        int profile = random.nextInt(profiles.size() + 1);
        return profile < profiles.size() ? member.put("riskProfile", profiles.get(profile)) : member;
    }

    /** One who saves for an income, or draws it. */
    private static ObjectNode person(Case like, Random random) {
        int asOfYear = like.statement().asOfYear() - pick(random, 0, 0, 1, 3);
        int age = 19 + random.nextInt(72);
        int retirementAge = pick(random, 60, 63, 67, 67, 67, 70);
        long salary = 2_000_000 + random.nextInt(10_000_000);
        ObjectNode member = Json.MAPPER
                .createObjectNode()
                .put("asOfYear", asOfYear)
                .put("birthDate", (asOfYear - age) + "-04-12")
                .put("retirementAge", retirementAge)
                .put("balance", cents(salary * random.nextInt(Math.min(age, 65) - 18) / 3))
                .put(age < retirementAge ? "salary" : "lastSalary", cents(salary))
                .put("contributionRate", cents(random.nextInt(20)));
        if (like.statement().income() != null) {
            member.put("income", cents(salary * 6 / 10));
        }
        return random.nextInt(3) == 0 ? member : member.put("sex", random.nextBoolean() ? "male" : "female");
    }

    private static int pick(Random random, int... values) {
        return values[random.nextInt(values.length)];
    }

    private static BigDecimal cents(long cents) {
        return BigDecimal.valueOf(cents, 2);
    }
}
