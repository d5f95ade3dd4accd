package advisor.server.local;

import advisor.platform.db.Disk;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.slf4j.LoggerFactory;

/** A real Kafka broker inside this JVM: one durable node, on loopback. */
public record LocalKafka(KafkaRaftServer server, String address) implements AutoCloseable {

    /**
     * Formats the directory if it is new, and waits until the broker answers.
     *
     * @param directory one that no other broker is using
     * @param overrides broker properties that replace the usual ones
     */
    public static LocalKafka start(Path directory, int port, Map<String, String> overrides) throws Exception {
        String logs = directory.toAbsolutePath().toString();
        if (logs.contains(",")) {
            throw new IllegalArgumentException("Kafka cannot keep its data under a path with a comma: " + logs);
        }
        if (!Files.exists(directory.resolve("meta.properties"))) {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(1)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setDirectories(List.of(logs))
                    .setMetadataLogDirectory(logs)
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
        }
        String address = Ports.LOOPBACK + ":" + port;
        Map<String, String> config = config(logs, address, Ports.LOOPBACK + ":" + Ports.free());
        config.putAll(overrides);
        // A broker that cannot write ends the whole process, and would not say why in so many words.
        Exit.setHaltProcedure((status, message) -> {
            LoggerFactory.getLogger(LocalKafka.class)
                    .error(
                            "The local broker has failed, and the service ends with it. {}",
                            new Disk(directory).warning().orElse(""));
            Runtime.getRuntime().halt(status);
        });
        KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(config, false), Time.SYSTEM);
        try {
            server.startup();
        } catch (RuntimeException failure) {
            server.shutdown();
            throw failure;
        }
        return new LocalKafka(server, address);
    }

    private static Map<String, String> config(String logs, String address, String controller) {
        Map<String, String> config = new HashMap<>();
        config.put("process.roles", "broker,controller");
        config.put("node.id", "1");
        config.put("log.dirs", logs);
        config.put("listeners", "CLIENT://" + address + ",CONTROLLER://" + controller);
        config.put("advertised.listeners", "CLIENT://" + address);
        config.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        config.put("inter.broker.listener.name", "CLIENT");
        config.put("controller.listener.names", "CONTROLLER");
        config.put("controller.quorum.voters", "1@" + controller);
        // One node: nothing to replicate to, and nobody to wait for.
        config.put("offsets.topic.replication.factor", "1");
        config.put("offsets.topic.num.partitions", "1");
        config.put("transaction.state.log.replication.factor", "1");
        config.put("transaction.state.log.min.isr", "1");
        config.put("transaction.state.log.num.partitions", "1");
        config.put("group.initial.rebalance.delay.ms", "0");
        // With no replica to fall back on, only fsync makes a record safe.
        config.put("log.flush.interval.messages", "1");
        // After kill -9, the broker waits this long for its old registration to lapse.
        config.put("broker.session.timeout.ms", "4000");
        config.put("broker.heartbeat.interval.ms", "500");
        // Room for an event of 1 MiB, and for one just over, which the service then rejects with a reason.
        config.put("message.max.bytes", String.valueOf(4 << 20));
        // A misspelt topic should fail at the sender, not swallow its records.
        config.put("auto.create.topics.enable", "false");
        // The default takes 128 MB of the service's heap.
        config.put("log.cleaner.dedupe.buffer.size", String.valueOf(16 << 20));
        // There is no other broker to hand partitions to.
        config.put("controlled.shutdown.enable", "false");
        return config;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
