package advisor.advice;

import advisor.json.CaseJson;
import advisor.json.StatementJson;
import advisor.solver.Chances;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Prints what a switch hurdle costs, from simulated members who ask the advisor every year. A life's cost is the sum
 * of the chance that each year's advice gives up. Its mean is the fall in the rate of success, with far less noise.
 */
public final class HurdleBenchmark {
    private static final int LIVES = 2000;
    private static final int YEAR = 2025;
    private static final Solver SOLVER = new Solver(256 << 20);

    private HurdleBenchmark() {}

    public static void main(String[] arguments) {
        System.out.println(
                "fund, years left, best chance; then for each hurdle the cost, its standard error, and the share moved a year");
        for (boolean readyMade : List.of(false, true)) {
            for (int[] plan : new int[][] {{40, 5_000, 450_000}, {20, 150_000, 430_000}, {8, 300_000, 400_000}}) {
                Statement member = StatementJson.figures(
                        "{\"asOfYear\": %d, \"retirementYear\": %d, \"balance\": %d, \"target\": %d, \"contribution\": 6000}"
                                .formatted(YEAR, YEAR + plan[0], plan[1], plan[2]));
                System.out.printf(
                        "%-12s %2d %s",
                        readyMade ? "five options" : "two stops",
                        plan[0],
                        of(readyMade, 0).advisor(SOLVER).advise(member).probability());
                for (double hurdle : new double[] {0, 0.0002, 0.001, 0.005}) {
                    Advisor advisor = of(readyMade, hurdle).advisor(SOLVER);
                    List<Life> lives = IntStream.range(0, LIVES)
                            .parallel()
                            .mapToObj(seed -> live(advisor, member, seed))
                            .toList();
                    double cost = mean(lives, Life::cost);
                    System.out.printf(
                            " | %s: %.4f ±%.4f %4.1f%%",
                            BigDecimal.valueOf(hurdle).stripTrailingZeros().toPlainString(),
                            cost,
                            Math.sqrt(mean(lives, life -> Math.pow(life.cost() - cost, 2)) / LIVES),
                            100 * mean(lives, Life::moved));
                }
                System.out.println();
            }
        }
    }

    private record Life(double cost, double moved) {}

    private static Life live(Advisor advisor, Statement start, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int years = start.retirementYear() - YEAR;
        Statement member = start;
        double cost = 0;
        double moved = 0;
        for (int left = years; left > 0; left--) {
            Position position = advisor.position(member);
            Menus menus = advisor.menus(position);
            Advice advice = advisor.advise(position);
            Menu menu = menus.at(left);
            Menu.Item item = menu.nearest(Mix.of(position.fund(), advice.allocation()));
            Chances chances = advisor.chances(position);
            cost += chances.best() - chances.of(menu.indexOf(item));
            moved += left < years ? advice.move().doubleValue() / (years - 1) : 0;
            double[] growth = menus.outcomes().growth(item.mix());
            double paid = member.contribution().doubleValue();
            double balance = member.balance().doubleValue() * growth[random.nextInt(growth.length)] + paid;
            member = member.with(draft -> {
                draft.asOfYear++;
                draft.balance = Rounding.cents(balance);
                draft.contribution = Rounding.cents(paid * 1.01);
                draft.allocation = advice.allocation();
            });
        }
        return new Life(cost, moved);
    }

    /** The demo's fund; or five ready-made options on its ladder, with 20% to 100% in growth, each of them a stop. */
    private static Case of(boolean readyMade, double hurdle) {
        ObjectNode json = Cases.json("worth-a-switch").deepCopy();
        ObjectNode fund = ((ObjectNode) json.get("fund")).put("switchHurdle", hurdle);
        if (readyMade) {
            ((ObjectNode) json.get("member")).remove("allocation");
            fund.put("step", 0.25).remove("defaultAllocation");
            ArrayNode options = fund.putArray("options");
            ArrayNode ladder = fund.putArray("ladder");
            for (int part = 1; part <= 5; part++) {
                options.addObject()
                        .put("id", "o" + part)
                        .put("growthShare", part / 5.0)
                        .put("expectedReturn", (10 + 7 * part) / 1000.0);
                ladder.addObject().put("o" + part, 1);
            }
            for (JsonNode year : json.get("history")) {
                JsonNode past = year.get("returns");
                ObjectNode returns = ((ObjectNode) year).putObject("returns");
                for (int part = 1; part <= 5; part++) {
                    returns.put(
                            "o" + part,
                            Rounding.fourDecimals((part * past.get("C").asDouble()
                                            + (5 - part) * past.get("G").asDouble())
                                    / 5));
                }
            }
        }
        return CaseJson.read(json);
    }

    private static double mean(List<Life> lives, ToDoubleFunction<Life> of) {
        return lives.stream().mapToDouble(of).average().orElseThrow();
    }
}
