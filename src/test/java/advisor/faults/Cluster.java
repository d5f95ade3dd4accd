package advisor.faults;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.server.local.LocalPostgres;
import advisor.server.local.Ports;
import advisor.testing.Broker;
import advisor.testing.Jar;
import advisor.testing.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;

/** PostgreSQL, a broker and some instances, each a process of its own on loopback. The test itself uses no proxy. */
final class Cluster implements AutoCloseable {
    static final String PASSWORD = "of-this-test-alone";

    /** Counted up, in a range of this process's own: a port that is chosen stays free until its server starts. */
    private static final AtomicInteger NEXT_PORT =
            new AtomicInteger(20_000 + 200 * (int) (ProcessHandle.current().pid() % 59));

    final List<Instance> instances = new ArrayList<>();
    final Scratch directory = Scratch.create();
    private final Thread hook = new Thread(this::end);
    private final int databasePort = port();
    private final int brokerPort = port();
    private final List<String> brokerCommand;
    private LocalPostgres postgres;
    private Jar brokerProcess;
    final Broker broker = new Broker(brokerAddress());

    Cluster(int count, String heap) throws IOException {
        Runtime.getRuntime().addShutdownHook(hook);
        // A client goes wherever the broker says that it is, so each proxy needs a listener that names it.
        String controller = "127.0.0.1:" + port();
        String listeners = "CONTROLLER://" + controller + ",CLIENT://" + brokerAddress();
        String advertised = "CLIENT://" + brokerAddress();
        String protocols = "CONTROLLER:PLAINTEXT,CLIENT:PLAINTEXT";
        for (int i = 0; i < count; i++) {
            int port = port();
            instances.add(new Instance(databasePort, port, heap));
            listeners += ",VIA" + i + "://127.0.0.1:" + port;
            advertised += ",VIA" + i + "://" + instances.get(i).broker.address();
            protocols += ",VIA" + i + ":PLAINTEXT";
        }
        brokerCommand = java(
                "512m",
                System.getProperty("java.class.path"),
                BrokerMain.class.getName(),
                directory.path().resolve("kafka").toString(),
                String.valueOf(brokerPort),
                "listeners=" + listeners,
                "advertised.listeners=" + advertised,
                "listener.security.protocol.map=" + protocols,
                "controller.quorum.voters=1@" + controller,
                "group.min.session.timeout.ms=1000");
        brokerProcess = new Jar(brokerCommand, Map.of());
        startDatabase();
        instances.forEach(Instance::start);
        awaitBroker();
        instances.forEach(Instance::awaitServing);
        eventually().ignoreExceptions().until(() -> broker.read(Broker.REJECTIONS) != null);
    }

    /** Most of a round goes on starting JVMs, so they are set to start quickly. */
    static List<String> java(String heap, String classPath, String... arguments) {
        return Stream.concat(
                        Stream.of(
                                Jar.JAVA,
                                "-XX:TieredStopAtLevel=1",
                                "-XX:+UnlockDiagnosticVMOptions",
                                "-XX:-BytecodeVerificationRemote",
                                "-XX:+UseSerialGC",
                                "-Xmx" + heap,
                                "-cp",
                                classPath),
                        Stream.of(arguments))
                .toList();
    }

    /** Below the ports that the system hands out, so that no one else gets it while its server is dead. */
    private static int port() throws IOException {
        int port = NEXT_PORT.getAndIncrement();
        return Ports.preferring(port) == port ? port : port();
    }

    String brokerAddress() {
        return "127.0.0.1:" + brokerPort;
    }

    void killAndRestartBroker() {
        brokerProcess.kill();
        brokerProcess.close();
        brokerProcess = new Jar(brokerCommand, Map.of());
        awaitBroker();
    }

    private void awaitBroker() {
        eventually()
                .atMost(Duration.ofMinutes(3))
                .failFast(() -> {
                    assertThat(brokerProcess.process().isAlive())
                            .as(brokerProcess.err())
                            .isTrue();
                })
                .until(() -> brokerProcess.out().contains("ready"));
    }

    /** kill -9 of the server and all its backends. */
    void killDatabase() throws IOException {
        ProcessHandle server = postgres.process().orElseThrow();
        List<ProcessHandle> all =
                Stream.concat(Stream.of(server), server.descendants()).toList();
        all.forEach(ProcessHandle::destroyForcibly);
        eventually()
                .until(() -> all.stream().allMatch(each -> each.info().command().isEmpty()));
    }

    void startDatabase() {
        // A backend that was forked during the kill can hold the shared memory for a moment.
        eventually().pollInSameThread().ignoreException(IOException.class).until(() -> {
            postgres = LocalPostgres.start(directory.path().resolve("postgres"), databasePort, PASSWORD, null);
            return true;
        });
    }

    Connection connect() throws SQLException {
        return DriverManager.getConnection(postgres.url(), LocalPostgres.USER, PASSWORD);
    }

    /** Runs any SQL, and gives its rows, if it has any, as text. */
    List<List<String>> rows(String sql) throws SQLException {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            List<List<String>> rows = new ArrayList<>();
            ResultSet result = statement.execute(sql) ? statement.getResultSet() : null;
            while (result != null && result.next()) {
                List<String> row = new ArrayList<>();
                for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                    row.add(result.getString(i));
                }
                rows.add(row);
            }
            return rows;
        }
    }

    List<String> column(String sql) throws SQLException {
        return rows(sql).stream().map(row -> row.get(0)).collect(Collectors.toCollection(ArrayList::new));
    }

    long number(String sql) throws SQLException {
        return Long.parseLong(column(sql).get(0));
    }

    /** Waits until the database's offsets are at the end of an input topic. */
    void awaitRead(String topic) throws InterruptedException, ExecutionException {
        try (Admin admin = broker.admin()) {
            TopicDescription about =
                    admin.describeTopics(List.of(topic)).allTopicNames().get().get(topic);
            Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
            about.partitions()
                    .forEach(each -> asked.put(new TopicPartition(topic, each.partition()), OffsetSpec.latest()));
            long end = admin.listOffsets(asked).all().get().values().stream()
                    .mapToLong(found -> found.offset())
                    .sum();
            String read =
                    "select coalesce(sum(next_offset), 0) from consumed where topic_id = '" + about.topicId() + "'";
            eventually().atMost(Duration.ofMinutes(3)).until(() -> number(read), sum -> sum == end);
        }
    }

    String logs() {
        return instances.stream().map(Instance::log).collect(Collectors.joining("\n"));
    }

    private void end() {
        try (directory;
                LocalPostgres lastButOne = postgres) {
            for (Instance instance : instances) {
                instance.close();
            }
            broker.close();
            brokerProcess.kill();
            brokerProcess.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(hook);
        end();
    }
}
