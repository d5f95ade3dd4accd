package advisor.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Allocation;
import advisor.advice.Case;
import advisor.advice.Cases;
import advisor.advice.LeverLimits;
import advisor.advice.Mix;
import advisor.advice.Partner;
import advisor.advice.Phase;
import advisor.advice.PlainHousehold;
import advisor.advice.RandomHouseholds;
import advisor.advice.ResolvedStatement;
import advisor.advice.Rounding;
import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import advisor.advice.Status;
import advisor.advice.Verdict;
import advisor.json.CaseJson;
import advisor.json.Json;
import advisor.json.Resources;
import advisor.json.StatementJson;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class HouseholdOutlookTest {
    private static final Solver SOLVER = new Solver(1 << 27);
    private static final int COUPLES = 1500;
    private static final List<String> TABLE =
            Resources.text("/life/life-au-alt-2020-22.csv").lines().skip(1).toList();
    private static final Question FROM_ADVICE =
            new Question(Question.From.ADVICE, Percentiles.USUAL, UnaryOperator.identity());

    static Stream<JsonNode> households() {
        int seeded = Integer.getInteger("members", Boolean.getBoolean("wide") ? 400 : 24);
        return Stream.concat(
                Cases.HOUSEHOLDS.stream(), LongStream.range(0, seeded).mapToObj(RandomHouseholds::json));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("households")
    void agreesWithTheAdviceAndEveryLeverIsOnTrackAndWithinTheFundsBounds(JsonNode json) {
        Case of = CaseJson.read(json);
        Advisor advisor = of.advisor(SOLVER);
        Advice advice = advisor.advise(of.statement());
        Outlook outlook = Outlooks.of(advisor, of.statement(), FROM_ADVICE);
        Statement start = Outlooks.start(advisor, of.statement(), Question.From.ADVICE);
        Advice rolled = advisor.advise(start);

        assertThat(outlook.recommendation()).as(json.get("name").asText()).isEqualTo(advice);
        assertThat(rolled.probability()).isCloseTo(advice.probability(), within(new BigDecimal("0.0001")));
        assertThat(List.of(rolled.balance(), rolled.yearsRemaining()))
                .containsExactly(advice.balance(), advice.yearsRemaining());
        assertLevers(advisor, start, outlook);
        if (advice.income() != null) {
            assertThat(rolled.income()).isCloseTo(advice.income(), within(new BigDecimal("0.05")));
            assertThat(start.salary() == null || advice.phase() == Phase.SAVING).isTrue();
            assertSources(advice, outlook);
        }
    }

    private static void assertLevers(Advisor advisor, Statement start, Outlook outlook) {
        LeverLimits limits = advisor.fund().terms().levers();
        Outlook.Levers levers = outlook.levers();
        ResolvedStatement resolved = ResolvedStatement.of(advisor.fund(), start);
        double own = Math.max(0, resolved.contributions().gross(0).doubleValue());
        double salary = start.salary() == null ? 0 : start.salary().doubleValue();
        double least =
                limits.minRate() == null ? 0 : Math.min(own, limits.minRate().doubleValue() * salary);
        double most = limits.maxContribution() == null
                ? 1e12
                : Math.max(own, limits.maxContribution().doubleValue());
        if (levers.contribution() != null) {
            double paid = levers.contribution().doubleValue();
            assertThat(paid).isBetween(least - 1e-6, most + 0.01);
            assertThat(isOnTrack(advisor, start, "contribution", levers.contribution()))
                    .isTrue();
            assertThat(0.995 * paid <= least
                            || !isOnTrack(advisor, start, "contribution", Rounding.cents(0.995 * paid)))
                    .isTrue();
        } else if (outlook.recommendation().yearsRemaining() > 0 && start.contributions() == null) {
            assertThat(isOnTrack(advisor, start, "contribution", Rounding.cents(most)))
                    .isFalse();
        }
        if (levers.contributionRate() != null) {
            assertThat(levers.contributionRate().doubleValue() * salary).isBetween(least - 1e-6, most + 1e-6);
            assertThat(isOnTrack(advisor, start, "contributionRate", levers.contributionRate()))
                    .isTrue();
        }
        if (levers.income() != null) {
            assertThat(isOnTrack(advisor, start, "income", levers.income())).isTrue();
            assertThat(isOnTrack(
                            advisor,
                            start,
                            "income",
                            Rounding.cents(1.005 * levers.income().doubleValue())))
                    .isFalse();
        }
        for (Outlook.RetirementYear row : outlook.byRetirementYear()) {
            Advice then = patched(advisor, start, "retirementYear", BigDecimal.valueOf(row.year()));
            assertThat(row.probability()).isCloseTo(then.probability(), within(new BigDecimal("0.0001")));
            assertThat(row.income()).isEqualTo(then.income());
            assertThat(then.status() != Status.ON_TRACK || levers.retirementYear() <= row.year())
                    .as("earliest, against %s", row)
                    .isTrue();
            if (limits.minAge() != null) {
                int planned = resolved.age(resolved.retirementYear());
                assertThat(row.age()).isBetween(Math.min(planned, limits.minAge()), Math.max(planned, limits.maxAge()));
            }
        }
        if (levers.retirementAge() != null) {
            assertThat(isOnTrack(advisor, start, "retirementAge", BigDecimal.valueOf(levers.retirementAge())))
                    .isTrue();
            assertThat(outlook.byRetirementYear())
                    .extracting(Outlook.RetirementYear::age)
                    .contains(levers.retirementAge());
        }
    }

    private static void assertSources(Advice advice, Outlook outlook) {
        Outlook.Source first = outlook.sources().get(0);
        assertThat(outlook.sources())
                .extracting(Outlook.Source::age)
                .isEqualTo(outlook.lasts().stream().map(Outlook.Lasts::age).toList());
        if (outlook.lasts().get(0).funded().doubleValue() > 0.6 && advice.balanceDate() == null) {
            assertThat(first.draw()
                            .add(first.pension())
                            .add(first.other())
                            .subtract(first.tax())
                            .doubleValue())
                    .isGreaterThan(advice.income().doubleValue() - 0.03);
            assertThat(advice.draw() == null || advice.draw().equals(first.draw()))
                    .isTrue();
        }
        Integer even = outlook.lastsUntil().even();
        assertThat(outlook.lasts())
                .allMatch(row -> row.funded().doubleValue() >= 0.5 == (even != null && row.age() <= even));
        if (advice.probability().doubleValue() < 0.999 || advice.status() == Status.TARGET_REACHED) {
            assertThat(outlook.shortfall() == null).isEqualTo(advice.status() == Status.TARGET_REACHED);
        }
    }

    /**
     * Couples draw their years from the history and their deaths from the published table. Whoever is left asks the advisor
     * every year, and draws what the manual's formula says.
     */
    @ParameterizedTest
    @CsvSource({"couple, 78000, false", "couple-one-too-young, 76000, true"})
    void simulatedCouplesSucceedAsOftenAsTheyAreTold(String name, double income, boolean mayKeep) {
        ObjectNode json = Cases.json(name).deepCopy();
        ((ObjectNode) json.get("fund")).put("mayKeep", mayKeep).put("switchHurdle", mayKeep ? 0.002 : 0.0002);
        ((ObjectNode) json.at("/fund/retirement")).remove("improvement");
        ObjectNode member = ((ObjectNode) json.get("member")).put("income", income);
        member.set("allocation", Json.parse("{\"highgrowth\": 0.6, \"cash\": 0.4}"));
        Case of = CaseJson.read(json);
        Advisor advisor = of.advisor(SOLVER);
        Outlook outlook = Outlooks.of(advisor, of.statement(), Question.USUAL);
        PlainHousehold plain = new PlainHousehold(json.get("fund"), member, income);

        List<Integer> misses = IntStream.range(0, COUPLES)
                .parallel()
                .mapToObj(life -> firstMiss(advisor, of.statement(), plain, new SplittableRandom(life)))
                .flatMap(Optional::stream)
                .sorted()
                .toList();

        double told = outlook.recommendation().probability().doubleValue();
        assertThat(told).isBetween(0.4, 0.85);
        assertThat(1 - misses.size() / (double) COUPLES)
                .isCloseTo(told, within(3.5 * Math.sqrt(told * (1 - told) / COUPLES)));
        assertThat(outlook.shortfall().age().median()).isCloseTo(misses.get(misses.size() / 2), within(1));
        assertThat(outlook.shortfall().age().p10()).isCloseTo(misses.get(misses.size() / 10), within(1));
        assertThat(outlook.shortfall().income()).isEqualByComparingTo("46202");
    }

    /** The member's age at the first draw that is not paid while either lives. */
    private static Optional<Integer> firstMiss(
            Advisor advisor, Statement sent, PlainHousehold plain, SplittableRandom random) {
        List<JsonNode> people = List.of(plain.member(), plain.member().get("partner"));
        boolean[] lives = {true, true};
        double savings = people.stream()
                .mapToDouble(person -> person.path("balance").asDouble())
                .sum();
        Allocation held = sent.allocation();
        for (int year = 2025; lives[0] || lives[1]; year++) {
            double draw = plain.draw(year, savings, lives[0], lives[1]);
            if (savings < draw) {
                return Optional.of(plain.age(people.get(0), year));
            }
            held = advisor.advise(now(sent, year, savings, lives, held)).allocation();
            double[] growth = advisor.outcomes().growth(Mix.of(advisor.fund(), held));
            savings = (savings - draw) * growth[random.nextInt(growth.length)];
            for (int i = 0; i < 2; i++) {
                int age = plain.age(people.get(i), year);
                String[] row = TABLE.get(Math.min(age, TABLE.size() - 1)).split(",");
                lives[i] &= age < 119
                        && random.nextDouble()
                                >= Double.parseDouble(
                                        row[people.get(i).get("sex").asText().equals("male") ? 1 : 2]);
            }
        }
        return Optional.empty();
    }

    private static Statement now(Statement sent, int year, double savings, boolean[] lives, Allocation held) {
        Partner partner = sent.household().partner();
        return sent.with(draft -> {
            draft.asOfYear = year;
            draft.balance = Rounding.cents(savings);
            draft.allocation = held;
            draft.birthDate = lives[0] ? draft.birthDate : partner.birthDate();
            draft.sex = lives[0] ? draft.sex : partner.sex();
            draft.retirementYear = 2025;
            draft.partner = lives[0] && lives[1]
                    ? new Partner(partner.birthDate(), partner.sex(), null, null, null, null, null, null)
                    : null;
            draft.income = draft.partner == null ? draft.income.multiply(new BigDecimal("0.7")) : draft.income;
        });
    }

    /** With no growth at all, 100,000 stays 100,000, which is worth less as living standards rise. */
    @Test
    void balancesAreShownInTodaysLivingStandards() {
        ObjectNode json = Cases.json("wages").deepCopy();
        json.get("history")
                .forEach(year -> ((ObjectNode) year)
                        .put("inflation", 0)
                        .withObject("returns")
                        .properties()
                        .forEach(each -> each.setValue(Json.parse("0"))));
        json.at("/fund/options").forEach(option -> ((ObjectNode) option).remove("expectedReturn"));
        json.set(
                "member",
                Json.parse(
                        "{\"asOfYear\": 2025, \"birthDate\": \"1968-01-01\", \"balance\": 100000, \"income\": 30000}"));
        double rise = 1 + json.at("/fund/retirement/wageGrowth").asDouble();

        Outlook outlook = Outlooks.of(CaseJson.read(json), SOLVER);

        assertThat(outlook.byYear().get(3).p50().doubleValue())
                .isCloseTo(100_000 / Math.pow(rise, 4), withinPercentage(0.05));
        assertThat(outlook.byYear().get(11).p50().doubleValue())
                .isCloseTo(100_000 / Math.pow(rise, 10) - 2 * 8000, withinPercentage(0.05));
        assertThat(outlook.alternatives().get(0).p50().doubleValue())
                .isCloseTo(100_000 / Math.pow(rise, 10), withinPercentage(0.05));
        assertThat(outlook.lastsUntil().even()).isEqualTo(66 + (int) (100_000 / Math.pow(rise, 10) / 8000));
    }

    @Test
    void anAlternativeThatIsNotAllowedIsNeverTheMeasureOfWhatTheAdviceCosts() {
        Outlook outlook = Outlooks.of(Cases.named("young-saver"), SOLVER);

        assertThat(outlook.alternatives())
                .filteredOn(other -> !other.allowed())
                .isNotEmpty()
                .allSatisfy(other ->
                        assertThat(outlook.assumptions()).noneMatch(line -> line.contains('"' + other.label() + '"')));
    }

    private static boolean isOnTrack(Advisor advisor, Statement start, String field, BigDecimal value) {
        return Verdict.of(patched(advisor, start, field, value)).onTrack();
    }

    private static Advice patched(Advisor advisor, Statement start, String field, BigDecimal value) {
        JsonNode patch = Json.MAPPER.createObjectNode().put(field, value);
        return advisor.advise(
                StatementJson.patched(StatementEvent.of("f", "m", start), patch).toAdviseOn());
    }
}
