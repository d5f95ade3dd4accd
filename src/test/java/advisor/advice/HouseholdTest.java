package advisor.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import advisor.certify.Certifier;
import advisor.certify.Certifier.Bounds;
import advisor.cli.bench.HouseholdFund;
import advisor.input.BadInput;
import advisor.json.CaseJson;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A household's advice, against ways of finding it that share nothing with the solver. */
class HouseholdTest {
    private static final Solver SOLVER = new Solver(64 << 20);

    static LongStream seeds() {
        return LongStream.range(0, Integer.getInteger("members", Boolean.getBoolean("wide") ? 120 : 3));
    }

    @Test
    void everyDrawIsTheLeastThatGivesTheNeed() {
        for (int seed = 0; seed < 300; seed++) {
            ObjectNode json = RandomHouseholds.json(seed);
            ObjectNode member = ((ObjectNode) json.get("member"))
                    .put("asOfYear", 2025)
                    .put("income", 30_000 + 300 * seed)
                    .without("balanceDate");
            // A partner who still works has a further income, which the acceptance cases cover.
            if (member.get("partner") instanceof ObjectNode partner) {
                partner.remove("salary");
            }
            Case of = CaseJson.read(json);
            Position position = of.advisor(SOLVER).position(of.statement());
            Income income = (Income) position.goal();
            PlainHousehold plain =
                    new PlainHousehold(json.get("fund"), member, income.amount().doubleValue());
            SplittableRandom random = new SplittableRandom(seed);

            for (int k = 0; k < income.lives().draws(); k++) {
                for (int state = 0; state < income.draws().get(k).size(); state++) {
                    Lives.Alive alive = income.lives().states().get(k).get(state);
                    double savings = random.nextInt(8) == 0 ? 0 : Math.exp(random.nextDouble(9, 15));
                    assertThat(income.draws().get(k).get(state).at(savings))
                            .as("seed %d, draw %d, %s with %.0f", seed, k, alive, savings)
                            .isCloseTo(
                                    plain.draw(
                                            2025 + position.yearsRemaining() + k,
                                            savings,
                                            alive != Lives.Alive.PARTNER,
                                            alive != Lives.Alive.MEMBER),
                                    within(0.001));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void certifiedBoundsContainTheChance(long seed) {
        assertCertified(RandomHouseholds.of(seed));
    }

    /** The first year of a dated balance spreads it little, so the shared tables are read at nearly one point. */
    @ParameterizedTest
    @CsvSource({
        "2026-01-02, 2040, 0",
        "2026-09-30, 2028, 600",
        "2026-12-29, 2029, 0",
        "2026-12-20, 2036, 600",
        "2026-06-30, 2045, 15000"
    })
    void soTheyDoForADatedTargetWithCharges(LocalDate date, int retires, BigDecimal charges) {
        Case given = Cases.named("dated-target");
        Statement statement = given.statement().with(draft -> {
            draft.balanceDate = date;
            draft.retirementYear = retires;
            draft.charges = charges;
            draft.target = Rounding.cents(420_000 * Math.pow(1.045, retires - 2026));
        });

        assertCertified(new Case(given.fund(), given.history(), "m", statement));
    }

    @Test
    void moreSavingsNeverLowerTheChance() {
        for (int seed = 0; seed < 100; seed++) {
            Case of = RandomHouseholds.of(seed);
            Advisor advisor = of.advisor(SOLVER);
            BigDecimal income = advisor.advise(of.statement()).income();
            double last = 0;
            for (double savings = 1000; savings < 4e6; savings *= 1.37) {
                BigDecimal more = Rounding.cents(savings);
                double chance = advisor.chances(advisor.position(of.statement().with(draft -> {
                            draft.income = income;
                            draft.otherSavings = more;
                        })))
                        .best();

                // The solver's own error may differ between two balances by the last published digit.
                assertThat(chance).as("seed %d with %s", seed, more).isGreaterThan(last - 0.0001);
                last = chance;
            }
        }
    }

    @Test
    void twoCohortsOfOneAgeAtRetirementDoNotShareTheirLives() {
        Case of = Cases.named("longer-lives");
        Statement older = of.statement().with(draft -> {
            draft.birthDate = LocalDate.of(1962, 4, 12);
            draft.income = BigDecimal.valueOf(60_000);
        });
        Statement younger = older.with(draft -> draft.birthDate = LocalDate.of(2002, 4, 12));
        Advisor advisor = of.advisor(new Solver(64 << 20));

        assertThat(advisor.advise(older).target())
                .isLessThan(advisor.advise(younger).target());
        assertThat(advisor.advise(younger)).isEqualTo(of.advisor(new Solver(0)).advise(younger));
    }

    @Test
    void aMixOffTheLadderIsKeptOnlyIfTheFundLetsItAndItIsWithinTheLimits() {
        ObjectNode json = Cases.json("assets-test-binds").deepCopy();
        ((ObjectNode) json.get("member")).set("allocation", Json.parse("{\"highgrowth\": 0.68, \"cash\": 0.32}"));
        Advice sold = advise(json);
        ((ObjectNode) json.get("fund")).put("mayKeep", true).put("switchHurdle", 0.005);
        Advice kept = advise(json);

        assertThat(sold.move()).isPositive();
        assertThat(kept.move()).isZero();
        assertThat(kept.allocation().weight("highgrowth")).isEqualByComparingTo("0.68");
        assertThat(kept.probability()).isEqualTo(sold.probability());

        ((ObjectNode) json.at("/fund/options/0")).put("max", 0.6);
        ((ArrayNode) json.at("/fund/ladder")).remove(4);
        assertThat(advise(json).move()).as("beyond an option's bound").isPositive();
        ((ObjectNode) json.at("/fund/options/0")).remove("max");
        ((ObjectNode) json.get("member")).set("allocation", Json.parse("{\"highgrowth\": 0.72, \"cash\": 0.28}"));
        assertThat(advise(json).move()).as("beyond the guardrail of 0.65").isPositive();
        ((ObjectNode) json.get("member"))
                .put("riskProfile", "calm")
                .set("allocation", Json.parse("{\"highgrowth\": 0.68, \"cash\": 0.32}"));
        ((ObjectNode) json.get("fund")).putObject("riskProfiles").put("calm", 0.05);
        assertThat(advise(json).move()).as("beyond the risk cap").isPositive();
    }

    @Test
    void theYearMayBeLeftToTheBalanceDateWhichTheAdviceRepeatsWhileThatYearIsOpen() {
        for (String name : List.of("dated-saver", "dated-and-closed", "dated-target")) {
            ObjectNode json = Cases.json(name).deepCopy();
            Advice stated = advise(json);
            ((ObjectNode) json.get("member")).remove("asOfYear");

            assertThat(advise(json)).isEqualTo(stated);
            assertThat(Objects.toString(stated.balanceDate(), ""))
                    .isEqualTo(
                            name.endsWith("closed")
                                    ? ""
                                    : json.at("/member/balanceDate").asText());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fund   | {"retirement": {"moneyYear": 1990}}                                   | money-year-outside
            fund   | {"retirement": {"moneyYear": 2031}}                                   | money-year-outside
            fund   | {"retirement": {"moneyYear": 2026}}                                   |
            member | {"asOfYear": 2026}                                                    | money-year-outside
            fund   | {"retirement": {"lifeTable": {"fromAge": 60, "any": [0.01, 0.09]}}}   | short-life-table
            fund   | {"retirement": {"lifeTable": {"fromAge": 60, "any": [0.01, 0.1]}}}    |
            member | {"contributions": [1000, -17000]}                                     | unpaid-withdrawal
            member | {"contributions": [1000, -3000]}                                      |
            """)
    void whatIsDoubtfulGetsAWarning(String part, String patch, String code) {
        ObjectNode json = Cases.json("young-saver").deepCopy();
        Case of = CaseJson.read(json.set(part, Json.merged(json.get(part), Json.parse(patch))));

        assertThat(Warning.of(of.advisor(SOLVER), of))
                .extracting(Warning::code)
                .isEqualTo(code == null ? List.of() : List.of(code));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            fund   | {"retirement": {"tax": {"scale": [{"from": 9, "rate": 0.2}, {"from": 9, "rate": 0.3}]}}} | tax.scale[1].from is 9.00, but must be above the row before's
            fund   | {"retirement": {"tax": {"scale": [{"from": 9, "rate": 20}]}}}          | tax.scale[0].rate is 20, above the limit of 0.75. Rates are fractions: did you mean 0.2?
            fund   | {"retirement": {"tax": {"scale": [{"from": 9, "rate": -0.1}]}}}        | tax.scale[0].rate is -0.1, but may not be negative
            fund   | {"retirement": {"tax": {"drawShare": 75}}}                             | did you mean 0.75?
            fund   | {"retirement": {"pension": {"single": {"assets": [{"from": 1, "rate": 0.3}]}}}} | pension.single.assets[0].rate is 0.3, above the limit of 0.2
            fund   | {"retirement": {"pension": {"single": null}}}                          | pension.single is missing
            fund   | {"retirement": {"pension": {"singel": {}}}}                            | did you mean single?
            fund   | {"retirement": {"minimumDraw": [{"fromAge": 65, "rate": 5}]}}          | did you mean 0.05?
            fund   | {"retirement": {"minimumDraw": [{"fromAge": 65, "rate": 0.1}, {"fromAge": 60, "rate": 0.1}]}} | minimumDraw[1].fromAge
            fund   | {"retirement": {"wageGrowth": 1.17}}                                   | did you mean 0.0117?
            fund   | {"retirement": {"survivorShare": 0}}                                   | survivorShare is 0, but must be above it
            fund   | {"retirement": {"lifeTable": null, "untilAge": 92}}                    | retirement.improvement needs a lifeTable
            fund   | {"retirement": {"improvement": "au-alt-2020"}}                         | did you mean au-alt-2020-22?
            fund   | {"retirement": {"improvement": {"since": 2022, "any": [1.1]}}}         | improvement.any[0] is 1.1
            fund   | {"mayKeep": true, "switchHurdle": null}                                | mayKeep needs a switchHurdle
            fund   | {"levers": {"minAge": 80}}                                             | levers.minAge is 80, above maxAge
            fund   | {"disclosure": "bell\\u0007"}                                           | disclosure holds the unprintable
            member | {"target": 5, "payment": 4321}                                         | payment and target are both given
            member | {"target": 5, "otherSavings": 4321}                                    | otherSavings needs an income goal
            member | {"target": 5, "otherIncome": [{"amount": 4321, "untilAge": 70}]}       | otherIncome[0].untilAge needs an income goal
            member | {"payment": -4321}                                                     | payment must be a yearly amount
            member | {"charges": "4321"}                                                    | charges must be a yearly amount
            member | {"otherAssets": 4321.005}                                              | otherAssets must be an amount
            member | {"homeowner": "4321"}                                                  | homeowner must be true or false
            member | {"balanceDate": "2026-06-30"}                                          | balanceDate is outside the year after asOfYear: it must be from 2025-06-30
            member | {"balanceDate": "4321-01-01", "asOfYear": null, "birthDate": "4300-01-01"} | balanceDate is in the future
            member | {"balanceDate": "30/04/4321"}                                          | balanceDate must be a date
            member | {"partner": {"balance": 4321}}                                         | partner.birthDate is missing
            member | {"partner": "4321"}                                                    | partner must be an object
            member | {"partner": {"birthDate": "4321-01-01"}}                               | partner.birthDate is in the future
            member | {"partner": {"birthDate": "1970-01-01", "balance": -4321}}             | partner.balance must be an amount
            member | {"partner": {"birthDate": "1970-01-01", "contributionRate": 43.21}}    | partner.contributionRate must be a fraction
            member | {"partner": {"birthDate": "1970-01-01", "retirementAge": 4321}}        | partner.retirementAge must be an age
            member | {"partner": {"birthDate": "1970-01-01", "otherIncome": [{"amount": "4321"}]}} | partner.otherIncome[0].amount must be a yearly amount
            member | {"partner": {"birthDate": "1970-01-01", "salery": 4321}}               | partner.salery is not a known field: did you mean salary?
            member | {"otherIncome": [{"amount": 4321, "fromAge": 70, "untilAge": 70}]}     | otherIncome[0].untilAge must be an age in whole years, above fromAge
            """)
    void badInputNamesTheFieldAndTheFixAndRepeatsNothingPersonal(String part, String patch, String reason) {
        ObjectNode json = Cases.json("young-saver").deepCopy();
        json.set(part, Json.merged(json.get(part), Json.parse(patch)));

        assertThatThrownBy(() -> CaseJson.read(json, LocalDate.of(2026, 12, 1)))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(reason)
                .message()
                .doesNotContain("4321", "43.21");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"payment\": $4321",
                "\"partner\": {\"balance\": x4321}",
                "\"otherIncome\": [{\"amount\": x4321}]"
            })
    void norDoesBrokenJson(String field) {
        assertThatThrownBy(() -> Json.parse("{" + field + "}"))
                .hasMessageContaining("not valid JSON near " + field.split("\"")[1])
                .message()
                .doesNotContain("4321");
    }

    @Test
    void anEarlierEngineRefusesEveryCaseThatUsesANewField() {
        for (JsonNode each : Cases.HOUSEHOLDS.subList(6, Cases.HOUSEHOLDS.size())) {
            assertThatThrownBy(() -> CaseJson.read(((ObjectNode) each.deepCopy()).put("engine", "2")))
                    .hasMessageMatching("(fund|member)\\.\\S+ is not known to engine 2.*");
        }
    }

    @Test
    void theSampleIsTheFundOfTheAcceptanceCases() {
        Case of = Cases.named("young-saver");

        ObjectNode unnamed = FundJson.write(HouseholdFund.FUND);
        unnamed.findParents("name").forEach(named -> ((ObjectNode) named).remove("name"));

        assertThat(FundJson.read(unnamed, null)).isEqualTo(of.fund());
        assertThat(History.of(of.fund(), HouseholdFund.history()).advisesAs(of.history(), of.fund()))
                .isTrue();
    }

    private static Advice advise(ObjectNode json) {
        Case of = CaseJson.read(json);
        return of.advisor(SOLVER).advise(of.statement());
    }

    private static void assertCertified(Case of) {
        Bounds bounds = Certifier.certify(of);
        double chance = of.advisor(SOLVER).advise(of.statement()).probability().doubleValue();

        assertThat(chance)
                .isBetween(bounds.lower().doubleValue() - 0.001, bounds.upper().doubleValue() + 0.001);
        assertThat(bounds.upper().subtract(bounds.lower()).doubleValue()).isBetween(0.0, 0.003);
    }
}
