package advisor.service.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;

import advisor.json.Json;
import advisor.platform.db.Database;
import advisor.testing.Http;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;

/** The page of a member with an income goal. Cash earns nothing after inflation, so each draw simply comes off the balance. */
class HouseholdPageIT {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private static final TestService SERVICE = TestService.shared();
    private static final String FLAT = """
            {"options": [{"id": "cash"}], "basis": "real", "contributionRate": 0.1,
             "retirement": {"age": 65, "replacementRate": 0.5, "minIncome": 15000, "untilAge": 70,
                            "otherIncome": [{"amount": 12000, "fromAge": 67}]}}""";
    private static final String TESTED = """
            {"options": [{"id": "cash"}], "basis": "real", "contributionRate": 0.1, "yearEnd": "06-30",
             "disclosure": "This is general advice.", "riskProfiles": {"calm": 0.05},
             "retirement": {"age": 65, "replacementRate": 0.5, "untilAge": 75,
               "pension": {"fromAge": 65, "withoutHome": 100000, "single": {"amount": 22000, "assets": [{"from": 300000, "rate": 0.05}]}}}}""";

    private final TestFund fund = new TestFund(SERVICE, TestService.newFundId());
    private final Http operator = SERVICE.operator();

    /** 65,000 and three pensions of 12,000 pay five years of 20,200. */
    @Test
    void aSaverReadsTheVerdictOnTheirOwnGoalFirst() {
        open(FLAT, statement(60_000, 1957).put("salary", 50_000));

        BROWSER.sees("#headline", "Your goal of 25,000 a year to age 70, from age 65, is out of reach.");
        BROWSER.sees("#odds", "Fewer than 1 in 100", "25,000 a year");
        BROWSER.sees("#sources-legend", "Your goal, 25,000");
        BROWSER.sees("#figures", "50% of your final salary");
        BROWSER.sees("#about", "No plan of your own", "retirement at 65, no partner", "sees only this account");
        BROWSER.sees("#lever-income", "Lower your goal", "20,", "a year to age 70");
        BROWSER.sees("#lever-contributionRate", "% of your salary");
        BROWSER.sees("#years-words", "the earliest that is on track is 66.");
        assertThat(BROWSER.texts("#homeowner, #otherAssets, #partner-sex")).isEmpty();
        assertThat(BROWSER.printedPages()).isEqualTo(2);
        BROWSER.type("#contributionRate", "59");
        BROWSER.sees("#headline", "25,000 a year to age 70, from age 65, would be on track.");
        BROWSER.press("#reset");
        BROWSER.sees("#headline", "is out of reach");
        BROWSER.press("#lever-retirementAge");
        BROWSER.sees("#headline", "from age 66, would be on track.");
        assertThat(BROWSER.text("main")).doesNotContain("undefined", "null", "NaN", "a year for life");
        assertThat(BROWSER.printed()).contains("Trial, not saved", "retirement at 66");
        BROWSER.assertAccessible();
        BROWSER.assertFitsAPhone();
    }

    /** Salaries grow by a tenth a year, so the goal of one who retires a year later is 27,500. */
    @Test
    void aLaterRetirementSaysWhichIncomeItIsOnTrackFor() {
        open(
                FLAT.replace("\"basis\"", "\"contributionGrowth\": 0.1, \"basis\""),
                statement(70_000, 1957).put("salary", 50_000));

        BROWSER.sees("#headline", "25,000 a year");
        BROWSER.sees("#lever-retirementAge", "66", "Your goal would then be 27,500 a year, not 25,000");
        BROWSER.sees("#years-words", "is 66. Your goal would then be 27,500");
    }

