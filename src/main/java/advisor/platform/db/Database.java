package advisor.platform.db;

import io.micronaut.data.connection.ConnectionDefinition;
import io.micronaut.data.connection.ConnectionOperations;
import io.micronaut.data.exceptions.DataAccessException;
import io.micronaut.transaction.TransactionOperations;
import io.micronaut.transaction.support.TransactionSynchronization;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;

/**
 * Transactions, and the SQL that a repository cannot hold: COPY, {@code unnest} and locks. It runs on the same
 * connection as the repositories, which is that of the calling thread's transaction if it has one.
 */
@Singleton
public record Database(TransactionOperations<Connection> transactions, ConnectionOperations<Connection> connections) {
    /** A deadlock, or two transactions adding the same member: the loser succeeds when it tries again. */
    private static final Set<String> LOST_RACE = Set.of("40P01", "23505");

    private static final int MOST_TRIES = 5;

    /** The classes of SQL state that the data is to blame for: a bad value, a constraint, a limit, a trigger. */
    private static final Pattern BAD_DATA = Pattern.compile("(22|23|54|P0)...");

    /** Set per transaction, which also works behind a connection pooler. A lock is given up before the socket is, so that the cause is known. */
    private static final String SETTINGS = """
            set local application_name = 'advisor-transaction'; set local lock_timeout = '45s';
            set local idle_in_transaction_session_timeout = '20s'""";

    /** The penalty on a scan would also make each query look costly enough to compile. */
    private static final String BY_INDEX = """
            set local enable_seqscan = off; set local enable_hashjoin = off; set local enable_mergejoin = off;
            set local jit = off; set local plan_cache_mode = force_custom_plan""";

    private static final String BY_ANY_PLAN = BY_INDEX.replaceAll("= \\w+", "to default");

    /** Reads one row of a result. */
    public interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private interface Work<T> {
        T on(Connection connection) throws SQLException, IOException;
    }

    /** Runs {@code work} in a transaction, or in the one under way. It may be run again, so it must only touch rows. */
    public <T> T transaction(Supplier<T> work) {
        if (transactions.findTransactionStatus().isPresent()) {
            return work.get();
        }
        for (int tries = 1; ; tries++) {
            try {
                return transactions.executeWrite(status -> {
                    execute(SETTINGS);
                    return work.get();
                });
            } catch (DataAccessException failure) {
                if (tries == MOST_TRIES
                        || !(failure.getCause() instanceof SQLException cause)
                        || !LOST_RACE.contains(String.valueOf(cause.getSQLState()))) {
                    throw failure;
                }
            }
        }
    }

    /** A transaction whose queries all see one moment. */
    public <T> T snapshot(Supplier<T> work) {
        return transaction(() -> {
            execute("set transaction isolation level repeatable read, read only; set local jit = off");
            return work.get();
        });
    }

    public void inTransaction(Runnable work) {
        transaction(() -> {
            work.run();
            return true;
        });
    }

    /**
     * Plans a batch's queries as loops of index probes. Left to itself, the planner scans whole tables that have grown
     * since they were last analysed.
     */
    public <T> T byIndex(Supplier<T> queries) {
        return transaction(() -> {
            execute(BY_INDEX);
            T result = queries.get();
            execute(BY_ANY_PLAN);
            return result;
        });
    }

    /** One query, {@link #byIndex}. */
    public <T> List<T> probe(String sql, Reader<T> reader, @Nullable Object... values) {
        return byIndex(() -> list(sql, reader, values));
    }

    public void afterCommit(Runnable action) {
        transactions.findTransactionStatus().orElseThrow().registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCommit() {
                action.run();
            }
        });
    }

    public <T> List<T> list(String sql, Reader<T> reader, @Nullable Object... values) {
        return connected(connection -> {
            try (PreparedStatement statement = prepare(connection, sql, values);
                    ResultSet rows = statement.executeQuery()) {
                List<T> list = new ArrayList<>();
                while (rows.next()) {
                    list.add(reader.read(rows));
                }
                return list;
            }
        });
    }

    public <T> Optional<T> first(String sql, Reader<T> reader, @Nullable Object... values) {
        return list(sql, reader, values).stream().findFirst();
    }

    /** The number that a query answers with; 0 for a null. */
    public long number(String sql, @Nullable Object... values) {
        return first(sql, row -> row.getLong(1), values).orElseThrow();
    }

    /** Returns the number of rows that changed. */
    public int execute(String sql, @Nullable Object... values) {
        return connected(connection -> {
            try (PreparedStatement statement = prepare(connection, sql, values)) {
                statement.execute();
                return statement.getUpdateCount();
            }
        });
    }

    /** Adds rows to {@code table}, which is given with its column list. */
    public void copy(String table, CopyRows rows) {
        if (!rows.isEmpty()) {
            connected(connection -> connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyIn("copy " + table + " from stdin (format binary)", rows.stream()));
        }
    }

    /** The one clock that all instances share. */
    public Instant now() {
        return first("select clock_timestamp() as now", row -> instant(row, "now"))
                .orElseThrow();
    }

    /**
     * Ends transactions of instances that froze in mid-message or mid-COPY. They hold locks, but are not idle, so no
     * timeout of the server's applies to them.
     */
    public void releaseFrozen() {
        execute("""
                select pg_terminate_backend(pid) from pg_stat_activity
                where datname = current_database() and usename = current_user
                  and application_name = 'advisor-transaction' and wait_event_type = 'Client'
                  and state_change < clock_timestamp() - interval '20 seconds'""");
    }

    /** Whether the database or the way to it failed, so that the same work may succeed later. */
    public static boolean isOutage(@Nullable Throwable failure) {
        if (failure instanceof SQLException sql) {
            return !BAD_DATA.matcher(String.valueOf(sql.getSQLState())).matches();
        }
        return failure != null && (failure instanceof IOException || isOutage(failure.getCause()));
    }

    public static Instant instant(ResultSet row, String column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class).toInstant();
    }

    private <T> T connected(Work<T> work) {
        return connections.execute(ConnectionDefinition.DEFAULT, status -> {
            try {
                return work.on(status.getConnection());
            } catch (SQLException | IOException failure) {
                // The server's own message can quote a row, and this one is logged.
                throw new DataAccessException(
                        "The database failed"
                                + (failure instanceof SQLException sql ? " with state " + sql.getSQLState() : ""),
                        failure);
            }
        });
    }

    private static PreparedStatement prepare(Connection connection, String sql, @Nullable Object[] values)
            throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            if (value instanceof Enum<?> constant) {
                value = constant.name();
            } else if (value instanceof Instant instant) {
                value = instant.atOffset(ZoneOffset.UTC);
            }
            statement.setObject(i + 1, value);
        }
        return statement;
    }
}
