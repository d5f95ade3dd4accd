package advisor.cli.bench;

import advisor.advice.Allocation;
import advisor.advice.Fund;
import advisor.advice.Performance;
import advisor.advice.Rounding;
import advisor.advice.Sex;
import advisor.advice.Statement;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.json.Resources;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;

/** The demo's fund: the Thrift Savings Plan's five funds, under a house view and with members that are both made up. */
public final class DemoFund {
    public static final Fund FUND = FundJson.read(Json.parse(Resources.text("/data/demo-fund.json")), null);
    /** The year of every statement. The history has one more. */
    public static final int AS_OF_YEAR = 2024;

    public static final int MEMBERS = 1000;
    private static final int PENSION_AGE = 67;
    private static final long SEED = 19_880_101;
    private static final List<Allocation> HELD = FUND.allocations(AS_OF_YEAR);

    private DemoFund() {}

    public static List<Performance> history() {
        return Workload.history("tsp-1988-2025.csv");
    }

    /** Always the same for the same number. One in fifty states a target, and the rest leave their goal to the fund. */
    public static Statement statement(int number) {
        Statement person = person(number);
        BigDecimal salary = person.salary();
        return number % 50 != 10 || salary == null
                ? person
                : person.with(draft -> draft.target = salary.multiply(BigDecimal.valueOf(8)));
    }

    /**
     * One who is known by their salary, and is 19 to 90 once the last year has closed. A fifth draw, and a fifth will
     * retire before the pension starts.
     */
    public static Statement person(int number) {
        SplittableRandom random = new SplittableRandom(SEED + number);
        int kind = random.nextInt(5);
        Integer early = kind == 1 ? random.nextInt(60, PENSION_AGE) : null;
        int age = kind == 0
                ? random.nextInt(PENSION_AGE, 90)
                : random.nextInt(19, early == null ? PENSION_AGE - 1 : early - 1);
        BigDecimal salary = BigDecimal.valueOf(100L * random.nextInt(350, 1400));
        // Savings grow with the years at work, and shrink again in retirement.
        double salaries = kind == 0 ? 8 * (100.0 - age) / 33 : 0.1 * (age - 18) + 0.003 * (age - 18) * (age - 18);
        BigDecimal balance = Rounding.cents(salary.doubleValue() * salaries * random.nextDouble(0.4, 1.5));
        LocalDate born = LocalDate.ofYearDay(AS_OF_YEAR - age, random.nextInt(1, 366));
        return Statement.of(AS_OF_YEAR, balance, born, kind == 0 ? null : salary)
                .with(draft -> {
                    draft.sex = random.nextBoolean() ? Sex.FEMALE : Sex.MALE;
                    draft.lastSalary = kind == 0 ? salary : null;
                    draft.retirementAge = early;
                    draft.contributionRate =
                            kind == 0 || random.nextBoolean() ? null : BigDecimal.valueOf(random.nextInt(6, 21), 2);
                    draft.allocation = HELD.get(random.nextInt(HELD.size()));
                    draft.riskProfile = number % 10 == 3 ? "cautious" : number % 10 == 7 ? "balanced" : null;
                });
    }
}
