package advisor.service.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import advisor.platform.db.Database;
import advisor.service.fund.Funds;
import advisor.service.fund.Model;
import advisor.service.fund.Models;
import advisor.service.member.Ledgers;
import advisor.service.member.Member;
import advisor.service.member.StoredStatement;
import advisor.testing.Http;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Whose work goes first. What a test queues in a transaction of its own, no worker sees. */
class TurnsIT {
    private static final TestService SERVICE = TestService.shared();
    private final Database database = SERVICE.bean(Database.class);
    private final Shards shards = SERVICE.bean(Shards.class);

    @Test
    void aSmallRunGoesBeforeALargeOneAndBeforeTwoHundredThatCameEarlier() {
        unseen(() -> {
            run("turn-large", 50_000, 3);
            IntStream.range(0, 200).forEach(i -> run("turn-" + i, 20, 1));
            run("turn-last", 20, 1);
            run("turn-middling", 21, 1);
            assertThat(List.of(next(), next(), next())).containsExactly("turn-last", "turn-199", "turn-198");
        });
    }

    @Test
    void runsThatHaveBegunTakeTurns() {
        unseen(() -> {
            run("turn-a", 50_000, 3);
            run("turn-b", 1_000_000, 3);
            assertThat(Stream.generate(this::next).limit(5))
                    .containsExactly("turn-a", "turn-b", "turn-a", "turn-b", "turn-a");
        });
    }

    @Test
    void aNewStatementGoesBeforeAnotherFundsFile() {
        StatementQueue queue = SERVICE.bean(StatementQueue.class);
        unseen(() -> {
            queue.add(
                    "turn-file",
                    LongStream.range(0, 10_000)
                            .mapToObj(key -> new Ledgers.Change(key, "m", 0))
                            .toList());
            queue.add("turn-one", List.of(new Ledgers.Change(1, "m", 0)));
            assertThat(Stream.generate(() -> queue.lease(false).fund())
                            .filter(fund -> fund.startsWith("turn-"))
                            .limit(2))
                    .containsExactly("turn-one", "turn-file");
        });
    }

    @Test
    void aLackOfMemoryIsNotTheMembersFailure() {
        List<Member> one = List.of(
                new Member(1, "m", 1, 0, new StoredStatement(2021, 0, false, false, "{}"), null, 0, null, null));
        assertThatThrownBy(() -> Batch.solve(one, member -> {
                    throw new OutOfMemoryError();
                }))
                .isInstanceOf(OutOfMemoryError.class);
        assertThat(Batch.solve(one, member -> {
                            throw new ArithmeticException();
                        })
                        .failures())
                .hasSize(1);
    }

    @Test
    void aNewYearDoesNotCheckTheDefinitionAgain() {
        TestFund fund = TestFund.create(SERVICE);
        Model before = model(fund);
        addYear(fund).ok();
        assertThat(model(fund).history().years()).contains(2022);
        assertThat(model(fund).fund()).isSameAs(before.fund());
        assertThat(SERVICE.bean(Funds.class).definition(fund.id(), 1)).isSameAs(before.fund());
    }

    @Test
    void aWriteThatWaitsForItsFundHoldsUpNoOtherFunds() {
        TestFund loading = TestFund.create(SERVICE);
        TestFund other = TestFund.create(SERVICE);
        CompletableFuture<Http.Response> waiting = new CompletableFuture<>();
        unseen(() -> {
            SERVICE.bean(Funds.class).lock(List.of(loading.id()));
            waiting.completeAsync(() -> addYear(loading));
            TestService.eventually().until(this::isWaitingForAFund);
            other.publish(other.year(2022, 0.1));
            other.awaitRead();
            assertThat(model(other).history().years()).contains(2022);
            assertThat(waiting).isNotDone();
        });
        waiting.join().ok();
    }

    @Tag("long")
    @Test
    void aWriteThatGivesUpWaitingSaysThatTheFundIsBusy() {
        TestFund fund = TestFund.create(SERVICE);
        unseen(() -> {
            SERVICE.bean(Funds.class).lock(List.of(fund.id()));
            Http.Response refused = addYear(fund);
            assertThat(refused.status()).isEqualTo(503);
            assertThat(refused.body()).contains("The fund is busy");
        });
        assertThat(model(fund).history().years()).doesNotContain(2022);
    }

    private static Model model(TestFund fund) {
        return SERVICE.bean(Models.class).current(SERVICE.bean(Funds.class).get(fund.id()));
    }

    private static Http.Response addYear(TestFund fund) {
        return SERVICE.operator().post(fund.path("/performance"), fund.year(2022, 0.1));
    }

    private boolean isWaitingForAFund() {
        return database.number("select count(*) from pg_locks where locktype = 'advisory' and not granted") > 0;
    }

    /** Runs that other tests have left may come between. */
    private String next() {
        Shards.Cursor cursor = Stream.generate(() -> shards.lease(0))
                .filter(each -> each.fund().startsWith("turn-"))
                .findFirst()
                .orElseThrow();
        SERVICE.bean(Runs.class).tally(cursor.run(), 1, 0);
        return cursor.fund();
    }

    private void run(String fund, int members, int cut) {
        UUID run = UUID.randomUUID();
        database.execute("insert into fund (id, revision) values (?, 1)", fund);
        SERVICE.bean(Runs.class).add(run, fund, 1, 2021, "OPERATOR", members);
        IntStream.range(0, cut).forEach(slot -> shards.add(run, false, slot, slot));
    }

    private void unseen(Runnable test) {
        database.transactions().executeWrite(status -> {
            status.setRollbackOnly();
            test.run();
            return true;
        });
    }
}
