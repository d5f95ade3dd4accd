package advisor.advice;

import advisor.json.CaseJson;
import advisor.json.Json;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;

/** Seeded income goals of the kinds that are hard to solve, each with a chance that is neither certain nor hopeless. */
public final class HardIncomes {
    public enum Kind {
        ORDINARY,
        BEFORE_THE_PENSION,
        FAR_BEHIND,
        FEW_DRAWS,
        TINY_BALANCE,
        LARGE_WITHDRAWALS,
        CHANGING_CONTRIBUTIONS,
        SEVERAL_INCOMES,
        UNTIL_AGE,
        SHORT_HISTORY,
        LONG_HISTORY,
        NEARLY_RISKLESS
    }

    private static final Solver SOLVER = new Solver(16 << 20);

    private final SplittableRandom random;
    private final Set<Kind> kinds;
    private final ObjectNode root = Cases.json("from-salary").deepCopy();
    private final ObjectNode fund = (ObjectNode) root.get("fund");
    private final ObjectNode rules = (ObjectNode) fund.get("retirement");
    private final ObjectNode member = root.putObject("member");

    private HardIncomes(long seed) {
        random = new SplittableRandom(seed);
        kinds = new TreeSet<>(List.of(kind(seed)));
        while (random.nextInt(5) < 2) {
            kinds.add(kind(random.nextInt(1000)));
        }
    }

    /** The seeds take the kinds in turn. Two in five are also of further kinds. */
    public static Kind kind(long seed) {
        return Kind.values()[(int) (seed % Kind.values().length)];
    }

    public static ObjectNode json(long seed) {
        HardIncomes made = new HardIncomes(seed);
        made.market();
        made.member();
        made.aim();
        return made.root.put("name", made.kinds + " " + seed).without("expect");
    }

    private void market() {
        fund.put("outOfReach", 0).put("switchHurdle", 0).put("onTrack", pick(0.5, 0.75, 0.8, 0.95));
        switch (random.nextInt(6)) {
            case 0 -> fund.remove("guardrails");
            case 1 -> fund.put("step", 0.5).remove(List.of("ladder", "guardrails"));
            case 2 -> member.put("riskProfile", "cautious");
            default -> fund.put("step", pick(0.05, 0.1, 0.25));
        }
        if (kinds.contains(Kind.SHORT_HISTORY)) {
            fund.put(random.nextInt(4) == 0 ? "halfLife" : "window", pick(3, 4, 5, 7, 10, 14, 20));
        } else if (kinds.contains(Kind.LONG_HISTORY)) {
            lengthen((int) pick(60, 60, 100, 150, 300));
        }
        if (kinds.contains(Kind.NEARLY_RISKLESS)) {
            fund.remove("guardrails");
            fund.set(
                    "ladder",
                    Json.parse(
                            random.nextInt(3) == 0
                                    ? "[{\"G\": 1}, {\"C\": 1}]"
                                    : "[{\"G\": 1}, {\"G\": 0.96, \"F\": 0.04}]"));
            double calmer = pick(1, 1, 0.3, 0.03, 0);
            for (JsonNode year : root.get("history")) {
                double prices = 1 + year.get("inflation").asDouble();
                double real = (1 + year.at("/returns/G").asDouble()) / prices - 1;
                ((ObjectNode) year.get("returns")).put("G", (1 + calmer * real) * prices - 1);
            }
        }
    }

    /** Made-up earlier years: real ones again, each moved a little. */
    private void lengthen(int years) {
        ArrayNode history = (ArrayNode) root.get("history");
        for (int real = history.size(), year = 2025 - real; history.size() < years; year--) {
            ObjectNode again = history.get(random.nextInt(real)).deepCopy();
            ObjectNode returns = again.put("year", year).withObject("returns").retain("G", "F", "C");
            returns.put("C", returns.get("C").asDouble() + random.nextDouble(-0.08, 0.08));
            returns.put("F", returns.get("F").asDouble() + random.nextDouble(-0.03, 0.03));
            history.add(again);
        }
    }

