package advisor.service.pages;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.testing.TestFund;
import advisor.testing.TestService;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;

/** The member's page in the hands of someone who types freely, leaves it open, and has a poor connection. */
class MemberPageUseIT {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private static final TestService SERVICE = TestService.shared();
    private final TestFund fund = TestFund.create(SERVICE);

    @Test
    void aWhatIfIsNeverComparedWithAdviceThatHasBeenOvertaken() {
        open("ann", 1300);
        BROWSER.sees("#what-if", "Try another plan");
        state("ann", 600);

        BROWSER.type("#contribution", "5");

        BROWSER.sees("#trial", "Your advice has changed since this page was opened");
        BROWSER.sees("#notices", "no longer your latest");
        BROWSER.press("#trial-words button");
        BROWSER.sees("#figures", "600");
    }

    @Test
    void amountsAreReadAsMeantAndTheResultSaysWhichItUsed() {
        open("ann", 1300);
        Map.of(
                        "1.7m",
                        "1,700,000",
                        "1.800.000",
                        "1,800,000",
                        "50k",
                        "50,000",
                        "$2,500.50",
                        "2,500.50",
                        "3 000,25",
                        "3,000.25",
                        "1.700",
                        "1,700")
                .forEach((typed, meant) -> {
                    BROWSER.type("#target", typed);
                    BROWSER.sees("#trial", "a target of " + meant + ".");
                });
        for (String unclear :
                List.of("1.7x", "1,700k", "1.2345", "-5", "1700,000", "1700.500", "1,70000", "1700,000k")) {
            BROWSER.press("#reset");
            BROWSER.soon(() -> assertThat(BROWSER.text("#trial")).isEmpty());
            BROWSER.type("#target", unclear);
            BROWSER.sees("#trial", "“Aim for” must be an amount");
        }
    }

    @Test
    void theTablesHoldTheMembersOwnBalanceFitAPhoneAndSayWhyTheyDiffer() {
        open("ann", 17);
        BROWSER.press("#policy-details summary");
        BROWSER.sees("#policy tbody tr", "17 to", "What you have now");
        BROWSER.sees("#years-words", "differs from “Target reached by then”");

        BROWSER.resize(390);
        BROWSER.sees("#earlier", "For 2022: 100% shares");
        assertThat(
                        BROWSER.script(
                                "const box = document.querySelector('#earlier .scroll'); return box.scrollWidth - box.clientWidth"))
                .isEqualTo(0L);
    }

    @Test
    void afterSigningOutTheNextMembersTokenIsTaken() {
        state("bob", 555);
        open("ann", 1300);
        BROWSER.sees("#what-if", "Try another plan");
        BROWSER.press("#sign-out");
        BROWSER.sees("#sign-in", "paste your token");
        assertThat(BROWSER.value("[name=member]") + BROWSER.address()).doesNotContain("ann");

        BROWSER.type("#token", Browser.token(fund, "bob") + Keys.ENTER);
        BROWSER.sees("#figures", "555");

        BROWSER.open("/ui/member#token=expired&fund=" + fund.id() + "&member=ann");
        BROWSER.sees("#sign-in", "has expired");
        BROWSER.type("#token", Browser.token(fund, "bob") + Keys.ENTER);
        BROWSER.sees("#figures", "555");
    }

    @Test
    void aWhatIfThatHangsOrFailsBlocksNothing() {
        open("ann", 1300);
        BROWSER.sees("#what-if", "Try another plan");
        BROWSER.script("window.real = fetch; window.fetch = () => new Promise(() => (window.hung = true))");
        BROWSER.type("#contribution", "5");
        BROWSER.soon(() -> assertThat(BROWSER.script("return window.hung")).isEqualTo(true));

        BROWSER.type("#contribution", "0");
        BROWSER.soon(() -> assertThat(BROWSER.texts("#trial[aria-busy]")).isEmpty());

        BROWSER.script("window.fetch = window.real");
        BROWSER.block("*what-if?*");
        BROWSER.type("#contribution", "6");
        BROWSER.sees("#trial", "The service did not answer. Check your connection");
    }

    @Test
    void aPrintSaysWhenTheDetailsCouldNotBeShown() {
        BROWSER.block("*outlook?*");
        open("ann", 1300);

        BROWSER.sees("#outlook-state", "you cannot see how much you could lose");
        assertThat(BROWSER.printed()).contains("you cannot see how much you could lose", "Hold ", "expired on");
    }

    @Test
    void withoutTheChartLibraryTheFiguresAreShownAsTables() {
        BROWSER.block("*chart-library*");
        open("ann", 1300);

        BROWSER.sees("#headline", "Your target of 1,500");
        BROWSER.sees("#fan-table", "2030");
        BROWSER.sees("#what-if", "Try another plan");
    }

    private void state(String member, int balance) {
        SERVICE.operator()
                .put(fund.path("/members/" + member), fund.statement(member, balance))
                .ok();
        fund.settle();
    }

    private void open(String member, int balance) {
        state(member, balance);
        BROWSER.open(fund, member);
    }
}
