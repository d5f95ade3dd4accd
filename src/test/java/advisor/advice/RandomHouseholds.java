package advisor.advice;

import advisor.json.CaseJson;
import advisor.json.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Seeded households under the shipped rules, and under made-up ones at the limits of what a fund may set. */
public final class RandomHouseholds {
    private final SplittableRandom random;
    private final ObjectNode root;
    private final ObjectNode fund;
    private final ObjectNode rules;
    private final ObjectNode member;

    private RandomHouseholds(long seed) {
        random = new SplittableRandom(seed);
        root = Cases.json(List.of("young-saver", "taxed-saver", "taxed-and-tested")
                        .get((int) (seed % 3)))
                .deepCopy();
        fund = (ObjectNode) root.get("fund");
        rules = (ObjectNode) fund.get("retirement");
        member = root.putObject("member");
    }

    /** Those of the even seeds have a partner. */
    public static ObjectNode json(long seed) {
        RandomHouseholds made = new RandomHouseholds(seed);
        made.rules();
        made.member(seed % 2 == 0);
        return made.root.put("name", "household " + seed).without("expect");
    }

    public static Case of(long seed) {
        return CaseJson.read(json(seed));
    }

    private void rules() {
        fund.put("mayKeep", random.nextBoolean()).put("switchHurdle", 0.0002);
        fund.set(
                "levers",
                Json.parse("{\"minRate\": 0.115, \"maxContribution\": 27500, \"minAge\": 60, \"maxAge\": 73}"));
        if (sometimes(3)) {
            rules.put("survivorShare", random.nextInt(50, 101) / 100.0).put("wageGrowth", random.nextInt(30) / 1000.0);
            rules.putObject("tax").put("drawShare", random.nextInt(5) / 4.0).set("scale", scale(60_000, 0.75));
            rules.putObject("pension")
                    .put("fromAge", random.nextInt(62, 71))
                    .put("withoutHome", random.nextInt(300_000))
                    .putObject("single")
                    .put("amount", random.nextInt(5000, 35_000))
                    .setAll(Map.of(
                            "assets", scale(600_000, 0.2), "income", scale(20_000, 1), "deeming", scale(200_000, 0.2)));
        }
        if (sometimes(6)) {
            rules.put("untilAge", random.nextInt(85, 100)).remove(List.of("lifeTable", "improvement"));
        }
    }

    private ArrayNode scale(int widest, double highest) {
        ArrayNode bands = Json.MAPPER.createArrayNode();
        for (int from = random.nextInt(widest / 3), rows = random.nextInt(4);
                rows > 0;
                rows--, from += random.nextInt(1, widest / 2)) {
            bands.addObject().put("from", from).put("rate", RandomCases.cents(highest * random.nextInt(5) / 4));
        }
        return bands;
    }

    private void member(boolean couple) {
        int year = 2025 - (sometimes(3) ? random.nextInt(1, 4) : 0);
        int age = random.nextInt(sometimes(3) ? 25 : 52, 88);
        double salary = random.nextInt(30_000, 130_000);
        person(member.put("asOfYear", year), year, age, salary);
        if (sometimes(4)) {
            String end = year + "-" + fund.path("yearEnd").asText("12-31");
            member.put(
                    "balanceDate",
                    LocalDate.parse(end)
                            .plusDays(random.nextInt(year == 2025 ? 330 : 365))
                            .toString());
        }
        if (sometimes(3)) {
            member.put("payment", RandomCases.cents(member.get("balance").asDouble() * random.nextDouble(0.03, 0.11)));
        }
        if (sometimes(3)) {
            member.put("income", RandomCases.cents(salary * random.nextDouble(0.5, couple ? 1.2 : 0.8)));
        }
        member.put("homeowner", !sometimes(4))
                .put("otherSavings", sometimes(3) ? random.nextInt(200_000) : 0)
                .put("otherAssets", sometimes(3) ? random.nextInt(80_000) : 0)
                .put("charges", sometimes(3) ? Integer.valueOf(random.nextInt(2000)) : null);
        JsonNode options = fund.get("options");
        member.putObject("allocation")
                .put(options.at("/0/id").asText(), 0.37)
                .put(options.at("/" + random.nextInt(1, 5) + "/id").asText(), 0.63);
        if (couple) {
            person(member.putObject("partner"), year, age + random.nextInt(-12, 13), random.nextInt(20_000, 110_000));
        }
    }

    private void person(ObjectNode person, int year, int age, double salary) {
        int retires = sometimes(2) ? 67 : random.nextInt(58, 71);
        person.put("birthDate", (year - age) + "-03-15")
                .put("sex", sometimes(4) ? null : random.nextBoolean() ? "male" : "female")
                .put("retirementAge", retires)
                .put(age < retires ? "salary" : "lastSalary", salary)
                .put(
                        "balance",
                        RandomCases.cents(salary * Math.max(1, Math.min(age, 67) - 20) * random.nextDouble(0.02, 0.2)));
        if (sometimes(3)) {
            int from = random.nextInt(55, 75);
            person.putArray("otherIncome")
                    .addObject()
                    .put("amount", random.nextInt(25_000))
                    .put("fromAge", from)
                    .put("untilAge", sometimes(2) ? Integer.valueOf(from + random.nextInt(1, 15)) : null)
                    .put("taxedShare", random.nextInt(3) / 2.0);
        }
    }

    private boolean sometimes(int oneIn) {
        return random.nextInt(oneIn) == 0;
    }
}
