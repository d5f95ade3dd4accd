package advisor.service.member;

import advisor.advice.Advice;
import advisor.input.MemberKey;
import advisor.platform.db.Database;
import io.micronaut.data.annotation.Id;
import io.micronaut.data.annotation.MappedEntity;
import io.micronaut.data.annotation.Query;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a member's row says of their advice: the inputs last advised on, the last version, and the one that stands. */
@Singleton
@JdbcRepository(dialect = Dialect.POSTGRES)
public abstract class Versions implements GenericRepository<Versions.Current, Long> {
    private final Database database;

    Versions(Database database) {
        this.database = database;
    }

    /** @param currentVersion null while the member's key has a tombstone */
    @MappedEntity("member")
    public record Current(@Id long key, String id, @Nullable Long currentVersion) {}

    /**
     * Advice that is about to be stored.
     *
     * @param version null if it needs no new one
     * @param retired its figures, if it says RETIRED
     */
    public record Claim(
            Member member,
            Advice advice,
            @Nullable Long version,
            @Nullable String retired) {}

    /**
     * Locks and marks, in key order, the members who are still due. Only advice on this very pair of generation and
     * counter could have changed their last version since they were read, so the next one is known beforehand.
     */
    public List<Claim> claim(long generation, List<Claim> claims) {
        List<Claim> sorted = claims.stream()
                .sorted(Comparator.comparingLong(claim -> claim.member().key()))
                .toList();
        String sql = """
                update member m
                set advised_generation = ?, advised_counter = m.counter, retired = s.retired,
                    last_version = coalesce(s.version, last_version),
                    current_version = coalesce(s.version, current_version)
                from unnest(?::bigint[], ?::bigint[], ?::bigint[], ?::text[])
                     with ordinality s (key, counter, version, retired, place)
                where m.key = s.key and m.counter = s.counter and (advised_generation, advised_counter) <> (?, m.counter)
                returning s.place""";
        return database.probe(
                sql,
                row -> sorted.get(row.getInt(1) - 1),
                generation,
                sorted.stream().map(claim -> claim.member().key()).toArray(Long[]::new),
                sorted.stream().map(claim -> claim.member().counter()).toArray(Long[]::new),
                sorted.stream().map(Claim::version).toArray(Long[]::new),
                sorted.stream().map(Claim::retired).toArray(String[]::new),
                generation);
    }

    /** Returns how many rows there were. */
    @Query("update member set current_version = null, retired = null where key = any(:keys)")
    public abstract int end(Long[] keys);

    /** Locks those who have a tombstone, and unless only they are wanted, those who have advice. */
    @Query("""
            select key, id, current_version from member
            where key = any(:keys) and (slot is null or (current_version is not null and not :tombstonesOnly))
            order by key for share""")
    public abstract List<Current> lockCurrent(Long[] keys, boolean tombstonesOnly);

    /** The keys of members whom a topic names, in that order. Those whom a restore has lost get a row again. */
    public List<Long> revive(List<MemberKey> members) {
        String[] funds = members.stream().map(MemberKey::fund).toArray(String[]::new);
        String[] ids = members.stream().map(MemberKey::member).toArray(String[]::new);
        String add = """
                insert into member (fund, id, counter) select fund, id, 0 from unnest(?::text[], ?::text[]) p (fund, id)
                on conflict (fund, id) do nothing""";
        String find = """
                select m.key from unnest(?::text[], ?::text[]) with ordinality p (fund, id, place),
                lateral (select key from member where fund = p.fund collate "C" and id = p.id collate "C" offset 0) m
                order by p.place""";
        database.execute(add, funds, ids);
        return database.probe(find, row -> row.getLong(1), funds, ids);
    }

    /** Takes note of versions that a restore has read back. */
    public void raise(Long[] keys, Long[] versions) {
        String sql = """
                update member m
                set last_version = r.version, current_version = case when slot is not null then r.version end
                from (select key, max(version) as version from unnest(?::bigint[], ?::bigint[]) r (key, version)
                      group by key) r
                where m.key = r.key and r.version > m.last_version""";
        database.byIndex(() -> database.execute(sql, keys, versions));
    }

    /** So that the next run advises retired members anew. */
    @Query("update member set retired = null where retired is not null")
    public abstract void forgetRetired();

    /** Of any member, erased ones too. */
    @Query("select greatest(0, (select max(last_version) from member), (select max(last_version) from erasure))")
    public abstract long highest();
}