    private void member() {
        int retires =
                kinds.contains(Kind.BEFORE_THE_PENSION) ? random.nextInt(55, 67) : (int) pick(60, 65, 67, 67, 67, 70);
        boolean saves = kinds.contains(Kind.TINY_BALANCE)
                || kinds.contains(Kind.LARGE_WITHDRAWALS)
                || kinds.contains(Kind.CHANGING_CONTRIBUTIONS);
        int age = saves || random.nextInt(3) > 0
                ? Math.max(18, retires - random.nextInt(1, (int) pick(4, 8, 20, 50)))
                : retires + random.nextInt((int) pick(3, 15, 35));
        if (kinds.contains(Kind.FEW_DRAWS) && random.nextInt(3) == 0) {
            int older = Math.max(0, random.nextInt(96, 118) - Math.max(age, retires));
            age += older;
            retires += older;
        } else if (kinds.contains(Kind.FEW_DRAWS) || kinds.contains(Kind.UNTIL_AGE)) {
            int draws = kinds.contains(Kind.FEW_DRAWS) ? random.nextInt(1, 6) : random.nextInt(6, 36);
            rules.put("untilAge", Math.min(120, Math.max(age, retires) + draws)).remove("lifeTable");
        }
        double paid = random.nextDouble(1000, 20_000);
        double balance = kinds.contains(Kind.TINY_BALANCE)
                ? pick(0, 0, 0.01, 50, 1000)
                : paid * pick(2, 8, 30, 30, 100) * random.nextDouble(0.5, 1.5);
        member.put("asOfYear", 2025)
                .put("birthDate", (2025 - age) + "-06-01")
                .put("retirementAge", retires)
                .put("balance", RandomCases.cents(balance))
                .put("sex", random.nextInt(3) == 0 ? null : random.nextBoolean() ? "male" : "female");
        if (kinds.contains(Kind.LARGE_WITHDRAWALS)) {
            withdraw(retires - age, balance, paid);
        } else if (saves || random.nextInt(5) > 0) {
            double growth = kinds.contains(Kind.CHANGING_CONTRIBUTIONS) ? random.nextInt(-50, 51) / 100.0 : 0.01;
            member.put(
                            "contribution",
                            RandomCases.cents(paid / Math.pow(1 + Math.max(0, growth), (retires - age) / 2.0)))
                    .put("contributionGrowth", growth);
        }
        if (kinds.contains(Kind.SEVERAL_INCOMES)) {
            ArrayNode other = member.putArray("otherIncome");
            for (int i = random.nextInt(2, 5); i > 0; i--) {
                other.addObject()
                        .put("amount", random.nextInt(500, 15_000))
                        .put("fromAge", Math.min(119, retires + random.nextInt(-2, 20)));
            }
        }
    }

    /** Either a level amount every year, or a few large ones between payments. */
    private void withdraw(int years, double balance, double paid) {
        ArrayNode list = member.putArray("contributions");
        boolean level = random.nextBoolean() && balance > paid;
        double share = random.nextDouble(0.5, 1.2);
        for (int k = 0; k < years; k++) {
            double large = random.nextInt(years) < 2 ? -share * (balance + k * paid) : paid * pick(0, 1, 1, 10);
            list.add(RandomCases.cents(level ? -share * balance / years : large));
        }
    }

    /** Bisects for the income whose chance is a random one. */
    private void aim() {
        double chance =
                kinds.contains(Kind.FAR_BEHIND) ? random.nextDouble(0.005, 0.12) : random.nextDouble(0.05, 0.995);
        Case read = CaseJson.read(root);
        Advisor advisor = read.advisor(SOLVER);
        double low = 10;
        double high = 1e10;
        for (int i = 0; i < 12; i++) {
            BigDecimal middle = RandomCases.cents(Math.sqrt(low * high));
            Position position = advisor.position(read.statement().with(draft -> draft.income = middle));
            if (advisor.verdict(position).probability().doubleValue() > chance) {
                low = middle.doubleValue();
            } else {
                high = middle.doubleValue();
            }
        }
        member.put("income", RandomCases.cents(low + (high - low) * random.nextDouble()));
    }

    private double pick(double... values) {
        return values[random.nextInt(values.length)];
    }
}
