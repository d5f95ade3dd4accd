package advisor.service.fund;

import advisor.advice.Fund;
import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.input.Origin;
import advisor.input.Spelling;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.platform.db.Database;
import advisor.platform.http.HttpFailure;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * Funds and their revisions. Changes to a fund take its lock exclusively, and statements and advice take it shared: so
 * no statement slips behind a run, and two halves of a year cannot miss each other.
 */
@Singleton
public class Funds {
    /** Keeps these advisory locks apart from other programs' in the same database. */
    private static final int LOCK_SPACE = 0x61647669;

    /** Funds share this many locks: a batch that names thousands would otherwise overflow the server's lock table. */
    private static final int LOCKS = 509;

    private static final String SELECT = "select fund.*, recovery <> 'NONE' as behind from fund, service ";

    private final Database database;

    Funds(Database database) {
        this.database = database;
    }

    /** The funds need not exist. The locks last until the transaction ends. */
    public void lock(Collection<String> ids) {
        lock("pg_advisory_xact_lock", ids);
    }

    public void lockShared(Collection<String> ids) {
        lock("pg_advisory_xact_lock_shared", ids);
    }

    public Optional<FundState> find(String id) {
        return database.first(SELECT + "where id = ?", Funds::read, Checks.id("fund", id));
    }

    /** For a route: an unknown fund is a 404. */
    public FundState get(String id) {
        return find(id).orElseThrow(() -> HttpFailure.notFound("There is no fund " + id + "."));
    }

    /** Why input for a fund that is not defined is refused. */
    public BadInput unknown(String id) {
        List<String> known = all().stream().map(FundState::id).toList();
        return new BadInput("fund", "is " + id + ", which is not defined: " + Spelling.hint(id, known));
    }

    public List<FundState> all() {
        return database.list(SELECT + "order by id", Funds::read);
    }

    public Fund definition(String id, int revision) {
        return database.first(
                        "select definition from fund_revision where fund = ? and revision = ?",
                        row -> FundJson.read(Json.parse(row.getString(1)), id),
                        id,
                        revision)
                .orElseThrow(() -> HttpFailure.notFound("The fund has no revision " + revision + "."));
    }

    /** Stores the fund's next revision, and returns its number. */
    public int revise(Fund fund, Origin origin) {
        long revision = database.number("""
                insert into fund (id, revision) values (?, 1)
                on conflict (id) do update set revision = fund.revision + 1, stamp = gen_random_uuid()
                returning revision""", fund.id());
        database.execute(
                "insert into fund_revision (fund, revision, definition, source, sender) values (?, ?, ?, ?, ?)",
                fund.id(),
                revision,
                Json.write(FundJson.write(fund)),
                origin.source(),
                origin.sender());
        return Math.toIntExact(revision);
    }

    public void setPaused(String id, boolean paused) {
        database.execute("update fund set paused = ? where id = ?", paused, id);
    }

    /** Makes all advice due again. */
    public void nextGeneration(String id) {
        database.execute("update fund set generation = generation + 1 where id = ?", id);
    }

    private void lock(String function, Collection<String> ids) {
        ids.stream()
                .map(id -> Math.floorMod(id.hashCode(), LOCKS))
                .distinct()
                .sorted()
                .forEach(key -> database.execute("select " + function + "(?, ?)", LOCK_SPACE, key));
    }

    private static FundState read(ResultSet row) throws SQLException {
        return new FundState(
                row.getString("id"),
                row.getInt("revision"),
                row.getInt("history_version"),
                row.getLong("generation"),
                row.getBoolean("paused"),
                row.getBoolean("behind"),
                row.getObject("stamp", UUID.class));
    }
}
