import advisor.advice.*;
import advisor.hitting.*;
import advisor.input.BadInput;
import advisor.solver.Solver;
import java.math.BigDecimal;
import java.time.MonthDay;
import java.util.*;

/** Uses the library as release 1.0.0 documented it. */
class Program {
    public static void main(String[] args) {
        Allocation half = new Allocation(Map.of("bonds", n("0.5"), "stocks", n("0.5")));
        Option stocks = new Option("stocks", "Stocks", n("0.001"), n("0"), n("0.9"), null, null, null);
        Fund fund = new Fund("sample", "Sample", "USD", List.of(Option.of("bonds"), stocks), n("0.1"), null, half,
                Criterion.AT_RETIREMENT, Basis.NOMINAL, null, n("10"), 3, n("1"), n("0.01"), n("0.15"),
                Map.of("cautious", n("0.1")), n("0.75"), n("0.01"), MonthDay.of(6, 30));
        History history = History.of(fund, List.of(
                Performance.of("sample", 2021, Map.of("bonds", 0.02, "stocks", 0.25)),
                Performance.of("sample", 2022, Map.of("bonds", 0.01, "stocks", -0.15)),
                new Performance("sample", List.of(
                        new Figure(2023, "bonds", 0, n("0.03")), new Figure(2023, "stocks", 0, n("0.2"))))));
        Advisor advisor = new Advisor(fund, history, new Solver(1 << 24));
        for (Statement member : List.of(
                Statement.of(2023, n("100000"), n("115000"), 2024, n("5000")),
                new Statement(2022, n("100000"), n("250000"), 2033, n("5000"), n("0.02"), null,
                        Criterion.FIRST_HIT, half, "cautious"))) {
            Advice advice = advisor.advise(member);
            int years = member.retirementYear() - member.asOfYear();
            System.out.println(List.of(years, member.target(), advice.year(), advice.yearsRemaining(),
                    advice.status(), advice.allocation().weights(), advice.probability(), advice.balance(),
                    advice.balanceSource(), advice.target(), advice.criterion(), advice.basis(), advice.validUntil()));
        }
        try {
            Statement.of(2023, n("-1"), n("1"), 2024, n("0"));
        } catch (BadInput bad) {
            System.out.println(bad.field());
        }

        Fraction even = Fraction.of(1, 2);
        DecisionProcess process = new DecisionProcess(
                List.of(new Transition("s", "safe", "s", Fraction.ONE, Fraction.ONE),
                        new Transition("s", "bold", "s", Fraction.ZERO, even),
                        new Transition("s", "bold", "s", Fraction.of(3), even)),
                Fraction.ONE);
        for (Solution solution : List.of(process.solve(2), process.solve(2, new Mesh(Fraction.of(8), 9)),
                process.solve(2, (stepsLeft, state) -> "safe"))) {
            ValueFunction.Interval at = solution.valueFunction(2, "s").at(Fraction.of(3));
            System.out.println(at.probability() + " " + at.actions() + " "
                    + solution.valueFunction(1, "s").intervals().size());
        }
        System.out.println(process.solve(2).targetIndependentPolicy());
    }

    static BigDecimal n(String number) {
        return new BigDecimal(number);
    }
}
