package advisor.service.recommendation;

import advisor.advice.Advice;
import advisor.advice.Allocation;
import advisor.advice.BalanceSource;
import advisor.advice.Basis;
import advisor.advice.Criterion;
import advisor.advice.Status;
import advisor.input.Checks;
import advisor.json.Cause;
import advisor.json.Json;
import advisor.json.Recommendation;
import advisor.platform.db.CopyRows;
import advisor.platform.db.Database;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The recommendations table. */
@Singleton
public class Recommendations {
    private static final String SELECT = "select m.fund, m.id as member_id, r.* ";
    private static final String OF_MEMBER =
            SELECT + "from member m join recommendation r on r.member = m.key where m.fund = ? and m.id = ? ";

    private final Database database;
    /** A fund has few allocations, and a run reads each many times. */
    private final LoadingCache<String, Allocation> allocations =
            Caffeine.newBuilder().maximumSize(10_000).build(json -> Json.read(json, Allocation.class));

    /** By identity, which is quick: advice holds the allocations of its fund's menu. */
    private final LoadingCache<Allocation, String> texts =
            Caffeine.newBuilder().weakKeys().build(Json::write);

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

    /** Which members are listed. A null matches all. */
    record Filter(
            @Nullable UUID run,
            @Nullable Status status,
            @Nullable String prefix) {}

    public Optional<Current> current(String fund, String member) {
        return database.first(
                SELECT + """
                , (m.advised_generation, m.advised_counter) <> (f.generation, m.counter) or recovery <> 'NONE' as stale
                from service, member m join recommendation r on (r.member, r.version) = (m.key, m.current_version)
                join fund f on f.id = m.fund where m.fund = ? and m.id = ?""",
                row -> new Current(read(row).recommendation(), row.getBoolean("stale")),
                Checks.id("fund", fund),
                Checks.id("member", member));
    }

    public Optional<Stored> version(String fund, String member, long version) {
        return database.first(
                OF_MEMBER + "and r.version = ?",
                this::read,
                Checks.id("fund", fund),
                Checks.id("member", member),
                version);
    }

    /** The one that stood at that instant, if any did. */
    Optional<Recommendation> at(String fund, String member, Instant instant) {
        return database.first(
                "select * from (" + OF_MEMBER + """
                 and r.issued_at <= ? order by r.version desc limit 1) r
                where not exists (select from lapse l where (l.member, l.version) = (r.member, r.version) and l.at <= ?)""",
                row -> read(row).recommendation(),
                Checks.id("fund", fund),
                Checks.id("member", member),
                instant,
                instant);
    }

    List<Recommendation> versions(String fund, String member, long before, int limit) {
        return database.list(
                OF_MEMBER + "and r.version < ? order by r.version desc limit ?",
                row -> read(row).recommendation(),
                Checks.id("fund", fund),
                Checks.id("member", member),
                before,
                limit);
    }

    /** In the order of the members' ids. A run has no index of its own: that would slow every run for a rare list. */
    List<Recommendation> ofFund(String fund, Filter filter, String after, int limit) {
        String prefix = filter.prefix() == null ? "" : Checks.printable("prefix", filter.prefix());
        return database.transaction(() -> database.list(
                SELECT
                        + """
                from member m, lateral (
                    select * from recommendation where member = m.key and %s limit 1) r
                where m.fund = ? and m.id > ? and m.id >= ? and m.id < ? || chr(1114111) and (?::text is null or r.status = ?)
                order by m.id limit ?""".formatted(
                                        filter.run() == null
                                                ? "version = m.current_version and ?::uuid is null"
                                                : "run = ? order by version desc"),
                row -> read(row).recommendation(),
                filter.run(),
                fund,
                after,
                prefix,
                prefix,
                filter.status(),
                filter.status(),
                limit));
    }

    /** The given versions of the given members, in that order. */
    public List<Stored> find(List<Long> members, List<Long> versions) {
        return database.transaction(() ->
                database.list(SELECT + """
                from unnest(?::bigint[], ?::bigint[]) with ordinality asked (member, version, place)
                join recommendation r on (r.member, r.version) = (asked.member, asked.version)
                join member m on m.key = asked.member order by asked.place""", this::read, members.toArray(Long[]::new), versions.toArray(Long[]::new)));
    }

