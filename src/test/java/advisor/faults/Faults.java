package advisor.faults;

import static advisor.testing.TestService.eventually;

import advisor.testing.Broker;
import advisor.testing.Proxy;
import advisor.testing.Proxy.Mode;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Deals faults from a shuffled deck. The first deck has each kind once; later ones have more of the quick kinds. */
final class Faults {
    private final Cluster cluster;
    private final Traffic traffic;
    private final Random random;
    private final List<Fault> kinds = new ArrayList<>();

    private interface Action {
        void run() throws Exception;
    }

    private record Fault(String name, int weight, Action action) {}

    Faults(Cluster cluster, Traffic traffic, long seed, boolean replicated) throws SQLException {
        this.cluster = cluster;
        this.traffic = traffic;
        this.random = new Random(seed);
        Gap.install(cluster);
        kinds.addAll(List.of(
                new Fault("kill an instance", 1, () -> victim().killAndRestart()),
                new Fault("kill the database", 3, cluster.databases::killAndRestart),
                new Fault("kill all brokers", 1, this::killBrokers),
                new Fault("pause an instance", 4, this::pause),
                new Fault("cut the database", 5, () -> disturb(each -> each.database, Mode.CUT, 1500)),
                new Fault("cut the broker", 5, () -> disturb(each -> each.broker, Mode.CUT, 4000)),
                new Fault("stall the database", 3, () -> disturb(each -> each.database, Mode.STALLED, 6000)),
                new Fault("stall the broker", 3, () -> disturb(each -> each.broker, Mode.STALLED, 6000)),
                new Fault("reset the offsets", 2, this::resetOffsets),
                new Fault("send again, out of order", 4, traffic::repeat)));
        if (replicated) {
            kinds.add(new Fault("lose a leader", 2, this::loseLeader));
            kinds.add(new Fault("fail over the database", 2, cluster.databases::failOver));
        }
        for (Gap gap : Gap.values()) {
            kinds.add(new Fault("kill at " + gap, 1, () -> gap.ambush(cluster, traffic, Instance::killAndRestart)));
        }
    }

    int kinds() {
        return kinds.size();
    }

    /** Returns how many of each kind there were. */
    SortedMap<String, Integer> deal(int count) throws Exception {
        SortedMap<String, Integer> dealt = new TreeMap<>();
        List<Fault> deck = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            if (deck.isEmpty()) {
                for (Fault fault : kinds) {
                    deck.addAll(Collections.nCopies(i == 0 ? 1 : fault.weight(), fault));
                }
                Collections.shuffle(deck, random);
            }
            Fault fault = deck.remove(0);
            System.out.println(Instant.now() + " fault " + (i + 1) + ": " + fault.name());
            fault.action().run();
            dealt.merge(fault.name(), 1, Integer::sum);
            // The others strike a service that is still recovering.
            if (random.nextBoolean()) {
                awaitPublishing();
            }
        }
        return dealt;
    }

    private void awaitPublishing() throws SQLException {
        String batches = "select relay_batches from service";
        long before = cluster.number(batches);
        eventually()
                .alias("publishing to go on")
                .atMost(Duration.ofMinutes(3))
                .pollInterval(Duration.ofMillis(300))
                .until(() -> !serving().isEmpty() && cluster.number(batches) > before + 1);
    }

    private List<Instance> serving() {
        return cluster.instances.stream().filter(Instance::serves).toList();
    }

    private Instance victim() {
        List<Instance> serving = eventually().atMost(Duration.ofMinutes(3)).until(this::serving, all -> !all.isEmpty());
        return serving.get(random.nextInt(2) % serving.size());
    }

    private void killBrokers() {
        cluster.brokers.killAll();
        cluster.brokers.start();
        cluster.brokers.await();
    }

    /** It stays away until the service publishes without it. */
    private void loseLeader() throws Exception {
        String topic = List.of(Broker.RECOMMENDATIONS, Broker.STATEMENTS, "__transaction_state", "__consumer_offsets")
                .get(random.nextInt(4));
        try (Admin admin = cluster.broker.admin()) {
            List<String> all = List.of(
                    topic,
                    Broker.PERFORMANCE,
                    Broker.RECOMMENDATIONS,
                    Broker.STATEMENTS,
                    "advisor.work",
                    "__transaction_state",
                    "__consumer_offsets");
            Map<String, TopicDescription> topics = eventually()
                    .alias("three copies of everything")
                    .ignoreExceptions()
                    .until(
                            () -> admin.describeTopics(Set.copyOf(all))
                                    .allTopicNames()
                                    .get(),
                            found -> found.values().stream()
                                    .flatMap(each -> each.partitions().stream())
                                    .allMatch(partition -> partition.isr().size() == 3));
            cluster.brokers.kill(topics.get(topic).partitions().get(0).leader().id());
        }
        awaitPublishing();
        cluster.brokers.start();
        cluster.brokers.await();
    }

    /** Every other time it is the relay, in the middle of its work: that is the one that could wake and do harm. */
    private void pause() throws Exception {
        Instance paused;
        if (random.nextBoolean()) {
            paused = Gap.RELAY_COUNTED_NOTHING_SENT.ambush(cluster, traffic, held -> held.signal("STOP"));
        } else {
            paused = victim();
            paused.signal("STOP");
        }
        Thread.sleep(Instance.SESSION_TIMEOUT.toMillis() + 1000 + random.nextInt(2000));
        paused.signal("CONT");
    }

    private void disturb(Function<Instance, Proxy> link, Mode mode, int longestMillis) throws InterruptedException {
        List<Instance> struck = random.nextBoolean() ? cluster.instances : List.of(victim());
        struck.forEach(each -> link.apply(each).set(mode));
        Thread.sleep(100 + random.nextInt(longestMillis));
        struck.forEach(each -> link.apply(each).set(Mode.OPEN));
    }

    /** Each partition goes to its start or its end. Kafka allows that only once the group is empty. */
    private void resetOffsets() throws Exception {
        Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
        asked.put(new TopicPartition(Broker.PERFORMANCE, 0), startOrEnd());
        for (int partition = 0; partition < 4; partition++) {
            asked.put(new TopicPartition(Broker.STATEMENTS, partition), startOrEnd());
            asked.put(new TopicPartition("advisor.work", partition), startOrEnd());
        }
        cluster.instances.forEach(each -> each.broker.set(Mode.CUT));
        try (Admin admin = cluster.broker.admin()) {
            eventually().alias("the group to empty").ignoreExceptions().until(() -> {
                Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
                admin.listOffsets(asked)
                        .all()
                        .get()
                        .forEach((partition, found) -> offsets.put(partition, new OffsetAndMetadata(found.offset())));
                admin.alterConsumerGroupOffsets("advisor", offsets).all().get();
                return true;
            });
        }
        cluster.instances.forEach(each -> each.broker.set(Mode.OPEN));
    }

    private OffsetSpec startOrEnd() {
        return random.nextBoolean() ? OffsetSpec.earliest() : OffsetSpec.latest();
    }
}
