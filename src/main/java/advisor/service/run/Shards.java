package advisor.service.run;

import advisor.json.Cause;
import io.micronaut.data.annotation.Id;
import io.micronaut.data.annotation.MappedEntity;
import io.micronaut.data.annotation.Query;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What is left of each run. A shard's row goes when it is finished. */
@Singleton
@JdbcRepository(dialect = Dialect.POSTGRES)
interface Shards extends GenericRepository<Shards.Cursor, Long> {
    /** A shard has the members after ({@code slot}, {@code member}) still to do. */
    @MappedEntity("shard")
    record Cursor(
            @Id long id, UUID run, String fund, Cause cause, boolean ownPass, int slot, long member, int lastSlot) {
        boolean isUncut() {
            return lastSlot == Shard.UNCUT.lastSlot();
        }
    }

    boolean existsById(long id);

    /**
     * Leases a shard of the run whose turn it is: one that has not begun, the smallest and then the newest first, or else
     * the one that has waited longest. Within a run it takes the preferred shard, whose tables are likely at hand.
     */
    @Query("""
        update shard set leased_until = clock_timestamp() + interval '10 seconds' from run
        where run.id = shard.run and shard.id = (
            select s.id from shard s join run r on r.id = s.run
            where s.leased_until < clock_timestamp()
              and s.own_pass = (select bool_and(own_pass) from shard where run = s.run)
            order by case when r.advised + r.failed = 0 then r.members end,
                     case when r.advised + r.failed = 0 then r.started_at end desc, r.moved_at, s.id <> :preferred, s.id
            limit 1 for update of s skip locked)
        returning shard.*, run.fund, run.cause""")
    @Nullable
    Cursor lease(long preferred);

    @Query("insert into shard (run, own_pass, slot, last_slot) values (:run, :ownPass, :slot, :lastSlot)")
    void add(UUID run, boolean ownPass, int slot, int lastSlot);

    /** Members with a pass of their own go last, so that they hold no one up. */
    @Query("""
            select id from shard
            where run = :run and own_pass = (select bool_and(own_pass) from shard where run = :run) order by id""")
    List<Long> next(UUID run);

    boolean existsByRunAndOwnPass(UUID run, boolean ownPass);

    /** Returns 0 if another worker has moved it from there. */
    @Query("""
        update shard set slot = :toSlot, member = :toMember, leased_until = '-infinity'
        where id = :id and slot = :slot and member = :member""")
    int move(long id, int slot, long member, int toSlot, long toMember);

    int deleteByIdAndSlotAndMember(long id, int slot, long member);

    void deleteByRun(UUID run);
}