    /** Every version of the given members, or the current ones only. A row that someone has damaged is listed too. */
    public List<Found> ofMembers(List<Long> members, boolean currentOnly) {
        return database.transaction(() -> database.list(
                SELECT + """
                from unnest(?::bigint[]) asked (member) join member m on m.key = asked.member
                join recommendation r on r.member = m.key\s""" + (currentOnly ? "and r.version = m.current_version" : ""),
                row -> new Found(row.getString("member_id"), row.getLong("version"), readIfSound(row)),
                (Object) members.toArray(Long[]::new)));
    }

    /** How many members' current recommendation has each status. */
    public Map<Status, Long> statuses(String fund) {
        Map<Status, Long> counts = new EnumMap<>(Status.class);
        database.list("""
                select r.status, count(*) from member m
                join recommendation r on (r.member, r.version) = (m.key, m.current_version) where m.fund = ? group by 1""", row -> Map.entry(Status.valueOf(row.getString(1)), row.getLong(2)), fund)
                .forEach(count -> counts.put(count.getKey(), count.getValue()));
        return counts;
    }

    public void add(List<Stored> batch) {
        CopyRows rows = new CopyRows();
        for (Stored stored : batch) {
            Recommendation issued = stored.recommendation();
            Recommendation.Inputs inputs = issued.inputs();
            Advice advice = issued.advice();
            Allocation allocation = advice.allocation();
            rows.add(
                    stored.member(),
                    issued.version(),
                    issued.issuedAt(),
                    issued.id(),
                    issued.run(),
                    advice.year(),
                    advice.yearsRemaining(),
                    inputs.fundRevision(),
                    inputs.historyVersion(),
                    inputs.statementYear(),
                    inputs.statementRevision(),
                    advice.validUntil(),
                    stored.restored(),
                    advice.status(),
                    advice.reason(),
                    allocation == null ? null : texts.get(allocation),
                    advice.probability(),
                    advice.balance(),
                    advice.balanceSource(),
                    advice.target(),
                    advice.criterion(),
                    advice.basis(),
                    inputs.engine(),
                    issued.cause());
        }
        database.copy("""
                recommendation (member, version, issued_at, id, run, year, years_remaining, fund_revision, history_version,
                    statement_year, statement_revision, valid_until, restored, status, reason, allocation, probability,
                    balance, balance_source, target, criterion, basis, engine, cause)""", rows);
    }

    private @Nullable Stored readIfSound(ResultSet row) throws SQLException {
        try {
            return read(row);
        } catch (RuntimeException damaged) {
            return null;
        }
    }

    private Stored read(ResultSet row) throws SQLException {
        String allocation = row.getString("allocation");
        Advice advice = new Advice(
                row.getInt("year"),
                row.getInt("years_remaining"),
                Status.valueOf(row.getString("status")),
                row.getString("reason"),
                allocation == null ? null : allocations.get(allocation),
                row.getBigDecimal("probability"),
                row.getBigDecimal("balance"),
                BalanceSource.valueOf(row.getString("balance_source")),
                row.getBigDecimal("target"),
                Criterion.valueOf(row.getString("criterion")),
                Basis.valueOf(row.getString("basis")),
                row.getObject("valid_until", LocalDate.class));
        Recommendation.Inputs inputs = new Recommendation.Inputs(
                row.getInt("fund_revision"),
                row.getInt("history_version"),
                row.getInt("statement_year"),
                row.getInt("statement_revision"),
                row.getString("engine"));
        return new Stored(
                row.getLong("member"),
                new Recommendation(
                        row.getObject("id", UUID.class),
                        row.getString("fund"),
                        row.getString("member_id"),
                        row.getLong("version"),
                        advice,
                        inputs,
                        Cause.valueOf(row.getString("cause")),
                        row.getObject("run", UUID.class),
                        Database.instant(row, "issued_at")),
                row.getBoolean("restored"));
    }
}
