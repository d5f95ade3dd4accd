package advisor.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.advice.Advisor;
import advisor.advice.Allocation;
import advisor.advice.Cases;
import advisor.advice.Fund;
import advisor.advice.History;
import advisor.advice.RolledStatement;
import advisor.advice.Statement;
import advisor.cli.bench.DemoFund;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The demo's members, holding what they were advised, are not moved by what hardly changes their prospects. */
class StabilityTest {
    private static final Solver SOLVER = new Solver(64 << 20);

    @Test
    void aCutInFeesChangesFewAllocations() {
        Advisor before = advisor(withFees("{\"fee\": 0.001}"), 2025);
        Advisor after = advisor(withFees("{\"fee\": 0, \"earlierFees\": [{\"until\": 2025, \"fee\": 0.001}]}"), 2025);
        List<Statement> members = following(before);

        assertThat(members)
                .allMatch(member -> after.advise(member)
                        .balance()
                        .equals(before.advise(member).balance()));
        assertThat(share(
                        "changed by a cut in fees",
                        members,
                        member -> !after.advise(member).allocation().equals(member.allocation())))
                .isLessThanOrEqualTo(0.03);
    }

    @Test
    void closingAYearMovesFewGrowthSharesFar() {
        List<Statement> members = following(advisor(DemoFund.FUND, 2024));
        Advisor after = advisor(DemoFund.FUND, 2025);

        assertThat(share(
                        "moved by over ten points",
                        members,
                        member -> Math.abs(growth(after.advise(member).allocation()) - growth(member.allocation()))
                                > 0.1001))
                .isLessThanOrEqualTo(0.1);
    }

    @Test
    void theFundIsThatOfTheAcceptanceCase() {
        ObjectNode demo = FundJson.write(DemoFund.FUND).without(List.of("name", "currency"));
        demo.get("options").forEach(option -> ((ObjectNode) option).remove("name"));

        assertThat(demo).isEqualTo(FundJson.write(Cases.named("from-salary").fund()));
    }

    /** Each with a statement of the advice year, in which they hold what that statement is advised. */
    private static List<Statement> following(Advisor advisor) {
        List<Statement> members = IntStream.range(0, DemoFund.MEMBERS)
                .mapToObj(DemoFund::statement)
                .map(sent -> {
                    Statement rolled = RolledStatement.of(advisor.position(sent));
                    Allocation advised = advisor.advise(rolled).allocation();
                    return rolled.with(draft -> draft.allocation = advised);
                })
                .toList();
        assertThat(share(
                        "between 5% and 95%",
                        members,
                        member -> Math.abs(advisor.advise(member).probability().doubleValue() - 0.5) < 0.45))
                .isGreaterThan(0.25);
        return members;
    }

    private static double share(String what, List<Statement> members, Predicate<Statement> are) {
        double share = members.stream().filter(are).count() / (double) members.size();
        System.out.printf("%.1f%% %s%n", 100 * share, what);
        return share;
    }

    private static double growth(Allocation allocation) {
        return Stream.of("C", "S", "I")
                .mapToDouble(id -> allocation.weight(id).doubleValue())
                .sum();
    }

    private static Fund withFees(String fields) {
        ObjectNode json = FundJson.write(DemoFund.FUND);
        json.get("options").forEach(option -> ((ObjectNode) option).setAll((ObjectNode) Json.parse(fields)));
        return FundJson.read(json, null);
    }

    private static Advisor advisor(Fund fund, int lastYear) {
        return new Advisor(
                fund,
                History.of(
                        fund,
                        DemoFund.history().stream()
                                .filter(year -> year.year() <= lastYear)
                                .toList()),
                SOLVER);
    }
}
