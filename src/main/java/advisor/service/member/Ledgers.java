package advisor.service.member;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import advisor.advice.Fund;
import advisor.advice.ResolvedStatement;
import advisor.advice.StatementEvent;
import advisor.platform.db.CopyRows;
import advisor.platform.db.Database;
import advisor.service.fund.FundState;
import advisor.service.member.MemberRows.Row;
import advisor.service.member.Versions.Claim;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads and saves ledgers in bulk, inside a transaction that holds the fund's lock. */
@Singleton
public record Ledgers(Database database, Members members, MemberRows memberRows) {
    /** Bounds the memory for members who have a statement for every day of many years. */
    private static final int WHOLE_AT_ONCE = 100;

    /**
     * A member whose standing statement has changed.
     *
     * @param slot null if nothing is left to advise on
     */
    public record Change(long key, String id, @Nullable Integer slot) {}

    /** A member who has no plan, with a new statement that need not be read back. */
    public record InHand(Member member, ResolvedStatement resolved) {}

    /** A member's row. */
    private record Known(String id, long key, Ledger.@Nullable Place stood, Ledger.Before before) {
        Ledger ledger(List<Ledger.Entry> stored) {
            Ledger ledger = new Ledger(id, key, stood, stored);
            ledger.before = before;
            return ledger;
        }

        static Known of(ResultSet row) throws SQLException {
            Integer year = row.getObject("statement_year", Integer.class);
            return new Known(
                    row.getString("id"),
                    row.getLong("key"),
                    year == null ? null : new Ledger.Place(year, row.getInt("statement_revision")),
                    new Ledger.Before(
                            row.getLong("counter"),
                            row.getLong("last_version"),
                            row.getString("retired"),
                            TallyGroup.read(row),
                            row.getObject("plan_revision") != null));
        }
    }

    /**
     * Locks the events' members, always in the order of their keys, and gives a ledger for each, new or not. Most come in
     * the first part, read from the standing statement on. The others are read whole, a few at a time, as they are asked for.
     */
    public Stream<List<Ledger>> open(Fund fund, List<StatementEvent> events) {
        String sql = """
                select m.*, %s from unnest(?::text[]) asked (id),
                lateral (select key from member where fund = ? and id = asked.id collate "C" offset 0) found
                join member m on m.key = found.key order by m.key for update of m""".formatted(TallyGroup.COLUMN);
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
                .map(member -> member.ledger(entries.getOrDefault(member.key(), List.of())))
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

    /**
     * Stores what was added to the ledgers, and returns the members for whom that matters and who have no advice on it yet.
     *
     * @param advise stores advice for as many of these members as it likes
     */
    public List<Change> save(
            FundState state, Fund fund, Collection<Ledger> ledgers, Function<List<InHand>, List<Claim>> advise) {
        // A run reads by slot. Rows that lie together on disk too save it most of its page reads.
        List<Row> rows = ledgers.stream()
                .filter(ledger -> !ledger.additions.isEmpty() || ledger.standingChanged())
                .map(ledger -> Row.of(ledger, fund))
                .sorted(Comparator.comparingInt(Row::affinity))
                .toList();
        List<Row> joined = rows.stream().filter(Row::isNew).toList();
        Iterator<Long> keys = members.newKeys(joined.size()).iterator();
        joined.forEach(row -> row.ledger().key = keys.next());
        addStatements(rows);
        List<Row> changed = rows.stream()
                .filter(row -> row.isNew() || row.ledger().standingChanged())
                .toList();
        Map<Long, Claim> advised = advise
                .apply(changed.stream().flatMap(Ledgers::inHand).toList())
                .stream()
                .collect(toMap(claim -> claim.member().key(), claim -> claim));
        memberRows.write(state, changed, advised);
        return changed.stream()
                .filter(row -> !advised.containsKey(row.ledger().key))
                .map(row -> new Change(row.ledger().key, row.ledger().id, row.slot()))
                .toList();
    }

    private static Stream<InHand> inHand(Row row) {
        Ledger ledger = row.ledger();
        Ledger.Before before = ledger.before;
        if (row.resolved() == null || before.hasPlan()) {
            return Stream.empty();
        }
        Member member = new Member(
                ledger.key,
                ledger.id,
                before.counter() + 1,
                requireNonNull(row.slot()),
                requireNonNull(row.standing()),
                null,
                before.lastVersion(),
                before.retired(),
                before.group());
        return Stream.of(new InHand(member, row.resolved()));
    }

    private void addStatements(List<Row> rows) {
        CopyRows statements = new CopyRows();
        for (Row row : rows) {
            for (Ledger.Addition addition : row.ledger().additions) {
                Ledger.Entry entry = addition.entry();
                StoredStatement kept = entry.kept();
                statements.add(
                        CopyRows.values(
                                row.ledger().key, kept.year(), kept.revision(), kept.closed(), kept.withdrawn()),
                        CopyRows.values(entry.day(), entry.statedAt() != null, entry.latest(), entry.receivedAt()),
                        CopyRows.values(
                                kept.content(),
                                addition.origin().source(),
                                addition.origin().sender()));
            }
        }
        database.copy(
                "statement (member, year, revision, closed, withdrawn, balance_day, timed, latest, received_at, content, source, sender)",
                statements);
    }
}
