package advisor.server.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In a directory that only its owner can enter, which is the hard case for root. */
class LocalPostgresIT {
    @TempDir
    Path directory;

    @Test
    void isDurableAndClosedAndNotFooledByAReusedPid() throws Exception {
        Path home = directory.resolve("it's $HOME");
        Path pidFile = home.resolve("data/postmaster.pid");
        String leftBehind;
        try (LocalPostgres postgres = LocalPostgres.start(home, Ports.free(), "secret", null)) {
            assertThat(ask(postgres, "secret", "show fsync")).isEqualTo("on");
            assertThat(ask(postgres, "secret", "show listen_addresses")).isEqualTo("127.0.0.1");
            assertThat(ask(postgres, "secret", "show unix_socket_directories")).isEmpty();
            assertThatThrownBy(() -> ask(postgres, "wrong", "select 1")).hasMessageContaining("password");
            leftBehind = Files.readString(pidFile);
        }

        Process bystander = new ProcessBuilder("sleep", "120").start();
        try {
            Files.writeString(pidFile, leftBehind.replaceFirst("\\d+", String.valueOf(bystander.pid())));
            try (LocalPostgres postgres = LocalPostgres.start(home, Ports.free(), "secret", null)) {
                assertThat(ask(postgres, "secret", "select 1")).isEqualTo("1");
            }
            assertThat(bystander.isAlive()).isTrue();
        } finally {
            bystander.destroy();
        }
    }

    @Test
    void namesTheVersionThatItsDataNeeds() throws IOException {
        Files.writeString(Files.createDirectory(directory.resolve("data")).resolve("PG_VERSION"), "99\n");

        assertThatThrownBy(() -> LocalPostgres.start(directory, Ports.free(), "secret", null))
                .hasMessageContainingAll("PostgreSQL 99", "apt install");
    }

    private static String ask(LocalPostgres postgres, String password, String query) throws SQLException {
        try (Connection connection = DriverManager.getConnection(postgres.url(), LocalPostgres.USER, password);
                ResultSet answer = connection.createStatement().executeQuery(query)) {
            answer.next();
            return answer.getString(1);
        }
    }
}
