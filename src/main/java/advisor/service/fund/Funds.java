package advisor.service.fund;

import advisor.advice.Fund;
import advisor.input.BadInput;
import advisor.input.NotFound;
import advisor.input.Origin;
import advisor.input.Spelling;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.platform.db.Database;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micronaut.data.annotation.Query;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * Funds and their revisions. Changes to a fund take its lock exclusively, and statements and advice take it shared: so
 * no statement slips behind a run, and two halves of a year cannot miss each other.
 */
@Singleton
@JdbcRepository(dialect = Dialect.POSTGRES)
public abstract class Funds implements GenericRepository<FundState, String> {
    /** Keeps these advisory locks apart from other programs' in the same database. */
    private static final int LOCK_SPACE = 0x61647669;

    /** Funds share this many locks: a batch that names thousands would otherwise overflow the server's lock table. */
    private static final int LOCKS = 509;

    private static final String SELECT = "select fund.*, recovery <> 'NONE' as behind from fund, service ";

    private final Database database;
    /** By their text. Checking one lists all its allocations, which must not be done again for each year that arrives. */
    private final Cache<String, Fund> read =
            Caffeine.newBuilder().maximumSize(32).softValues().build();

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

    @Query(SELECT + "where id = :id")
    public abstract Optional<FundState> find(String id);

    public FundState get(String id) {
        return find(id).orElseThrow(() -> new NotFound("There is no fund " + id + "."));
    }

    /** Why input for a fund that is not defined is refused. */
    public BadInput unknown(String id) {
        List<String> known = all().stream().map(FundState::id).toList();
        return new BadInput("fund", "is " + id + ", which is not defined: " + Spelling.hint(id, known));
    }

    @Query(SELECT + "order by id")
    public abstract List<FundState> all();

    public Fund definition(String id, int revision) {
        return text(id, revision)
                .map(text -> read.get(text, unread -> FundJson.read(Json.parse(text), id)))
                .orElseThrow(() -> new NotFound("The fund has no revision " + revision + "."));
    }

    /** Stores the fund's next revision, and returns its number. */
    public int revise(Fund fund, Origin origin) {
        int revision = nextRevision(fund.id());
        addRevision(fund.id(), revision, Json.write(FundJson.write(fund)), origin.source(), origin.sender());
        return revision;
    }

    @Query("update fund set paused = :paused, held_years = :heldYears where id = :id")
    public abstract void setPause(String id, boolean paused, Integer[] heldYears);

    /** Makes all advice due again. */
    @Query("update fund set generation = generation + 1 where id = :id")
    public abstract void nextGeneration(String id);

    @Query("select definition from fund_revision where fund = :id and revision = :revision")
    abstract Optional<String> text(String id, int revision);

    @Query("""
            insert into fund (id, revision) values (:id, 1)
            on conflict (id) do update set revision = fund.revision + 1, stamp = gen_random_uuid()
            returning revision""")
    abstract int nextRevision(String id);

    @Query("""
            insert into fund_revision (fund, revision, definition, source, sender)
            values (:id, :revision, :definition, :source, :sender)""")
    abstract void addRevision(String id, int revision, String definition, String source, String sender);

    private void lock(String function, Collection<String> ids) {
        ids.stream()
                .map(id -> Math.floorMod(id.hashCode(), LOCKS))
                .distinct()
                .sorted()
                .forEach(key -> database.execute("select " + function + "(?, ?)", LOCK_SPACE, key));
    }
}
