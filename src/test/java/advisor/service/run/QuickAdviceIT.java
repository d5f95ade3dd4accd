package advisor.service.run;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.platform.db.Database;
import advisor.service.replay.Verification;
import advisor.testing.Http;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;

/** Which advice is stored by the very transaction that stores its statement. */
class QuickAdviceIT {
    private final TestService service = TestService.shared();
    private final Http operator = service.operator();
    private final TestFund fund = TestFund.create(service);

    @Test
    void aNewMemberAndTheirNextStatementAreEachAdvisedAtOnce() {
        for (int version = 1; version <= 2; version++) {
            fund.publish(fund.statement("ann", 1000 * version));
            fund.settle();

            assertThat(wasAdvisedAtOnce("ann")).isTrue();
            assertThat(fund.recommendation("ann").path("version").asInt()).isEqualTo(version);
            assertThat(operator.get(fund.path("/members/ann/recommendation")).header("Advisor-Stale"))
                    .isEqualTo("false");
            assertThat(fund.get("/report").path("assets").asInt()).isEqualTo(1000 * version);
        }
        assertThat(fund.published()).hasSize(2);
        Verification verified = service.client()
                .steps(fund.path("/replay/verify"), null, Verification.class, Verification::plus, step -> {});
        assertThat(verified.checked()).isPositive();
        assertThat(verified.mismatched()).isZero();
    }

    @Test
    void aMemberWithAPassOfTheirOwnIsAdvisedLater() {
        ObjectNode listed = fund.statement("ann", 1000).without("contribution");
        listed.putArray("contributions").add(10).add(-5);
        fund.publish(listed);
        fund.settle();

        assertThat(wasAdvisedAtOnce("ann")).isFalse();
        assertThat(fund.recommendation("ann").path("version").asInt()).isOne();
    }

    @Test
    void aPausedFundStoresTheStatementAlone() {
        operator.put(fund.path("/members/ann"), fund.statement("ann", 1000)).ok();
        operator.post(fund.path("/pause"), null).ok();
        operator.put(fund.path("/members/ann"), fund.statement("ann", 2000)).ok();

        assertThat(fund.recommendation("ann").path("balance").asInt()).isEqualTo(1000);
        assertThat(operator.get(fund.path("/members/ann/recommendation")).header("Advisor-Stale"))
                .isEqualTo("true");
    }

    private boolean wasAdvisedAtOnce(String member) {
        String sql = """
                select count(*) from member m
                join statement s on (s.member, s.year, s.revision) = (m.key, m.statement_year, m.statement_revision)
                join recommendation r on (r.member, r.version) = (m.key, m.current_version)
                where m.fund = ? and m.id = ? and r.xmin = s.xmin""";
        return service.bean(Database.class).number(sql, fund.id(), member) == 1;
    }
}
