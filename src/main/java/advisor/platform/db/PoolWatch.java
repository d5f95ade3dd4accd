package advisor.platform.db;

import advisor.platform.loops.Loops;
import com.zaxxer.hikari.util.DriverDataSource;
import io.micronaut.configuration.jdbc.hikari.DatasourceConfiguration;
import io.micronaut.context.event.BeanCreatedEvent;
import io.micronaut.context.event.BeanCreatedEventListener;
import io.micronaut.data.connection.jdbc.advice.DelegatingDataSource;
import jakarta.inject.Singleton;
import java.net.SocketTimeoutException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Iterator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.postgresql.PGConnection;

/**
 * Breaks the pool's connections when the database goes silent, so that whoever waits on one fails soon. A short socket
 * timeout would not do: it cannot tell silence from a long query or a wait for a lock. A connection of its own can.
 * It does the same when the server has become a standby, so that the pool looks for the primary.
 */
@Singleton
final class PoolWatch implements BeanCreatedEventListener<DatasourceConfiguration> {
    private static final Duration BEAT = Duration.ofMillis(500);
    private static final int SILENCE_MILLIS = 4000;

    private final Loops loops;
    private final Set<Connection> pooled = ConcurrentHashMap.newKeySet();

    PoolWatch(Loops loops) {
        this.loops = loops;
    }

    @Override
    public DatasourceConfiguration onCreated(BeanCreatedEvent<DatasourceConfiguration> event) {
        DatasourceConfiguration pool = event.getBean();
        DataSource driver = new DriverDataSource(
                pool.getUrl(),
                pool.getDriverClassName(),
                pool.getDataSourceProperties(),
                pool.getUsername(),
                pool.getPassword());
        pool.setDataSource(new DelegatingDataSource(driver) {
            @Override
            public Connection getConnection(String user, String password) throws SQLException {
                Connection connection = driver.getConnection(user, password);
                pooled.add(connection);
                suitPooler(connection);
                return connection;
            }
        });
        loops.start("pulse", () -> listen(driver));
        return pool;
    }

    private void listen(DataSource driver) throws SQLException {
        try (Connection own = driver.getConnection();
                Statement beat = own.createStatement()) {
            own.setNetworkTimeout(Runnable::run, SILENCE_MILLIS);
            while (loops.running()) {
                boolean readOnly = ask(beat, "select current_setting('transaction_read_only')")
                        .equals("on");
                sweep(readOnly);
                if (readOnly) {
                    throw new SQLException("The database has become read-only", "25006");
                }
                loops.pause(BEAT);
            }
        } catch (SQLException failure) {
            sweep(failure.getCause() instanceof SocketTimeoutException);
            throw failure;
        }
    }

    /**
     * A pooler makes up the process id that it gives a client. Each transaction may then reach another server process,
     * which has other prepared statements under the same names.
     */
    private static void suitPooler(Connection connection) throws SQLException {
        PGConnection driver = connection.unwrap(PGConnection.class);
        try (Statement statement = connection.createStatement()) {
            if (!ask(statement, "select pg_backend_pid()").equals(String.valueOf(driver.getBackendPID()))) {
                driver.setPrepareThreshold(0);
            }
        }
    }

    private static String ask(Statement statement, String sql) throws SQLException {
        try (ResultSet answer = statement.executeQuery(sql)) {
            answer.next();
            return answer.getString(1);
        }
    }

    private void sweep(boolean useless) throws SQLException {
        for (Iterator<Connection> all = pooled.iterator(); all.hasNext(); ) {
            Connection connection = all.next();
            if (useless) {
                connection.abort(Runnable::run);
            }
            if (connection.isClosed()) {
                all.remove();
            }
        }
    }
}
