package advisor.service.member;

import advisor.advice.Affinity;
import advisor.advice.Fund;
import advisor.advice.Statement;
import advisor.platform.db.CopyRows;
import advisor.platform.db.Database;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads and saves ledgers in bulk, inside a transaction that holds the fund's lock. */
@Singleton
public record Ledgers(Database database, Members members) {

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

    /** Locks the members, always in the order of their keys, and gives a ledger for each id, new or not. */
    public Map<String, Ledger> open(String fund, Collection<String> ids) {
        String sql = """
                select m.key, m.id from unnest(?::text[]) asked (id),
                lateral (select key from member where fund = ? and id = asked.id collate "C" offset 0) found
                join member m on m.key = found.key order by m.key for update of m""";
        List<Map.Entry<Long, String>> known = database.probe(
                sql, row -> Map.entry(row.getLong(1), row.getString(2)), ids.toArray(String[]::new), fund);
        Map<Long, List<Ledger.Entry>> statements =
                members.statements(known.stream().map(Map.Entry::getKey).toList());
        Map<String, Ledger> ledgers = new TreeMap<>();
        known.forEach(member -> ledgers.put(
                member.getValue(),
                new Ledger(member.getValue(), member.getKey(), statements.getOrDefault(member.getKey(), List.of()))));
        ids.forEach(id -> ledgers.computeIfAbsent(id, unknown -> new Ledger(id, 0, List.of())));
        return ledgers;
    }

    /** Stores what was added to the ledgers, and returns the members for whom it matters. */
    public List<Change> save(Fund fund, Collection<Ledger> ledgers) {
        // A run reads by slot. Rows that lie together on disk too save it most of its page reads.
        List<Summary> added = ledgers.stream()
                .filter(ledger -> !ledger.additions.isEmpty())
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
                "statement (member, year, revision, closed, withdrawn, balance_day, timed, received_at, content, source, sender)",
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
