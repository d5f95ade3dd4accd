import advisor.advice.*;
import advisor.solver.Solver;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.*;

/** Uses what release 1.2.0 added to the library. */
class Program {
    public static void main(String[] args) {
        Fund plain = new Fund("sample", "Sample", "AUD", List.of(Option.of("bonds"), Option.of("stocks")), n("0.1"),
                null, null, Criterion.AT_RETIREMENT, Basis.REAL, null, null, 3, n("1"), n("0.01"), n("0"),
                Map.of(), n("0.75"), n("0.01"), java.time.MonthDay.of(12, 31));
        Pension.Terms terms = new Pension.Terms(n("30000"), scale("320000", "0.078"), Scale.NONE, Scale.NONE);
        HouseholdRules rules = new HouseholdRules(n("0.01"), n("0.7"), null, new Pension(67, n("250000"), terms, null),
                new Tax(n("0.75"), scale("18000", "0.2")), List.of(new MinimumDraw(65, n("0.05"))));
        Retirement retirement = new Retirement(67, n("0.7"), n("30000"), List.of(), null, LifeTable.named("au-alt-2020-22"), null);
        Fund fund = plain.retiring(retirement.with(rules), n("0.1")).with(new FundTerms(n("78"), false, LeverLimits.NONE, null));
        History history = History.of(fund, List.of(
                year(2021, "0.02", "0.25", "0.02"), year(2022, "0.01", "-0.15", "0.04"), year(2023, "0.03", "0.14", "0.02")));
        Advisor advisor = new Advisor(fund, history, new Solver(1 << 26));
        Statement couple = Statement.of(2023, n("300000"), LocalDate.of(1962, 4, 12), n("120000"))
                .with(draft -> draft.partner = Partner.of(LocalDate.of(1960, 9, 10)));
        Statement pensioner = Statement.of(2023, n("340000"), LocalDate.of(1950, 3, 1), null).with(draft -> {
            draft.payment = n("24000");
            draft.balanceDate = LocalDate.of(2024, 4, 30);
        });
        for (Statement member : List.of(couple, pensioner)) {
            Advice advice = advisor.advise(member);
            System.out.println(Arrays.asList(advice.status(), advice.allocation().weights(), advice.probability(),
                    advice.income(), advice.draw(), advice.balanceDate(), advice.target()));
        }
    }

    static Scale scale(String from, String rate) {
        return new Scale(List.of(new Scale.Band(n(from), n(rate))));
    }

    static Performance year(int year, String bonds, String stocks, String inflation) {
        return new Performance("sample", List.of(new Figure(year, "bonds", 0, n(bonds)),
                new Figure(year, "stocks", 0, n(stocks)), new Figure(year, Figure.INFLATION, 0, n(inflation))));
    }

    static BigDecimal n(String number) {
        return new BigDecimal(number);
    }
}
