package advisor.service.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;

import advisor.platform.security.Role;
import advisor.testing.Http;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

/** In the test fund, 1,300 reaches 1,500 in one year only with 75% or more in shares, and only in one year of two. */
class MemberPageIT {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private static final TestService SERVICE = TestService.shared();
    private static TestFund fund;

    @BeforeAll
    static void members() {
        fund = TestFund.create(SERVICE);
        put(fund, lastYear(fund, "risk", 1300));
        put(fund, lastYear(fund, "track", 1480));
        put(fund, lastYear(fund, "out", 100));
        put(fund, lastYear(fund, "reached", 1600));
        put(fund, fund.statement("retired", 1400).put("retirementYear", 2021));
        put(fund, fund.statement("waiting", 1400).put("asOfYear", 2016));
        put(fund, fund.statement("long", 800));
        put(fund, fund.statement("closed", 800).put("closed", true));
        fund.settle();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            risk    | At risk          | Hold 75% in shares and 25% in cash for 2022, and your chance of reaching 1,500 by 2022 is 50%.
            track   | On track         | Hold 100% in cash for 2022, and your chance of reaching 1,500 by 2022 is over 99%.
            out     | Out of reach     | is under 1%, so hold 100% in shares for 2022 and rethink your plan.
            reached | Target reached   | You have reached your target of 1,500, so hold 100% in cash
            retired | Retired          | Your plan ended in 2021 with 1,400, 100 short of your target.
            waiting | Waiting for data | There is no advice yet
            closed  | ''               | Your account is closed
            nobody  | ''               | This fund has no statement for you.
            """)
    void everyStatusHasItsOwnWords(String member, String status, String sentence) {
        open(fund, member);

        BROWSER.sees("#headline", sentence);
        assertThat(BROWSER.text("#badges")).contains(status);
        BROWSER.soon(() -> assertThat(BROWSER.text("main")).doesNotContain("Working out", "Loading"));
        assertThat(BROWSER.text("main")).doesNotContain("undefined", "null", "NaN", "cannot be shown", "could not");
        BROWSER.assertAccessible();
        BROWSER.assertFitsAPhone();
    }

    @Test
    void showsWhatCanGoWrongAndTheFiguresBehindTheCharts() {
        open(fund, "risk");

        BROWSER.sees("#risks", "1,210", "19% short", "−7%", "would cost you 91.");
        BROWSER.sees("#mix-words", "moving 25% of your savings");
        BROWSER.sees("#alternatives", "Follow the advice", "Keep what you hold", "Only cash");
        BROWSER.sees("#earlier", "A new statement", "75% shares, 25% cash");
        BROWSER.sees("#assumptions", "The past may not repeat");
        BROWSER.sees("#notices", "This advice expired on December 31, 2022.");
        assertThat(BROWSER.texts(".hundred .reaches")).hasSize(50);
        assertThat(BROWSER.script(
                        "return Chart.getChart('fan').data.datasets.map(line => Math.round(line.data[1].y / 10))"))
                .asInstanceOf(LIST)
                .startsWith(150L)
                .endsWith(121L, 150L);
        BROWSER.press("details:has(#fan-table) summary");
        BROWSER.sees("#fan-table tbody", "2022 1,210", "1,500 50%");
    }

    @Test
    void slidersAndLeversAskWhatIfAndStoreNothing() {
        open(fund, "risk");
        BROWSER.sees("#what-if", "Your chance: 50%");

        BROWSER.find("#target-slider").sendKeys(Keys.END);
        BROWSER.sees("#what-if", "under 1%", "Out of reach");
        BROWSER.press("#lever-contribution");
        BROWSER.sees("#what-if", "On track");
        // In cash, 1,300 becomes 1,326 for certain.
        assertThat(BROWSER.find("#contribution").getDomProperty("value")).isEqualTo("174");
        BROWSER.type("#retirementYear", "1999");
        BROWSER.sees("#what-if", "This plan cannot be tried.", "2022");
        BROWSER.press("#reset");
        BROWSER.sees("#what-if", "Your plan as it is", "Your chance: 50%");
        assertThat(fund.get("/members/risk/statements").path("items")).hasSize(1);
    }

    /** The guardrail allows only cash, in which 1,000 was 1,020 after 2022 and will be 1,040.40: 459.60 short. */
    @Test
    void leversCountFromTheAdviceYearAndWaysOutsideTheGuardrailsAreMarked() {
        TestFund own = TestFund.create(SERVICE);
        SERVICE.operator().put(own.path(""), """
                        {"options": [{"id": "cash", "growthShare": 0}, {"id": "shares", "growthShare": 1}],
                         "guardrails": [{"yearsLeft": 0, "max": 0}]}""").ok();
        SERVICE.operator().post(own.path("/performance"), own.year(2022, 0.02)).ok();
        put(own, own.statement("late", 1000).put("retirementYear", 2023));
        own.settle();

        open(own, "late");

        BROWSER.sees("#lever-contribution", "460");
        BROWSER.sees("#plan-words", "Changes count from 2023");
        BROWSER.sees("#alternatives", "Only shares", "Not allowed");
        BROWSER.sees("#risks", "If returns are lower", "What the advice costs");
        BROWSER.sees("#mix-words", "With 1 year to go", "0% to 0% in growth assets", "at the upper limit");
    }

    /** The chance is 0.6667, which as a whole percentage would read as less than is on track. */
    @Test
    void aChanceNeverContradictsItsStatus() {
        TestFund own = TestFund.create(SERVICE);
        SERVICE.operator().put(own.path(""), """
                        {"options": [{"id": "cash"}, {"id": "shares"}], "window": 3, "onTrack": 0.665}""").ok();
        put(own, lastYear(own, "near", 1300));
        own.settle();

        open(own, "near");

        BROWSER.sees("#headline", "66.67%");
        BROWSER.sees("#lead", "66.5% or more");
    }

    @Test
    void theTokenLeavesTheAddressAndLastsUntilSignOut() {
        open(fund, "long");
        BROWSER.sees("#what-if", "chance");

        assertThat(BROWSER.address()).endsWith("/ui/member#fund=" + fund.id() + "&member=long");
        assertThat(BROWSER.script("return performance.getEntriesByType('resource').map(entry => entry.name).join()")
                        .toString()
                        .split(","))
                .allMatch(address -> address.startsWith(SERVICE.service().url() + "/") && !address.contains("eyJ"));
        BROWSER.reload();
        BROWSER.sees("#headline", "by 2030");
        BROWSER.press("#sign-out");
        BROWSER.sees("#sign-in", "paste your token");
        assertThat(BROWSER.script("return sessionStorage.length + localStorage.length"))
                .isEqualTo(0L);
    }

    @Test
    void aPastedTokenSignsIn() {
        BROWSER.open("/ui/member/");

        BROWSER.type("#token", "not a tökén" + Keys.ENTER);
        BROWSER.sees("#sign-in", "is not valid");
        BROWSER.type("#token", "Bearer " + token(fund, "track") + Keys.ENTER);
        BROWSER.sees("#badges", "On track");
    }

    @Test
    void saysWhyATokenIsRefused() {
        String place = "&fund=" + fund.id() + "&member=risk";

        BROWSER.open("/ui/member#token=" + token(fund, "track") + place);
        BROWSER.sees("#sign-in", "does not give access");
        BROWSER.open("/ui/member#token=old" + place);
        BROWSER.sees("#sign-in", "has expired, or is not valid");
    }

    @Test
    void staleAdviceSaysSoUntilItIsReplaced() {
        TestFund own = TestFund.create(SERVICE);
        int last = Year.now(ZoneOffset.UTC).getValue() - 1;
        put(own, own.statement("bo", 1300).put("asOfYear", last).put("retirementYear", last + 1));
        own.settle();
        SERVICE.operator().post(own.path("/pause"), null).ok();
        put(own, own.statement("bo", 1480).put("asOfYear", last).put("retirementYear", last + 1));

        open(own, "bo");
        BROWSER.sees("#notices", "waiting for an update");
        BROWSER.sees("#what-if", "Your latest details", "On track");
        assertThat(BROWSER.text("main")).doesNotContainIgnoringCase("expired");
        SERVICE.operator().post(own.path("/resume"), null).ok();
        BROWSER.press("#notices button");
        BROWSER.sees("#badges", "On track");
        assertThat(BROWSER.text("#notices")).isEmpty();
        BROWSER.sees("#change-card", "It was 50%", "Your new statement added 50 points.");
    }

    @Test
    void namesStayText() {
        TestFund own = TestFund.create(SERVICE);
        String member = "<img src=x> a+b&c=%41#é";
        SERVICE.operator().put(own.path(""), """
                {"name": "<script>", "options": [{"id": "cash"}, {"id": "shares", "name": "<b>Shares</b>"}],
                 "step": 0.25, "currency": "EUR"}""").ok();
        put(own, lastYear(own, member, 1300));
        own.settle();

        open(own, member);

        BROWSER.sees("#whose", "<script> · " + member);
        BROWSER.sees("#headline", "75% in <b>Shares</b>", "€1,500");
        BROWSER.sees("#alternatives", "Only <b>Shares</b>");
        assertThat(BROWSER.texts("body script, body b, main img")).isEmpty();
    }

    @Test
    void servesItsOwnFilesOnlyAndUnderAStrictPolicy() {
        Http.Response page = SERVICE.anonymous().get("/ui/member");

        assertThat(page.header("Content-Security-Policy"))
                .contains("default-src 'none'")
                .doesNotContain("unsafe", "*", ":");
        assertThat(SERVICE.anonymous()
                        .with("If-None-Match", page.header("ETag"))
                        .get("/ui/member")
                        .status())
                .isEqualTo(304);
        assertThat(SERVICE.anonymous().get("/ui/..%2Flogback.xml").status()).isEqualTo(404);
        assertThat(SERVICE.anonymous().get("/ui/other").status()).isEqualTo(404);
    }

    private static ObjectNode lastYear(TestFund of, String member, int balance) {
        return of.statement(member, balance).put("retirementYear", 2022);
    }

    private static void put(TestFund of, ObjectNode statement) {
        SERVICE.operator()
                .put(
                        of.path("/members/"
                                + Browser.encode(statement.path("member").asText())),
                        statement)
                .ok();
    }

    private static String token(TestFund of, String member) {
        return SERVICE.service().tokens().sign(Role.MEMBER, List.of(of.id()), member, Duration.ofHours(1));
    }

    private static void open(TestFund of, String member) {
        BROWSER.open(
                "/ui/member#token=" + token(of, member) + "&fund=" + of.id() + "&member=" + Browser.encode(member));
    }

    /** Prices stand still and cash earns nothing, so each draw simply comes off the balance. */
    @Test
    void anIncomeGoalIsShownWhileSavingAndWhileDrawing() {
        TestFund own = new TestFund(SERVICE, TestService.newFundId());
        SERVICE.operator().put(own.path(""), """
        {"options": [{"id": "cash"}], "basis": "real", "contributionRate": 0.1,
         "retirement": {"age": 65, "replacementRate": 0.5, "minIncome": 15000, "untilAge": 70,
                        "otherIncome": [{"amount": 12000, "fromAge": 67}]}}""").ok();
        for (int year = 2019; year <= 2021; year++) {
            SERVICE.operator()
                    .post(
                            own.path("/performance"),
                            Map.of("fund", own.id(), "year", year, "returns", Map.of("cash", 0), "inflation", 0))
                    .ok();
        }
        List<String> target = List.of("target", "retirementYear", "allocation");
        put(
                own,
                own.statement("saver", 60_000)
                        .put("birthDate", "1957-06-01")
                        .put("salary", 50_000)
                        .without(target));
        put(
                own,
                own.statement("drawer", 19_100)
                        .put("asOfYear", 2020)
                        .put("birthDate", "1955-06-01")
                        .without(target));
        own.settle();

        // 65,000 and three pensions of 12,000 pay five years of 20,200.
        open(own, "saver");
        BROWSER.sees("#headline", "You are on track for 20,", "a year to age 70, from age 65");
        BROWSER.sees("#lead", "Your goal is 25,000 a year to age 70", "under 1%", "Keep what you have");
        BROWSER.sees("#badges", "Your goal:", "Out of reach");
        BROWSER.sees("#figures", "50% of your final salary");
        BROWSER.sees("#years-words", "The earliest age that is on track is 66");
        BROWSER.type("#contributionRate", "59");
        BROWSER.sees("#what-if", "On track", "25,000 a year to age 70, from age 65");
        BROWSER.press("#lever-retirementAge");
        BROWSER.sees("#what-if", "On track", "from age 66");
        assertThat(BROWSER.text("main")).doesNotContain("undefined", "null", "NaN", "for life");
        assertThat(BROWSER.printedPages()).isEqualTo(2);
        BROWSER.assertAccessible();
        BROWSER.assertFitsAPhone();

        // 15,000 went in 2021, and what is left pays for the one year before the pension.
        open(own, "drawer");
        BROWSER.sees("#headline", "You are on track for 4,", "a year until 67, then 12,000 to age 70");
        BROWSER.sees("#figures", "4,100", "less 15,000 that you are taken to have drawn", "only your fund's minimum");
        BROWSER.sees("#lasts-words", "under 1%");
        BROWSER.press("#lever-income");
        BROWSER.sees("#what-if", "On track");
        assertThat(BROWSER.text("main")).doesNotContain("undefined", "null", "NaN", "Retire at", "You are alive");
        assertThat(BROWSER.printedPages()).isEqualTo(2);
        BROWSER.assertAccessible();
    }
}
