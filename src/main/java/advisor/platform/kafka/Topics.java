package advisor.platform.kafka;

import advisor.platform.loops.Alarms;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.jspecify.annotations.Nullable;

/** Makes and inspects the service's topics. */
@Singleton
public class Topics {
    private final KafkaSettings settings;
    private final Clients clients;
    private final Alarms alarms;
    private volatile boolean mayMend;
    private @Nullable Admin admin;

    Topics(KafkaSettings settings, Clients clients, Alarms alarms) {
        this.settings = settings;
        this.clients = clients;
        this.alarms = alarms;
        mayMend = settings.createTopics();
    }

    /** Creates the missing topics if that is allowed, with the cluster's own replication factor, and checks the others. */
    public void ensure() {
        List<NewTopic> wanted = List.of(
                topic(settings.performance(), 1, TopicRules.INPUT),
                topic(settings.statements(), settings.partitions(), TopicRules.INPUT),
                topic(settings.work(), settings.partitions(), Map.of()),
                topic(settings.recommendations(), settings.partitions(), TopicRules.COMPACTED),
                topic(settings.rejections(), 1, TopicRules.COMPACTED),
                topic(settings.erasures(), 1, TopicRules.COMPACTED));
        Set<String> present = await(admin().listTopics().names());
        List<NewTopic> missing =
                wanted.stream().filter(topic -> !present.contains(topic.name())).toList();
        if (!missing.isEmpty() && !settings.createTopics()) {
            throw new IllegalStateException("These topics are missing, and creating them is switched off: "
                    + String.join(", ", missing.stream().map(NewTopic::name).toList()));
        }
        if (!missing.isEmpty()) {
            admin().createTopics(missing).values().values().forEach(Topics::created);
        }
        wanted.stream().filter(topic -> present.contains(topic.name())).forEach(this::check);
    }

    /**
     * Unlike its name, a topic's id changes when it is made anew and its offsets start again. Brokers before Kafka 2.8
     * give none. There the partitions' first records stand in, so a topic is also read again after retention has cut it.
     */
    public String id(String topic) {
        TopicDescription about = describe(topic);
        if (about.topicId() != null && !about.topicId().equals(Uuid.ZERO_UUID)) {
            return about.topicId().toString();
        }
        Map<Integer, String> firsts = new TreeMap<>();
        offsets(about, OffsetSpec.forTimestamp(0))
                .forEach((partition, first) ->
                        firsts.put(partition.partition(), first.offset() + "@" + first.timestamp()));
        return UUID.nameUUIDFromBytes((topic + firsts).getBytes(StandardCharsets.UTF_8))
                .toString();
    }

    /** What changes when a topic is made again, or grows. */
    public record Shape(@Nullable Uuid id, int partitions) {}

    public List<Shape> shapes(List<String> names) {
        Map<String, TopicDescription> found =
                await(admin().describeTopics(names).allTopicNames());
        return names.stream()
                .map(name -> Objects.requireNonNull(found.get(name)))
                .map(about -> new Shape(about.topicId(), about.partitions().size()))
                .toList();
    }

    /** How old the broker lets a segment of an output topic get. */
    public Duration segmentAge(String topic) {
        return rules(topic).segmentAge();
    }

    public int partitions(String topic) {
        return describe(topic).partitions().size();
    }

    /** Where a {@code read_committed} reader of each partition ends now. */
    public Map<TopicPartition, Long> ends(String topic) {
        Map<TopicPartition, Long> ends = new HashMap<>();
        offsets(describe(topic), OffsetSpec.latest()).forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    public Map<TopicPartition, OffsetAndMetadata> committed(String group) {
        Map<TopicPartition, OffsetAndMetadata> offsets =
                new HashMap<>(await(admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata()));
        offsets.values().removeIf(Objects::isNull);
        return offsets;
    }

    @PreDestroy
    synchronized void close() {
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }

    /** Made late, since it fails while the broker's name does not resolve. */
    private synchronized Admin admin() {
        if (admin == null) {
            admin = clients.admin();
        }
        return admin;
    }

    private void check(NewTopic wanted) {
        String topic = wanted.name();
        boolean compacted = wanted.configs().equals(TopicRules.COMPACTED);
        try {
            TopicRules rules = rules(topic);
            Map<String, String> faults =
                    wanted.configs().equals(TopicRules.INPUT) ? rules.inputFaults() : rules.anyFaults();
            if (compacted) {
                rules.requireCompacted(topic.equals(settings.erasures()));
                // The hashes have no tombstones, and nothing to clear out.
                faults = topic.equals(settings.erasures()) ? faults : rules.outputFaults();
            }
            if (!mend(topic, rules.unset(faults.keySet()))) {
                faults.forEach((setting, fault) ->
                        alarms.raise("topic-setting", topic + " " + setting, rules.describe(setting, fault)));
            }
        } catch (AuthorizationException hidden) {
            // The others can be used all the same.
            if (compacted) {
                throw hidden;
            }
        }
    }

    /** Replaces unfit settings that a topic has only inherited from the broker. Returns whether it did. */
    private boolean mend(String topic, List<AlterConfigOp> changes) {
        if (changes.isEmpty() || !mayMend) {
            return false;
        }
        try {
            await(admin().incrementalAlterConfigs(Map.of(resource(topic), changes))
                    .all());
            return true;
        } catch (AuthorizationException
                | PolicyViolationException
                | InvalidConfigurationException
                | InvalidRequestException
                | UnsupportedVersionException refused) {
            mayMend = false;
            return false;
        }
    }

    private TopicRules rules(String topic) {
        return new TopicRules(
                topic,
                Objects.requireNonNull(
                        await(admin().describeConfigs(List.of(resource(topic))).all())
                                .get(resource(topic))));
    }

    private static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }

    private Map<TopicPartition, ListOffsetsResult.ListOffsetsResultInfo> offsets(
            TopicDescription topic, OffsetSpec which) {
        Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
        topic.partitions().forEach(info -> asked.put(new TopicPartition(topic.name(), info.partition()), which));
        return await(admin().listOffsets(asked, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                .all());
    }

    private TopicDescription describe(String topic) {
        return Objects.requireNonNull(
                await(admin().describeTopics(List.of(topic)).allTopicNames()).get(topic));
    }

    private static NewTopic topic(String name, int partitions, Map<String, String> configs) {
        return new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(configs);
    }

    private static void created(KafkaFuture<Void> creation) {
        try {
            await(creation);
        } catch (KafkaException failure) {
            if (!(failure instanceof TopicExistsException)) {
                throw failure;
            }
        }
    }

    private static <T> T await(KafkaFuture<T> future) {
        try {
            return future.toCompletionStage().toCompletableFuture().join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof KafkaException cause ? cause : failure;
        }
    }
}
