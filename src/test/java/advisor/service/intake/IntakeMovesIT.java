package advisor.service.intake;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import advisor.testing.Beside;
import advisor.testing.Broker;
import advisor.testing.Http;
import advisor.testing.SmallFund;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** No input holds up the rest. */
class IntakeMovesIT {
    private final TestService service = TestService.shared();
    private final Http operator = service.operator();
    private final TestFund fund = TestFund.create(service);

    @Test
    void thousandsOfStatementsOfOneYearAreTakenByBothDoors() {
        for (int i = 0; i < 3650; i++) {
            service.broker()
                    .producer()
                    .send(new ProducerRecord<>(Broker.STATEMENTS, fund.id() + "/ann", Json.bytes(stated("ann", i))));
        }
        service.broker().producer().flush();
        for (int members : new int[] {20, 230}) {
            List<ObjectNode> days = IntStream.range(0, members == 20 ? 20 * 250 : 230 * 3)
                    .mapToObj(i -> stated(members + "-" + i % members, i / members))
                    .toList();
            assertThat(outcomes(days)).containsOnly("stored");
            // Sent again, each must be held against all that its member has. That takes several parts.
            assertThat(outcomes(days)).containsOnly("unchanged");
        }
        fund.settle();

        assertThat(Stream.of("ann", "20-19", "230-229").map(this::balance)).containsExactly(3649, 249, 2);
    }

    @Test
    void aStatedAtInTheFutureIsRefusedAndOneOnRecordGivesWayWhenAnyStatementComes() throws SQLException {
        assertThat(operator.put(fund.path("/members/ann"), stated("ann", 1).put("statedAt", "2962-01-01T00:00:00Z"))
                        .json()
                        .path("field")
                        .asText())
                .isEqualTo("statedAt");

        // As an earlier release left it: the second statement was stored, and did not stand.
        outcomes(List.of(stated("ann", 9), stated("ann", 2)));
        TestService.execute(service.service().database(), """
                update statement set content = replace(content, '2022-01-01', '2962-01-01'), latest = null, balance_day = null
                where revision = 0 and member = (select key from member where fund = '%s')""".formatted(fund.id()));
        assertThat(balance("ann")).isEqualTo(9);

        assertThat(outcomes(List.of(stated("ann", 2)))).containsExactly("unchanged");
        fund.settle();
        assertThat(fund.recommendation("ann").path("balance").asInt()).isEqualTo(2);
    }

    @Test
    void aBatchThatKeepsFailingIsSplitUntilTheRecordAtFaultIsAlone() throws Exception {
        try (Beside own = new Beside().with("ADVISOR_KAFKA_PARTITIONS", "2").start()) {
            SmallFund.create(own.operator(), "f");
            // One fault is the record's own. The other is the database's, and may pass.
            TestService.execute(own.service().database(), """
                    create function fail() returns trigger language plpgsql as $$ begin
                        if new.id = 'm-37' then raise check_violation; end if;
                        if new.id = 'm-150' then raise disk_full; end if;
                        return new;
                    end $$;
                    create trigger fail before insert on member for each row execute function fail()""");
            for (int i = 0; i < 200; i++) {
                service.broker()
                        .producer()
                        .send(new ProducerRecord<>(
                                own.topic("STATEMENTS"),
                                i / 100,
                                "f/m-" + i,
                                SmallFund.statement("f", "m-" + i).getBytes(StandardCharsets.UTF_8)));
            }
            service.broker().producer().flush();

            eventually()
                    .until(() -> own.get("/v1/funds/f/status").path("members").asInt() == 99 + 50);
            assertThat(own.alarms()).contains("input-failing " + own.topic("STATEMENTS"));
            assertThat(own.get("/v1/rejections").findValuesAsText("member")).containsExactly("m-37");

            TestService.execute(own.service().database(), "drop trigger fail on member");
            assertThat(own.operator().post("/v1/rejections/retry", null).ok().findValuesAsText("accepted"))
                    .containsExactly("true");
            own.settle("f");
            assertThat(own.get("/v1/funds/f/status").path("members").asInt()).isEqualTo(200);
        }
    }

    private ObjectNode stated(String member, int second) {
        return fund.statement(member, second)
                .put(
                        "statedAt",
                        Instant.parse("2022-01-01T00:00:00Z")
                                .plusSeconds(second)
                                .toString());
    }

    private List<String> outcomes(List<ObjectNode> statements) {
        return operator.post(fund.path("/statements"), statements).ok().findValuesAsText("outcome");
    }

    private int balance(String member) {
        return fund.get("/members/" + member).path("balance").asInt();
    }
}
