package advisor.platform.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;

/** The settings that the service gives its topics, and what it makes of those that it finds. */
final class TopicRules {
    /** Inputs are kept for replay, and may be 1 MiB with a key and headers on top. */
    static final Map<String, String> INPUT =
            Map.of("cleanup.policy", "delete", "retention.ms", "-1", "max.message.bytes", String.valueOf(2 << 20));

    /** The lag bounds how long erased advice stays, and a tombstone waits a month for a reader who is away. */
    static final Map<String, String> COMPACTED = Map.of(
            "cleanup.policy",
            "compact",
            "max.compaction.lag.ms",
            String.valueOf(days(7)),
            "delete.retention.ms",
            String.valueOf(days(30)));

    /** Not given when a topic is made, since some hosted brokers refuse a topic that names it. */
    private static final String UNCLEAN = "unclean.leader.election.enable";

    private static final long FOR_EVER = -1;

    private final String topic;
    private final Config config;

    TopicRules(String topic, Config config) {
        this.topic = topic;
        this.config = config;
    }

    /** Mends those of the faults that no one has chosen for the topic. */
    List<AlterConfigOp> unset(Set<String> faults) {
        return faults.stream()
                .filter(name -> (name.endsWith(".ms") || name.equals(UNCLEAN))
                        && config.get(name).source() != ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                .map(name -> new AlterConfigOp(
                        new ConfigEntry(name, COMPACTED.getOrDefault(name, "false")), AlterConfigOp.OpType.SET))
                .toList();
    }

    /** @param keepsErasures nothing else would remember them through a restore, so they must never expire */
    void requireCompacted(boolean keepsErasures) {
        if (!policy().contains("compact")) {
            throw new IllegalStateException(
                    "The topic " + topic + " is not compacted. Set its cleanup.policy to compact.");
        }
        if (keepsErasures && expires()) {
            throw new IllegalStateException(
                    "The topic " + topic + " has cleanup.policy=compact,delete, so erasures would expire."
                            + " Set its cleanup.policy to compact.");
        }
    }

    /** What goes wrong, by the setting that causes it. */
    Map<String, String> outputFaults() {
        Map<String, String> faults = anyFaults();
        if (expires()) {
            faults.put("cleanup.policy", "members' last records expire. Set it to compact");
        }
        if (number("max.compaction.lag.ms", 0) > days(30)) {
            faults.put("max.compaction.lag.ms", "what is erased may stay readable for months. Set it to " + days(7));
        }
        long tombstonesKept = number("delete.retention.ms", FOR_EVER);
        if (tombstonesKept != FOR_EVER && tombstonesKept < days(7)) {
            faults.put(
                    "delete.retention.ms", "a reader who is away for longer misses a tombstone. Set it to " + days(30));
        }
        return faults;
    }

    Map<String, String> inputFaults() {
        Map<String, String> faults = anyFaults();
        if (policy().contains("compact")) {
            faults.put(
                    "cleanup.policy",
                    "a record that has not been read may give way to the next of its key. Set it to delete");
        }
        return faults;
    }

    String describe(String setting, String fault) {
        return "The topic %s has %s=%s, so %s.".formatted(topic, setting, text(setting), fault);
    }

    /** How old the broker lets a segment get, before the next write makes it start another. */
    Duration segmentAge() {
        return Duration.ofMillis(Math.min(number("segment.ms", days(7)), number("max.compaction.lag.ms", days(7))));
    }

    Map<String, String> anyFaults() {
        Map<String, String> faults = new TreeMap<>();
        if (text(UNCLEAN).equals("true")) {
            faults.put(UNCLEAN, "an election can lose records. Set it to false");
        }
        return faults;
    }

    private boolean expires() {
        return policy().contains("delete") && (number("retention.ms", -1) >= 0 || number("retention.bytes", -1) >= 0);
    }

    private String policy() {
        return text("cleanup.policy");
    }

    /** Not every broker that speaks Kafka's protocol has every setting. */
    private String text(String setting) {
        ConfigEntry entry = config.get(setting);
        return entry == null || entry.value() == null ? "" : entry.value();
    }

    private long number(String setting, long otherwise) {
        return text(setting).isEmpty() ? otherwise : Long.parseLong(text(setting));
    }

    private static long days(int days) {
        return Duration.ofDays(days).toMillis();
    }
}
