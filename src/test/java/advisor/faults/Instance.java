package advisor.faults;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.platform.security.Role;
import advisor.platform.security.TokenSettings;
import advisor.testing.Http;
import advisor.testing.Jar;
import advisor.testing.Proxy;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One instance of the service, from the built jar. It reaches each server through a proxy of its own. */
final class Instance implements AutoCloseable {
    /** Shorter than the service's own, so that more faults fit into a round. */
    static final Duration SESSION_TIMEOUT = Duration.ofSeconds(3);

    private static final String SECRET = "known to this test and its instances alone";
    private static final String TOKEN =
            TokenSettings.shared(SECRET).sign(Role.OPERATOR, List.of(), null, Duration.ofDays(1));
    private static final Pattern SERVING = Pattern.compile("Serving (\\S+) with");

    final Proxy database;
    final Proxy broker;
    private final String heap;
    private final StringBuilder earlierLogs = new StringBuilder();
    private Jar jar;

    Instance(List<Integer> databasePorts, List<Integer> brokerPorts, String heap) throws IOException {
        this.database = new Proxy(databasePorts);
        this.broker = new Proxy(brokerPorts);
        this.heap = heap;
    }

    /** Returns before it serves. */
    synchronized void start() {
        retire();
        jar = new Jar(
                Cluster.java(heap, Jar.FILE.toString(), "advisor.cli.Main", "serve", "--port", "0"),
                Map.of(
                        "ADVISOR_HOST",
                        "127.0.0.1",
                        "ADVISOR_DB_URL",
                        "jdbc:postgresql://" + database.address() + "/postgres",
                        "ADVISOR_DB_USER",
                        "advisor",
                        "ADVISOR_DB_PASSWORD",
                        Cluster.PASSWORD,
                        "ADVISOR_KAFKA",
                        broker.address(),
                        "ADVISOR_KAFKA_PARTITIONS",
                        "4",
                        "ADVISOR_KAFKA_SESSION_TIMEOUT_MS",
                        String.valueOf(SESSION_TIMEOUT.toMillis()),
                        "ADVISOR_WORKERS",
                        "1",
                        "ADVISOR_JWT_SECRET",
                        SECRET,
                        "ADVISOR_ERASURE_KEY",
                        SECRET));
    }

    /** An instance that finds no database at its start exits, and is started again. No other may end by itself. */
    synchronized boolean serves() {
        boolean started = SERVING.matcher(jar.out()).find();
        if (!jar.process().isAlive()) {
            assertThat(started).as("ended by itself: %s", jar.err()).isFalse();
            start();
        }
        return started;
    }

    Instance awaitServing() {
        eventually().atMost(Duration.ofMinutes(3)).until(this::serves);
        return this;
    }

    /** An operator's client, or null while it is not serving. */
    synchronized Http http() {
        Matcher serving = SERVING.matcher(jar.out());
        return jar.process().isAlive() && serving.find() ? new Http(serving.group(1)).bearing(TOKEN) : null;
    }

    synchronized void killAndRestart() {
        jar.kill();
        start();
    }

    /** SIGTERM. */
    synchronized Jar.Result stop() {
        return jar.stop();
    }

    synchronized void signal(String name) throws IOException, InterruptedException {
        String command = "kill -s " + name + " " + jar.process().pid();
        assertThat(new ProcessBuilder("sh", "-c", command).start().waitFor()).isZero();
    }

    /** Of all its lives. */
    synchronized String log() {
        return earlierLogs + (jar == null ? "" : jar.err());
    }

    private void retire() {
        if (jar != null) {
            jar.kill();
            earlierLogs.append(jar.err());
            jar.close();
            jar = null;
        }
    }

    @Override
    public synchronized void close() throws IOException {
        retire();
        database.close();
        broker.close();
    }
}
