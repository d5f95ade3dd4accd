package advisor.service.pages;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.platform.security.Role;
import advisor.testing.Broker;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;

class ConsoleIT {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private static final TestService SERVICE = TestService.shared();
    private final TestFund fund = TestFund.create(SERVICE);

    @Test
    void aYearIsStoredOnlyAfterItsDryRunAndExactlyAsTyped() {
        members(1, 1300);
        open();

        BROWSER.type("#figures label:nth-child(1) input", "4.22");
        BROWSER.type("#figures label:nth-child(2) input", "2500" + Keys.ENTER);
        BROWSER.sees(
                "#dry-run",
                "Nothing was stored.",
                "shares is 2,500%, above the limit of 100%. Check its decimal point.");
        BROWSER.type("#figures label:nth-child(2) input", "25" + Keys.ENTER);
        BROWSER.sees("#dry-run", "Dry run for 2022", "cash: 4.22%", "→ Target reached");
        BROWSER.assertAccessible();
        BROWSER.assertFitsAPhone();
        assertThat(fund.get("/history").path("years")).hasSize(4);

        BROWSER.type("#figures label:nth-child(2) input", "26.25 %");
        assertThat(BROWSER.texts("#confirm"))
                .as("an edit takes the dry run away")
                .isEmpty();
        BROWSER.press("#preview");
        BROWSER.press("#confirm");
        BROWSER.sees("#dry-run", "2022 is stored.", "A run has started.");
        assertThat(fund.get("/history").at("/years/4/returns").toString())
                .isEqualTo("{\"cash\":0.0422,\"shares\":0.2625}");
        BROWSER.sees("#history tbody tr", "2022", "26.25%");
        BROWSER.sees("#runs tbody tr", "2022", "Done", "1 of 1");
        BROWSER.sees("#members", "Target reached");
    }

    @Test
    void marksMissingRestatedAndWithdrawnFigures() {
        SERVICE.operator()
                .post(fund.path("/performance"), "{\"year\": 2016, \"returns\": {\"cash\": 0.01}}")
                .ok();
        open();
        BROWSER.sees("#alerts", "2016 lacks shares", "2017 lacks cash and shares");
        assertThat(BROWSER.texts("#history .missing")).containsExactly("missing", "missing", "missing");

        BROWSER.press("[aria-label='Edit 2020']");
        BROWSER.type("#figures label:nth-child(1) input", "");
        BROWSER.type("#figures label:nth-child(2) input", "-11" + Keys.ENTER);
        BROWSER.sees("#dry-run", "cash: 2% is withdrawn", "shares: −11%, restated from −10%");
        BROWSER.press("#confirm");

        BROWSER.sees("#history tr:has(.restated)", "2020", "incomplete", "withdrawn", "R−11.00%");
        JsonNode year = fund.get("/history").at("/years/3");
        assertThat(year.path("revisions").toString()).isEqualTo("{\"cash\":1,\"shares\":1}");
    }

    @Test
    void showsARunWhileItRuns() throws SQLException {
        members(3, 1300);
        open();
        BROWSER.press("#pause");
        BROWSER.press("#yes");
        BROWSER.sees("#alerts", "Advice is paused.");

        // No advice can be stored while the lock is held, so the run stays on the screen.
        try (Connection connection = SERVICE.connect();
                Statement lock = connection.createStatement()) {
            connection.setAutoCommit(false);
            lock.execute("lock table recommendation in share mode");
            BROWSER.press("#pause");
            BROWSER.press("#yes");
            BROWSER.sees("#running", "Advised 0 of 3 members");
        }

        BROWSER.sees("#runs tbody tr", "Done", "3 of 3");
        assertThat(BROWSER.text("#running")).isEmpty();
    }

