import advisor.advice.*;
import advisor.solver.Solver;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.*;

/** Uses what release 1.1.0 added to the library. */
class Program {
    public static void main(String[] args) {
        Fund plain = new Fund("sample", "Sample", "USD", List.of(Option.of("bonds"), Option.of("stocks")), n("0.1"),
                null, null, Criterion.AT_RETIREMENT, Basis.REAL, null, null, 3, n("1"), n("0.01"), n("0"),
                Map.of(), n("0.75"), n("0.01"), java.time.MonthDay.of(12, 31));
        Fund fund = plain.retiring(
                new Retirement(67, n("0.7"), n("30000"), List.of(new OtherIncome(n("22000"), 67)), null,
                        LifeTable.named("us-ssa-2022"), null),
                n("0.1"));
        History history = History.of(fund, List.of(
                year(2021, "0.02", "0.25", "0.02"), year(2022, "0.01", "-0.15", "0.04"), year(2023, "0.03", "0.14", "0.02")));
        Advisor advisor = new Advisor(fund, history, new Solver(1 << 26));
        Statement saver = Statement.of(2023, n("95000"), LocalDate.of(1985, 4, 12), n("84000"));
        Statement drawer = Statement.of(2022, n("400000"), LocalDate.of(1949, 10, 1), null).with(draft -> {
            draft.sex = Sex.FEMALE;
            draft.income = n("45000");
        });
        for (Statement member : List.of(saver, saver.with(draft -> draft.retirementAge = 63), drawer)) {
            Advice advice = advisor.advise(member);
            System.out.println(Arrays.asList(advice.yearsRemaining(), advice.status(), advice.allocation().weights(),
                    advice.probability(), advice.move(), advice.phase(), advice.income(), advice.incomeSource(),
                    advice.balance(), advice.assumedDrawn(), advice.target()));
        }
    }

    static Performance year(int year, String bonds, String stocks, String inflation) {
        return new Performance("sample", List.of(new Figure(year, "bonds", 0, n(bonds)),
                new Figure(year, "stocks", 0, n(stocks)), new Figure(year, Figure.INFLATION, 0, n(inflation))));
    }

    static BigDecimal n(String number) {
        return new BigDecimal(number);
    }
}
