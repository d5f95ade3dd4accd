package advisor.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import advisor.input.BadInput;
import advisor.json.CaseJson;
import advisor.json.Json;
import advisor.json.Resources;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An income goal's chance, against ways of finding it that share nothing with the solver. */
class IncomeTest {
    private static final Solver SOLVER = new Solver(64 << 20);

    /** Real growth by year: bonds, then shares. Prices stand still. */
    private static final double[][] GROWTH = {{1.02, 1.3}, {0.99, 0.75}, {1.01, 1.1}, {1.03, 1.05}};

    private static final double[] Q = {0.1, 0.2, 0.3, 0.5, 1};
    private static final String SHORT = """
            {"fund": {"basis": "real", "step": 0.5, "options": [{"id": "b"}, {"id": "s"}],
                      "retirement": {"age": 70, "lifeTable": {"fromAge": 70, "any": [0.1, 0.2, 0.3, 0.5, 1]}}},
             "history": [{"year": 2001, "returns": {"b": 0.02, "s": 0.3}, "inflation": 0},
                         {"year": 2002, "returns": {"b": -0.01, "s": -0.25}, "inflation": 0},
                         {"year": 2003, "returns": {"b": 0.01, "s": 0.1}, "inflation": 0},
                         {"year": 2004, "returns": {"b": 0.03, "s": 0.05}, "inflation": 0}],
             "member": {"asOfYear": 2004, "birthDate": "%d-07-01", "balance": %d, "contribution": 800, "income": 10000,
                        "otherIncome": [{"amount": %d, "fromAge": 72}]}}""";

    @ParameterizedTest
    @ValueSource(ints = {68, 69, 70, 71, 72, 73, 74})
    void agreesWithEveryPathCountedOnAShortTable(int age) {
        SplittableRandom random = new SplittableRandom(age);
        for (int i = 0; i < (age < 70 ? 6 : 25); i++) {
            int balance = random.nextInt(4000, 50_000);
            int pension = List.of(0, 4000, 12_000).get(i % 3);
            Case of = CaseJson.read(Json.parse(SHORT.formatted(2004 - age, balance, pension)));

            assertThat(of.advisor(SOLVER).advise(of.statement()).probability().doubleValue())
                    .as("%d with %d", balance, pension)
                    .isBetween(
                            counted(age, 0.999 * balance, pension) - 0.001,
                            counted(age, 1.001 * balance, pension) + 0.001);
        }
    }

    private static double counted(int age, double balance, int pension) {
        double draw = age < 70 ? 0 : Math.max(0, 10_000 - (age < 72 ? 0 : pension));
        double q = age < 70 ? 0 : Q[age - 70];
        if (balance < draw || q == 1) {
            return balance < draw ? 0 : 1;
        }
        double best = 0;
        for (double shares = 0; shares <= 1; shares += 0.5) {
            double sum = 0;
            for (double[] year : GROWTH) {
                double grown = (balance - draw) * ((1 - shares) * year[0] + shares * year[1]);
                sum += counted(age + 1, grown + (age < 70 ? 800 : 0), pension) / GROWTH.length;
            }
            best = Math.max(best, sum);
        }
        return q + (1 - q) * best;
    }

    @ParameterizedTest
    @ValueSource(ints = {250_000, 400_000, 480_000, 700_000})
    void theLastWorkingYearsChanceIsTheMeanOfNextYearsUnderTheBestAllocation(int balance) {
        Case of = Cases.named("last-working-year");
        Advisor advisor = of.advisor(SOLVER);
        Statement working = of.statement().with(draft -> draft.balance = BigDecimal.valueOf(balance));
        Menus menus = advisor.menus(advisor.position(working));
        double best = 0;
        for (Menu.Item item : menus.at(1).items()) {
            best = Math.max(
                    best,
                    DoubleStream.of(menus.outcomes().growth(item.mix()))
                            .map(growth -> advisor.advise(working.with(draft -> {
                                        draft.asOfYear = 2026;
                                        draft.balance = Rounding.cents(balance * growth + 7000);
                                        draft.lastSalary = draft.salary;
                                        draft.salary = null;
                                    }))
                                    .probability()
                                    .doubleValue())
                            .average()
                            .orElseThrow());
        }

        assertThat(advisor.advise(working).probability().doubleValue()).isCloseTo(best, within(0.0002));
    }

    @Test
    void membersWhoRetireBeforeThePensionShareTheirTables() {
        Solver solver = new Solver(64 << 20);
        Case of = Cases.named("fund-retires-before-the-pension");
        Advisor advisor = of.advisor(solver);
        for (int salary = 58_000; salary < 60_000; salary += 20) {
            BigDecimal own = BigDecimal.valueOf(salary);
            advisor.advise(of.statement().with(draft -> draft.salary = own));
        }

        assertThat(solver.tablesBuilt()).isOne();
        assertThat(advisor.advise(of.statement()))
                .isEqualTo(of.advisor(new Solver(0)).advise(of.statement()));
    }

