package advisor.platform.kafka;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.Partitioner;
import org.apache.kafka.common.Cluster;
import org.apache.kafka.common.utils.Utils;

/** Kafka's own choice of a key's partition, but among a fixed number of them, so that no key ever moves. */
public final class FixedSpread implements Partitioner {
    static final String PREFIX = "advisor.spread.";

    private final Map<String, Integer> partitions = new HashMap<>();

    @Override
    public void configure(Map<String, ?> properties) {
        properties.forEach((name, count) -> {
            if (name.startsWith(PREFIX)) {
                partitions.put(name.substring(PREFIX.length()), (Integer) count);
            }
        });
    }

    @Override
    public int partition(String topic, Object key, byte[] keyBytes, Object value, byte[] valueBytes, Cluster cluster) {
        return hash(keyBytes) % partitions.getOrDefault(topic, 1);
    }

    public static int hash(byte[] key) {
        return Utils.toPositive(Utils.murmur2(key));
    }

    @Override
    public void close() {}
}
