package advisor.service.member;

import advisor.json.Json;
import advisor.platform.db.Database;
import advisor.platform.kafka.KafkaSettings;
import advisor.platform.outbox.Entry;
import advisor.platform.outbox.Outbox;
import advisor.platform.outbox.Publisher;
import io.micronaut.context.annotation.Property;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * What stays of an erased member: a keyed hash of {@code fund/member}, so that a redelivered statement does not bring
 * them back. The hashes also go to a compacted topic, which outlives a restore of the database.
 */
@Singleton
public class Erasures implements Publisher {
    private final Database database;
    private final Outbox outbox;
    private final KafkaSettings settings;
    private final SecretKeySpec secret;

    Erasures(
            Database database,
            Outbox outbox,
            KafkaSettings settings,
            @Property(name = "advisor.erasure-key") String secret) {
        this.database = database;
        this.outbox = outbox;
        this.settings = settings;
        this.secret = new SecretKeySpec(secret.getBytes(StandardCharsets.UTF_8), "HmacSHA256");
    }

    /** The value on the topic. {@code lastVersion} is kept so that a member who comes back never reuses one. */
    public record Erasure(String hash, long lastVersion, Instant erasedAt) {}

    /** What is on record of a member who was erased. An operator's PUT lifts it. */
    public record Mark(long lastVersion, boolean lifted) {}

    /** Those of the {@code fund/member} keys that are erased now. */
    public Set<String> among(Collection<String> memberKeys) {
        Map<String, Mark> marks = marks(memberKeys);
        marks.values().removeIf(Mark::lifted);
        return marks.keySet();
    }

    /** The marks of those of the {@code fund/member} keys that were ever erased. */
    public Map<String, Mark> marks(Collection<String> memberKeys) {
        Map<String, Mark> marks = new HashMap<>();
        if (database.number("select count(*) from (select from erasure limit 1) some_row") > 0) {
            Map<String, String> byHash = new HashMap<>();
            Mac mac = mac();
            memberKeys.forEach(key -> byHash.put(hash(mac, key), key));
            database.list(
                            "select hash, last_version, lifted from erasure where hash = any(?)",
                            row -> Map.entry(row.getString(1), new Mark(row.getLong(2), row.getBoolean(3))),
                            (Object) byHash.keySet().toArray(String[]::new))
                    .forEach(found -> marks.put(byHash.get(found.getKey()), found.getValue()));
        }
        return marks;
    }

    public void add(String memberKey, long lastVersion) {
        String hash = hash(mac(), memberKey);
        apply(new Erasure(hash, lastVersion, database.now()));
        outbox.add(Entry.ofKeys(Entry.Kind.ERASURES, List.of(hash)));
    }

    /** One that the database has seen already stays as it is, lifted or not. */
    public void apply(Erasure erasure) {
        database.execute("""
                insert into erasure as e (hash, last_version, erased_at) values (?, ?, ?)
                on conflict (hash) do update
                set last_version = greatest(e.last_version, excluded.last_version), erased_at = excluded.erased_at, lifted = false
                where excluded.erased_at > e.erased_at""", erasure.hash(), erasure.lastVersion(), erasure.erasedAt());
    }

    /** Lets the member back in, and returns the last version that they had. */
    public long lift(String memberKey) {
        return database.first(
                        "update erasure set lifted = true where hash = ? and not lifted returning last_version",
                        row -> row.getLong(1),
                        hash(mac(), memberKey))
                .orElse(0L);
    }

    /** Queues every hash again, for a topic that has lost them. */
    public int republish() {
        List<String> hashes = database.list("select hash from erasure", row -> row.getString(1));
        outbox.add(Entry.ofKeys(Entry.Kind.ERASURES, hashes));
        return hashes.size();
    }

    @Override
    public Set<Entry.Kind> kinds() {
        return Set.of(Entry.Kind.ERASURES);
    }

    @Override
    public List<ProducerRecord<String, byte[]>> records(Entry entry) {
        return database
                .list(
                        "select * from erasure where hash = any(?)",
                        row -> new Erasure(
                                row.getString("hash"), row.getLong("last_version"), Database.instant(row, "erased_at")),
                        (Object) entry.keys().toArray(String[]::new))
                .stream()
                .map(erasure -> new ProducerRecord<>(settings.erasures(), erasure.hash(), Json.bytes(erasure)))
                .toList();
    }

    private static String hash(Mac mac, String memberKey) {
        return HexFormat.of().formatHex(mac.doFinal(memberKey.getBytes(StandardCharsets.UTF_8)));
    }

    private Mac mac() {
        try {
            Mac mac = Mac.getInstance(secret.getAlgorithm());
            mac.init(secret);
            return mac;
        } catch (GeneralSecurityException missing) {
            throw new IllegalStateException("This Java has no " + secret.getAlgorithm(), missing);
        }
    }
}
