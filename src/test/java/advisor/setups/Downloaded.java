package advisor.setups;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.server.local.Ports;
import advisor.testing.Broker;
import advisor.testing.Jar;
import advisor.testing.Scratch;
import advisor.testing.TestService;
import advisor.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;

/** Another version of Kafka, put together from Maven's repository and run as processes of its own. */
final class Downloaded implements AutoCloseable {
    final String address = "127.0.0.1:" + Ports.free();
    private final Scratch scratch = Scratch.create();
    private final List<Jar> processes = new ArrayList<>();

    Downloaded(String version) throws IOException {
        Path pom = Files.writeString(scratch.path().resolve("pom.xml"), """
                <project><modelVersion>4.0.0</modelVersion><groupId>test</groupId><artifactId>broker</artifactId><version>1</version>
                <dependencies><dependency><groupId>org.apache.kafka</groupId><artifactId>kafka_2.13</artifactId><version>%s</version></dependency></dependencies>
                </project>""".formatted(version));
        Jar.Result fetched = Tools.run(
                Map.of(),
                Tools.require("mvn"),
                "-B",
                "-q",
                "-f",
                pom,
                "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies",
                "-DoutputDirectory=lib");
        assertThat(fetched.status()).as(fetched.out()).isZero();
        String other = "127.0.0.1:" + Ports.free();
        boolean zookeeper = version.startsWith("2.");
        String settings = Files.writeString(
                        scratch.path().resolve("server.properties"),
                        """
                log.dirs=%s/logs
                advertised.listeners=PLAINTEXT://%s
                auto.create.topics.enable=false
                group.initial.rebalance.delay.ms=0
                offsets.topic.replication.factor=1
                offsets.topic.num.partitions=1
                transaction.state.log.replication.factor=1
                transaction.state.log.min.isr=1
                transaction.state.log.num.partitions=1
                """.formatted(scratch.path(), address) + (zookeeper ? """
                listeners=PLAINTEXT://%s
                zookeeper.connect=%s
                """ : """
                listeners=PLAINTEXT://%s,CONTROLLER://%s
                process.roles=broker,controller
                node.id=1
                controller.listener.names=CONTROLLER
                controller.quorum.voters=1@%2$s
                """).formatted(address, other))
                .toString();
        if (zookeeper) {
            Path own = Files.writeString(
                    scratch.path().resolve("zoo.cfg"),
                    "dataDir=%s/zoo%nclientPortAddress=127.0.0.1%nclientPort=%s%n"
                            .formatted(scratch.path(), other.split(":")[1]));
            java(
                    "-Dzookeeper.admin.enableServer=false",
                    "org.apache.zookeeper.server.ZooKeeperServerMain",
                    own.toString());
        } else {
            Jar.Result formatted = java(
                            "kafka.tools.StorageTool",
                            "format",
                            "-t",
                            Uuid.randomUuid().toString(),
                            "-c",
                            settings)
                    .awaitExit();
            assertThat(formatted.status()).as(formatted.err()).isZero();
        }
        Jar broker = java("-Dzookeeper.sasl.client=false", "kafka.Kafka", settings);
        try (Admin admin = new Broker(address).admin()) {
            TestService.eventually()
                    .ignoreExceptions()
                    .failFast(() -> {
                        assertThat(broker.process().isAlive()).as(broker.err()).isTrue();
                    })
                    .until(() -> !admin.describeCluster()
                            .nodes()
                            .get(1, TimeUnit.SECONDS)
                            .isEmpty());
        } catch (RuntimeException | AssertionError failure) {
            close();
            throw failure;
        }
    }

    private Jar java(String... arguments) {
        Jar process = new Jar(
                Stream.concat(
                                Stream.of(
                                        Jar.JAVA,
                                        "-XX:TieredStopAtLevel=1",
                                        "-Xmx512m",
                                        "-cp",
                                        scratch.path() + "/lib/*"),
                                Stream.of(arguments))
                        .toList(),
                Map.of());
        processes.add(process);
        return process;
    }

    @Override
    public void close() {
        processes.forEach(Jar::kill);
        processes.forEach(Jar::close);
        scratch.close();
    }
}
