package advisor.service.recommendation;

import advisor.advice.Status;
import advisor.input.MemberKey;
import advisor.input.NotFound;
import advisor.json.Cause;
import advisor.json.Recommendation;
import advisor.platform.db.CopyRows;
import advisor.platform.db.Database;
import advisor.service.member.TallyGroup;
import io.micronaut.core.annotation.Introspected;
import io.micronaut.data.annotation.MappedEntity;
import io.micronaut.data.annotation.Query;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The recommendations table. Its rows are read and written by {@link AdviceColumns}, so that no entity repeats them. */
@Singleton
@JdbcRepository(dialect = Dialect.POSTGRES)
public abstract class Recommendations implements GenericRepository<Recommendations.Lapse, Void> {
    private static final String SELECT = "select m.fund, m.id as member_id, r.* ";
    private static final String OF_MEMBER =
            SELECT + "from member m join recommendation r on r.member = m.key where m.fund = ? and m.id = ? ";
    private static final String COPIED = "recommendation (%s, %s, version, id, cause, run, issued_at, member, restored)"
            .formatted(
                    String.join(", ", AdviceColumns.ADVICE.names()), String.join(", ", AdviceColumns.INPUTS.names()));

    private final Database database;

    Recommendations(Database database) {
        this.database = database;
    }

    /**
     * A row of the table.
     *
     * @param member the member's key
     * @param restored read back from Kafka after a restore, so its inputs may be lost
     */
    public record Stored(long member, Recommendation recommendation, boolean restored) {}

    /** A row, whose {@code stored} is null if it is not a recommendation any more. */
    public record Found(
            String member, long version, @Nullable Stored stored) {}

    /** A recommendation, and whether newer inputs await advice. */
    public record Current(Recommendation recommendation, boolean stale) {}

    /** When a recommendation stopped standing with no other to follow it. */
    @MappedEntity("lapse")
    record Lapse(long member, long version, Instant at) {}

    @Introspected
    record Count(Status status, long members) {}

    Current current(MemberKey of) {
        String sql = SELECT + """
                , (m.advised_generation, m.advised_counter) <> (f.generation, m.counter) or recovery <> 'NONE' as stale
                from service, member m join recommendation r on (r.member, r.version) = (m.key, m.current_version)
                join fund f on f.id = m.fund where m.fund = ? and m.id = ?""";
        return database.first(
                        sql, row -> new Current(recommendation(row), row.getBoolean("stale")), of.fund(), of.member())
                .orElseThrow(() -> new NotFound(
                        "No recommendation stands for this member, who is unknown, closed or not advised yet."));
    }

    Stored version(MemberKey of, long version) {
        return database.first(OF_MEMBER + "and r.version = ?", Recommendations::read, of.fund(), of.member(), version)
                .orElseThrow(() -> new NotFound("The member has no recommendation of version " + version + "."));
    }

    /** The one that stood at that instant. */
    Recommendation at(MemberKey of, Instant instant) {
        String sql = """
                select * from (%s and r.issued_at <= ? order by r.version desc limit 1) r
                where not exists (select from lapse l where (l.member, l.version) = (r.member, r.version) and l.at <= ?)
                """.formatted(OF_MEMBER);
        return database.first(sql, Recommendations::recommendation, of.fund(), of.member(), instant, instant)
                .orElseThrow(() -> new NotFound("No recommendation stood for this member then."));
    }

    List<Recommendation> versions(MemberKey of, long before, int limit) {
        String sql = OF_MEMBER + "and r.version < ? order by r.version desc limit ?";
        return database.list(sql, Recommendations::recommendation, of.fund(), of.member(), before, limit);
    }

    /** Of the versions before this one, the last of an earlier advice year, or else the first. */
    Optional<Recommendation> lastYears(Recommendation of) {
        String sql = OF_MEMBER
                + "and r.version < ? order by case when r.year < ? then r.version else -r.version end desc limit 1";
        return database.first(
                sql,
                Recommendations::recommendation,
                of.fund(),
                of.member(),
                of.version(),
                of.advice().year());
    }

    /** In the order of the members' ids. A run has no index of its own: that would slow every run for a rare list. */
    public List<Stored> ofFund(
            String fund,
            @Nullable UUID run,
            @Nullable Status status,
            String prefix,
            String search,
            String after,
            int limit) {
        // The ids' collation knows the case of ASCII alone, so the letters that are sought are folded by name.
        String upper = recased(search, Character::toUpperCase);
        String lower = recased(search, Character::toLowerCase);
        String which =
                run == null ? "version = m.current_version and ?::uuid is null" : "run = ? order by version desc";
        String sql = SELECT + """
                from member m, lateral (select * from recommendation where member = m.key and %s limit 1) r
                where m.fund = ? and m.id > ? and m.id >= ? and m.id < ? || chr(1114111)
                  and (? = '' or strpos(translate(m.id, ?, ?), ?) > 0) and (?::text is null or r.status = ?)
                order by m.id limit ?""".formatted(which);

        return database.probe(
                sql,
                Recommendations::read,
                run,
                fund,
                after,
                prefix,
                prefix,
                search,
                upper,
                lower,
                lower,
                status,
                status,
                limit);
    }

    private static String recased(String text, IntUnaryOperator letter) {
        return text.codePoints().map(letter).mapToObj(Character::toString).collect(Collectors.joining());
    }

