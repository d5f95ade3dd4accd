package advisor.service.intake;

import static advisor.service.intake.MainJobIT.texts;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import advisor.testing.Broker;
import advisor.testing.Http;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Which statement stands, and what becomes of the others. */
class StatementRulesIT {
    private final TestService service = TestService.shared();
    private final Http operator = service.operator();
    private final TestFund fund = TestFund.create(service);
    private final String ann = fund.path("/members/ann");

    @Test
    void theHighestYearAndRevisionStandsWhateverTheOrder() {
        assertThat(outcomes(
                        ann(1200).put("revision", 2),
                        ann(1100).put("revision", 1),
                        ann(900).put("asOfYear", 2020).put("revision", 7)))
                .containsOnly("stored");
        fund.settle();

        assertThat(texts(fund.get("/members/ann"), "asOfYear", "revision", "balance"))
                .containsExactly("2021", "2", "1200.00");
        assertThat(fund.get("/members/ann/recommendations").findValuesAsText("balance"))
                .containsExactly("1200.00");
        assertThat(fund.get("/members/ann/statements").path("items")).hasSize(3);
    }

    @Test
    void otherContentAtTheSameRevisionIsAConflictAtEveryDoor() {
        ObjectNode other = ann(1100).put("revision", 0);
        assertThat(outcomes(ann(1000).put("revision", 0), ann(1000).put("revision", 0), other))
                .containsExactly("stored", "unchanged", "conflict");
        assertThat(operator.put(ann, other).status()).isEqualTo(409);
        fund.publish(other);
        fund.settle();

        assertThat(fund.rejections().findValuesAsText("reason"))
                .singleElement()
                .asString()
                .contains("send revision 1");
        assertThat(fund.recommendation("ann").path("balance").asText()).isEqualTo("1000.00");
    }

    @Test
    void aRepeatNeverUndoesACorrectionButAPutMay() {
        ObjectNode respelt = ann(1000).put("balance", 1000.0).put("contribution", 0);
        respelt.putObject("meta").put("file", "second.csv");
        assertThat(outcomes(ann(1000), ann(1100), respelt)).containsExactly("stored", "stored", "unchanged");
        assertThat(texts(fund.get("/members/ann"), "revision", "balance")).containsExactly("1", "1100.00");

        assertThat(texts(operator.put(ann, ann(1000)).ok(), "revision", "balance"))
                .containsExactly("2", "1000.00");
        assertThat(operator.put(ann, ann(1000)).ok().path("revision").asInt()).isEqualTo(2);
    }

    @Test
    void aWriteOrAnErasureThatNamesAConditionKeepsToIt() {
        Http onlyNew = operator.with("If-None-Match", "*");
        String etag = onlyNew.put(ann, ann(1000)).header("ETag");

        assertThat(onlyNew.put(ann, ann(1100)).status()).isEqualTo(412);
        assertThat(onlyNew.put(fund.path(""), TestFund.DEFINITION).status()).isEqualTo(412);
        assertThat(operator.with("If-Match", "\"2021-7\"").delete(ann).status()).isEqualTo(412);
        assertThat(fund.get("/members/ann").path("balance").asInt()).isEqualTo(1000);
        assertThat(operator.with("If-Match", etag).delete(ann).status()).isEqualTo(204);
        assertThat(operator.with("If-Match", "*")
                        .delete(fund.path("/members/bob"))
                        .status())
                .isEqualTo(412);
    }

    @Test
    void aStatementThatWasEncodedTwiceIsNotRepeatedAndIsErasedWithItsMember() {
        service.broker()
                .send(Broker.STATEMENTS, null, Json.write(Json.write(ann(1000).put("salary", 87_654))));
        fund.settle();

        assertThat(fund.rejections().findValuesAsText("reason"))
                .singleElement()
                .asString()
                .contains("encoded twice")
                .doesNotContain("87654");
        operator.delete(ann);
        assertThat(fund.rejections()).isEmpty();
    }

    @Test
    void closingStopsAdviceAndKeepsTheRecords() {
        settle(ann(1000));
        settle(mark("closed", 2021));
        operator.post(fund.path("/runs"), null).ok();
        fund.settle();

        assertThat(fund.lastPublished()).containsEntry("ann", null);
        assertThat(operator.get(ann + "/recommendation").status()).isEqualTo(404);
        assertThat(fund.get("/members/ann/recommendations").path("items")).hasSize(1);

        settle(ann(1100));
        assertThat(texts(fund.lastPublished().get("ann"), "version", "balance")).containsExactly("2", "1100.00");
    }

