package advisor.faults;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.server.local.LocalPostgres;
import advisor.testing.Jar;
import advisor.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** PostgreSQL, alone or with a synchronous standby that can take its place. */
final class Databases implements AutoCloseable {
    private final Path directory;
    private final List<Integer> ports;
    private final LocalPostgres[] servers;
    private int primary;

    Databases(Path directory, List<Integer> ports) throws IOException, SQLException {
        this.directory = directory;
        this.ports = ports;
        servers = new LocalPostgres[ports.size()];
        start(primary);
        if (ports.size() > 1) {
            ask("alter system set synchronous_standby_names = 'spare'");
            ask("alter system set wal_retrieve_retry_interval = '200ms'");
            ask("alter system set wal_keep_size = '256MB'");
            ask("select pg_reload_conf()");
            copy();
        }
    }

    Connection connect() throws SQLException {
        return DriverManager.getConnection(servers[primary].url(), LocalPostgres.USER, Cluster.PASSWORD);
    }

    void killAndRestart() throws IOException {
        kill();
        start(primary);
    }

    /** The old primary comes back at its old address, as a standby. Commits wait until it has. */
    void failOver() throws IOException, SQLException {
        // One that has just restarted shows commits that its standby has still to get.
        String written = ask("select pg_current_wal_flush_lsn()");
        eventually()
                .until(() ->
                        ask("select exists (select from pg_stat_replication where sync_state = 'sync' and flush_lsn >= '"
                                        + written + "')")
                                .equals("t"));
        kill();
        FileUtils.deleteDirectory(servers[primary].home().toFile());
        primary = 1 - primary;
        assertThat(ask("select pg_promote()")).isEqualTo("t");
        copy();
    }

    private void copy() throws IOException {
        Path data = Files.createDirectories(home(1 - primary)).resolve("data");
        Jar.Result copied = Tools.run(
                Map.of("PGPASSWORD", Cluster.PASSWORD),
                Tools.require("pg_basebackup"),
                "--pgdata=" + data,
                "--checkpoint=fast",
                "--no-sync",
                "--host=127.0.0.1",
                "--port=" + ports.get(primary),
                "--username=" + LocalPostgres.USER);
        assertThat(copied.status()).as(copied.err()).isZero();
        Files.createFile(data.resolve("standby.signal"));
        Files.writeString(
                data.resolve("postgresql.auto.conf"),
                "primary_conninfo = 'host=127.0.0.1 port=%d user=%s password=%s application_name=spare'%n"
                        .formatted(ports.get(primary), LocalPostgres.USER, Cluster.PASSWORD),
                StandardOpenOption.APPEND);
        start(1 - primary);
    }

    /** kill -9 of the primary and all its backends. */
    private void kill() throws IOException {
        ProcessHandle server = servers[primary].process().orElseThrow();
        List<ProcessHandle> all =
                Stream.concat(Stream.of(server), server.descendants()).toList();
        all.forEach(ProcessHandle::destroyForcibly);
        eventually()
                .until(() -> all.stream().allMatch(each -> each.info().command().isEmpty()));
    }

    private void start(int server) {
        // A backend that was forked during the kill can hold the shared memory for a moment.
        eventually().pollInSameThread().ignoreException(IOException.class).until(() -> {
            servers[server] = LocalPostgres.start(home(server), ports.get(server), Cluster.PASSWORD, null);
            return true;
        });
    }

    private Path home(int server) {
        return directory.resolve("postgres-" + server);
    }

    private String ask(String sql) throws SQLException {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            return statement.execute(sql) && statement.getResultSet().next()
                    ? statement.getResultSet().getString(1)
                    : "";
        }
    }

    @Override
    public void close() throws IOException {
        for (LocalPostgres server : servers) {
            server.close();
        }
    }
}