    @Test
    void findsMembersAndOpensTheirPages() {
        members(12, 1600);
        SERVICE.operator()
                .put(fund.path("/members/zed"), fund.statement("zed", 1))
                .ok();
        fund.settle();
        open();

        BROWSER.sees("#statuses .tally", "Target reached", "12", "92%");
        BROWSER.press("#members .pages button");
        BROWSER.sees("#members", "m-9", "zed");
        BROWSER.type("#sought", "M-1");
        BROWSER.soon(() -> assertThat(BROWSER.texts("#members a")).containsExactly("m-1", "m-10", "m-11"));
        BROWSER.press("#statuses .tally:nth-child(4)");
        BROWSER.soon(() -> assertThat(BROWSER.texts("#members a")).containsExactly("zed"));
        BROWSER.press("#members a");
        BROWSER.sees("#badges", "Out of reach");
    }

    @Test
    void retriesRejectionsAndShowsThemAsText() {
        reject("<img src=x>", "b", "c");
        BROWSER.sees("#rejections li:last-child", "riskProfile is not one", "<img src=x>");
        BROWSER.press("#rejections li button");
        BROWSER.sees("#retried", "Refused again.");

        ObjectNode definition = ((ObjectNode) fund.get("")).put("name", "<script>");
        definition.withObject("riskProfiles").put("bold", 0.5);
        SERVICE.operator().put(fund.path(""), definition).ok();
        BROWSER.press("#rejections li button");
        BROWSER.sees("#retried", "Accepted.");
        BROWSER.press("#retry-all");
        BROWSER.press("#yes");
        BROWSER.sees("#retried", "Accepted 2 of 2");
        assertThat(fund.rejections()).isEmpty();

        BROWSER.reload();
        BROWSER.sees("#title", "<script>");
        assertThat(BROWSER.texts("body script, main img")).isEmpty();
    }

    @Test
    void warnsOfAFractionAndOfDoubtfulYearsAndSaysWhyNothingWouldChange() {
        open();
        BROWSER.type("#year", "2023");
        BROWSER.type("#figures label:nth-child(2) input", "0.25" + Keys.ENTER);
        BROWSER.sees(
                "#dry-run", "If you mean 25%, type 25.", "2023 follows 2021", "It lacks cash", "despite the warnings");

        BROWSER.type("#year", "2021");
        assertThat(BROWSER.value("#figures label:nth-child(2) input"))
                .as("what was typed")
                .isEqualTo("0.25");
        assertThat(BROWSER.value("#figures label:nth-child(1) input"))
                .as("what is on record")
                .isEqualTo("2");

        SERVICE.operator().post(fund.path("/pause"), null).ok();
        BROWSER.type("#figures label:nth-child(2) input", "-95" + Keys.ENTER);
        BROWSER.sees("#dry-run", "a near-total loss", "The fund is paused");
        BROWSER.press("#confirm");
        BROWSER.sees("#dry-run", "2021 is stored.", "The fund is paused");
        BROWSER.sees("#alerts", "Hard to believe.", "2021 has shares at -95%");
    }

    @Test
    void aFigureThatSomeoneElseStoresMeanwhileIsRestatedAndAFirstOneIsNot() {
        open();
        BROWSER.type("#figures label:nth-child(1) input", "3");
        BROWSER.type("#figures label:nth-child(2) input", "11" + Keys.ENTER);
        BROWSER.sees("#dry-run", "Dry run for 2022");
        SERVICE.operator()
                .post(fund.path("/performance"), "{\"year\": 2022, \"revision\": 4, \"returns\": {\"shares\": 0.12}}")
                .ok();

        BROWSER.script("document.getElementById('confirm')?.click()");
        BROWSER.sees("#dry-run", "Someone else has just changed");
        BROWSER.press("#preview");
        BROWSER.sees("#dry-run", "shares: 11%, restated from 12%");
        BROWSER.press("#confirm");

        BROWSER.sees("#dry-run", "2022 is stored.");
        assertThat(fund.get("/history").at("/years/4/revisions").toString()).isEqualTo("{\"cash\":0,\"shares\":5}");
    }