    @Test
    void withdrawingAYearBringsBackTheOneBefore() {
        settle(ann(1000).put("asOfYear", 2020), ann(5));
        settle(mark("withdrawn", 2021));
        // Shares made 20% in 2021.
        assertThat(texts(fund.recommendation("ann"), "balance", "balanceSource"))
                .containsExactly("1200.00", "projected");

        settle(mark("withdrawn", 2020));
        assertThat(fund.lastPublished()).containsEntry("ann", null);
        assertThat(operator.get(ann).status()).isEqualTo(404);
    }

    @Test
    void ifMatchGuardsAgainstALostUpdate() {
        assertThat(operator.with("If-Match", "*").put(ann, ann(900)).status()).isEqualTo(412);
        operator.put(ann, ann(1000)).ok();
        Http holder = operator.with("If-Match", operator.get(ann).header("ETag"));

        holder.put(ann, ann(1100)).ok();
        assertThat(holder.put(ann, ann(1200)).status()).isEqualTo(412);
        assertThat(fund.get("/members/ann").path("balance").asText()).isEqualTo("1100.00");
    }

    @Test
    void aYearThatHasNotEndedIsRefused() {
        int now = Year.now(ZoneOffset.UTC).getValue();
        Http.Response early = operator.put(ann, ann(1000).put("asOfYear", now).put("retirementYear", now + 1));
        assertThat(early.status()).isEqualTo(422);
        assertThat(early.json().path("detail").asText()).contains("asOfYear", "has not ended");
        operator.put(ann, ann(1000).put("asOfYear", now - 1).put("retirementYear", now))
                .ok();
    }

    @Test
    void retiredIsIssuedAgainOnlyIfItsFiguresChange() {
        settle(ann(1000).put("asOfYear", 2020).put("retirementYear", 2021));
        fund.publish(fund.year(2022, 0.15));
        fund.settle();
        assertThat(texts(fund.recommendation("ann"), "status", "version", "balance"))
                .containsExactly("RETIRED", "1", "1200.00");
        assertThat(operator.get(ann + "/recommendation").header("Advisor-Stale"))
                .isEqualTo("false");

        fund.publish(fund.year(2021, 0.1).put("revision", 1));
        fund.settle();
        assertThat(texts(fund.recommendation("ann"), "status", "version", "balance"))
                .containsExactly("RETIRED", "2", "1100.00");
    }

    @Test
    void pagesHoldEveryItemOnceAndInOrder() {
        List<String> members = List.of("A", "a b", "b", "m-10", "m-9", "\u00e9");
        settle(members.stream().map(member -> fund.statement(member, 1000)).toArray(ObjectNode[]::new));
        IntStream.range(0, 5).forEach(i -> settle(ann(1000 + i)));

        assertThat(walk("/recommendations", "member")).containsExactly("A", "a b", "ann", "b", "m-10", "m-9", "\u00e9");
        assertThat(walk("/members/ann/recommendations", "version")).containsExactly("5", "4", "3", "2", "1");
        assertThat(walk("/members/ann/statements", "revision")).containsExactly("4", "3", "2", "1", "0");
        assertThat(walk("/runs", "id"))
                .isEqualTo(fund.runs().findValuesAsText("id"))
                .hasSize(4);
        assertThat(operator.get(fund.path("/runs?cursor=abc"))
                        .json()
                        .path("field")
                        .asText())
                .isEqualTo("cursor");
        assertThat(operator.get(fund.path("/runs?limit=0")).json().path("field").asText())
                .isEqualTo("limit");
    }

    private List<String> walk(String list, String field) {
        List<String> seen = new ArrayList<>();
        String cursor = "";
        while (cursor != null) {
            JsonNode page = fund.get(list + "?limit=2&cursor=" + cursor);
            assertThat(page.path("items").size()).isBetween(1, 2);
            seen.addAll(page.path("items").findValuesAsText(field));
            cursor = page.path("next").textValue();
        }
        return seen;
    }

    private ObjectNode ann(int balance) {
        return fund.statement("ann", balance);
    }

    private ObjectNode mark(String flag, int year) {
        return ann(0).retain("fund", "member").put("asOfYear", year).put(flag, true);
    }

    private List<String> outcomes(ObjectNode... statements) {
        return operator.post(fund.path("/statements"), List.of(statements)).ok().findValuesAsText("outcome");
    }

    private void settle(ObjectNode... statements) {
        assertThat(outcomes(statements)).containsOnly("stored");
        fund.settle();
    }
}
