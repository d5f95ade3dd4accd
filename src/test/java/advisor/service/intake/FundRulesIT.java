package advisor.service.intake;

import static advisor.service.intake.MainJobIT.texts;
import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.testing.Http;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules for a fund's figures and its definition, and a run that meets a member it cannot advise. */
class FundRulesIT {
    private final TestService service = TestService.shared();
    private final Http operator = service.operator();
    private final TestFund fund = TestFund.create(service);

    @Test
    void anEarlierRevisionThatComesLateIsKeptButStartsNoRun() {
        post(fund.year(2022, 0.05).put("revision", 2)).ok();
        JsonNode late = post(fund.year(2022, 0.15).put("revision", 1)).ok();

        assertThat(late.path("outcome").asText()).isEqualTo("stored");
        assertThat(late.hasNonNull("run")).isFalse();
        assertThat(fund.get("/history").at("/years/4/returns/shares").asText()).isEqualTo("0.05");
        assertThat(post(fund.year(2022, 0.16).put("revision", 1)).status()).isEqualTo(409);
    }

    @Test
    void aWithdrawnFigureMakesItsYearIncompleteUntilItIsSentAgain() {
        fund.publish(fund.statement("ann", 1000).put("asOfYear", 2019));
        fund.settle();
        ObjectNode withdrawal = fund.year(2020, 0).put("revision", 1);
        withdrawal.putObject("returns").putNull("shares");
        fund.publish(withdrawal);
        fund.publish(fund.year(2020, -0.1));
        fund.settle();

        assertThat(texts(fund.recommendation("ann"), "status", "cause")).containsExactly("NEEDS_DATA", "restatement");
        assertThat(fund.recommendation("ann").path("reason").asText()).contains("2020", "shares");

        fund.publish(fund.year(2020, -0.5).put("revision", 2));
        fund.settle();
        assertThat(fund.recommendation("ann").path("balance").asText()).isEqualTo("600.00");
    }

    @Test
    void anEventIsAcceptedWholeOrNotAtAll() {
        JsonNode before = fund.get("/history");
        assertThat(post(fund.year(2022, 15)).status()).isEqualTo(422);
        assertThat(post(fund.year(2021, 0.3).put("inflation", 0.02)).status()).isEqualTo(409);
        assertThat(fund.get("/history")).isEqualTo(before);
    }

    @Test
    void aYearThatHasNotEndedIsRefused() {
        int now = Year.now(ZoneOffset.UTC).getValue();
        fund.publish(fund.year(now, 0.1));
        fund.settle();
        assertThat(fund.rejections().at("/0/reason").asText()).contains("year", "has not ended");
        post(fund.year(now - 1, 0.1)).ok();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"id": "cash"}, | ''                                  | leaves out cash
            "cautious"      | "careful"                           | cautious, which is in use
            {"id": "cash"}, | {"id": "cash"}, {"id": "gold"},     | 2018 incomplete, for lack of gold
            "step"          | "basis": "real", "step"             | lack of inflation
            "}              | ", "max": 0.3}                      | no allowed allocation
            """)
    void aChangeThatWouldStrandTheRecordsIsRefused(String part, String instead, String reason) {
        operator.put(fund.path("/members/ann"), fund.statement("ann", 1000).put("riskProfile", "cautious"))
                .ok();
        Http.Response refusal = operator.put(fund.path(""), TestFund.DEFINITION.replace(part, instead));

        assertThat(refusal.status()).isIn(409, 422);
        assertThat(refusal.json().path("detail").asText()).contains(reason);
        assertThat(fund.get("").path("revision").asInt()).isOne();
    }

    @Test
    void aMemberWhoseAdviceThrowsIsNamedAndTheOthersAreAdvised() throws SQLException {
        List.of("ann", "bob", "cy").forEach(member -> fund.publish(fund.statement(member, 1000)));
        fund.settle();
        try (Connection connection = service.connect();
                PreparedStatement damage = connection.prepareStatement("""
                        update statement set content = '{"asOf'
                        where member = (select key from member where fund = ? and id = 'bob')""")) {
            damage.setString(1, fund.id());
            assertThat(damage.executeUpdate()).isOne();
        }

        String run = "/runs/" + post(fund.year(2022, 0.15)).ok().path("run").asText();
        eventually().until(() -> !fund.get(run).path("state").asText().equals("running"));

        assertThat(texts(fund.get(run), "state", "members", "advised", "failed"))
                .containsExactly("failed", "3", "2", "1");
        assertThat(fund.get(run + "/failures").findValuesAsText("member")).containsExactly("bob");
        assertThat(fund.get("/recommendations").findValuesAsText("year")).containsExactly("2022", "2021", "2022");
        assertThat(operator.get(fund.path("/members/bob/recommendation")).header("Advisor-Stale"))
                .isEqualTo("true");

        fund.publish(fund.statement("bob", 1000));
        fund.settle();
        assertThat(fund.recommendation("bob").path("balance").asText()).isEqualTo("1150.00");
    }

    private Http.Response post(ObjectNode event) {
        return operator.post(fund.path("/performance"), event);
    }
}
