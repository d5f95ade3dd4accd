package advisor.recommendation;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Status;
import advisor.db.Database;
import advisor.fund.FundState;
import advisor.kafka.CloudEvents;
import advisor.kafka.KafkaSettings;
import advisor.member.Member;
import advisor.outbox.Entry;
import advisor.outbox.Outbox;
import advisor.outbox.Publisher;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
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
    private final Database database;
    private final Recommendations recommendations;
    private final Outbox outbox;
    private final KafkaSettings settings;
    private final Counter counter;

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
    public record Solved(Member member, Advice advice) {}

    private record Locked(
            long key,
            long counter,
            long advisedGeneration,
            long advisedCounter,
            long lastVersion,
            @Nullable String retired) {}

    /** The caller's transaction holds the fund's lock, and has seen that {@code fund} is still its state. */
    public void issue(FundState fund, List<Solved> batch, Cause cause, @Nullable UUID run) {
        Map<Long, Locked> locked = new HashMap<>();
        database.list(
                        """
                select key, counter, advised_generation, advised_counter, last_version, retired
                from member where key = any(?) order by key for update""",
                        row -> new Locked(
                                row.getLong(1),
                                row.getLong(2),
                                row.getLong(3),
                                row.getLong(4),
                                row.getLong(5),
                                row.getString(6)),
                        (Object) batch.stream()
                                .map(solved -> solved.member().key())
                                .toArray(Long[]::new))
                .forEach(member -> locked.put(member.key(), member));
        Instant now = database.now();
        long floor = database.number("select version_floor from service");
        List<Recommendations.Stored> issued = new ArrayList<>();
        List<Long> unchanged = new ArrayList<>();
        for (Solved solved : batch) {
            Member member = solved.member();
            Locked row = locked.get(member.key());
            if (row == null
                    || row.counter() != member.counter()
                    || (row.advisedGeneration() == fund.generation() && row.advisedCounter() == row.counter())) {
                continue;
            }
            if (row.retired() != null && row.retired().equals(retiredFigures(solved.advice()))) {
                unchanged.add(member.key());
                continue;
            }
            Recommendation.Inputs inputs = new Recommendation.Inputs(
                    fund.revision(),
                    fund.historyVersion(),
                    member.standing().year(),
                    member.standing().revision(),
                    Advisor.ENGINE);
            issued.add(new Recommendations.Stored(
                    member.key(),
                    new Recommendation(
                            UUID.randomUUID(),
                            fund.id(),
                            member.id(),
                            Math.max(row.lastVersion(), floor) + 1,
                            solved.advice(),
                            inputs,
                            cause,
                            run,
                            now),
                    false));
        }
        database.execute(
                "update member set advised_generation = ?, advised_counter = counter where key = any(?)",
                fund.generation(),
                unchanged.toArray(Long[]::new));
        store(fund, issued);
        database.afterCommit(() -> counter.increment(issued.size()));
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
        return recommendations.find(entry.refs(), entry.versions()).stream()
                .map(Recommendations.Stored::recommendation)
                .map(issued -> CloudEvents.record(
                        settings.recommendations(),
                        issued.key(),
                        "advisor.recommendation",
                        issued.id(),
                        issued.issuedAt(),
                        issued))
                .toList();
    }

    private void store(FundState fund, List<Recommendations.Stored> issued) {
        List<Long> keys = issued.stream().map(Recommendations.Stored::member).toList();
        List<Long> versions =
                issued.stream().map(stored -> stored.recommendation().version()).toList();
        database.execute(
                """
                update member m set advised_generation = ?, advised_counter = counter, retired = issued.retired,
                                    last_version = issued.version, current_version = issued.version
                from unnest(?::bigint[], ?::bigint[], ?::text[]) issued (key, version, retired) where m.key = issued.key""",
                fund.generation(),
                keys.toArray(Long[]::new),
                versions.toArray(Long[]::new),
                issued.stream()
                        .map(stored -> retiredFigures(stored.recommendation().advice()))
                        .toArray(String[]::new));
        recommendations.add(issued);
        outbox.add(new Entry(Entry.Kind.RECOMMENDATIONS, keys, versions, List.of()));
    }

    private static @Nullable String retiredFigures(Advice advice) {
        return advice.status() != Status.RETIRED
                ? null
                : advice.year() + " " + advice.balance() + " " + advice.balanceSource() + " " + advice.target() + " "
                        + advice.criterion() + " " + advice.basis();
    }
}
