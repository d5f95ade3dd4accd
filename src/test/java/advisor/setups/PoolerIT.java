package advisor.setups;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.platform.db.Database;
import advisor.server.DatabaseLogin;
import advisor.server.local.Ports;
import advisor.testing.Beside;
import advisor.testing.Jar;
import advisor.testing.Logged;
import advisor.testing.Scratch;
import advisor.testing.SmallFund;
import advisor.testing.TestService;
import advisor.testing.Tools;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The service behind PgBouncer, which gives each transaction another server process. */
class PoolerIT {
    @Test
    void theMainJobWorksInTransactionModeFromAnEmptyDatabase() throws Exception {
        Path program = Tools.require("pgbouncer");
        DatabaseLogin direct = TestService.shared().service().database();
        int port = Ports.free();
        try (Scratch scratch = Scratch.create()) {
            Path users = Files.writeString(
                    scratch.path().resolve("users"), "\"%s\" \"%s\"".formatted(direct.user(), direct.password()));
            Path settings = Files.writeString(scratch.path().resolve("pgbouncer.ini"), """
                    [databases]
                    * = host=127.0.0.1 port=%d
                    [pgbouncer]
                    listen_addr = 127.0.0.1
                    listen_port = %d
                    unix_socket_dir =
                    auth_type = scram-sha-256
                    auth_file = %s
                    pool_mode = transaction
                    default_pool_size = 8
                    server_round_robin = 1
                    %s
                    """.formatted(
                            URI.create(direct.url().substring("jdbc:".length())).getPort(),
                            port,
                            users,
                            System.getProperty("user.name").equals("root") ? "user = nobody" : ""));
            try (Jar pooler = new Jar(List.of(program.toString(), settings.toString()), Map.of());
                    Beside beside = new Beside();
                    Logged log = new Logged()) {
                eventually().until(() -> pooler.err().contains("process up"));
                beside.with("ADVISOR_DB_URL", "jdbc:postgresql://127.0.0.1:" + port + "/" + beside.name)
                        .start();

                SmallFund.create(beside.operator(), "f");
                IntStream.range(0, 40).parallel().forEach(i -> SmallFund.join(beside.operator(), "f", "m" + i));
                TestService.shared().broker().send(beside.topic("PERFORMANCE"), "f", SmallFund.year("f", 2023, 0.1));
                beside.settle("f");

                // 123,456.78 at half of 2% and half of 10%.
                assertThat(beside.get("/v1/funds/f/recommendations").findValuesAsText("balance"))
                        .hasSize(40)
                        .containsOnly("130864.19");
                assertThat(beside.get("/v1/funds/f/report").path("members").asInt())
                        .isEqualTo(40);
                assertThat(log.lines).noneMatch(line -> line.contains("PSQLException"));
            }
        }
    }

    @Test
    void aDirectConnectionStillPreparesItsStatements() {
        Database database = TestService.shared().bean(Database.class);
        long prepared = database.transaction(() -> {
            IntStream.range(0, 10).forEach(i -> database.number("select 4711 + ?", i));
            return database.number("select count(*) from pg_prepared_statements where statement like 'select 4711%'");
        });
        assertThat(prepared).isOne();
    }
}
