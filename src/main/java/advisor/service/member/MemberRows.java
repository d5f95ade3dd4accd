package advisor.service.member;

import advisor.advice.Affinity;
import advisor.advice.Fund;
import advisor.advice.ResolvedStatement;
import advisor.platform.db.CopyRows;
import advisor.platform.db.Database;
import advisor.service.fund.FundState;
import advisor.service.member.Versions.Claim;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a member's row once for a new statement and the advice on it. */
@Singleton
record MemberRows(Database database) {
    private static final String COPIED = """
            member (key, fund, id, counter, statement_year, statement_revision, slot, risk_profile,
                    advised_generation, advised_counter, last_version, current_version, retired)""";
    private static final String UPDATE = """
            update member m
            set counter = counter + 1, statement_year = c.year, statement_revision = c.revision,
                slot = c.slot, risk_profile = c.risk_profile,
                advised_generation = case when c.advised then ? else advised_generation end,
                advised_counter = case when c.advised then counter + 1 else advised_counter end,
                retired = case when c.advised then c.retired else m.retired end,
                last_version = coalesce(c.version, last_version),
                current_version = coalesce(c.version, current_version)
            from unnest(?::bigint[], ?::int[], ?::int[], ?::int[], ?::text[], ?::boolean[], ?::bigint[], ?::text[])
                 c (key, year, revision, slot, risk_profile, advised, version, retired)
            where m.key = c.key""";
    private static final long NEVER = -1;

    /**
     * What a member's row takes from the statement that stands.
     *
     * @param resolved null if no statement stands, or it closes
     * @param affinity -1 in that case
     */
    record Row(
            Ledger ledger,
            boolean isNew,
            @Nullable StoredStatement standing,
            @Nullable ResolvedStatement resolved,
            int affinity) {
        static Row of(Ledger ledger, Fund fund) {
            StoredStatement standing = ledger.standing().orElse(null);
            ResolvedStatement resolved = standing == null || standing.closed() ? null : ledger.resolved(standing, fund);
            return new Row(
                    ledger, ledger.key == 0, standing, resolved, resolved == null ? -1 : Affinity.of(fund, resolved));
        }

        @Nullable
        Integer slot() {
            return resolved == null ? null : Slots.of(affinity, ledger.key);
        }

        private @Nullable Integer year() {
            return standing == null ? null : standing.year();
        }

        private @Nullable Integer revision() {
            return standing == null ? null : standing.revision();
        }

        private @Nullable String riskProfile() {
            return resolved == null ? null : resolved.statement().riskProfile();
        }
    }

    /** @param advised by the members' keys */
    void write(FundState fund, List<Row> rows, Map<Long, Claim> advised) {
        add(fund, rows.stream().filter(Row::isNew).toList(), advised);
        List<Row> known = rows.stream().filter(row -> !row.isNew()).toList();
        if (!known.isEmpty()) {
            update(fund, known, advised);
        }
    }

    private void add(FundState fund, List<Row> rows, Map<Long, Claim> advised) {
        CopyRows copied = new CopyRows();
        for (Row row : rows) {
            Ledger ledger = row.ledger();
            Claim claim = advised.get(ledger.key);
            copied.add(
                    CopyRows.values(ledger.key, fund.id(), ledger.id, 1L),
                    CopyRows.values(row.year(), row.revision(), row.slot(), row.riskProfile()),
                    claim == null
                            ? CopyRows.values(NEVER, NEVER, ledger.before.lastVersion(), null, null)
                            : CopyRows.values(
                                    fund.generation(), 1L, claim.version(), claim.version(), claim.retired()));
        }
        database.copy(COPIED, copied);
    }

    private void update(FundState fund, List<Row> rows, Map<Long, Claim> advised) {
        List<@Nullable Claim> claims =
                rows.stream().map(row -> advised.get(row.ledger().key)).toList();
        database.byIndex(() -> database.execute(
                UPDATE,
                fund.generation(),
                rows.stream().map(row -> row.ledger().key).toArray(Long[]::new),
                rows.stream().map(Row::year).toArray(Integer[]::new),
                rows.stream().map(Row::revision).toArray(Integer[]::new),
                rows.stream().map(Row::slot).toArray(Integer[]::new),
                rows.stream().map(Row::riskProfile).toArray(String[]::new),
                claims.stream().map(claim -> claim != null).toArray(Boolean[]::new),
                claims.stream()
                        .map(claim -> claim == null ? null : claim.version())
                        .toArray(Long[]::new),
                claims.stream()
                        .map(claim -> claim == null ? null : claim.retired())
                        .toArray(String[]::new)));
    }
}