    @Test
    void theListKeepsItsFilterAndPageFollowsChangesAndOpensNewTabsSignedIn() {
        members(12, 1600);
        open();
        BROWSER.type("#sought", "-");
        BROWSER.soon(() -> assertThat(BROWSER.address()).contains("search=-"));
        BROWSER.press("#members .pages button");
        BROWSER.sees("#members", "m-9");
        BROWSER.inNewTab(
                BROWSER.find("#members a").getDomProperty("href"), () -> BROWSER.sees("#badges", "Target reached"));

        BROWSER.press("#members a");
        BROWSER.sees("#badges", "Target reached");
        BROWSER.back();
        BROWSER.sees("#members", "m-9", "Previous");
        assertThat(BROWSER.value("#sought")).isEqualTo("-");

        SERVICE.operator()
                .put(fund.path("/members/m-9"), fund.statement("m-9", 1777))
                .ok();
        BROWSER.sees("#members", "1,777");
    }

    @Test
    void aRejectionOfNoKnownFundShowsFirstIsCountedAndCanBeDismissed() {
        open();
        String unknown = "no-" + fund.id();
        SERVICE.broker().send(Broker.PERFORMANCE, unknown, fund.year(2020, 0.1).put("fund", unknown));

        BROWSER.sees("#rejections li", unknown);
        long counted = fund.get("/status").path("rejectionsOfNoFund").asLong();
        BROWSER.sees("#summary", counted + " of no known fund");
        BROWSER.press("#rejections li [aria-label^=Dismiss]");

        BROWSER.sees("#retried", "Dismissed.", unknown);
        assertThat(fund.get("/status").path("rejectionsOfNoFund").asLong()).isEqualTo(counted - 1);
    }

    @Test
    void theYearIsAFewKeysAwayAndLargeTextCoversNoLabel() {
        members(1, 1600);
        open();
        BROWSER.sees("#statuses", "Target reached");
        assertThat(BROWSER.tabsTo("#parts button")).isLessThan(4);
        BROWSER.press("#parts button");
        assertThat(BROWSER.tabsTo("#year")).isZero();
        assertThat(BROWSER.texts("#history button[tabindex='0']")).hasSize(1);

        BROWSER.script(
                "document.querySelectorAll('.badge').forEach((badge) => badge.style.setProperty('font-size', '24px'))");
        assertThat(BROWSER.script("""
                return [...document.querySelectorAll(".tally")].filter(({children: [label, bar]}) =>
                  label.getBoundingClientRect().right > bar.getBoundingClientRect().left).length""")).isEqualTo(0L);
    }

    @Test
    void aDoubleClickDismissesOneAndTheRestAreCountedAndListed() {
        reject("a", "b", "c");

        BROWSER.clickTwice(
                "#rejections li [aria-label^=Dismiss]",
                () -> BROWSER.soon(
                        () -> assertThat(BROWSER.texts("#rejections li")).hasSize(2)));
        BROWSER.press("#dismiss-all");
        BROWSER.sees("#question-title", "Dismiss 2 inputs?");
        fund.publish(fund.statement("unseen", 800).put("riskProfile", "bold"));
        fund.awaitRead();
        BROWSER.press("#yes");

        BROWSER.sees("#retried", "Dismissed 2 inputs.");
        assertThat(fund.rejections().findValuesAsText("member")).containsExactly("unseen");
        BROWSER.find("#state").sendKeys("Dismissed");
        BROWSER.soon(
                () -> assertThat(BROWSER.texts("#rejections li button")).containsExactly("Retry", "Retry", "Retry"));
    }

