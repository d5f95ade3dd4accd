package advisor.service.member;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import advisor.advice.Fund;
import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.input.Origin;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.json.StatementJson;
import advisor.testing.TestFund;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.junit.jupiter.api.Test;

class LedgerTest {
    private static final Fund FUND = FundJson.read(Json.parse(TestFund.DEFINITION), "f");

    private final Ledger ledger = new Ledger("m", 0, List.of());

    @Test
    void theHighestYearAndRevisionStandInWhateverOrderTheyCome() {
        send(2022, 10, "\"revision\": 2");
        send(2022, 20, "\"revision\": 1");
        send(2021, 30, "\"revision\": 9");

        assertThat(standing()).isEqualTo("2022/2: 10.00");
        assertThat(send(2022, 40, "").kept().revision()).isEqualTo(3);
    }

    @Test
    void aFileSentAgainDoesNotUndoACorrectionButADeliberateStatementDoes() {
        send(2022, 10, "");
        send(2022, 20, "");

        assertThat(send(2022, 10, "").isNew()).isFalse();
        assertThat(standing()).isEqualTo("2022/1: 20.00");
        assertThat(ledger.file(event(2022, 20, ""), Origin.http("o"), true, FUND)
                        .isNew())
                .isFalse();
        assertThat(ledger.file(event(2022, 10, ""), Origin.http("o"), true, FUND)
                        .isNew())
                .isTrue();
        assertThat(standing()).isEqualTo("2022/2: 10.00");
    }

    @Test
    void otherContentAtTheSameRevisionIsAConflictThatAddsNothing() {
        send(2022, 10, "\"revision\": 4");

        assertThat(send(2022, 10, "\"revision\": 4").isNew()).isFalse();
        assertThatThrownBy(() -> send(2022, 11, "\"revision\": 4"))
                .isInstanceOfSatisfying(
                        BadInput.class, bad -> assertThat(bad.isConflict()).isTrue())
                .hasMessageContaining("send revision 5");
        assertThat(ledger.additions).hasSize(1);
    }

    @Test
    void aWithdrawalBringsBackTheYearBeforeAndNoEarlierRevision() {
        send(2021, 10, "");
        send(2022, 20, "");
        send(2022, 20, "\"withdrawn\": true");
        assertThat(standing()).isEqualTo("2021/0: 10.00");

        send(2021, 10, "\"withdrawn\": true");
        assertThat(ledger.standing()).isEmpty();
    }

    @Test
    void aWithdrawalMayNotBringBackAProfileThatTheFundHasDropped() {
        send(2021, 10, "\"riskProfile\": \"cautious\"");
        send(2022, 20, "");
        Fund without = Fund.of("f", "cash", "shares");

        assertThatThrownBy(() -> ledger.file(event(2022, 20, "\"withdrawn\": true"), Origin.http("o"), false, without))
                .hasMessageContaining("would bring back the statement of 2021");
        assertThat(standing()).isEqualTo("2022/0: 20.00");
    }

    @Test
    void anOlderStatementIsKeptButChangesNothingThatStands() {
        Ledger later = new Ledger("m", 1, List.of(send(2022, 20, "").kept()));

        later.file(event(2021, 10, ""), Origin.http("o"), false, FUND);
        assertThat(later.additions).hasSize(1);
        assertThat(later.standingChanged()).isFalse();

        later.file(event(2022, 20, "\"closed\": true"), Origin.http("o"), false, FUND);
        assertThat(later.standingChanged()).isTrue();
    }

    private Ledger.Filing send(int year, int balance, String more) {
        return ledger.file(event(year, balance, more), Origin.http("feed"), false, FUND);
    }

    private static StatementEvent event(int year, int balance, String more) {
        ObjectNode json = (ObjectNode) Json.parse("{" + more + "}");
        json.put("asOfYear", year).put("balance", balance).put("target", 99).put("retirementYear", 2030);
        return StatementJson.read(json, "f", "m");
    }

    private String standing() {
        StoredStatement kept = ledger.standing().orElseThrow();
        return kept.year() + "/" + kept.revision() + ": " + kept.figures().balance();
    }
}
