package advisor.service.member;

import advisor.advice.Statement;
import advisor.input.MemberKey;
import advisor.json.Json;
import advisor.json.PlanJson;
import advisor.json.Recommendation;
import advisor.json.StatementJson;
import advisor.platform.db.Database;
import advisor.platform.db.Numbered;
import advisor.platform.db.RecordColumns;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.core.annotation.Introspected;
import io.micronaut.data.annotation.Query;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads members and their statements. Lists leave out members who are closed or have no statement left. */
@Singleton
@JdbcRepository(dialect = Dialect.POSTGRES)
public abstract class Members implements GenericRepository<StoredStatement, Void> {
    private static final String STANDING = """
            from member m
            join statement s on (s.member, s.year, s.revision) = (m.key, m.statement_year, m.statement_revision)
            """;
    private static final String TO_ADVISE = """
            select m.key, m.id, m.counter, m.slot, m.last_version, m.retired,
                   s.year, s.revision, s.closed, s.withdrawn, s.content, m.plan_revision,
                   case when m.plan_revision is not null then
                       (select content from plan p where (p.member, p.revision) = (m.key, m.plan_revision)) end as plan,
                   %s
            """.formatted(TallyGroup.COLUMN) + STANDING;
    private static final String OF_MEMBER = """
            select s.* from member m join statement s on s.member = m.key where m.fund = :fund and m.id = :member
            """;

    static final RecordColumns<StoredStatement> STATEMENT = new RecordColumns<>(StoredStatement.class);

    private final Database database;

    Members(Database database) {
        this.database = database;
    }

    /** How many members a slot has. */
    @Introspected
    public record SlotSize(int slot, long members) {}

    /** A member's place in the order of a run. */
    @Introspected
    public record Place(int slot, long key) {}

    /** A statement, with who sent it and when. */
    public record Receipt(ObjectNode statement, String source, String sender, Instant receivedAt) {}

    /** A member who is not closed, and when the balance of their standing statement stood. */
    public record OpenMember(
            String member, int asOfYear, @Nullable LocalDate balanceDate, BigDecimal balance) {}

    /** A statement and a plan, as they are stored. */
    public record Contents(String statement, @Nullable String plan) {
        public Statement figures() {
            return StatementJson.figures(statement).planning(plan == null ? null : PlanJson.read(Json.parse(plan)));
        }
    }

    @Introspected
    record Received(int revision, String content, String source, String sender, Instant receivedAt) {}

    /** Of a closed member too. */
    @Query("select s.* " + STANDING + "where m.fund = :fund and m.id = :member")
    public abstract Optional<StoredStatement> standing(String fund, String member);

    /** In the order of their ids. */
    List<OpenMember> open(String fund, String after, int limit) {
        String sql = "select m.id, s.content " + STANDING
                + "where m.fund = ? and m.id > ? and not s.closed order by m.id limit ?";
        return database.probe(sql, Members::openMember, fund, after, limit);
    }

    @Query(OF_MEMBER + "order by s.year desc, s.revision desc offset :skipped limit :rows")
    abstract List<Received> newest(String fund, String member, long skipped, int rows);

    /** What each of these members was advised on, in that order; none where a restore has lost the statement. */
    public List<Optional<Contents>> contents(List<Long> keys, List<Recommendation.Inputs> inputs) {
        String sql = """
                select s.content, plan.content
                from unnest(?::bigint[], ?::int[], ?::int[], ?::int[]) with ordinality p (member, year, revision, plan, place)
                left join statement s using (member, year, revision)
                left join plan on (plan.member, plan.revision) = (p.member, p.plan) order by p.place""";
        return database.probe(
                sql,
                row -> row.getString(1) == null
                        ? Optional.empty()
                        : Optional.of(new Contents(row.getString(1), row.getString(2))),
                keys.toArray(Long[]::new),
                inputs.stream().map(Recommendation.Inputs::statementYear).toArray(Integer[]::new),
                inputs.stream().map(Recommendation.Inputs::statementRevision).toArray(Integer[]::new),
                inputs.stream().map(Recommendation.Inputs::planRevision).toArray(Integer[]::new));
    }

    /** The next members after ({@code slot}, {@code key}), up to {@code lastSlot}. */
    public List<Member> inSlots(String fund, int slot, long key, int lastSlot, int limit) {
        String sql = TO_ADVISE
                + "where m.fund = ? and (m.slot, m.key) > (?, ?) and m.slot <= ? order by m.slot, m.key limit ?";
        return database.probe(sql, Members::member, fund, slot, key, lastSlot, limit);
    }

    /** In the order of their slots. The sum keeps the planner off the index of slots. */
    public List<Member> withKeys(List<Long> keys) {
        String sql = TO_ADVISE + "where m.key = any(?) and m.slot + 0 is not null order by m.slot + 0";
        return database.probe(sql, Members::member, (Object) keys.toArray(Long[]::new));
    }

    @Query("""
            select slot, key from member where fund = :fund and (slot, key) > (:slot, :key) and slot is not null
            order by slot, key limit :rows""")
    public abstract List<Place> placesAfter(String fund, int slot, long key, int rows);

    /** Those whom lists leave out. */
    @Query("select key from member where fund = :fund and slot is null and key > :key order by key limit :rows")
    public abstract List<Long> unadvisedAfter(String fund, long key, int rows);

    /** Everyone of every fund, each as a {@link MemberKey}. */
    @Query("select key as number, fund || '/' || id as text from member where key > :key order by key limit :rows")
    public abstract List<Numbered> namesAfter(long key, int rows);

    /** The keys of the first members in a fixed shuffled order, so that any start of the list is a fair sample. */
    @Query("select key from member where fund = :fund and slot is not null order by hashint8(key) limit :size")
    public abstract List<Long> sample(String fund, int size);

    @Query("select count(*) from member where fund = :fund and slot is not null")
    public abstract long count(String fund);

    /** With those whom lists leave out. */
    @Query("select count(*) from member where fund = :fund")
    public abstract long countAll(String fund);

    /** How many members' newest inputs await advice. */
    @Query("""
            select count(*) from member where fund = :fund and slot is not null
            and (advised_generation, advised_counter) <> (:generation, counter)""")
    public abstract long stale(String fund, long generation);

    /** Of no more than so many members. */
    @Query("""
        select slot, count(*) as members
        from (select slot from member where fund = :fund and slot is not null limit :most) counted group by 1 order by 1""")
    public abstract List<SlotSize> slots(String fund, long most);

    @Query("select exists (select from member where fund = :fund and risk_profile = :profile)")
    public abstract boolean usesProfile(String fund, String profile);

    /** Those whose definition a restore has lost. */
    @Query("select fund from member except select id from fund order by 1")
    public abstract List<String> undefinedFunds();

    @Query("select nextval('member_key_seq') from generate_series(1, :count)")
    abstract List<Long> newKeys(long count);

    private static OpenMember openMember(ResultSet row) throws SQLException {
        Statement figures = StatementJson.figures(row.getString("content"));
        return new OpenMember(
                row.getString("id"), figures.asOfYear(), figures.account().balanceDate(), figures.balance());
    }

    private static Member member(ResultSet row) throws SQLException {
        String plan = row.getString("plan");
        return new Member(
                row.getLong("key"),
                row.getString("id"),
                row.getLong("counter"),
                row.getInt("slot"),
                STATEMENT.read(row),
                plan == null ? null : new StoredPlan(row.getInt("plan_revision"), plan),
                row.getLong("last_version"),
                row.getString("retired"),
                TallyGroup.read(row));
    }
}
