package advisor.platform.db;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.postgresql.PGConnection;

/** What a connection needs behind a pooler such as PgBouncer. */
final class Poolers {
    private Poolers() {}

    /**
     * Turns prepared statements off behind a pooler, where each transaction may reach another server process with other
     * statements under the same names. A pooler shows itself by making up the process id that it gives a client.
     */
    static void suit(Connection connection) throws SQLException {
        PGConnection driver = connection.unwrap(PGConnection.class);
        try (Statement statement = connection.createStatement();
                ResultSet answer = statement.executeQuery("select pg_backend_pid()")) {
            if (answer.next() && answer.getInt(1) != driver.getBackendPID()) {
                driver.setPrepareThreshold(0);
            }
        }
    }
}
