package advisor.service.run;

import advisor.json.Cause;
import advisor.platform.db.Database;
import advisor.platform.loops.Signal;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.fund.Models;
import advisor.service.member.Ledgers;
import advisor.service.member.Member;
import advisor.service.member.Members;
import advisor.service.member.Slots;
import advisor.service.recommendation.Issuer;
import io.micronaut.data.annotation.GeneratedValue;
import io.micronaut.data.annotation.Id;
import io.micronaut.data.annotation.MappedEntity;
import io.micronaut.data.annotation.Query;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Advises on the new statements that got no {@link QuickAdvice}, and on new plans. Members who need a pass of their own have a lane
 * of their own. Any instance takes a batch on a short lease; if that runs out, the work is only done twice.
 */
@Singleton
@JdbcRepository(dialect = Dialect.POSTGRES)
public abstract class StatementQueue implements GenericRepository<StatementQueue.Lease, Long> {
    private static final Logger LOG = LoggerFactory.getLogger(StatementQueue.class);
    private static final int BATCH = 2500;
    private static final int OWN_PASS_BATCH = 50;

    private final Database database;
    private final Funds funds;
    private final Models models;
    private final Members members;
    private final Issuer issuer;
    private final Signal sharing = new Signal();
    private final Signal ownPass = new Signal();

    StatementQueue(Database database, Funds funds, Models models, Members members, Issuer issuer) {
        this.database = database;
        this.funds = funds;
        this.models = models;
        this.members = members;
        this.issuer = issuer;
    }

    @MappedEntity("due")
    @SuppressWarnings("ArrayRecordComponent") // As the column is, and never compared.
    record Lease(@Id @GeneratedValue long id, String fund, boolean ownPass, Long[] members) {}

    /** Queues those of the changed members who have something to be advised on. */
    public void add(String fund, List<Ledgers.Change> changes) {
        for (boolean lane : List.of(false, true)) {
            List<Long> keys = changes.stream()
                    .filter(change -> change.slot() != null && Slots.needsOwnPass(change.slot()) == lane)
                    .map(Ledgers.Change::key)
                    .toList();
            int size = lane ? OWN_PASS_BATCH : BATCH;
            for (int from = 0; from < keys.size(); from += size) {
                save(new Lease(
                        0,
                        fund,
                        lane,
                        keys.subList(from, Math.min(keys.size(), from + size)).toArray(Long[]::new)));
                database.afterCommit(signal(lane)::raise);
            }
        }
    }

    /** How many members wait. */
    @Query("select coalesce(sum(cardinality(members)), 0) from due")
    public abstract long backlog();

    /** Advises one batch of a lane, or waits a moment for one. */
    void work(boolean lane) throws InterruptedException {
        Lease lease = lease(lane);
        if (lease != null) {
            advise(lease);
        } else {
            signal(lane).await();
        }
    }

    /** Whatever puts a fund on hold or raises its generation is followed by a run, which then covers these members. */
    private void advise(Lease lease) {
        FundState fund = funds.get(lease.fund());
        List<Member> next = fund.issuesAdvice() ? members.withKeys(List.of(lease.members())) : List.of();
        Batch batch = Batch.solve(models.current(fund).advisor(), next);
        Long[] rest = next.stream().skip(batch.size()).map(Member::key).toArray(Long[]::new);
        database.inTransaction(() -> {
            funds.lockShared(List.of(fund.id()));
            FundState now = funds.get(fund.id());
            if (now.issuesAdvice() && now.generation() == fund.generation()) {
                issuer.issue(fund, batch.solved(), Cause.STATEMENT, null);
                if (!batch.failures().isEmpty()) {
                    LOG.error(
                            "Advice failed for {} members of fund {}. Start a run to see who, and why",
                            batch.failures().size(),
                            fund.id());
                }
            }
            if (rest.length == 0) {
                deleteById(lease.id());
            } else {
                giveBack(lease.id(), rest);
            }
        });
    }

    abstract void save(Lease batch);

    abstract void deleteById(long id);

    /** The fund with the least waiting goes first, so that no one's statement waits behind another fund's whole file. */
    @Query("""
        update due set leased_until = clock_timestamp() + interval '10 seconds'
        where id = (select id from due
                    join (select fund, sum(pg_column_size(members)) as waiting from due group by fund) queued using (fund)
                    where own_pass = :lane and leased_until < clock_timestamp()
                    order by waiting, id limit 1 for update of due skip locked)
        returning *""")
    abstract @Nullable Lease lease(boolean lane);

    @Query("update due set members = :rest, leased_until = '-infinity' where id = :id")
    abstract void giveBack(long id, Long[] rest);

    private Signal signal(boolean lane) {
        return lane ? ownPass : sharing;
    }
}
