package advisor.service.pages;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import advisor.platform.security.Role;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;

/** The trustees' report, on the screen and on paper. */
class BoardPaperIT {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private static final TestService SERVICE = TestService.shared();

    private final TestFund fund = TestFund.create(SERVICE);

    /** All twelve hold only shares, which lose a tenth in a year like 2020. */
    @Test
    void aTrusteeSeesTheReportAloneAndTriesAScenario() {
        members(12, i -> fund.statement("m-" + i, 1600));
        open(Role.TRUSTEE);

        BROWSER.sees("#totals", "12", "19.2K", "100% of the assets");
        BROWSER.sees("#on-track-words", "at least 75%", "This is not a forecast.");
        BROWSER.sees("#report-warnings", "no guardrails");
        assertThat(BROWSER.text("#report-warnings")).doesNotContainPattern("[a-z][A-Z]");
        BROWSER.sees("#flows", "0 19.2K +19.2K", "19.2K 0 −19.2K");
        BROWSER.find("#like").sendKeys("2020");
        BROWSER.type("#fee", "1" + Keys.ENTER);
        BROWSER.sees(
                "#compared",
                "was like 2020.",
                "cash charges 1% a year from now on, in place of 0%.",
                "Assets 19.2K 17.3K −1.92K",
                "all 12 members",
                "On track, by years left",
                "Net flow into each option");
        assertThat(BROWSER.text("main")).doesNotContain("m-1", "Enter a year", "Rejected input");
        BROWSER.assertAccessible();
    }

    /** Under the new definition shares lose a tenth, and then pay a tenth in fees: 12 × 1,600 × 0.9 × 0.9 is 15,552. */
    @Test
    void aScenarioStartsFromTheFundAsItIsNowAndNotAsThePageFirstReadIt() {
        members(12, i -> fund.statement("m-" + i, 1600));
        open(Role.TRUSTEE);
        BROWSER.sees("#charged", "shares, now 0%");
        redefine("{\"options\": [{\"id\": \"cash\"}, {\"id\": \"shares\", \"name\": \"World\", \"fee\": 0.1}]}");

        BROWSER.find("#like").sendKeys("2020");
        BROWSER.press("#try-scenario");

        BROWSER.sees("#compared", "Assets 19.2K 15.6K");
        BROWSER.sees("#charged", "World, now 10%");
        BROWSER.sees("#flows", "World");
    }

    @Test
    void bothSharesOnTrackAreOfTheMembersWithAdvice() {
        members(20, i -> fund.statement("m-" + i, 1600).put("retirementYear", i < 10 ? 2021 : 2030));
        open(Role.TRUSTEE);

        BROWSER.sees("#totals", "10 have no advice");
        assertThat(BROWSER.texts("#totals dd").subList(2, 4)).containsOnly("100%\n10 of the 10 with advice");
    }

    /** Ten members move 1,000 each from shares to cash. Ten others need 75 of their 100 in shares to gain 15%. */
    @Test
    void saysWhyMoreWouldMoveThanTheNetFlows() {
        members(
                20,
                i -> i < 10
                        ? fund.statement("m-" + i, 1000).put("target", 900)
                        : fund.statement("m-" + i, 100)
                                .put("target", 115)
                                .put("retirementYear", 2022)
                                .set("allocation", Json.parse("{\"cash\": 1}")));
        open(Role.TRUSTEE);

        BROWSER.sees("#flows", "Members would switch 10.8K in all", "only 9.25K would pass");
    }

    @Test
    void anOperatorsPrintIsTheWholeReportAndItsScenarioAndNothingElse() {
        members(150, i -> fund.statement("m-" + i, 1777).put("birthDate", 1925 + i / 2 + "-01-01"));
        open(Role.OPERATOR);
        BROWSER.sees("#members", "1,777");
        BROWSER.find("#by").sendKeys("Age");
        BROWSER.sees("#bands", "20–29");
        BROWSER.type("#fee", "0.5" + Keys.ENTER);
        BROWSER.sees("#compared", "On track, by age");

        assertThat(BROWSER.printed())
                .contains(
                        fund.id(),
                        "as at December 31, 2021",
                        "drawn up on",
                        "no guardrails",
                        "Net flow",
                        "A scenario",
                        "0.5% a year")
                .contains(IntStream.range(6, 18)
                        .mapToObj(band -> 5 * band + "–" + (5 * band + 4))
                        .toList())
                .doesNotContain(
                        "m-1", "1,777", "Enter a year", "Rejected input", "Refresh", "Try a scenario", "Sign out");
        assertThat(BROWSER.printedPages()).isEqualTo(2);

        BROWSER.assertFitsAPhone();
        assertThat(
                        BROWSER.script(
                                "return [...document.querySelectorAll('#report .scroll')].filter((box) => box.scrollWidth > box.clientWidth).length"))
                .as("tables with a column cut off")
                .isEqualTo(0L);
        BROWSER.assertAccessible();
    }

