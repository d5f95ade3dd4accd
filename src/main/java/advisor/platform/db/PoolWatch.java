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
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;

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
        DataSource driver = driver(pool, Map.of());
        pool.setDataSource(new DelegatingDataSource(driver) {
            @Override
            public Connection getConnection(String user, String password) throws SQLException {
                Connection connection = driver.getConnection(user, password);
                pooled.add(connection);
                Poolers.suit(connection);
                return connection;
            }
        });
        // Silence may also begin during the watch's own login, before a connection can be given a timeout.
        DataSource impatient = driver(pool, Map.of("socketTimeout", String.valueOf(SILENCE_MILLIS / 1000)));
        loops.start("pulse", () -> listen(impatient));
        return pool;
    }

    private static DataSource driver(DatasourceConfiguration pool, Map<String, String> overrides) {
        Properties properties = new Properties();
        properties.putAll(pool.getDataSourceProperties());
        properties.putAll(overrides);
        return new DriverDataSource(
                pool.getUrl(), pool.getDriverClassName(), properties, pool.getUsername(), pool.getPassword());
    }

    private void listen(DataSource driver) throws SQLException {
        try (Connection own = driver.getConnection();
                Statement beat = own.createStatement()) {
            own.setNetworkTimeout(Runnable::run, SILENCE_MILLIS);
            while (loops.running()) {
                boolean readOnly = isReadOnly(beat);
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

    private static boolean isReadOnly(Statement beat) throws SQLException {
        try (ResultSet answer = beat.executeQuery("select current_setting('transaction_read_only') = 'on'")) {
            return answer.next() && answer.getBoolean(1);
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
