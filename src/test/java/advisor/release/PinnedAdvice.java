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

    /** A long history makes every member slow. */
    private static final int MEMBERS_ON_A_LONG_HISTORY = 12;

    private PinnedAdvice() {}

    /** A line a member: the values of the advice's fields, as they are published. */
    static List<String> lines() {
        Solver solver = new Solver(256 << 20);
        return Cases.FIRST.parallelStream().flatMap(json -> lines(json, solver)).toList();
    }

    private static Stream<String> lines(JsonNode json, Solver solver) {
        String name = json.path("name").asText();
        Case given = CaseJson.read(json);
        Advisor advisor = new Advisor(given.fund(), given.history(), solver).on(Engine.ONE);
        Random random = new Random(name.hashCode());
        List<String> lines = new ArrayList<>(List.of(line(name, advisor.advise(given.statement()))));
        int members = json.path("history").size() > 100 ? MEMBERS_ON_A_LONG_HISTORY : MEMBERS_A_FUND;
        for (int i = 0; i < members; i++) {
            ObjectNode member = member(given, random);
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

    private static int pick(Random random, int... values) {
        return values[random.nextInt(values.length)];
    }

    private static BigDecimal cents(long cents) {
        return BigDecimal.valueOf(cents, 2);
    }
}
