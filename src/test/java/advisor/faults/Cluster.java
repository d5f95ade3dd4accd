package advisor.faults;

import static advisor.testing.TestService.eventually;

import advisor.server.local.Ports;
import advisor.testing.Broker;
import advisor.testing.Jar;
import advisor.testing.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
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

/** PostgreSQL, Kafka and some instances, each a process of its own on loopback. The test itself uses no proxy. */
final class Cluster implements AutoCloseable {
    static final String PASSWORD = "of-this-test-alone";

    /** Counted up, in a range of this process's own: a port that is chosen stays free until its server starts. */
    private static final AtomicInteger NEXT_PORT =
            new AtomicInteger(20_000 + 200 * (int) (ProcessHandle.current().pid() % 59));

    final List<Instance> instances = new ArrayList<>();
    final Scratch directory = Scratch.create();
    private final Thread hook = new Thread(this::end);
    private final List<Integer> brokerPorts;
    final Brokers brokers;
    final Databases databases;
    final Broker broker;

    Cluster(int count, String heap) throws IOException, SQLException {
        this(count, heap, false);
    }

    /** @param replicated with three brokers and a standby database */
    Cluster(int count, String heap, boolean replicated) throws IOException, SQLException {
        Runtime.getRuntime().addShutdownHook(hook);
        brokerPorts = ports(replicated ? 3 : 1);
        broker = new Broker(brokerAddress());
        List<Integer> databasePorts = ports(replicated ? 2 : 1);
        List<List<Integer>> via = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            via.add(ports(brokerPorts.size()));
            instances.add(new Instance(databasePorts, via.get(i), heap));
        }
        brokers = new Brokers(directory.path(), brokerPorts, via, instances);
        databases = new Databases(directory.path(), databasePorts);
        instances.forEach(Instance::start);
        brokers.await();
        instances.forEach(Instance::awaitServing);
        eventually().ignoreExceptions().until(() -> broker.read(Broker.REJECTIONS) != null);
    }

    static List<String> java(String heap, String classPath, String... arguments) {
        return Stream.of(Jar.QUICK_JAVA, List.of("-Xmx" + heap, "-cp", classPath), List.of(arguments))
                .flatMap(List::stream)
                .toList();
    }

    /** Below the ports that the system hands out, so that no one else gets it while its server is dead. */
    static List<Integer> ports(int count) throws IOException {
        List<Integer> ports = new ArrayList<>();
        while (ports.size() < count) {
            int port = NEXT_PORT.getAndIncrement();
            if (Ports.preferring(port) == port) {
                ports.add(port);
            }
        }
        return ports;
    }

    String brokerAddress() {
        return brokerPorts.stream().map(port -> "127.0.0.1:" + port).collect(Collectors.joining(","));
    }

    Connection connect() throws SQLException {
        return databases.connect();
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
                databases;
                brokers) {
            for (Instance instance : instances) {
                instance.close();
            }
            broker.close();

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
