package advisor.service.member;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import advisor.advice.Affinity;
import advisor.advice.Fund;
import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import advisor.platform.db.CopyRows;
import advisor.platform.db.Database;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads and saves ledgers in bulk, inside a transaction that holds the fund's lock. */
@Singleton
public record Ledgers(Database database, Members members) {
    /** Bounds the memory for members who have a statement for every day of many years. */
    private static final int WHOLE_AT_ONCE = 100;

    /**
     * A member whose standing statement has changed.
     *
     * @param slot null if nothing is left to advise on
     */
    public record Change(long key, String id, @Nullable Integer slot) {}

    /** What a member's row takes from the statement that stands. The affinity is null if that is none, or closes. */
    private record Summary(
            Ledger ledger,
            @Nullable Integer year,
            @Nullable Integer revision,
            @Nullable Integer affinity,
            @Nullable String riskProfile,
            int order) {
        static Summary of(Ledger ledger, Fund fund) {
            StoredStatement standing = ledger.standing().orElse(null);
            if (standing == null) {
                return new Summary(ledger, null, null, null, null, -1);
            }
            Statement figures = standing.closed() ? null : ledger.figures(standing);
            Integer affinity = figures == null ? null : Affinity.of(fund, figures);
            return new Summary(
                    ledger,
                    standing.year(),
                    standing.revision(),
                    affinity,
                    figures == null ? null : figures.riskProfile(),
                    affinity == null ? -1 : Slots.of(affinity, ledger.key));
        }

        @Nullable
        Integer slot() {
            return affinity == null ? null : Slots.of(affinity, ledger.key);
        }
    }

    /** A member's row. */
    private record Known(String id, long key, Ledger.@Nullable Place stood) {
        static Known of(ResultSet row) throws SQLException {
            Integer year = row.getObject("statement_year", Integer.class);
            return new Known(
                    row.getString("id"),
                    row.getLong("key"),
                    year == null ? null : new Ledger.Place(year, row.getInt("statement_revision")));
        }
    }

    /**
     * Locks the events' members, always in the order of their keys, and gives a ledger for each, new or not. Most come in
     * the first part, read from the standing statement on. The others are read whole, a few at a time, as they are asked for.
     */
    public Stream<List<Ledger>> open(Fund fund, List<StatementEvent> events) {
        String sql = """
                select m.key, m.id, m.statement_year, m.statement_revision from unnest(?::text[]) asked (id),
                lateral (select key from member where fund = ? and id = asked.id collate "C" offset 0) found
                join member m on m.key = found.key order by m.key for update of m""";
        String[] ids = events.stream().map(StatementEvent::member).distinct().toArray(String[]::new);
        List<Known> known = database.probe(sql, Known::of, ids, fund.id());
        Map<String, Ledger> ledgers = new TreeMap<>();
        read(known, false).forEach(ledger -> ledgers.put(ledger.id, ledger));
        Set<String> lacking = new HashSet<>();
        for (StatementEvent event : events) {
            if (!ledgers.computeIfAbsent(event.member(), id -> new Ledger(id, 0, null, List.of()))
                    .canJudge(event, fund)) {
                lacking.add(event.member());
            }
        }
        ledgers.keySet().removeAll(lacking);
        List<Known> whole =
                known.stream().filter(member -> lacking.contains(member.id())).toList();
        return Stream.concat(
                Stream.of(List.copyOf(ledgers.values())),
                Stream.iterate(0, from -> from < whole.size(), from -> from + WHOLE_AT_ONCE)
                        .map(from -> read(whole.subList(from, Math.min(whole.size(), from + WHOLE_AT_ONCE)), true)));
    }

