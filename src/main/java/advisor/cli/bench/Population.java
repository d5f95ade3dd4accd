package advisor.cli.bench;

import advisor.advice.Fund;
import advisor.advice.Performance;
import advisor.advice.Statement;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.LongStream;

/**
 * A fund to measure on, and any number of its members.
 *
 * @param history its last year is the one that is run
 * @param whatIfs the patches that a member with this statement tries
 */
record Population(
        Fund fund,
        List<Performance> history,
        IntFunction<Statement> statement,
        Function<JsonNode, List<String>> whatIfs) {
    static final Population STANDARD =
            new Population(Workload.FUND, Workload.history(), Workload::statement, Population::forTarget);
    static final Population FUND_LIKE =
            new Population(DemoFund.FUND, DemoFund.history(), DemoFund::person, Population::forIncome);

    static final Population HOUSEHOLDS = new Population(
            HouseholdFund.FUND, HouseholdFund.history(), HouseholdFund::statement, Population::forIncome);

    /** Of a member's outlook, from the advice year. */
    private static List<String> forTarget(JsonNode outlook) {
        JsonNode statement = outlook.path("statement");
        return List.of(
                patch("contribution", statement.path("contribution").asLong() + 1000),
                patch("contribution", statement.path("contribution").asLong() + 5000),
                patch("retirementYear", statement.path("retirementYear").asLong() + 2),
                patch("target", statement.path("target").asLong() * 9 / 10));
    }

    private static List<String> forIncome(JsonNode outlook) {
        long income = outlook.at("/recommendation/income").asLong();
        long age = outlook.at("/retirement/age").asLong();
        return outlook.at("/recommendation/yearsRemaining").asInt() == 0
                ? LongStream.of(80, 90, 110, 120)
                        .mapToObj(percent -> patch("income", income * percent / 100))
                        .toList()
                : List.of(
                        patch("contributionRate", 0.15),
                        patch("contributionRate", 0.22),
                        patch("retirementAge", age + 2),
                        patch("income", income * 9 / 10));
    }

    private static String patch(String field, Number value) {
        return "{\"" + field + "\": " + value + "}";
    }
}
