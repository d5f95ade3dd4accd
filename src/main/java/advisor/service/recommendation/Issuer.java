package advisor.service.recommendation;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Status;
import advisor.json.Cause;
import advisor.json.Recommendation;
import advisor.platform.db.Database;
import advisor.platform.kafka.CloudEvents;
import advisor.platform.kafka.KafkaSettings;
import advisor.platform.outbox.Entry;
import advisor.platform.outbox.Outbox;
import advisor.platform.outbox.Publisher;
import advisor.service.fund.FundState;
import advisor.service.member.Member;
import advisor.service.recommendation.Recommendations.Stored;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Stores advice and queues it for the topic. Advice is stored only under the member's row lock, and only if the fund's
 * generation and the member's counter are both still current and that pair is not yet advised on. That one rule makes
 * repeats harmless, and drops what a newer input has overtaken.
 */
@Singleton
public class Issuer implements Publisher {
    private static final int MOST_FRESH = 40_000;

    private final Database database;
    private final Recommendations recommendations;
    private final Outbox outbox;
    private final KafkaSettings settings;
    private final Counter counter;

    /** What has just been committed. If this instance relays it, that saves reading it back. */
    private final Cache<Entry, List<Stored>> fresh = Caffeine.newBuilder()
            .maximumWeight(MOST_FRESH)
            .weigher((Entry entry, List<Stored> issued) -> 1 + issued.size())
            .expireAfterWrite(Duration.ofSeconds(5))
            .executor(Runnable::run)
            .build();

    Issuer(
            Database database,
            Recommendations recommendations,
            Outbox outbox,
            KafkaSettings settings,
            MeterRegistry meters) {
        counter = Counter.builder("advisor.issued")
                .description("Recommendations that this instance has issued")
                .register(meters);
        this.database = database;
        this.recommendations = recommendations;
        this.outbox = outbox;
        this.settings = settings;
    }

    /** Advice that is not stored yet. */
    public record Solved(Member member, Advice advice) {
        /** Null for a retired member whose figures are as they were. */
        private @Nullable Long version(long floor) {
            String told = member.retired();
            return told != null && told.equals(retiredFigures(advice))
                    ? null
                    : Math.max(member.lastVersion(), floor) + 1;
        }
    }

    /** The caller's transaction holds the fund's lock, and has seen that {@code fund} is still its state. */
    public void issue(FundState fund, List<Solved> batch, Cause cause, @Nullable UUID run) {
        long floor = database.number("select version_floor from service");
        List<Solved> claimed = claim(fund, batch, floor);
        Instant now = database.now();
        List<Stored> issued = new ArrayList<>();
        for (Solved solved : claimed) {
            Member member = solved.member();
            Long version = solved.version(floor);
            if (version != null) {
                Recommendation.Inputs inputs = new Recommendation.Inputs(
                        fund.revision(),
                        fund.historyVersion(),
                        member.standing().year(),
                        member.standing().revision(),
                        Advisor.ENGINE);
                issued.add(new Stored(
                        member.key(),
                        new Recommendation(
                                UUID.randomUUID(),
                                fund.id(),
                                member.id(),
                                version,
                                solved.advice(),
                                inputs,
                                cause,
                                run,
                                now),
                        false));
            }
        }
        recommendations.add(issued);
        Entry entry = new Entry(
                Entry.Kind.RECOMMENDATIONS,
                issued.stream().map(Stored::member).toList(),
                issued.stream().map(stored -> stored.recommendation().version()).toList(),
                List.of());
        outbox.add(entry);
        database.afterCommit(() -> {
            fresh.put(entry, issued);
            counter.increment(issued.size());
        });
    }

    /**
     * Locks and marks, in key order, the members who are still due. Only advice on this very pair could have changed
     * their last version since they were read, so the next one is known beforehand.
     */
    private List<Solved> claim(FundState fund, List<Solved> batch, long floor) {
        List<Solved> sorted = batch.stream()
                .sorted(Comparator.comparingLong(solved -> solved.member().key()))
                .toList();
        return database.list(
                """
                update member m set advised_generation = ?, advised_counter = m.counter, retired = s.retired,
                    last_version = coalesce(s.version, last_version), current_version = coalesce(s.version, current_version)
                from unnest(?::bigint[], ?::bigint[], ?::bigint[], ?::text[]) with ordinality s (key, counter, version, retired, place)
                where m.key = s.key and m.counter = s.counter and (advised_generation, advised_counter) <> (?, m.counter)
                returning s.place""",
                row -> sorted.get(row.getInt(1) - 1),
                fund.generation(),
                sorted.stream().map(solved -> solved.member().key()).toArray(Long[]::new),
                sorted.stream().map(solved -> solved.member().counter()).toArray(Long[]::new),
                sorted.stream().map(solved -> solved.version(floor)).toArray(Long[]::new),
                sorted.stream().map(solved -> retiredFigures(solved.advice())).toArray(String[]::new),
                fund.generation());
    }

    /** Ends the advice of members whom the caller has locked. */
    public void tombstone(String fund, Map<Long, String> idsByKey) {
        if (idsByKey.isEmpty()) {
            return;
        }
        Object keys = idsByKey.keySet().toArray(Long[]::new);
        database.execute("""
                insert into lapse (member, version) select key, current_version from member
                where key = any(?) and current_version is not null on conflict do nothing""", keys);
        database.execute("update member set current_version = null, retired = null where key = any(?)", keys);
        outbox.add(Entry.ofKeys(
                Entry.Kind.TOMBSTONES,
                idsByKey.values().stream().map(id -> fund + "/" + id).toList()));
    }

    @Override
    public Set<Entry.Kind> kinds() {
        return Set.of(Entry.Kind.RECOMMENDATIONS, Entry.Kind.TOMBSTONES);
    }

    @Override
    public List<ProducerRecord<String, byte[]>> records(Entry entry) {
        if (entry.kind() == Entry.Kind.TOMBSTONES) {
            return entry.tombstones(settings.recommendations());
        }
        List<Stored> atHand = fresh.asMap().remove(entry);
        return (atHand == null ? recommendations.find(entry.refs(), entry.versions()) : atHand)
                .stream()
                        .map(Stored::recommendation)
                        .map(issued -> CloudEvents.record(
                                settings.recommendations(),
                                issued.key(),
                                "advisor.recommendation",
                                issued.id(),
                                issued.issuedAt(),
                                issued))
                        .toList();
    }

    private static @Nullable String retiredFigures(Advice advice) {
        return advice.status() != Status.RETIRED
                ? null
                : advice.year() + " " + advice.balance() + " " + advice.balanceSource() + " " + advice.target() + " "
                        + advice.criterion() + " " + advice.basis();
    }
}
