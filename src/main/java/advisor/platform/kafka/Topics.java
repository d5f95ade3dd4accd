package advisor.platform.kafka;

import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jspecify.annotations.Nullable;

/** Makes and inspects the service's topics. */
@Singleton
public class Topics {
    /** Inputs are kept for replay, and may be 1 MiB with a key and headers on top. */
    private static final Map<String, String> INPUT =
            Map.of("cleanup.policy", "delete", "retention.ms", "-1", "max.message.bytes", String.valueOf(2 << 20));

    /** The lag makes the broker clear out what a tombstone replaced, also on a quiet topic. */
    private static final Map<String, String> COMPACTED = Map.of(
            "cleanup.policy",
            "compact",
            "max.compaction.lag.ms",
            String.valueOf(Duration.ofDays(7).toMillis()));

    private final KafkaSettings settings;
    private final Clients clients;
    private @Nullable Admin admin;

    Topics(KafkaSettings settings, Clients clients) {
        this.settings = settings;
        this.clients = clients;
    }

    /** Creates the missing topics if that is allowed, with the cluster's own replication factor. */
    public void ensure() {
        List<NewTopic> wanted = List.of(
                topic(settings.performance(), 1, INPUT),
                topic(settings.statements(), settings.partitions(), INPUT),
                topic(settings.work(), settings.partitions(), Map.of()),
                topic(settings.recommendations(), settings.partitions(), COMPACTED),
                topic(settings.rejections(), 1, COMPACTED),
                topic(settings.erasures(), 1, COMPACTED));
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
        for (NewTopic topic : wanted) {
            if (present.contains(topic.name()) && topic.configs().equals(COMPACTED)) {
                checkCompacted(topic.name());
            }
        }
    }

    /** Unlike its name, a topic's id changes when it is made anew and its offsets start again. */
    public String id(String topic) {
        return describe(topic).topicId().toString();
    }

    public int partitions(String topic) {
        return describe(topic).partitions().size();
    }

    /** Where a {@code read_committed} reader of each partition ends now. */
    public Map<TopicPartition, Long> ends(String topic) {
        Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
        describe(topic)
                .partitions()
                .forEach(info -> asked.put(new TopicPartition(topic, info.partition()), OffsetSpec.latest()));
        Map<TopicPartition, Long> ends = new HashMap<>();
        await(admin().listOffsets(asked, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                        .all())
                .forEach((partition, end) -> ends.put(partition, end.offset()));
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

    private void checkCompacted(String topic) {
        Collection<ConfigResource> resource = List.of(new ConfigResource(ConfigResource.Type.TOPIC, topic));
        await(admin().describeConfigs(resource).all()).values().forEach(config -> {
            String policy = config.get("cleanup.policy").value();
            if (!policy.contains("compact")) {
                throw new IllegalStateException(
                        "The topic " + topic + " is not compacted. Set its cleanup.policy to compact.");
            }
        });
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
