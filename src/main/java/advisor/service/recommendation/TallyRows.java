package advisor.service.recommendation;

import advisor.json.Json;
import advisor.platform.db.Database;
import advisor.report.Tally;
import advisor.service.member.TallyGroup;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** The tally table. A group's rows add up, so that writers need not wait for each other. */
@Singleton
record TallyRows(Database database) {
    AdviceSums read(String fund, TallyGroup group) {
        return rows("select fingerprint_3, sums_3 from tally where %s", fund, group);
    }

    /** Adds to the group's sums, and folds its rows into one, but for any that another transaction has locked. */
    void add(String fund, TallyGroup group, AdviceSums more) {
        if (more.fingerprint != 0) {
            AdviceSums all = rows(
                            "delete from tally where id in (select id from tally where %s for update skip locked) returning fingerprint_3, sums_3",
                            fund, group)
                    .add(more);
            database.execute(
                    "insert into tally (fund, run, generation, fingerprint, sums, fingerprint_3, sums_3) values (?, ?::uuid, ?::bigint, 0, '[]', ?, ?)",
                    fund,
                    group.run(),
                    group.generation(),
                    all.fingerprint,
                    Json.write(all.sums()));
        }
    }

    void deleteEarlierGenerations(String fund) {
        database.execute("""
        delete from tally where id in (select id from tally where fund = ? and generation >= 0
            and generation < (select generation from fund where id = tally.fund) for update skip locked)""", fund);
    }

    void deleteRunsOf(String fund, long member) {
        database.execute(
                "delete from tally where fund = ? and run in (select run from recommendation where member = ?)",
                fund,
                member);
    }

    private AdviceSums rows(String sql, String fund, TallyGroup group) {
        AdviceSums sum = new AdviceSums();
        database.list(
                        sql.formatted("fund = ? and (run = ?::uuid or generation = ?::bigint)"),
                        row -> Map.entry(row.getLong(1), row.getString(2)),
                        fund,
                        group.run(),
                        group.generation())
                .forEach(row -> sum.add(List.of(Json.read(row.getValue(), Tally.Sum[].class)), row.getKey()));
        return sum;
    }
}
