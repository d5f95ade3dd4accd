package advisor.service.report;

import advisor.json.Json;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A fund with every kind of member: savers, those who draw, those with a target, the retired and one who lacks data. */
final class MixedFund {
    static final String DEFINITION = """
        {"options": [{"id": "cash", "expectedReturn": 0.01}, {"id": "bonds", "expectedReturn": 0.015}, {"id": "shares", "expectedReturn": 0.045, "fee": 0.01}],
         "step": 0.5, "basis": "real", "contributionRate": 0.1,
         "retirement": {"age": 65, "replacementRate": 0.5, "minIncome": 15000, "untilAge": 85}}""";

    private MixedFund() {}

    static TestFund create(int members) {
        TestFund fund = new TestFund(TestService.shared(), TestService.newFundId());
        fund.service().operator().put(fund.path(""), DEFINITION).ok();
        Random random = new Random(5);
        for (int year = 2006; year <= 2021; year++) {
            fund.service()
                    .operator()
                    .post(
                            fund.path("/performance"),
                            year(fund, year, year == 2008 ? -0.37 : random.nextInt(-15, 30) / 100.0))
                    .ok();
        }
        fund.service()
                .operator()
                .post(
                        fund.path("/statements"),
                        IntStream.range(0, members)
                                .mapToObj(i -> member(fund, i, 0))
                                .toList())
                .ok();
        fund.settle();
        return fund;
    }

    static ObjectNode year(TestFund fund, int year, double shares) {
        ObjectNode event = fund.year(year, shares).put("inflation", 0.02);
        event.withObjectProperty("returns").put("cash", year % 4 * 0.02).put("bonds", year % 3 * 0.04);
        return event;
    }

    static ObjectNode member(TestFund fund, int i, int variant) {
        SplittableRandom random = new SplittableRandom(1000L * variant + i);
        ObjectNode statement = fund.statement("m-" + i, 0)
                .put("balance", BigDecimal.valueOf(random.nextInt(90_000_000), 2))
                .put("asOfYear", i == 7 ? 2000 : 2020);
        if (i % 4 == 3) {
            statement.put("target", 350_000).put("retirementYear", 2020 + i % 9);
        } else {
            int age = 45 + random.nextInt(30);
            statement
                    .put("birthDate", 2020 - age + "-05-05")
                    .put("salary", age < 65 ? 50_000 : 0)
                    .remove(List.of("target", "retirementYear"));
        }
        return switch (random.nextInt(3)) {
            case 0 -> statement.without("allocation");
            case 1 ->
                statement.set("allocation", Json.parse("{\"cash\": 0.3333, \"bonds\": 0.3333, \"shares\": 0.3333}"));
            default -> statement.set("allocation", Json.parse("{\"bonds\": 0.125, \"shares\": 0.875}"));
        };
    }
}
