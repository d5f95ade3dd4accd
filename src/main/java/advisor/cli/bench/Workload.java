package advisor.cli.bench;

import advisor.advice.Allocation;
import advisor.advice.Criterion;
import advisor.advice.Figure;
import advisor.advice.Fund;
import advisor.advice.Performance;
import advisor.advice.Statement;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.json.Resources;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The standard workload: the Thrift Savings Plan's real history, and any number of made-up members. */
public final class Workload {
    /** The year of every statement. The history has one more. */
    public static final int AS_OF_YEAR = 2022;

    public static final Fund FUND = FundJson.read(Json.parse("""
            {"id": "tsp", "name": "Thrift Savings Plan (made-up members)", "currency": "USD",
             "options": [{"id": "G", "name": "G Fund"}, {"id": "F", "name": "F Fund"}, {"id": "C", "name": "C Fund"}],
             "step": 0.05, "basis": "real", "contributionGrowth": 0.01,
             "riskProfiles": {"cautious": 0.06, "balanced": 0.11, "growth": 0.15}}
            """), null);

    private static final long SEED = 20_040_601;
    private static final List<String> PROFILES = List.copyOf(FUND.riskProfiles().keySet());
    private static final List<Allocation> HELD = FUND.allocations(AS_OF_YEAR);

    private Workload() {}

    public static String id(long number) {
        return "m-" + number;
    }

    /** Always the same for the same number. Once rolled forward a year, it has 1 to 45 years left. */
    public static Statement statement(long number) {
        SplittableRandom random = new SplittableRandom(SEED + number);
        int profile = random.nextInt(PROFILES.size() + 1);
        return new Statement(
                AS_OF_YEAR,
                money(random, 0, 2_000_000),
                money(random, 200_000, 3_000_000),
                AS_OF_YEAR + 1 + random.nextInt(1, 46),
                random.nextInt(5) == 0 ? BigDecimal.ZERO : money(random, 500, 30_000),
                null,
                null,
                random.nextBoolean() ? Criterion.FIRST_HIT : Criterion.AT_RETIREMENT,
                HELD.get(random.nextInt(HELD.size())),
                profile < PROFILES.size() ? PROFILES.get(profile) : null);
    }

    /** The fund's returns and inflation, one event a year from 1990 to 2023. */
    public static List<Performance> history() {
        return history("tsp.csv");
    }

    /** One event for each row of a file of sample data. An option that is not open yet has an empty cell. */
    public static List<Performance> history(String file) {
        List<String[]> rows = Resources.text("/data/" + file)
                .lines()
                .map(line -> line.split(",", -1))
                .toList();
        return rows.stream().skip(1).map(row -> event(rows.get(0), row)).toList();
    }

    private static Performance event(String[] header, String[] row) {
        List<Figure> figures = new ArrayList<>();
        for (int i = 1; i < row.length; i++) {
            String option = header[i].equals("inflation") ? Figure.INFLATION : header[i];
            if (!row[i].isEmpty()) {
                figures.add(new Figure(Integer.parseInt(row[0]), option, 0, new BigDecimal(row[i])));
            }
        }
        return new Performance(FUND.id(), figures);
    }

    private static BigDecimal money(SplittableRandom random, long least, long most) {
        return BigDecimal.valueOf(random.nextLong(100 * least, 100 * most + 1), 2);
    }
}