    /** 15,000 went in 2021, and what is left is all there is for the one year before the other income starts. */
    @Test
    void aCertainShortfallIsCalledCertainAndAScantIncomeIsNotOfferedAsACure() {
        open(FLAT, statement(19_100, 1955).put("asOfYear", 2020));

        BROWSER.sees("#headline", "Your goal of 15,000 a year to age 70 is out of reach.");
        BROWSER.sees("#lead", "Your savings of 4,100 cannot pay");
        BROWSER.sees("#figures", "4,100", "less 15,000 that you are taken to have drawn", "only your fund's minimum");
        BROWSER.sees(
                "#lasts-words",
                "In every future, your savings run out at 66.",
                "0 a year until 67, then 12,000 to age 70");
        BROWSER.sees("#risks", "In every future, nothing is left");
        BROWSER.sees("#lever-income", "4,", "a year until 67, then 12,000 to age 70", "too little to live on");
        assertThat(BROWSER.text("main"))
                .doesNotContain("null", "NaN", "Retire at", "You are alive", "1 future in 10, nothing");
        assertThat(BROWSER.printedPages()).isEqualTo(2);
        BROWSER.press("#lever-income");
        BROWSER.sees("#badges", "On track");
        BROWSER.assertAccessible();
    }

    /** 50,000 pays three draws of 14,700, at 68, 69 and 70, and leaves 5,900. */
    @Test
    void aPensionerIsToldTheDrawApartFromThePensionAndHowLongItLasts() {
        open(TESTED, statement(50_000, 1953).put("income", 36_700).put("payment", 20_000));

        BROWSER.sees(
                "#lead", "14,700 from your savings; your state pension adds 22,000.", "You now take 20,000 a year");
        BROWSER.sees(
                "#lasts-words", "paid in full through age 70", "run out at 71", "then have 22,000 a year to age 75");
        assertThat(
                        BROWSER.script(
                                "return Chart.getChart('sources').data.datasets.at(-1).data.map(draw => Math.round(draw / 100))"))
                .asInstanceOf(LIST)
                .containsExactly(147L, 147L, 147L, 59L, 0L, 0L, 0L);
        assertThat(BROWSER.printed())
                .contains(
                        "Issued on ",
                        "for the year to June 30, 2022",
                        "on June 30, 2021",
                        "This is general advice.",
                        "expired on")
                .doesNotContainIgnoringCase("slider", "try it", "try another", "below.", "Tell us");
        BROWSER.assertAccessible();
        BROWSER.assertFitsAPhone();
    }

    /** The goal is half of the salaries, and rises by a tenth with the prices of 2022. */
    @Test
    void aPlanThatIsKeptOutlastsAnExtractAndAYear() {
        open(TESTED, statement(100_000, 1960).put("salary", 60_000));
        BROWSER.sees("#headline", "Your goal of 30,000 a year");

        BROWSER.soon(() -> BROWSER.find("#partner").sendKeys(Keys.SPACE));
        BROWSER.sees("#trial", "“Their date of birth” must be");
        BROWSER.find("#partner-birthDate").sendKeys("03041960");
        BROWSER.type("#partner-salary", "40k");
        BROWSER.sees("#headline", "In this trial, your household's goal of 50,000 a year");
        assertThat(BROWSER.value("#income")).isEqualTo("50,000");
        BROWSER.find("#homeowner").sendKeys(Keys.DOWN);
        BROWSER.type("#otherSavings", "20,000");
        BROWSER.press("#otherIncome button");
        BROWSER.type("#otherIncome input", "1,000");
        BROWSER.type("#retirementAge", "64");
        BROWSER.type("#contributionRate", "20");
        BROWSER.sees("#trial", "20% of your salary", "retirement at 64", "other income of 1,000 a year");
        BROWSER.assertAccessible();
        BROWSER.assertFitsAPhone();
        BROWSER.press("#pay-as-now");
        BROWSER.press("#keep");
        BROWSER.sees("#notices", "Your plan is saved.");
        BROWSER.sees("#headline", "Your household's goal of 50,000 a year to age 75, from age 64, is on track.");
        assertThat(planFields()).isEqualTo(Json.parse("""
                {"retirementAge": 64, "otherIncome": [{"amount": 1000.00, "fromAge": 0}], "homeowner": false, "otherSavings": 20000.00,
                 "partner": {"birthDate": "1960-03-04", "salary": 40000.00}}"""));

        fund.publish(statement(110_000, 1960).put("salary", 60_000));
        close(2022, 0.1);
        fund.settle();
        BROWSER.reload();
        BROWSER.sees("#headline", "Your household's goal of 55,000 a year to age 75, from age 64,");
        BROWSER.sees("#about", "Your own plan is counted", "no home of your own", "other savings of 22,000");

        // What is left alone keeps its worth, though the plan is saved anew in a later year's money.
        BROWSER.type("#retirementAge", "66");
        BROWSER.sees("#trial", "retirement at 66");
        BROWSER.press("#keep");
        BROWSER.sees("#headline", "Your household's goal of 55,000 a year to age 75, from age 66,");
        assertThat(planFields().path("otherSavings").asInt()).isEqualTo(22_000);

        BROWSER.press("#remove-plan");
        BROWSER.press("#confirm-removal");
        BROWSER.sees("#notices", "Your plan is removed.");
        BROWSER.sees("#headline", "Your goal of 33,000 a year to age 75, from age 65,");
    }

