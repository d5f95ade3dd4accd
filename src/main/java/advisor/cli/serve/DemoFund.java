package advisor.cli.serve;

import advisor.advice.Allocation;
import advisor.advice.Fund;
import advisor.advice.Performance;
import advisor.advice.Rounding;
import advisor.advice.Statement;
import advisor.cli.bench.Workload;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.json.Resources;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;

/** The demo's fund: the Thrift Savings Plan's five funds, under a house view and with members that are both made up. */
public final class DemoFund {
    public static final Fund FUND = FundJson.read(Json.parse(Resources.text("/data/demo-fund.json")), null);
    /** The year of every statement. The history has one more. */
    public static final int AS_OF_YEAR = 2024;

    public static final int MEMBERS = 1000;
    private static final long SEED = 19_880_101;
    private static final List<Allocation> HELD = FUND.allocations(AS_OF_YEAR);

    private DemoFund() {}

    public static List<Performance> history() {
        return Workload.history("tsp-1988-2025.csv");
    }

    /** Always the same for the same number: one who works for up to 45 years, and wants five to ten salaries by then. */
    public static Statement statement(int number) {
        SplittableRandom random = new SplittableRandom(SEED + number);
        int yearsLeft = random.nextInt(2, 46);
        double salary = random.nextDouble(40_000, 140_000);
        double saved = salary * random.nextDouble(0.08, 0.16);
        return new Statement(
                AS_OF_YEAR,
                Rounding.cents(saved * (46 - yearsLeft) * random.nextDouble(0.6, 2.2)),
                BigDecimal.valueOf(10_000 * Math.round(salary * random.nextDouble(5, 10) / 10_000)),
                AS_OF_YEAR + yearsLeft,
                BigDecimal.valueOf(100 * Math.round(saved / 100)),
                null,
                null,
                null,
                HELD.get(random.nextInt(HELD.size())),
                number % 10 == 3 ? "cautious" : number % 10 == 7 ? "balanced" : null);
    }
}