    /** 2023 to 2025 took the draws at 65, 66 and 67: the case's income, and the last time less the pension. */
    @Test
    void drawsThatWereOnlyAssumedAreTold() {
        Case of = Cases.named("pension-starts-while-rolled");

        assertThat(of.advisor(SOLVER).advise(of.statement()).assumedDrawn())
                .isCloseTo(BigDecimal.valueOf(3 * 54_593.32 - 22_000), within(new BigDecimal("0.02")));
        assertThat(Json.write(Cases.named("retiree")
                        .advisor(SOLVER)
                        .advise(Cases.named("retiree").statement())))
                .doesNotContain("assumedDrawn");
    }

    @ParameterizedTest
    @ValueSource(strings = {"us-ssa-2022", "uk-ons-2022-24", "au-alt-2020-22"})
    void aBuiltInTableIsThePublishedOne(String name) {
        LifeTable table = LifeTable.named(name);
        List<String> rows =
                Resources.text("/life/life-" + name + ".csv").lines().skip(1).toList();

        assertThat(table.male()).hasSameSizeAs(rows);
        for (String row : rows) {
            String[] cells = row.split(",");
            assertThat(table.q(Integer.parseInt(cells[0]), Sex.MALE)).isEqualTo(Double.parseDouble(cells[1]));
            assertThat(table.q(Integer.parseInt(cells[0]), Sex.FEMALE)).isEqualTo(Double.parseDouble(cells[2]));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            member | "birthDate": "2031-04-12"                          | birthDate is in the future
            member | "birthDate": "1885-04-12"                          | birthDate is 120 years or more
            member | "birthDate": "12/04/1985"                          | birthDate must be a date
            member | "birthDate": null                                  | target is missing
            member | "birthDate": null, "income": 5                     | birthDate is missing
            member | "salary": "84,000"                                 | salary must be a yearly amount
            member | "lastSalary": -84000                               | lastSalary must be a yearly amount
            member | "salary": 84000.123                                | salary must be a yearly amount
            member | "sex": "frau"                                      | sex must be
            member | "contributionRate": 12                             | did you mean 0.12?
            member | "contributionRate": 0.1, "contribution": 5         | contributionRate and contribution are both given
            member | "target": 5, "income": 5                           | target and income are both given
            member | "criterion": "first-hit"                           | criterion is first-hit
            member | "retirementYear": 0                                | retirementYear is 0
            member | "retirementAge": 2045                              | retirementAge must be an age from 0 to 119
            member | "target": 5, "retirementYear": 2020                | retirementYear is 2020, before asOfYear
            member | "otherIncome": [{"amount": 5, "from": 67}]         | otherIncome[0].from is not a known field: did you mean fromAge?
            member | "statedAt": "2026-01-01"                           | statedAt is refused: expected a date and a time
            member | "wage": 5                                          | wage is not a known field: there are allocation, asOfYear
            fund   | "basis": "nominal"                                 | needs a real basis
            fund   | "retirement": null                                 | needs the fund's retirement
            fund   | "contributionRate": 9.5                            | did you mean 0.095?
            fund   | "retirement": {"untilAge": 90, "age": 67}          | income is missing
            fund   | "retirement": {"untilAge": 90, "minIncome": 5}     | retirementYear is missing
            fund   | "retirement": {"age": 67}                          | retirement.lifeTable is missing
            fund   | "retirement": {"untilAge": 90, "lifeTable": "us-ssa-2022"} | are both given
            fund   | "retirement": {"untilAge": 90, "replacementRate": 70}      | did you mean 0.7?
            fund   | "retirement": {"lifeTable": "us-ssa-2021"}                 | did you mean us-ssa-2022?
            fund   | "retirement": {"lifeTable": {"fromAge": 60, "any": [0.1, 1.2]}} | lifeTable.any[1] is 1.2, but must be from 0 to 1
            fund   | "retirement": {"lifeTable": {"fromAge": 60, "male": [0.1]}}     | lifeTable.female is missing
            """)
    void badInputNamesTheFieldAndRepeatsNothingPersonal(String part, String fields, String reason) {
        ObjectNode json = Cases.json("from-salary").deepCopy();
        ((ObjectNode) json.get(part)).setAll((ObjectNode) Json.parse("{" + fields + "}"));

        assertThatThrownBy(() -> CaseJson.read(json))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(reason)
                .message()
                .doesNotContain("1985", "1885", "2031", "84000", "84,000", "frau");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"sex\": frau", "\"salary\": 84,000", "\"birthDate\": 1985-04-12", "\"salary\": $84000"})
    void norDoesBrokenJson(String field) {
        assertThatThrownBy(() -> Json.parse("{" + field + "}"))
                .hasMessageContaining("not valid JSON near " + field.split("\"")[1])
                .message()
                .doesNotContain("frau", "84", "1985");
    }
}
