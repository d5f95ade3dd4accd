package advisor.platform.outbox;

import advisor.platform.db.Database;
import advisor.platform.loops.Signal;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The queue of what is stored but not yet published. Add an entry only after locking the members that it names. */
@Singleton
public class Outbox {
    /** Bulk work waits above this, so that a single statement's advice never queues for long. */
    private static final int FULL = 20_000;

    private final Database database;
    private final Signal added = new Signal();

    Outbox(Database database) {
        this.database = database;
    }

    record Queued(long id, Entry entry) {}

    public void add(Entry entry) {
        if (entry.size() > 0) {
            database.execute(
                    "insert into outbox (kind, size, refs, versions, keys) values (?, ?, ?, ?, ?)",
                    entry.kind(),
                    entry.size(),
                    entry.refs().toArray(Long[]::new),
                    entry.versions().toArray(Long[]::new),
                    entry.keys().toArray(String[]::new));
            database.afterCommit(added::raise);
        }
    }

    /** How many records wait. */
    public long backlog() {
        return database.number("select sum(size) from outbox");
    }

    public boolean isFull() {
        return backlog() > FULL;
    }

    /** Tells, whenever asked, whether all that is queued now has been published. */
    public BooleanSupplier publishedToHere() {
        long last = database.number("select max(id) from outbox");
        return () -> database.number("select count(*) from outbox where id <= ?", last) == 0;
    }

    public boolean holds(Entry.Kind kind) {
        return database.number("select count(*) from outbox where kind = ?", kind) > 0;
    }

    boolean isEmpty() {
        return database.first("select id from outbox order by id limit 1", row -> row.getLong(1))
                .isEmpty();
    }

    void awaitEntry() throws InterruptedException {
        added.await();
    }

    /** The oldest entries, up to about that many records. No cursor: a lower id can still commit later. */
    List<Queued> head(int records) {
        return database.list("""
                select * from (select *, sum(size) over (order by id) - size as before
                               from (select * from outbox order by id limit 1000) oldest) counted
                where before < ? order by id""", Outbox::queued, records);
    }

    void remove(List<Queued> sent) {
        database.execute("delete from outbox where id = any(?)", (Object)
                sent.stream().map(Queued::id).toArray(Long[]::new));
    }

    private static Queued queued(ResultSet row) throws SQLException {
        return new Queued(
                row.getLong("id"),
                new Entry(
                        Entry.Kind.valueOf(row.getString("kind")),
                        Database.longs(row, "refs"),
                        Database.longs(row, "versions"),
                        List.of((String[]) row.getArray("keys").getArray())));
    }
}
