package advisor.service.member;

import advisor.input.MemberKey;
import advisor.json.Json;
import advisor.platform.db.Database;
import advisor.platform.kafka.KafkaSettings;
import advisor.platform.outbox.Entry;
import advisor.platform.outbox.Outbox;
import advisor.platform.outbox.Publisher;
import com.fasterxml.jackson.annotation.JsonIgnore;
import io.micronaut.context.annotation.Property;
import io.micronaut.core.annotation.Introspected;
import io.micronaut.data.annotation.Id;
import io.micronaut.data.annotation.MappedEntity;
import io.micronaut.data.annotation.Query;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * What stays of an erased member: a keyed hash of their {@link MemberKey}, so that a redelivered statement does not
 * bring them back. The hashes also go to a compacted topic, which outlives a restore of the database.
 */
@Singleton
@JdbcRepository(dialect = Dialect.POSTGRES)
public abstract class Erasures implements GenericRepository<Erasures.Mark, String>, Publisher {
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

    /**
     * A row, and the value on the topic.
     *
     * @param lastVersion kept so that a member who comes back never reuses one
     * @param lifted by an operator's PUT
     */
    @MappedEntity("erasure")
    public record Mark(
            @Id String hash,
            long lastVersion,
            Instant erasedAt,
            @JsonIgnore boolean lifted) {}

    @Introspected
    record Row(long key, long lastVersion) {}

    /** Those of them who are erased now. */
    public Set<MemberKey> among(Collection<MemberKey> members) {
        Map<MemberKey, Mark> marks = marks(members);
        marks.values().removeIf(Mark::lifted);
        return marks.keySet();
    }

    /** The marks of those who were ever erased. */
    public Map<MemberKey, Mark> marks(Collection<MemberKey> members) {
        Map<MemberKey, Mark> marks = new HashMap<>();
        if (any()) {
            Map<String, MemberKey> byHash = new HashMap<>();
            Mac mac = mac();
            members.forEach(member -> byHash.put(hash(mac, member), member));
            find(byHash.keySet()).forEach(mark -> marks.put(byHash.get(mark.hash()), mark));
        }
        return marks;
    }

    /** Removes the member's row, statements and plans, and leaves their mark. Returns the row's key, if there was one. */
    public Optional<Long> erase(MemberKey member) {
        Optional<Row> row = row(member.fund(), member.member());
        row.ifPresent(known -> remove(known.key()));
        String hash = hash(mac(), member);
        apply(hash, row.map(Row::lastVersion).orElse(0L), database.now());
        outbox.add(Entry.ofKeys(Entry.Kind.ERASURES, List.of(hash)));
        return row.map(Row::key);
    }

    public boolean isOnRecord(MemberKey member) {
        return row(member.fund(), member.member()).isPresent();
    }

    /** One that the database has seen already stays as it is, lifted or not. */
    @Query("""
            insert into erasure as e (hash, last_version, erased_at) values (:hash, :lastVersion, :erasedAt)
            on conflict (hash) do update
            set last_version = greatest(e.last_version, excluded.last_version), erased_at = excluded.erased_at,
                lifted = false
            where excluded.erased_at > e.erased_at""")
    public abstract void apply(String hash, long lastVersion, Instant erasedAt);

    /** Lets the member back in, and returns the last version that they had. */
    public long lift(MemberKey member) {
        return Objects.requireNonNullElse(liftHash(hash(mac(), member)), 0L);
    }

    /** Queues every hash again, for a topic that has lost them. */
    public void republish() {
        outbox.add(Entry.ofKeys(Entry.Kind.ERASURES, findHash()));
    }

    /** Whether the database has neither an erasure, nor been through a restore that would have brought them in. */
    @Query("select not exists (select from erasure) and version_floor = 0 from service")
    public abstract boolean knowsOfNone();

    @Override
    public Set<Entry.Kind> kinds() {
        return Set.of(Entry.Kind.ERASURES);
    }

    @Override
    public List<ProducerRecord<String, byte[]>> records(Entry entry) {
        return find(entry.keys()).stream()
                .map(mark -> new ProducerRecord<>(settings.erasures(), mark.hash(), Json.bytes(mark)))
                .toList();
    }

    private List<Mark> find(Collection<String> hashes) {
        return database.byIndex(() -> withHashes(hashes.toArray(String[]::new)));
    }

    @Query("select * from erasure where hash = any(:hashes)")
    abstract List<Mark> withHashes(String[] hashes);

    abstract List<String> findHash();

    @Query("select exists (select from erasure)")
    abstract boolean any();

    @Query("update erasure set lifted = true where hash = :hash and not lifted returning last_version")
    abstract @Nullable Long liftHash(String hash);

    @Query("select key, last_version from member where fund = :fund and id = :member")
    abstract Optional<Row> row(String fund, String member);

    @Query("""
            with statements as (delete from statement where member = :key), plans as (delete from plan where member = :key)
            delete from member where key = :key""")
    abstract void remove(long key);

    private static String hash(Mac mac, MemberKey member) {
        return HexFormat.of().formatHex(mac.doFinal(member.toString().getBytes(StandardCharsets.UTF_8)));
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