    @Test
    void whatAColleagueHasJustHadAcceptedIsNotCalledDismissed() {
        reject("a");
        BROWSER.script("window.stale = document.querySelector('#rejections li [aria-label^=Dismiss]')");
        ObjectNode definition = (ObjectNode) fund.get("");
        definition.withObject("riskProfiles").put("bold", 0.5);
        SERVICE.operator().put(fund.path(""), definition).ok();
        SERVICE.operator().post("/v1/rejections/retry?fund=" + fund.id(), null).ok();

        BROWSER.script("window.stale.click()");

        BROWSER.sees("#retried", "Too late to dismiss.", "has taken effect");
    }

    @Test
    void aRestatementBesideAFirstFigureSaysThatARunHasStarted() {
        open();
        BROWSER.sees("section[aria-labelledby=entry-title]", "To withdraw a figure that is on record, empty its box.");

        BROWSER.press("[aria-label='Edit 2021']");
        BROWSER.type("#figures label:nth-child(2) input", "19");
        BROWSER.type("#figures label:nth-child(3) input", "3" + Keys.ENTER);
        BROWSER.press("#confirm");

        BROWSER.sees("#dry-run", "2021 is stored. A run has started.");
    }

    @Test
    void aRenamedOptionHasItsNewNameEverywhereAndResumingSaysWhatItAccepts() {
        open();
        BROWSER.type("#figures label:nth-child(1) input", "3");
        ObjectNode definition = ((ObjectNode) fund.get("")).put("holdDoubtful", true);
        ((ObjectNode) definition.at("/options/1")).put("name", "World");
        SERVICE.operator().put(fund.path(""), definition).ok();

        BROWSER.sees("#figures", "World, %");
        BROWSER.type("#figures label:nth-child(2) input", "-0.48" + Keys.ENTER);
        BROWSER.sees("#dry-run", "cash: 3%", "World: −0.48%", "Confirm and store");
        BROWSER.type("#figures label:nth-child(2) input", "-95" + Keys.ENTER);
        BROWSER.sees("#dry-run", "2022 has World at -95%");
        BROWSER.press("#confirm");
        BROWSER.sees("#pause", "Resume advice");
        assertThat(BROWSER.text("#alerts")).doesNotContain("shares");
        BROWSER.press("#pause");
        BROWSER.sees("#question-text", "Resuming accepts the doubtful figures as right");
    }

    @Test
    void anUnknownFundInTheAddressOpensNoOther() {
        BROWSER.open("/ui/operator#token=" + SERVICE.service().token(Role.TRUSTEE, fund.id()) + "&fund=mistyped");

        BROWSER.sees("#content", "No such fund", "“mistyped”");
        assertThat(BROWSER.text("main")).doesNotContain("Members", "report");
        BROWSER.press("#parts button");
        BROWSER.sees("#title", fund.id());
    }

    @Test
    void isForOperatorsAndTrusteesOnly() {
        BROWSER.open("/ui/operator#token=" + SERVICE.service().token(Role.PORTAL, fund.id()));

        BROWSER.sees("#sign-in", "does not give access");
        assertThat(BROWSER.find("#content").isDisplayed()).isFalse();
    }

    private void reject(String... members) {
        for (String member : members) {
            fund.publish(fund.statement(member, 800).put("riskProfile", "bold"));
            fund.awaitRead();
        }
        open();
        BROWSER.find("#scope").sendKeys("This fund");
        BROWSER.soon(() -> assertThat(BROWSER.texts("#rejections li"))
                .hasSize(members.length)
                .allMatch(text -> text.contains(fund.id())));
    }

    private void members(int count, int balance) {
        SERVICE.operator()
                .post(
                        fund.path("/statements"),
                        IntStream.range(0, count)
                                .mapToObj(i -> fund.statement("m-" + i, balance))
                                .toList())
                .ok();
        fund.settle();
    }

    private void open() {
        BROWSER.open("/ui/operator#token=" + SERVICE.service().token(Role.OPERATOR) + "&fund=" + fund.id());
        BROWSER.sees("#summary", "Members");
    }
}
