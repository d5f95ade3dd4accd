package advisor.service.run;

import io.micronaut.core.annotation.Introspected;
import io.micronaut.data.annotation.Query;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Runs, and the members for whom they failed. */
@Singleton
@JdbcRepository(dialect = Dialect.POSTGRES)
public interface Runs extends GenericRepository<Run, UUID> {
    String SELECT = """
            select *, case when state = 'RUNNING' and advised > 0 then
                cast(ceil(extract(epoch from now() - started_at) * (members - advised - failed) / advised) as bigint)
                end as seconds_left
            from run where fund = :fund\s""";

    @Query(SELECT + "and id = :id")
    Optional<Run> find(String fund, UUID id);

    @Query(SELECT + "and generation < :before order by generation desc limit :rows")
    List<Run> newest(String fund, long before, int rows);

    default Optional<Run> last(String fund) {
        return newest(fund, Long.MAX_VALUE, 1).stream().findFirst();
    }

    /** A member whose advice threw an error. */
    @Introspected
    record RunFailure(String member, String reason) {}

    /** @param idleSeconds how long it has not moved; 0 once it has ended */
    @Introspected
    record RunProgress(String fund, long members, long advised, long failed, double idleSeconds) {}

    /** Of each fund's newest run. */
    @Query("""
            select r.*, case state when 'RUNNING' then extract(epoch from now() - moved_at) else 0 end as idle_seconds
            from fund f, lateral (select * from run where fund = f.id order by generation desc limit 1) r""")
    List<RunProgress> latest();

    /** Takes the cause's name: Micronaut Data would store an enum as it is spelt in JSON. */
    @Query("""
            insert into run (id, fund, generation, year, cause, members)
            values (:id, :fund, :generation, :year, :cause, :members)""")
    void add(UUID id, String fund, long generation, @Nullable Integer year, String cause, long members);

    @Query("update run set members = :members, moved_at = clock_timestamp() where id = :id")
    void counted(UUID id, long members);

    /** Counts a batch. This locks the run, so that of two shards that finish together one sees that it is the last. */
    @Query("""
            update run set advised = advised + :advised, failed = failed + :failed, moved_at = clock_timestamp(),
                           members = greatest(members, advised + failed + :advised + :failed)
            where id = :id""")
    void tally(UUID id, int advised, int failed);

    @Query("""
            update run set state = case when failed > 0 then 'FAILED' else 'DONE' end,
                           members = advised + failed, ended_at = clock_timestamp()
            where id = :id and state = 'RUNNING' returning *, null as seconds_left""")
    @Nullable
    Run end(UUID id);

    @Query("""
            update run set state = 'SUPERSEDED', ended_at = clock_timestamp()
            where fund = :fund and state = 'RUNNING' returning id""")
    List<UUID> supersede(String fund);

    /** Those that have stopped moving, each at most once in that time. */
    @Query("""
            update run set revived_at = clock_timestamp()
            where id in (select run from shard)
              and greatest(moved_at, revived_at) < clock_timestamp() - interval '15 seconds'
            returning id""")
    List<UUID> stalled();

    /** Nothing is added for a member who has been erased meanwhile. */
    @Query("""
            insert into run_failure (run, member, reason) select :run, key, :reason from member where key = :member
            on conflict do nothing""")
    void addFailure(UUID run, long member, String reason);

    @Query("""
            select m.id as member, f.reason from run_failure f join member m on m.key = f.member
            where f.run = :run and m.id > :after order by m.id limit :rows""")
    List<RunFailure> failures(UUID run, String after, int rows);

    @Query("delete from run_failure where member = :member")
    void eraseFailures(long member);
}
