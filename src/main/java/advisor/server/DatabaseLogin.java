package advisor.server;

import advisor.input.BadInput;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;

/** How to reach PostgreSQL. */
public record DatabaseLogin(
        String url, String user, @Nullable String password) {
    /** A connection outside the pool, with no limit on how long a statement may take. */
    public Connection connect() throws SQLException {
        return unpooled().getConnection();
    }

    /** Brings the schema up to date. */
    void migrate() throws SQLException {
        try {
            connect().close();
        } catch (SQLException refused) {
            throw new SQLException(
                    "cannot connect to the database. Check ADVISOR_DB_URL, ADVISOR_DB_USER and ADVISOR_DB_PASSWORD: "
                            + refused.getMessage());
        }
        new Migrations(unpooled()).run();
    }

    Map<String, Object> properties() {
        Map<String, Object> properties = new HashMap<>();
        properties.put("datasources.default.url", url);
        properties.put("datasources.default.username", user);
        properties.put("datasources.default.password", password == null ? "" : password);
        // Defaults, which the address may override. The server's details of an error would put members' rows in logs.
        properties.put(
                "datasources.default.data-source-properties",
                Map.of(
                        "socketTimeout",
                        "60",
                        "connectTimeout",
                        "5",
                        "tcpKeepAlive",
                        "true",
                        "logServerErrorDetail",
                        "false",
                        "ApplicationName",
                        "advisor",
                        "targetServerType",
                        "primary",
                        "hostRecheckSeconds",
                        "2"));
        return properties;
    }

    private PGSimpleDataSource unpooled() {
        PGSimpleDataSource source = new PGSimpleDataSource();
        source.setLoginTimeout(20);
        try {
            source.setUrl(url);
        } catch (IllegalArgumentException malformed) {
            // The driver's message repeats the address, which may hold a password.
            throw new BadInput("ADVISOR_DB_URL", "must be like jdbc:postgresql://HOST:5432/DATABASE.");
        }
        if (!url.contains("targetServerType=")) {
            source.setTargetServerType("primary");
        }
        // In case there is a pooler. Nothing here is run often enough to gain from being prepared.
        source.setPrepareThreshold(0);
        source.setSocketTimeout(0);
        source.setUser(user);
        source.setPassword(password);
        return source;
    }

    @Override
    public String toString() {
        return "the database of " + user;
    }
}
