package advisor.faults;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.testing.Jar;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Kafka's nodes, each a process of its own. Three of them keep three copies of everything. */
final class Brokers implements AutoCloseable {
    private final List<List<String>> commands = new ArrayList<>();
    private final Map<Integer, Jar> processes = new HashMap<>();

    /** @param via for each instance, the ports on which the nodes listen to its proxy */
    Brokers(Path directory, List<Integer> ports, List<List<Integer>> via, List<Instance> instances) throws IOException {
        List<Integer> controllers = Cluster.ports(ports.size());
        String voters = IntStream.range(0, ports.size())
                .mapToObj(node -> node + "@127.0.0.1:" + controllers.get(node))
                .collect(Collectors.joining(","));
        for (int node = 0; node < ports.size(); node++) {
            // A client goes wherever the broker says that it is, so each proxy needs a listener that names it.
            String advertised = "CLIENT://127.0.0.1:" + ports.get(node);
            String listeners = advertised + ",CONTROLLER://127.0.0.1:" + controllers.get(node);
            String protocols = "CONTROLLER:PLAINTEXT,CLIENT:PLAINTEXT";
            for (int i = 0; i < instances.size(); i++) {
                listeners += ",VIA" + i + "://127.0.0.1:" + via.get(i).get(node);
                advertised +=
                        ",VIA" + i + "://" + instances.get(i).broker.address().split(",")[node];
                protocols += ",VIA" + i + ":PLAINTEXT";
            }
            int majority = ports.size() / 2 + 1;
            commands.add(Cluster.java(
                    "512m",
                    System.getProperty("java.class.path"),
                    BrokerMain.class.getName(),
                    directory.resolve("kafka-" + node).toString(),
                    String.valueOf(ports.get(node)),
                    "node.id=" + node,
                    "listeners=" + listeners,
                    "advertised.listeners=" + advertised,
                    "listener.security.protocol.map=" + protocols,
                    "controller.quorum.voters=" + voters,
                    "group.min.session.timeout.ms=1000",
                    "default.replication.factor=" + ports.size(),
                    "offsets.topic.replication.factor=" + ports.size(),
                    "transaction.state.log.replication.factor=" + ports.size(),
                    "min.insync.replicas=" + majority,
                    "transaction.state.log.min.isr=" + majority,
                    // The checker reads every record that was published.
                    "log.cleaner.enable=false"));
        }
        start();
    }

    /** Starts those that are down, and returns before they answer. */
    void start() {
        for (int node = 0; node < commands.size(); node++) {
            processes.computeIfAbsent(node, down -> new Jar(commands.get(down), Map.of()));
        }
    }

    void await() {
        processes
                .values()
                .forEach(node -> eventually()
                        .atMost(Duration.ofMinutes(3))
                        .failFast(() -> {
                            assertThat(node.process().isAlive()).as(node.err()).isTrue();
                        })
                        .until(() -> node.out().contains("ready")));
    }

    void kill(int node) {
        try (Jar process = processes.remove(node)) {
            process.kill();
        }
    }

    void killAll() {
        List.copyOf(processes.keySet()).forEach(this::kill);
    }

    @Override
    public void close() {
        killAll();
    }
}
