package advisor.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Allocation;
import advisor.advice.Case;
import advisor.advice.Cases;
import advisor.advice.Engine;
import advisor.advice.Mix;
import advisor.advice.Outcomes;
import advisor.advice.Phase;
import advisor.advice.Rounding;
import advisor.advice.Sex;
import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import advisor.advice.Status;
import advisor.cli.console.Texts;
import advisor.json.CaseJson;
import advisor.json.Json;
import advisor.json.Resources;
import advisor.json.StatementJson;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class IncomeOutlookTest {
    private static final Solver SOLVER = new Solver(1 << 27);
    private static final int LIVES = 4000;
    private static final Question FROM_ADVICE =
            new Question(Question.From.ADVICE, Percentiles.USUAL, UnaryOperator.identity());

    static Stream<String> names() {
        return Cases.RELEASED.stream()
                .filter(json ->
                        json.get("expect").has("income") && json.get("history").size() < 100)
                .map(json -> json.get("name").asText());
    }

    @ParameterizedTest
    @MethodSource("names")
    void agreesWithTheAdviceAndItsLeversAreJustEnough(String name) {
        Case of = Cases.named(name);
        Advisor advisor = of.advisor(SOLVER);
        Advice advice = advisor.advise(of.statement());
        Outlook outlook = Outlooks.of(of, FROM_ADVICE, SOLVER);
        Statement start = Outlooks.start(of.advisor(SOLVER), of.statement(), Question.From.ADVICE);

        assertThat(outlook.recommendation()).isEqualTo(advice);
        assertThat(advisor.advise(start).probability())
                .isCloseTo(advice.probability(), within(new BigDecimal("0.0001")));
        assertThat(outlook.ifMissed()).isNull();
        assertThat(outlook.byYear())
                .hasSize(advice.yearsRemaining() + outlook.lasts().size() - 1);
        assertThat(Json.write(outlook.byYear())).doesNotContain("reached");
        double paid = 0;
        List<Outlook.Lasts> lasts = outlook.lasts();
        for (int k = 0; k < lasts.size(); k++) {
            double later = k + 1 < lasts.size() ? lasts.get(k + 1).alive().doubleValue() : 0;
            paid += (lasts.get(k).alive().doubleValue() - later)
                    * lasts.get(k).funded().doubleValue();
        }
        // The fund's hurdle costs a little of the best chance.
        assertThat(paid - advice.probability().doubleValue()).isBetween(-0.006, 0.002);

        Outlook.Levers levers = outlook.levers();
        assertThat(levers.target()).isNull();
        assertJustEnough(advisor, start, "income", levers.income(), 1.005);
        if (advice.phase() == Phase.DRAWING) {
            assertThat(outlook.income()).isNull();
            assertThat(outlook.byRetirementYear()).isEmpty();
            return;
        }
        assertJustEnough(advisor, start, "contribution", levers.contribution(), 0.995);
        if (levers.contributionRate() != null) {
            assertJustEnough(advisor, start, "contributionRate", levers.contributionRate(), 0.995);
        }
        assertThat(levers.contributionRate() != null)
                .isEqualTo(start.salary() != null && levers.contribution().compareTo(start.salary()) <= 0);
        for (Outlook.RetirementYear row : outlook.byRetirementYear()) {
            Advice then = patched(advisor, start, "retirementAge", BigDecimal.valueOf(row.age()));
            assertThat(then.probability()).isEqualTo(row.probability());
            assertThat(isOnTrack(then)).isEqualTo(row.age() >= levers.retirementAge());
        }
    }

    /** Members draw their years from the history and their deaths from the published table, and ask the advisor every year. */
    @ParameterizedTest
    @CsvSource({
        "retiree-before-pension, 60",
        "retiree-drawing-too-much, 68",
        "working-past-own-age, 64",
        "own-income-and-rate, 67"
    })
    void simulatedLivesGoAsTheChanceAndTheOutlookSay(String name, int retires) {
        Case of = Cases.named(name);
        Advisor advisor = of.advisor(SOLVER);
        Outlook outlook = Outlooks.of(of, SOLVER);
        Advice first = outlook.recommendation();
        Statement sent = of.statement();
        Outcomes outcomes = advisor.outcomes();
        double pension = sent.otherIncome() == null ? 22_000 : 31_000;
        double rate =
                sent.contributionRate() == null ? 0.1 : sent.contributionRate().doubleValue();
        List<String> table =
                Resources.text("/life/life-us-ssa-2022.csv").lines().skip(1).toList();
        SplittableRandom random = new SplittableRandom(1935);
        double[] balances = new double[LIVES];
        Arrays.fill(balances, sent.balance().doubleValue());
        Allocation[] held = new Allocation[LIVES];
        boolean[] ruined = new boolean[LIVES];
        boolean[] dead = new boolean[LIVES];
        int failures = 0;
        for (int k = 0, age = retires - first.yearsRemaining(); age < 110; k++, age++) {
            int year = 2025 + k;
            double paid = age < retires ? sent.salary().doubleValue() * rate * Math.pow(1.01, k) : 0;
            double draw = age < retires ? 0 : first.income().doubleValue() - (age < 67 ? 0 : pension);
            String[] row = table.get(age).split(",");
            double male = Double.parseDouble(row[1]);
            double female = Double.parseDouble(row[2]);
            double q = age < retires
                    ? 0
                    : sent.sex() == null ? (male + female) / 2 : sent.sex() == Sex.MALE ? male : female;
            if (age == retires && first.phase() == Phase.SAVING) {
                double median = DoubleStream.of(balances).sorted().toArray()[LIVES / 2];
                Statement then = later(sent, first, year, median, 0, null);
                assertThat(Outlooks.of(new Case(of.fund(), of.history(), "m", then), SOLVER)
                                .levers()
                                .income())
                        .isCloseTo(outlook.income().p50(), withinPercentage(1.5));
            }
            for (int life = 0; life < LIVES; life++) {
                failures += !dead[life] && !ruined[life] && balances[life] < draw ? 1 : 0;
                ruined[life] |= balances[life] < draw;
                dead[life] |= random.nextDouble() < q;
                // The outlook is of those who live, so up to 90 everyone's balance is followed.
                if (ruined[life] || (dead[life] && age >= 90)) {
                    balances[life] = 0;
                    continue;
                }
                held[life] = advisor.advise(later(sent, first, year, balances[life], paid, held[life]))
                        .allocation();
                double[] growth = outcomes.growth(Mix.of(of.fund(), held[life]));
                balances[life] = (balances[life] - draw) * growth[random.nextInt(growth.length)] + paid;
            }
            if (age < 90 && age >= retires) {
                double funded =
                        IntStream.range(0, LIVES).filter(life -> !ruined[life]).count() / (double) LIVES;
                assertShare(funded, outlook.lasts().get(age - retires).funded().doubleValue(), 0);
            }
            double median = outlook.byYear().get(k).p50().doubleValue();
            if (age < 90 && median > 0) {
                assertShare(
                        DoubleStream.of(balances)
                                        .filter(balance -> balance < median)
                                        .count()
                                / (double) LIVES,
                        0.5,
                        0);
            }
        }
        assertShare(1 - failures / (double) LIVES, first.probability().doubleValue(), 0.002);
    }

    @Test
    void theIncomeIsGivenWithWhatThePensionWillRaiseItTo() {
        Case given = Cases.named("retiree-before-pension");
        Statement poor = given.statement().with(draft -> draft.balance = BigDecimal.valueOf(9000));
        Outlook outlook = Outlooks.of(new Case(given.fund(), given.history(), "m", poor), SOLVER);

        assertThat(outlook.levers().income().doubleValue()).isBetween(1000.0, 9000.0 / 6);
        assertThat(Texts.income(outlook.levers().income(), outlook.retirement()))
                .endsWith(" a year until 67, then 22,000.00");
    }

    /** Other income alone is certain, whatever prices have done since the statement, and whichever year the lever counts from. */
    @ParameterizedTest
    @CsvSource({
        "-0.02, ADVICE, 22000.00",
        "-0.02, STATEMENT, 22448.97",
        "0.1, ADVICE, 22000.00",
        "0.1, STATEMENT, 20000.00"
    })
    void theIncomeLeverIsAtLeastTheOtherIncome(double inflation, Question.From from, BigDecimal least) {
        ObjectNode json = Cases.json("retiree").deepCopy();
        ((ObjectNode) json.at("/history/37")).put("inflation", inflation);
        json.set("member", Json.parse("{\"asOfYear\": 2024, \"birthDate\": \"1955-03-01\", \"balance\": 10000}"));
        for (Engine engine : Engine.values()) {
            Case of = CaseJson.read(json.put("engine", engine.toString()));
            Advisor advisor = of.advisor(SOLVER);

            Outlook.Levers levers = Outlooks.of(
                            of, new Question(from, Percentiles.USUAL, UnaryOperator.identity()), SOLVER)
                    .levers();

            assertThat(levers.income()).isGreaterThanOrEqualTo(least);
            assertThat(levers.incomeProbability())
                    .isGreaterThanOrEqualTo(of.fund().onTrack());
            assertJustEnough(advisor, Outlooks.start(advisor, of.statement(), from), "income", levers.income(), 1.005);
        }
    }

    @ParameterizedTest
    @CsvSource({"1906, 1000", "1907, 30000", "1907, 0", "2025, 0"})
    void theOldestAndTheYoungestHaveOneToo(int born, int balance) {
        Case given = Cases.named("no-salary");
        Statement edge = Statement.of(2025, BigDecimal.valueOf(balance), LocalDate.of(born, 1, 1), null);
        Outlook outlook = Outlooks.of(new Case(given.fund(), given.history(), "m", edge), FROM_ADVICE, SOLVER);

        assertThat(outlook.lasts().get(outlook.lasts().size() - 1).age()).isEqualTo(119);
        assertThat(outlook.lasts().get(0).funded()).isEqualByComparingTo(balance < 8000 ? "0" : "1");
        assertThat(outlook.levers().income().doubleValue()).isGreaterThanOrEqualTo(22_000);
    }

    private static Statement later(
            Statement sent, Advice first, int year, double balance, double paid, Allocation held) {
        return sent.with(draft -> {
            draft.asOfYear = year;
            draft.balance = Rounding.cents(balance);
            draft.retirementYear = first.year() + first.yearsRemaining();
            draft.income = first.income();
            draft.contribution = Rounding.cents(paid);
            draft.contributionRate = null;
            draft.allocation = held;
        });
    }

    /** Within four standard errors, and the advice's own accuracy. */
    private static void assertShare(double found, double expected, double slack) {
        assertThat(found).isCloseTo(expected, within(4 * Math.sqrt(expected * (1 - expected) / LIVES) + 0.001 + slack));
    }

    private static void assertJustEnough(
            Advisor advisor, Statement start, String field, BigDecimal value, double worse) {
        assertThat(isOnTrack(patched(advisor, start, field, value))).as(field).isTrue();
        BigDecimal less = value.multiply(BigDecimal.valueOf(worse))
                .setScale(field.endsWith("Rate") ? 8 : 2, RoundingMode.HALF_EVEN);
        assertThat(isOnTrack(patched(advisor, start, field, less))).as(field).isEqualTo(value.signum() == 0);
    }

    private static Advice patched(Advisor advisor, Statement start, String field, BigDecimal value) {
        JsonNode patch = Json.MAPPER.createObjectNode().put(field, value);
        return advisor.advise(
                StatementJson.patched(StatementEvent.of("f", "m", start), patch).toAdviseOn());
    }

    private static boolean isOnTrack(Advice advice) {
        return advice.status() == Status.ON_TRACK || advice.status() == Status.TARGET_REACHED;
    }
}
