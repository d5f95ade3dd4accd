package advisor.service.run;

import advisor.input.Spelling;
import advisor.platform.db.Database;
import advisor.platform.loops.Loops;
import advisor.platform.outbox.Outbox;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.fund.Models;
import advisor.service.member.Member;
import advisor.service.member.Members;
import advisor.service.recommendation.Issuer;
import advisor.service.run.Shards.Cursor;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Works for a while, a batch at a time for whichever run has its turn, and commits the shard's cursor with each. */
@Singleton
record ShardWorker(
        Database database,
        Funds funds,
        Models models,
        Members members,
        Issuer issuer,
        Runs runs,
        Shards shards,
        Dispatcher dispatcher,
        Outbox outbox,
        Loops loops) {
    private static final Logger LOG = LoggerFactory.getLogger(ShardWorker.class);
    private static final int BATCH = 2500;
    private static final int OWN_PASS_BATCH = 250;
    /** Far below the consumer's poll interval. What is left of the shard then goes to the back of the queue. */
    private static final Duration SLICE = Duration.ofSeconds(3);

    void work(long shard) {
        long deadline = System.nanoTime() + SLICE.toNanos();
        while (loops.running() && System.nanoTime() - deadline < 0) {
            if (!shards.existsById(shard)) {
                return;
            }
            Cursor cursor = outbox.isFull() ? null : shards.lease(shard);
            if (cursor == null) {
                loops.pause(Duration.ofMillis(20));
                continue;
            }
            try (MDC.MDCCloseable ignored = MDC.putCloseable("run", cursor.run().toString())) {
                if (cursor.isUncut()) {
                    dispatcher.cut(cursor);
                } else if (!advance(cursor)) {
                    return;
                }
            }
        }
        database.inTransaction(() -> dispatcher.sendAgain(shard));
    }

    /** Returns whether advice may be issued at all. */
    private boolean advance(Cursor at) {
        FundState fund = funds.get(at.fund());
        int limit = at.ownPass() ? OWN_PASS_BATCH : BATCH;
        List<Member> next = members.inSlots(at.fund(), at.slot(), at.member(), at.lastSlot(), limit);
        Batch batch = Batch.solve(models.current(fund).advisor(), next);
        boolean more = next.size() == limit || batch.size() < next.size();
        return database.transaction(() -> {
            funds.lockShared(List.of(at.fund()));
            if (!funds.get(at.fund()).issuesAdvice() && shards.existsById(at.id())) {
                return false;
            }
            // A newer run deletes this one's shards, so a cursor that still moves shows that the generation stands.
            if (move(at, more ? next.get(batch.size() - 1) : null)) {
                issuer.issue(fund, batch.solved(), at.cause(), at.run());
                batch.failures().forEach(failure -> report(at.run(), failure));
                runs.tally(at.run(), batch.solved().size(), batch.failures().size());
                if (!more) {
                    dispatcher.finished(at.run(), at.ownPass());
                }
            }
            return true;
        });
    }

    /** Fails if another worker has moved it since it was read. Past the last member, the shard goes. */
    private boolean move(Cursor from, @Nullable Member to) {
        int moved = to == null
                ? shards.deleteByIdAndSlotAndMember(from.id(), from.slot(), from.member())
                : shards.move(from.id(), from.slot(), from.member(), to.slot(), to.key());
        return moved > 0;
    }

    private void report(UUID run, Batch.Failure failure) {
        LOG.warn("A member's advice failed. The run's failures say who, and why");
        runs.addFailure(run, failure.member(), Spelling.printable(failure.reason()));
    }
}
