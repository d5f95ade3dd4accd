package advisor.service.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;

import advisor.json.Json;
import advisor.testing.Http;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Year;
import java.time.ZoneOffset;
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
            risk    | At risk          | Your target of 1,500 by 2022 is at risk.
            track   | On track         | Your target of 1,500 by 2022 is on track.
            out     | Out of reach     | Your target of 1,500 by 2022 is out of reach.
            reached | Target reached   | Your target of 1,500 by 2022 is reached already.
            retired | Retired          | Your plan ended in 2021 with 1,400, 100 short of your target.
            waiting | Waiting for data | There is no advice yet
            closed  | ''               | Your account is closed
            nobody  | ''               | This fund has no statement for you.
            """)
    void everyStatusHasItsOwnWords(String member, String status, String sentence) {
        BROWSER.open(fund, member);

        BROWSER.sees("#headline", sentence);
        assertThat(BROWSER.text("#badges")).contains(status);
        BROWSER.soon(() -> assertThat(BROWSER.text("main")).doesNotContain("Working out", "Loading"));
        assertThat(BROWSER.text("main")).doesNotContain("undefined", "null", "NaN", "cannot be shown", "could not");
        BROWSER.assertAccessible();
        BROWSER.assertFitsAPhone();
    }

    @Test
    void showsWhatCanGoWrongAndTheFiguresBehindTheCharts() {
        BROWSER.open(fund, "risk");

        BROWSER.sees("#risks", "1,210", "291 short", "−7%", "would cost you 91.");
        BROWSER.sees("#lead", "The chance of reaching it is 50%.");
        BROWSER.sees("#action", "Hold 75% in shares and 25% in cash until December 31, 2022.");
        BROWSER.sees("#mix-words", "moving 25% of this account");
        BROWSER.sees("#alternatives", "Follow the advice", "Never change what you hold", "Only cash");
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
        BROWSER.open(fund, "risk");
        BROWSER.sees("#plan-words", "counts from 2022");

        BROWSER.find("#target-slider").sendKeys(Keys.END);
        BROWSER.sees("#trial", "not saved: under 1% for 3,000, against 50% for 1,500 now");
        BROWSER.sees("#headline", "In this trial, your target of 3,000 by 2022 would be out of reach.");
        assertThat(BROWSER.texts(".hundred .reaches")).isEmpty();
        BROWSER.press("#reset");
        BROWSER.sees("#headline", "Your target of 1,500");
        BROWSER.press("#lever-contribution");
        BROWSER.sees("#badges", "Trial, not saved", "On track");
        BROWSER.sees("#trial", "A plan cannot keep what is paid in");
        assertThat(BROWSER.texts("#keep")).isEmpty();
        // In cash, 1,300 becomes 1,326 for certain.
        assertThat(BROWSER.find("#contribution").getDomProperty("value")).isEqualTo("174");
        BROWSER.type("#retirementYear", "1999");
        BROWSER.sees("#trial", "“Retire in” must be a year from 2022");
        BROWSER.sees("#headline", "Your target of 1,500 by 2022 is at risk.");
        BROWSER.press("#reset");
        BROWSER.soon(() -> assertThat(BROWSER.text("main")).doesNotContain("cannot be tried", "not saved"));
        assertThat(SERVICE.operator().get(fund.path("/members/risk/plan")).status())
                .isEqualTo(404);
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

        BROWSER.open(own, "late");

        BROWSER.sees("#lever-contribution", "460");
        BROWSER.sees("#plan-words", "counts from 2023");
        BROWSER.sees("#alternatives", "Only shares", "Not allowed");
        BROWSER.sees("#risks", "If returns are lower", "What the advice costs");
        BROWSER.sees("#mix-words", "0% to 0% in growth assets", "The advice has 0%.");
    }

    /** With so much saved, no switch is worth the hurdle. 76% in shares is within the limits until they fall to 50%. */
    @Test
    void aMixThatMayBeKeptThisYearIsNeverAlsoCalledNotAllowed() {
        TestFund own = TestFund.create(SERVICE);
        SERVICE.operator().put(own.path(""), """
                {"options": [{"id": "cash", "growthShare": 0}, {"id": "shares", "growthShare": 1}], "step": 0.25,
                 "switchHurdle": 0.005, "mayKeep": true, "criterion": "at-retirement",
                 "guardrails": [{"yearsLeft": 1, "max": 0.5}, {"yearsLeft": 2, "min": 0.7, "max": 0.9}]}""").ok();
        put(own, own.statement("m", 100_000).set("allocation", Json.parse("{\"cash\": 0.24, \"shares\": 0.76}")));
        own.settle();

        BROWSER.open(own, "m");

        BROWSER.sees("#action", "Keep what you have, 76% in shares and 24% in cash");
        BROWSER.sees("#mix-words", "70% to 90% in growth assets", "The advice has 76%.");
        BROWSER.sees("#alternatives tbody tr:nth-child(2)", "Never change what you hold", "Not allowed from 2030");
        assertThat(BROWSER.text("main")).doesNotContain("upper limit");
    }

    @Test
    void aMemberWhoseHoldingsAreUnknownIsNotToldWhatTheyHold() {
        TestFund own = TestFund.create(SERVICE);
        SERVICE.operator().put(own.path(""), """
                {"options": [{"id": "cash"}, {"id": "shares"}], "defaultAllocation": {"cash": 1}}""").ok();
        put(own, lastYear(own, "m", 1480).without("allocation"));
        own.settle();

        BROWSER.open(own, "m");

        BROWSER.sees("#mix-words", "does not say what you hold");
        BROWSER.sees("#action", "Hold 100% in cash");
        BROWSER.sees("#alternatives", "Always the fund's default mix");
        assertThat(BROWSER.text("main")).doesNotContain("already hold", "Keep what", "Held", "No change");
    }

    /** Cash earned its 2%, and the chance fell, since it had allowed for a year in shares. */
    @Test
    void whyItChangedComparesWithLastYearThoughAStatementAndARunCameSince() {
        TestFund own = TestFund.create(SERVICE);
        put(own, own.statement("m", 1000).set("allocation", Json.parse("{\"cash\": 1}")));
        own.settle();
        SERVICE.operator().post(own.path("/performance"), own.year(2022, 0.2)).ok();
        own.settle();
        put(own, own.statement("m", 1020).put("asOfYear", 2022));
        SERVICE.operator().post(own.path("/runs"), null).ok();
        own.settle();

        BROWSER.open(own, "m");

        BROWSER.sees("#change-words", "in the advice for the year to December 31, 2022");
        BROWSER.sees("#change", "In 2022, the mix that you held earned 2.0%", "a longer record");
        assertThat(BROWSER.text("#change")).doesNotContain("Markets");
    }

    /** The chance is 0.6667, which as a whole percentage would read as less than is on track. */
    @Test
    void aChanceNeverContradictsItsStatus() {
        TestFund own = TestFund.create(SERVICE);
        SERVICE.operator().put(own.path(""), """
                        {"options": [{"id": "cash"}, {"id": "shares"}], "window": 3, "onTrack": 0.665}""").ok();
        put(own, lastYear(own, "near", 1300));
        own.settle();

        BROWSER.open(own, "near");

        BROWSER.sees("#lead", "is 66.67%", "66.5% or more");
    }

    @Test
    void theTokenLeavesTheAddressAndLastsUntilSignOut() {
        BROWSER.open(fund, "long");
        BROWSER.sees("#what-if", "Try another plan");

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
        BROWSER.type("#token", "Bearer " + Browser.token(fund, "track") + Keys.ENTER);
        BROWSER.sees("#badges", "On track");
    }

    @Test
    void aPastedLinkIsFollowed() {
        BROWSER.open("/ui/member");

        BROWSER.type("#token", "https://pensions.test/ui/member#fund=" + fund.id() + Keys.ENTER);
        BROWSER.sees("#sign-in", "an address with no token in it");
        BROWSER.type(
                "#token",
                " https://pensions.test/ui/member#member=track&token=" + Browser.token(fund, "track") + Keys.ENTER);
        BROWSER.sees("#badges", "On track");
        assertThat(BROWSER.address()).isEqualTo(SERVICE.service().url() + "/ui/member#member=track");
    }

    @Test
    void saysWhyATokenIsRefused() {
        String place = "&fund=" + fund.id() + "&member=risk";

        BROWSER.open("/ui/member#token=" + Browser.token(fund, "track") + place);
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

        BROWSER.open(own, "bo");
        BROWSER.sees("#notices", "waiting for an update");
        BROWSER.sees("#what-if", "your latest details, with which your chance is over 99%");
        assertThat(BROWSER.printed()).contains("waiting for an update");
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
                 "step": 0.25, "currency": "EUR", "disclosure": "<i>General</i> advice only."}""").ok();
        put(own, lastYear(own, member, 1300));
        own.settle();

        BROWSER.open(own, member);

        BROWSER.sees("#whose", "<script> · " + member);
        BROWSER.sees("#headline", "€1,500");
        BROWSER.sees("#action", "75% in <b>Shares</b>");
        BROWSER.sees("#disclosure", "<i>General</i> advice only.");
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
}
