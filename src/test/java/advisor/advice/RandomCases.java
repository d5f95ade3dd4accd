package advisor.advice;

import advisor.json.CaseJson;
import advisor.json.Json;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.SplittableRandom;

/** Seeded cases that lean towards what is hard, each with a target that is neither certain nor hopeless. */
public final class RandomCases {
    private static final Solver SOLVER = new Solver(16 << 20);
    private static final int YEAR = 2023;

    private final SplittableRandom random;
    private final ObjectNode root = Json.MAPPER.createObjectNode();
    private final ObjectNode fund = root.putObject("fund");
    private final ObjectNode member = root.putObject("member");

    private RandomCases(long seed) {
        random = new SplittableRandom(seed);
    }

    /** A case that a test may change before it reads it. */
    public static ObjectNode json(long seed) {
        RandomCases made = new RandomCases(seed);
        made.market();
        made.member();
        made.aim();
        return made.root;
    }

    /** The same under guardrails of one to three rows, and for half the seeds on a ladder and with expected returns. */
    public static ObjectNode guarded(long seed) {
        RandomCases made = new RandomCases(seed);
        made.market();
        made.houseView();
        made.member();
        made.aim();
        return made.root;
    }

    /** An income goal, saving or drawing, that is near enough to what the savings can pay for the chance to be open. */
    public static ObjectNode income(long seed) {
        RandomCases made = new RandomCases(seed);
        made.market();
        if (seed % 2 == 0) {
            made.houseView();
        }
        made.retiree();
        return made.root;
    }

    private void retiree() {
        ObjectNode rules = fund.put("basis", "real").putObject("retirement");
        if (random.nextInt(3) == 0) {
            rules.put("untilAge", random.nextInt(80, 100));
        } else {
            rules.put("lifeTable", random.nextBoolean() ? "us-ssa-2022" : "uk-ons-2022-24");
        }
        int age = random.nextInt(20, 100);
        int retires = random.nextInt(55, 70);
        double income = random.nextDouble(20_000, 90_000);
        ArrayNode other = member.putArray("otherIncome");
        for (int i = (int) pick(0, 1, 1, 1, 2); i > 0; i--) {
            other.addObject()
                    .put("amount", cents(income * pick(0.05, 0.2, 0.45)))
                    .put("fromAge", (int) pick(0, 62, 67, 67, 70));
        }
        double years = Math.max(0, retires - age);
        double need = income * (101 - Math.max(age, retires)) * random.nextDouble(0.15, 0.6);
        member.put("asOfYear", YEAR)
                .put("birthDate", (YEAR - age) + "-06-01")
                .put("retirementAge", retires)
                .put("income", cents(income))
                .put("contribution", cents(need * pick(0, 0.003, 0.01, 0.02)))
                .put("contributionGrowth", pick(0, 0.01, 0.04))
                .put("balance", cents(need * Math.pow(0.95, years)));
    }

    public static Case of(long seed) {
        return CaseJson.read(json(seed));
    }

    public static BigDecimal cents(double amount) {
        return BigDecimal.valueOf(Math.min(amount, 1e12)).setScale(2, RoundingMode.HALF_EVEN);
    }

    private void market() {
        fund.set("options", Json.parse("[{\"id\": \"G\"}, {\"id\": \"F\"}, {\"id\": \"C\"}]"));
        fund.put("step", pick(1, 0.5, 0.25, 0.25, 0.2)).put("basis", random.nextBoolean() ? "real" : "nominal");
        fund.put("outOfReach", 0);
        root.set("history", Cases.json("cautious").get("history").deepCopy());
        int kind = random.nextInt(10);
        for (JsonNode year : root.get("history")) {
            ObjectNode returns = (ObjectNode) year.get("returns");
            if (kind == 0) {
                returns.put("G", 0.03);
            } else if (kind == 1) {
                returns.put("C", cents(random.nextDouble(-0.7, 1))).put("F", cents(random.nextDouble(-0.2, 0.4)));
            }
        }
        switch (random.nextInt(8)) {
            case 0 -> fund.put("window", random.nextInt(3, 8));
            case 1 -> fund.put("window", random.nextInt(8, 20));
            case 2 -> fund.put("halfLife", pick(0.5, 2, 8));
            default -> {}
        }
        if (random.nextInt(10) == 0) {
            fund.putArray("portfolios").addObject().put(random.nextBoolean() ? "G" : "C", 1);
        } else if (random.nextInt(5) < 2) {
            fund.putObject("riskProfiles").put("capped", pick(0.025, 0.04, 0.06, 0.11));
            member.put("riskProfile", "capped");
        }
    }

    private void houseView() {
        ObjectNode shares = ((ObjectNode) fund.at("/options/2")).put("growthShare", 1);
        ((ObjectNode) fund.at("/options/0")).put("growthShare", 0);
        ((ObjectNode) fund.at("/options/1")).put("growthShare", pick(0, 0.3));
        if (random.nextBoolean() && !fund.has("portfolios")) {
            shares.put("expectedReturn", pick(0.03, 0.06));
            fund.put("step", pick(0.1, 0.25)).set("ladder", Json.parse("[{\"G\": 0.7, \"F\": 0.3}, {\"C\": 1}]"));
        }
        ArrayNode rows = fund.putArray("guardrails");
        for (int yearsLeft = random.nextInt(3);
                rows.size() < 1 + random.nextInt(3);
                yearsLeft += random.nextInt(1, 15)) {
            int min = random.nextInt(70);
            rows.addObject()
                    .put("yearsLeft", yearsLeft)
                    .put("min", min / 100.0)
                    .put("max", random.nextInt(min + 10, 101) / 100.0);
        }
    }

    private void member() {
        int years = random.nextInt(3, (int) pick(6, 12, 12, 30, 46, 81));
        member.put("asOfYear", YEAR).put("retirementYear", YEAR + years);
        member.put("criterion", random.nextBoolean() ? "first-hit" : "at-retirement");
        double paid = random.nextDouble(500, 30_000);
        double balance = paid * pick(0, 0.1, 3, 20, 300) * random.nextDouble();
        switch (random.nextInt(8)) {
            case 0 -> balance += paid;
            case 1, 2 -> {
                ArrayNode list = member.putArray("contributions").add(cents(paid));
                double withdrawal = random.nextBoolean() ? 0 : balance + paid * years / 3;
                for (int k = 1; k < years; k++) {
                    list.add(cents(
                            random.nextInt(years) < 2 ? -withdrawal * random.nextDouble() : paid * pick(0, 1, 2)));
                }
            }
            default ->
                member.put("contribution", cents(paid))
                        .put("contributionGrowth", pick(0, 0, 0.02, 0.04, 0.12, -0.03, -0.3));
        }
        member.put("balance", cents(balance)).put("target", 1);
    }

    /** Bisects for the target whose chance is a random one. */
    private void aim() {
        double chance = random.nextInt(4) == 0 ? random.nextDouble(0.97, 1) : random.nextDouble(0.01, 1);
        Case read = CaseJson.read(root);
        Advisor advisor = new Advisor(read.fund(), read.history(), SOLVER);
        double low = 100;
        double high = 1e12;
        for (int i = 0; i < 11; i++) {
            double middle = Math.sqrt(low * high);
            member.put("target", cents(middle));
            if (advisor.advise(CaseJson.read(root).statement()).probability().doubleValue() > chance) {
                low = middle;
            } else {
                high = middle;
            }
        }
        member.put("target", cents(low + (high - low) * random.nextDouble()));
    }

    private double pick(double... values) {
        return values[random.nextInt(values.length)];
    }
}
