package advisor.server;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.callback.BaseCallback;
import org.flywaydb.core.api.callback.Context;
import org.flywaydb.core.api.callback.Event;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Migrates beside older instances that are at work. Everyone queues behind a migration that waits for a table, so it waits
 * only a moment, and tries again until it finds a gap. Flyway's lock makes instances that start together take turns.
 */
record Migrations(DataSource source) {
    private static final Logger LOG = LoggerFactory.getLogger(Migrations.class);

    /** A lock that was not had in time, and a deadlock. */
    private static final Set<String> BUSY = Set.of("55P03", "40P01");

    private static final int FIRST_WAIT_MS = 100;

    /** Under PostgreSQL's second before it looks for a deadlock, so that the older instance is not the one to lose. */
    private static final int LONGEST_WAIT_MS = 400;

    private static final Duration BETWEEN_TRIES = Duration.ofSeconds(1);

    /** On a managed server, {@code public} may belong to another role. A schema in the role's own name comes before it. */
    private static final String OWN_SCHEMA = """
            do $$ begin
                if to_regclass('flyway_schema_history') is null
                        and not coalesce(has_schema_privilege(current_schema(), 'create'), false) then
                    create schema authorization current_user;
                end if;
            exception when duplicate_schema or unique_violation then null;
            end $$""";

    void run() throws SQLException {
        try (Connection connection = source.getConnection()) {
            execute(connection, OWN_SCHEMA);
        }
        for (int waitMs = FIRST_WAIT_MS; ; waitMs = Math.min(LONGEST_WAIT_MS, 2 * waitMs)) {
            try {
                Flyway.configure()
                        .dataSource(source)
                        .locations("classpath:db/migration")
                        .placeholderReplacement(false)
                        .lockRetryCount(-1)
                        .callbacks(new LockTimeout(waitMs))
                        .load()
                        .migrate();
                return;
            } catch (FlywayException failure) {
                if (!isBusy(failure)) {
                    throw failure;
                }
                LOG.warn(
                        "The upgrade needs a table that is in use, and tries again. If this goes on, look for a long query.");
                LockSupport.parkNanos(BETWEEN_TRIES.toNanos());
            }
        }
    }

    private static boolean isBusy(@Nullable Throwable failure) {
        return failure instanceof SQLException sql
                ? BUSY.contains(String.valueOf(sql.getSQLState()))
                : failure != null && isBusy(failure.getCause());
    }

    private static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Set in each migration's own transaction, which also works behind a pooler, and for the released ones. */
    private static final class LockTimeout extends BaseCallback {
        private final int waitMs;

        LockTimeout(int waitMs) {
            this.waitMs = waitMs;
        }

        @Override
        public boolean supports(Event event, Context context) {
            return event == Event.BEFORE_EACH_MIGRATE;
        }

        @Override
        public void handle(Event event, Context context) {
            try {
                execute(context.getConnection(), "set local lock_timeout = " + waitMs);
            } catch (SQLException failure) {
                throw new FlywayException(failure);
            }
        }
    }
}
