package advisor.service.member;

import advisor.advice.Affinity;
import advisor.advice.Fund;
import advisor.advice.Statement;
import advisor.platform.db.CopyRows;
import advisor.platform.db.Database;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Loads and saves ledgers in bulk, inside a transaction that holds the fund's lock. */
@Singleton
public class Ledgers {
    private final Database database;
    private final Members members;

    Ledgers(Database database, Members members) {
        this.members = members;
        this.database = database;
    }

    /**
     * A member whose standing statement has changed.
     *
     * @param slot null if nothing is left to advise on
     */
    public record Change(
            long key,
            String id,
            @Nullable StoredStatement standing,
            @Nullable Integer slot,
            @Nullable String riskProfile) {}

    /** Locks the members, always in the order of their keys, and gives a ledger for each id, new or not. */
    public Map<String, Ledger> open(String fund, Collection<String> ids) {
        List<Map.Entry<Long, String>> known = database.list(
                """
                select m.key, m.id from unnest(?::text[]) asked (id),
                     lateral (select key from member where fund = ? and id = asked.id collate "C" offset 0) found
                join member m on m.key = found.key order by m.key for update of m""", row -> Map.entry(row.getLong(1), row.getString(2)), ids.toArray(String[]::new), fund);
        Map<Long, List<StoredStatement>> statements =
                members.statements(known.stream().map(Map.Entry::getKey).toList());
        Map<String, Ledger> ledgers = new TreeMap<>();
        known.forEach(member -> ledgers.put(
                member.getValue(),
                new Ledger(member.getValue(), member.getKey(), statements.getOrDefault(member.getKey(), List.of()))));
        ids.forEach(id -> ledgers.computeIfAbsent(id, unknown -> new Ledger(id, 0, List.of())));
        return ledgers;
    }

    /** Stores what was added to the ledgers, and returns the members for whom it matters. */
    public List<Change> save(String fund, Collection<Ledger> ledgers, Fund definition) {
        // A run reads by slot. Rows that lie together on disk too save it most of its page reads.
        List<Ledger> added = ledgers.stream()
                .filter(ledger -> !ledger.additions.isEmpty())
                .map(ledger -> Map.entry(
                        Objects.requireNonNullElse(change(ledger, definition).slot(), -1), ledger))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
        Iterator<Long> keys = database.list(
                        "select nextval('member_key_seq') from generate_series(1, ?)",
                        row -> row.getLong(1),
                        added.stream().filter(ledger -> ledger.key == 0).count())
                .iterator();
        CopyRows newcomers = new CopyRows();
        CopyRows statements = new CopyRows();
        List<Change> joined = new ArrayList<>();
        List<Change> changed = new ArrayList<>();
        for (Ledger ledger : added) {
            if (ledger.key == 0) {
                ledger.key = keys.next();
                Change change = change(ledger, definition);
                joined.add(change);
                newcomers.add(
                        ledger.key,
                        fund,
                        ledger.id,
                        1,
                        ledger.lastVersion,
                        standing(change, StoredStatement::year),
                        standing(change, StoredStatement::revision),
                        change.slot(),
                        change.riskProfile());
            } else if (ledger.standingChanged()) {
                changed.add(change(ledger, definition));
            }
            for (Ledger.Addition addition : ledger.additions) {
                StoredStatement filed = addition.filed();
                statements.add(
                        ledger.key,
                        filed.year(),
                        filed.revision(),
                        filed.closed(),
                        filed.withdrawn(),
                        filed.content(),
                        addition.origin().source(),
                        addition.origin().sender());
            }
        }
        database.copy(
                "member (key, fund, id, counter, last_version, statement_year, statement_revision, slot, risk_profile)",
                newcomers);
        database.copy("statement (member, year, revision, closed, withdrawn, content, source, sender)", statements);
        update(changed);
        joined.addAll(changed);
        return joined;
    }

    private void update(List<Change> changes) {
        database.execute(
                """
                update member m set counter = counter + 1, statement_year = c.year, statement_revision = c.revision,
                                    slot = c.slot, risk_profile = c.risk_profile
                from unnest(?::bigint[], ?::int[], ?::int[], ?::int[], ?::text[]) c (key, year, revision, slot, risk_profile)
                where m.key = c.key""",
                changes.stream().map(Change::key).toArray(Long[]::new),
                changes.stream()
                        .map(change -> standing(change, StoredStatement::year))
                        .toArray(Integer[]::new),
                changes.stream()
                        .map(change -> standing(change, StoredStatement::revision))
                        .toArray(Integer[]::new),
                changes.stream().map(Change::slot).toArray(Integer[]::new),
                changes.stream().map(Change::riskProfile).toArray(String[]::new));
    }

    private static Change change(Ledger ledger, Fund fund) {
        StoredStatement standing = ledger.standing().orElse(null);
        if (standing == null || standing.closed()) {
            return new Change(ledger.key, ledger.id, standing, null, null);
        }
        Statement figures = ledger.figures(standing);
        return new Change(
                ledger.key,
                ledger.id,
                standing,
                Slots.of(Affinity.of(fund, figures), ledger.key),
                figures.riskProfile());
    }

    private static @Nullable Integer standing(Change change, Function<StoredStatement, Integer> part) {
        StoredStatement standing = change.standing();
        return standing == null ? null : part.apply(standing);
    }
}