    /** A tally group's advice for the members with keys in this range. A member whom a run advised twice counts once. */
    List<Stored> ofGroup(String fund, TallyGroup group, long firstKey, long lastKey) {
        String sql = SELECT
                + """
        from member m, lateral (select * from recommendation where member = m.key and %s limit 1) r
        where m.key between ? and ? and m.fund || '' = ?""".formatted(
                                group.run() == null
                                        ? "version = m.current_version and " + TallyGroup.OF_MEMBER + " = ?"
                                        : "run = ? order by version desc");
        return database.probe(
                sql,
                Recommendations::read,
                group.run() == null ? group.generation() : group.run(),
                firstKey,
                lastKey,
                fund);
    }

    /** The advice of the first members in a fixed shuffled order: their current one, or a run's. */
    public List<Stored> sample(String fund, @Nullable UUID run, int size) {
        String sql = run == null
                ? "select key, current_version from member where fund = ? and current_version is not null order by hashint8(key) limit ?"
                : "select member, version from recommendation where run = ? order by hashint8(member), version desc limit ?";
        Map<Long, Long> versions = new LinkedHashMap<>();
        database.list(sql, row -> Map.entry(row.getLong(1), row.getLong(2)), run == null ? fund : run, size)
                .forEach(row -> versions.putIfAbsent(row.getKey(), row.getValue()));
        return find(List.copyOf(versions.keySet()), List.copyOf(versions.values()));
    }

    /** The given versions of the given members, in that order. */
    List<Stored> find(List<Long> members, List<Long> versions) {
        String sql = SELECT + """
                from unnest(?::bigint[], ?::bigint[]) with ordinality asked (member, version, place)
                join recommendation r on (r.member, r.version) = (asked.member, asked.version)
                join member m on m.key = asked.member order by asked.place""";
        return database.probe(sql, Recommendations::read, members.toArray(Long[]::new), versions.toArray(Long[]::new));
    }

    /** Every version of the given members, or the current ones only. A row that someone has damaged is listed too. */
    public List<Found> ofMembers(List<Long> members, boolean currentOnly) {
        String sql = SELECT + """
                from unnest(?::bigint[]) asked (member) join member m on m.key = asked.member
                join recommendation r on r.member = m.key
                """ + (currentOnly ? "and r.version = m.current_version" : "");
        return database.probe(
                sql, row -> new Found(row.getString("member_id"), row.getLong("version"), readIfSound(row)), (Object)
                        members.toArray(Long[]::new));
    }

    /** Those of them that the table does not have, once each. */
    public List<Stored> lacking(List<Stored> rows) {
        String sql = """
                select distinct on (p.member, p.version) p.place
                from unnest(?::bigint[], ?::bigint[]) with ordinality p (member, version, place)
                where not exists (select from recommendation r where (r.member, r.version) = (p.member, p.version))""";
        return database.probe(
                sql,
                row -> rows.get(row.getInt(1) - 1),
                rows.stream().map(Stored::member).toArray(Long[]::new),
                rows.stream().map(stored -> stored.recommendation().version()).toArray(Long[]::new));
    }

    /** How many members' current recommendation has each status. */
    public Map<String, Long> statuses(String fund) {
        Map<String, Long> counts = new LinkedHashMap<>();
        byStatus(fund).stream()
                .sorted(Comparator.comparing(Count::status))
                .forEach(count -> counts.put(count.status().name(), count.members()));
        return counts;
    }

    public void add(List<Stored> batch) {
        CopyRows rows = new CopyRows();
        for (Stored stored : batch) {
            Recommendation issued = stored.recommendation();
            rows.add(
                    AdviceColumns.ADVICE.values(issued.advice()),
                    AdviceColumns.INPUTS.values(issued.inputs()),
                    CopyRows.values(issued.version(), issued.id(), issued.cause(), issued.run(), issued.issuedAt()),
                    CopyRows.values(stored.member(), stored.restored()));
        }
        database.copy(COPIED, rows);
    }

    @Query("""
            with lapses as (delete from lapse where member = :member)
            delete from recommendation where member = :member""")
    public abstract void erase(long member);

    /** Notes that these members' current recommendations stand no more. */
    @Query("""
            insert into lapse (member, version) select key, current_version from member
            where key = any(:members) and current_version is not null on conflict do nothing""")
    abstract void lapse(Long[] members);

    @Query("""
            select r.status, count(*) as members from member m
            join recommendation r on (r.member, r.version) = (m.key, m.current_version)
            where m.fund = :fund group by 1""")
    abstract List<Count> byStatus(String fund);

    private static @Nullable Stored readIfSound(ResultSet row) throws SQLException {
        try {
            return read(row);
        } catch (RuntimeException damaged) {
            return null;
        }
    }

    private static Stored read(ResultSet row) throws SQLException {
        return new Stored(row.getLong("member"), recommendation(row), row.getBoolean("restored"));
    }

    private static Recommendation recommendation(ResultSet row) throws SQLException {
        return new Recommendation(
                row.getObject("id", UUID.class),
                row.getString("fund"),
                row.getString("member_id"),
                row.getLong("version"),
                AdviceColumns.ADVICE.read(row),
                AdviceColumns.INPUTS.read(row),
                Cause.valueOf(row.getString("cause")),
                row.getObject("run", UUID.class),
                Database.instant(row, "issued_at"));
    }
}