    private List<Ledger> read(List<Known> known, boolean whole) {
        String sql = """
                select s.* from unnest(?::bigint[], ?::int[], ?::int[]) f (member, year, revision)
                join statement s on s.member = f.member and (s.year, s.revision) >= (f.year, f.revision)""";
        List<Ledger.Place> from = known.stream()
                .map(member -> whole || member.stood() == null ? new Ledger.Place(0, 0) : member.stood())
                .toList();
        Map<Long, List<Ledger.Entry>> entries = database
                .probe(
                        sql,
                        row -> Map.entry(row.getLong("member"), entry(row)),
                        known.stream().map(Known::key).toArray(Long[]::new),
                        from.stream().map(Ledger.Place::year).toArray(Integer[]::new),
                        from.stream().map(Ledger.Place::revision).toArray(Integer[]::new))
                .stream()
                .collect(groupingBy(Map.Entry::getKey, mapping(Map.Entry::getValue, toList())));
        return known.stream()
                .map(member -> new Ledger(
                        member.id(), member.key(), member.stood(), entries.getOrDefault(member.key(), List.of())))
                .toList();
    }

    private static Ledger.Entry entry(ResultSet row) throws SQLException {
        return Ledger.Entry.stored(
                Members.STATEMENT.read(row),
                row.getObject("balance_day", Integer.class),
                row.getBoolean("timed"),
                row.getBoolean("latest"),
                Database.instant(row, "received_at"));
    }

    /** Stores what was added to the ledgers, and returns the members for whom it matters. */
    public List<Change> save(Fund fund, Collection<Ledger> ledgers) {
        // A run reads by slot. Rows that lie together on disk too save it most of its page reads.
        List<Summary> added = ledgers.stream()
                .filter(ledger -> !ledger.additions.isEmpty() || ledger.standingChanged())
                .map(ledger -> Summary.of(ledger, fund))
                .sorted(Comparator.comparingInt(Summary::order))
                .toList();
        long unknown =
                added.stream().filter(summary -> summary.ledger().key == 0).count();
        Iterator<Long> keys = members.newKeys(unknown).iterator();
        CopyRows newcomers = new CopyRows();
        CopyRows statements = new CopyRows();
        List<Summary> joined = new ArrayList<>();
        List<Summary> changed = new ArrayList<>();
        for (Summary summary : added) {
            Ledger ledger = summary.ledger();
            if (ledger.key == 0) {
                ledger.key = keys.next();
                joined.add(summary);
                newcomers.put(ledger.key, fund.id(), ledger.id, 1, ledger.lastVersion);
                newcomers.add(summary.year(), summary.revision(), summary.slot(), summary.riskProfile());
            } else if (ledger.standingChanged()) {
                changed.add(summary);
            }
            for (Ledger.Addition addition : ledger.additions) {
                StoredStatement kept = addition.entry().kept();
                statements.put(ledger.key, kept.year(), kept.revision(), kept.closed(), kept.withdrawn());
                statements.put(
                        addition.entry().day(),
                        addition.entry().statedAt() != null,
                        addition.entry().latest(),
                        addition.entry().receivedAt());
                statements.add(
                        kept.content(),
                        addition.origin().source(),
                        addition.origin().sender());
            }
        }
        database.copy(
                "member (key, fund, id, counter, last_version, statement_year, statement_revision, slot, risk_profile)",
                newcomers);
        database.copy(
                "statement (member, year, revision, closed, withdrawn, balance_day, timed, latest, received_at, content, source, sender)",
                statements);
        update(changed);
        return Stream.concat(joined.stream(), changed.stream())
                .map(summary -> new Change(summary.ledger().key, summary.ledger().id, summary.slot()))
                .toList();
    }

    private void update(List<Summary> changed) {
        String sql = """
                update member m
                set counter = counter + 1, statement_year = c.year, statement_revision = c.revision,
                    slot = c.slot, risk_profile = c.risk_profile
                from unnest(?::bigint[], ?::int[], ?::int[], ?::int[], ?::text[])
                     c (key, year, revision, slot, risk_profile)
                where m.key = c.key""";
        database.byIndex(() -> database.execute(
                sql,
                changed.stream().map(summary -> summary.ledger().key).toArray(Long[]::new),
                changed.stream().map(Summary::year).toArray(Integer[]::new),
                changed.stream().map(Summary::revision).toArray(Integer[]::new),
                changed.stream().map(Summary::slot).toArray(Integer[]::new),
                changed.stream().map(Summary::riskProfile).toArray(String[]::new)));
    }
}