    @Test
    void aFundOfUnderTenShowsNoBands() {
        members(9, i -> fund.statement("m-" + i, 1600).put("birthDate", "1970-01-01"));
        open(Role.TRUSTEE);

        for (String by : new String[] {"Age", "Balance", "Years left"}) {
            BROWSER.find("#by")
                    .sendKeys(
                            Keys.HOME, by.equals("Years left") ? "" : Keys.DOWN, by.equals("Balance") ? Keys.DOWN : "");
            BROWSER.sees("#bands-title", by.toLowerCase(Locale.ROOT));
            assertThat(BROWSER.text("#bands")).contains("ten members").doesNotContainPattern("\\d");
        }
    }

    /** Each draws 5,000 beside a pension of 15,000, and nothing beside one of 20,000. */
    @Test
    void givesBandsByBalanceAndThePensionsShareAndTriesAnotherPensionAndAge() {
        IntStream.rangeClosed(2018, 2021)
                .forEach(year -> SERVICE.operator()
                        .post(fund.path("/performance"), "{\"year\": " + year + ", \"inflation\": 0}")
                        .ok());
        redefine("""
                {"basis": "real", "retirement": {"age": 67, "untilAge": 80, "pension": {"fromAge": 67, "single": {"amount": 15000}}}}""");
        members(
                20,
                i -> fund.statement("m-" + i, i < 10 ? 9999 : 1_000_000)
                        .put("birthDate", "1950-01-01")
                        .put("income", 20_000)
                        .remove(List.of("target", "retirementYear")));
        open(Role.TRUSTEE);

        BROWSER.sees("#totals", "From the state pension", "75%", "of the 20 who draw");
        BROWSER.find("#by").sendKeys("Balance");
        BROWSER.sees("#bands", "Under 10,000", "10,000 or more");
        BROWSER.sees("#scenario", "now 67", "now 15,000");
        BROWSER.type("#age", "68");
        BROWSER.type("#pension", "20,000" + Keys.ENTER);
        BROWSER.sees(
                "#compared",
                "pension is 20,000 a year, in place of 15,000",
                "with no retirement age or year of their own retire at 68, in place of 67",
                "Income from the state pension 75% 100% +25.0 points",
                "On track, as advised 50% 100% +50.0 points");
    }

    @Test
    void aSampledScenarioStartsFromTheReportsOwnFiguresAndSaysWhoIsLeftOut() throws SQLException {
        members(3000, i -> fund.statement("m-" + i, 1500 + i));
        members(3000, i -> fund.statement("n-" + i, i % 2 == 0 ? 1 : 90_000));
        open(Role.TRUSTEE);
        BROWSER.sees("#totals", "75%", "4,500 of the 6,000");
        TestService.execute(
                SERVICE.service().database(),
                "update statement set content = '{}' where member in (select key from member where id like 'n-1__' and fund = '"
                        + fund.id() + "')");

        BROWSER.type("#fee", "0" + Keys.ENTER);

        BROWSER.sees(
                "#compared",
                "a sample of 5,000 of the fund's 6,000 members",
                "to within 0.6 points",
                "It leaves out",
                "Members with advice 6,000 6,000 none",
                "On track, as advised 75% 75% none");
    }

    private void redefine(String patch) {
        SERVICE.operator()
                .put(fund.path(""), Json.merged(fund.get(""), Json.parse(patch)))
                .ok();
        fund.settle();
    }

    private void members(int count, IntFunction<ObjectNode> statement) {
        SERVICE.operator()
                .post(
                        fund.path("/statements"),
                        IntStream.range(0, count).mapToObj(statement).toList())
                .ok();
        fund.settle();
    }

    private void open(String role) {
        String token = role.equals(Role.TRUSTEE)
                ? SERVICE.service().token(role, fund.id())
                : SERVICE.service().token(role);
        BROWSER.open("/ui/operator#token=" + token + "&fund=" + fund.id());
        BROWSER.sees("#totals", "Members");
    }
}
