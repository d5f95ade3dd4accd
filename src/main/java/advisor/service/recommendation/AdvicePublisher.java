package advisor.service.recommendation;

import advisor.json.Recommendation;
import advisor.json.RecommendationWriter;
import advisor.platform.kafka.CloudEvents;
import advisor.platform.kafka.KafkaSettings;
import advisor.platform.outbox.Entry;
import advisor.platform.outbox.Publisher;
import advisor.service.recommendation.Recommendations.Stored;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.AbstractList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Turns queued advice and tombstones into records. */
@Singleton
class AdvicePublisher implements Publisher {
    private static final int MOST_FRESH = 40_000;

    private final Recommendations recommendations;
    private final String topic;
    private final Counter counter;

    /** What has just been committed. If this instance relays it, that saves reading it back. */
    private final Cache<Entry, List<Stored>> fresh = Caffeine.newBuilder()
            .maximumWeight(MOST_FRESH)
            .weigher((Entry entry, List<Stored> issued) -> 1 + issued.size())
            .expireAfterWrite(Duration.ofSeconds(5))
            .executor(Runnable::run)
            .build();

    AdvicePublisher(Recommendations recommendations, KafkaSettings settings, MeterRegistry meters) {
        this.recommendations = recommendations;
        topic = settings.recommendations();
        counter = Counter.builder("advisor.issued")
                .description("Recommendations that this instance has issued")
                .register(meters);
    }

    void issued(Entry entry, List<Stored> issued) {
        fresh.put(entry, issued);
        counter.increment(issued.size());
    }

    @Override
    public Set<Entry.Kind> kinds() {
        return Set.of(Entry.Kind.RECOMMENDATIONS, Entry.Kind.TOMBSTONES);
    }

    @Override
    public List<ProducerRecord<String, byte[]>> records(Entry entry) {
        if (entry.kind() == Entry.Kind.TOMBSTONES) {
            return entry.tombstones(topic);
        }
        List<Stored> atHand = fresh.asMap().remove(entry);
        List<Stored> rows = atHand == null ? recommendations.find(entry.refs(), entry.versions()) : atHand;
        RecommendationWriter json = new RecommendationWriter();
        Map<Instant, ProducerRecord<String, byte[]>> firsts = new HashMap<>();
        // Made one at a time: thousands of records that are alive at once lengthen every collection,
        // and reads wait for those.
        return new AbstractList<>() {
            @Override
            public ProducerRecord<String, byte[]> get(int index) {
                Recommendation each = rows.get(index).recommendation();
                String key = each.key().toString();
                ProducerRecord<String, byte[]> first = firsts.computeIfAbsent(
                        each.issuedAt(),
                        time -> CloudEvents.record(topic, key, "advisor.recommendation", each.id(), time, each));
                return CloudEvents.another(first, key, each.id(), json.bytes(each));
            }

            @Override
            public int size() {
                return rows.size();
            }
        };
    }
}
