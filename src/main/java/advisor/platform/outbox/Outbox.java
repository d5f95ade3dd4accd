package advisor.platform.outbox;

import advisor.platform.db.Database;
import advisor.platform.loops.Signal;
import io.micronaut.data.annotation.GeneratedValue;
import io.micronaut.data.annotation.Id;
import io.micronaut.data.annotation.MappedEntity;
import io.micronaut.data.annotation.Query;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The queue of what is stored but not yet published. Add an entry only after locking the members that it names. */
@Singleton
@JdbcRepository(dialect = Dialect.POSTGRES)
public abstract class Outbox implements GenericRepository<Outbox.Queued, Long> {
    /** Bulk work waits above this, so that a single statement's advice never queues for long. */
    private static final int FULL = 10_000;

    private final Database database;
    private final Signal added = new Signal();

    Outbox(Database database) {
        this.database = database;
    }

    @MappedEntity("outbox")
    @SuppressWarnings("ArrayRecordComponent") // As the columns are, and never compared.
    record Queued(@Id @GeneratedValue long id, Entry.Kind kind, int size, Long[] refs, Long[] versions, String[] keys) {
        Entry entry() {
            return new Entry(kind, List.of(refs), List.of(versions), List.of(keys));
        }
    }

    public void add(Entry entry) {
        if (entry.size() > 0) {
            save(new Queued(
                    0,
                    entry.kind(),
                    entry.size(),
                    entry.refs().toArray(Long[]::new),
                    entry.versions().toArray(Long[]::new),
                    entry.keys().toArray(String[]::new)));
            database.afterCommit(added::raise);
        }
    }

    /** How many records wait. */
    @Query("select coalesce(sum(size), 0) from outbox")
    public abstract long backlog();

    @Query("select coalesce(extract(epoch from now() - min(queued_at)), 0) from outbox")
    public abstract double secondsWaited();

    public boolean isFull() {
        return backlog() > FULL;
    }

    /** Tells, whenever asked, whether all that is queued now has been published. */
    public BooleanSupplier publishedToHere() {
        long last = lastId();
        return () -> !existsByIdLessThanEquals(last);
    }

    public abstract boolean existsByKind(Entry.Kind kind);

    boolean isEmpty() {
        return lastId() == 0;
    }

    void awaitEntry() throws InterruptedException {
        added.await();
    }

    /** The oldest entries, up to about that many records. No cursor: a lower id can still commit later. */
    @Query("""
            select * from (select *, sum(size) over (order by id) - size as before
                           from (select * from outbox order by id limit 1000) oldest) counted
            where before < :records order by id""")
    abstract List<Queued> head(int records);

    @Query("delete from outbox where id = any(:ids)")
    abstract void remove(Long[] ids);

    abstract void save(Queued queued);

    @Query("select coalesce(max(id), 0) from outbox")
    abstract long lastId();

    abstract boolean existsByIdLessThanEquals(long id);
}