    @Test
    void aPlanSavedElsewhereIsNotOverwritten() {
        open(TESTED, statement(100_000, 1960).put("salary", 60_000));
        BROWSER.type("#retirementAge", "66");
        BROWSER.sees("#trial", "retirement at 66");
        operator.put(fund.path("/members/m/plan"), Map.of("retirementAge", 63)).ok();

        BROWSER.press("#keep");

        BROWSER.sees("#trial", "Nothing was saved.");
        assertThat(planFields().path("retirementAge").asInt()).isEqualTo(63);
    }

    @Test
    void aPlanThatIsSetAsideCanBeMendedAndAnOldOneConfirmed() {
        open(TESTED, statement(100_000, 1950).put("income", 30_000));
        operator.put(fund.path("/members/m/plan"), Map.of("riskProfile", "calm", "otherSavings", 5000))
                .ok();
        operator.put(fund.path(""), TESTED.replace("calm", "steady")).ok();
        fund.settle();
        BROWSER.reload();
        BROWSER.sees("#notices", "Your saved plan is not being used.");
        assertThat(BROWSER.printed()).contains("Your saved plan is not being used.", "No plan of your own is counted");
        BROWSER.press("#review-plan");
        BROWSER.press("#keep");
        BROWSER.sees("#about", "Your own plan is counted", "other savings of 5,000");

        SERVICE.bean(Database.class)
                .execute(
                        "update plan set saved_at = now() - interval '25 months' where member in (select key from member where fund = ?)",
                        fund.id());
        BROWSER.reload();
        BROWSER.sees("#notices", "Your plan is over two years old.");
        BROWSER.press("#confirm-plan");
        BROWSER.sees("#notices", "Your plan is saved.");
        BROWSER.sees("#saved-plan", "other savings of 5,000");
        assertThat(BROWSER.text("#notices")).doesNotContain("two years");
    }

    /** Such advice stands until the next run, and tells no draw. */
    @Test
    void anEarlierEnginesAdviceIsExplainedAndAHouseholdCanBeTriedOnIt() {
        open(FLAT, statement(40_000, 1954));
        SERVICE.bean(Database.class)
                .execute(
                        "update recommendation set engine = '2', draw = null where member in (select key from member where fund = ?)",
                        fund.id());
        assertThat(fund.recommendation("m").at("/inputs/engine").asText()).isEqualTo("2");
        BROWSER.reload();

        BROWSER.sees("#lead", "This year, draw 3,000 from your savings; other income adds 12,000.");
        BROWSER.type("#otherSavings", "1,000");
        BROWSER.sees("#figures", "All savings counted", "41,000");
        assertThat(BROWSER.text("main")).doesNotContain("undefined", "null", "NaN", "cannot be");
    }

    private JsonNode planFields() {
        return fund.get("/members/m/plan").<ObjectNode>deepCopy().without(List.of("asOfYear", "revision", "savedAt"));
    }

    private ObjectNode statement(int balance, int born) {
        return fund.statement("m", balance)
                .put("birthDate", born + "-06-01")
                .without(List.of("target", "retirementYear", "allocation"));
    }

    private void open(String definition, ObjectNode statement) {
        operator.put(fund.path(""), definition).ok();
        for (int year = 2019; year <= 2021; year++) {
            close(year, 0);
        }
        operator.put(fund.path("/members/m"), statement).ok();
        fund.settle();
        BROWSER.open(fund, "m");
    }

    private void close(int year, double inflation) {
        operator.post(
                        fund.path("/performance"),
                        Map.of(
                                "fund",
                                fund.id(),
                                "year",
                                year,
                                "returns",
                                Map.of("cash", inflation),
                                "inflation",
                                inflation))
                .ok();
    }
}
