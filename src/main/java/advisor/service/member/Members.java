package advisor.service.member;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import advisor.input.Checks;
import advisor.platform.db.Database;
import advisor.service.fund.FundState;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads members and their statements. Lists leave out members who are closed or have no statement left. */
@Singleton
public class Members {
    private static final String SELECT = """
            select m.key, m.id, m.counter, m.slot, m.last_version, m.retired,
                   s.year, s.revision, s.closed, s.withdrawn, s.content from member m
            join statement s on (s.member, s.year, s.revision) = (m.key, m.statement_year, m.statement_revision)
            """;

    private final Database database;

    Members(Database database) {
        this.database = database;
    }

    /** How many members a slot has. */
    public record SlotSize(int slot, long members) {}

    /** A statement, with who sent it and when. */
    public record Receipt(ObjectNode statement, String source, String sender, Instant receivedAt) {}

    /** Finds a closed member too. */
    public Optional<Member> find(String fund, String id) {
        return database.first(
                SELECT + "where m.fund = ? and m.id = ?",
                Members::read,
                Checks.id("fund", fund),
                Checks.id("member", id));
    }

    /** The next members after ({@code slot}, {@code key}), up to {@code lastSlot}. */
    public List<Member> inSlots(String fund, int slot, long key, int lastSlot, int limit) {
        return list("""
                where m.fund = ? and (m.slot, m.key) > (?, ?) and m.slot <= ? order by m.slot, m.key limit ?""", fund, slot, key, lastSlot, limit);
    }

    /** In the order of their slots. */
    public List<Member> withKeys(List<Long> keys) {
        return list("where m.key = any(?) and m.slot + 0 is not null order by m.slot + 0", (Object)
                keys.toArray(Long[]::new));
    }

    /** The keys of the first members in a fixed shuffled order, so that any start of the list is a fair sample. */
    public List<Long> sample(String fund, int size) {
        return database.list(
                "select key from member where fund = ? and slot is not null order by hashint8(key) limit ?",
                row -> row.getLong(1),
                fund,
                size);
    }

    public long count(String fund) {
        return database.number("select count(*) from member where fund = ? and slot is not null", fund);
    }

    /** How many members' newest inputs await advice. */
    public long stale(FundState fund) {
        return database.number("""
                select count(*) from member where fund = ? and slot is not null
                and (advised_generation, advised_counter) <> (?, counter)""", fund.id(), fund.generation());
    }

    public List<SlotSize> slots(String fund) {
        return database.list(
                "select slot, count(*) from member where fund = ? and slot is not null group by slot order by slot",
                row -> new SlotSize(row.getInt(1), row.getLong(2)),
                fund);
    }

    /** One of these risk profiles that a member has. */
    public Optional<String> profileInUse(String fund, Collection<String> profiles) {
        return profiles.isEmpty()
                ? Optional.empty()
                : database.first(
                        "select risk_profile from member where fund = ? and risk_profile = any(?) limit 1",
                        row -> row.getString(1),
                        fund,
                        profiles.toArray(String[]::new));
    }

    public Optional<StoredStatement> statement(String fund, String id, int year, int revision) {
        return database.first("""
                select s.* from member m join statement s on s.member = m.key
                where m.fund = ? and m.id = ? and s.year = ? and s.revision = ?""", Members::filed, fund, id, year, revision);
    }

    /** All statements of these members, by their keys. */
    public Map<Long, List<StoredStatement>> statements(List<Long> keys) {
        return database
                .transaction(() -> database.list(
                        "select * from statement where member = any(?)",
                        row -> Map.entry(row.getLong("member"), filed(row)),
                        (Object) keys.toArray(Long[]::new)))
                .stream()
                .collect(groupingBy(Map.Entry::getKey, mapping(Map.Entry::getValue, toList())));
    }

    /** Newest first. */
    List<Receipt> receipts(String fund, String id, long skipped, int limit) {
        return database.list(
                """
                select s.* from member m join statement s on s.member = m.key
                where m.fund = ? and m.id = ? order by s.year desc, s.revision desc offset ? limit ?""",
                row -> new Receipt(
                        filed(row).json(fund, id),
                        row.getString("source"),
                        row.getString("sender"),
                        Database.instant(row, "received_at")),
                Checks.id("fund", fund),
                Checks.id("member", id),
                skipped,
                limit);
    }

    private static StoredStatement filed(ResultSet row) throws SQLException {
        return new StoredStatement(
                row.getInt("year"),
                row.getInt("revision"),
                row.getBoolean("closed"),
                row.getBoolean("withdrawn"),
                row.getString("content"));
    }

    private List<Member> list(String condition, Object... values) {
        return database.transaction(() -> database.list(SELECT + condition, Members::read, values));
    }

    private static Member read(ResultSet row) throws SQLException {
        return new Member(
                row.getLong("key"),
                row.getString("id"),
                row.getLong("counter"),
                row.getInt("slot"),
                filed(row),
                row.getLong("last_version"),
                row.getString("retired"));
    }
}
