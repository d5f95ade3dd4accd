package advisor.service.rejection;

import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.input.MemberKey;
import advisor.input.NotFound;
import advisor.input.Origin;
import advisor.input.Spelling;
import advisor.platform.db.Numbered;
import advisor.platform.kafka.CloudEvents;
import advisor.platform.kafka.KafkaSettings;
import advisor.platform.outbox.Entry;
import advisor.platform.outbox.Outbox;
import advisor.platform.outbox.Publisher;
import io.micronaut.data.annotation.Id;
import io.micronaut.data.annotation.MappedEntity;
import io.micronaut.data.annotation.Query;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** The rejections table and topic. Micronaut Data does not see JSpecify's mark on an array, so those have Jakarta's. */
@Singleton
@JdbcRepository(dialect = Dialect.POSTGRES)
public abstract class Rejections implements GenericRepository<Rejections.Row, Long>, Publisher {
    /** A whole 1 MiB input with its reason would be too large for the topic, and would block the outbox. */
    private static final int MOST_PUBLISHED = 256 << 10;

    private static final int MOST_LISTED = 4 << 10;
    private static final int WHOLE = 1 << 30;
    private static final int PREVIEW = 1 << 10;
    private static final String SELECT = """
            select seq, id, kind, fund, member, field, reason, source, sender, received_at, accepted_at, dismissed_at,
                substr(record_key, 1, 1024) as record_key, substr(original, 1, :bytes) as original,
                   coalesce(length(original) > :bytes, false) as truncated
            from rejection
            """;

    private static final String OPEN = "accepted_at is null and dismissed_at is null";
    private static final String MATCHING = SELECT + """
            where (accepted_at is not null) = :accepted and (:accepted or (dismissed_at is not null) = :dismissed)
            and (:fund is null or fund = :fund) and (:member is null or member = :member)
            and (:kind is null or kind = :kind) and strpos(lower(reason), lower(coalesce(:reason, ''))) > 0
            """;

    private final Outbox outbox;
    private final KafkaSettings settings;

    Rejections(Outbox outbox, KafkaSettings settings) {
        this.outbox = outbox;
        this.settings = settings;
    }

    @MappedEntity("rejection")
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Row(
            @Id long seq,
            UUID id,
            Input.Kind kind,
            @Nullable String fund,
            @Nullable String member,
            @Nullable String field,
            String reason,
            @jakarta.annotation.Nullable byte[] recordKey,
            @jakarta.annotation.Nullable byte[] original,
            boolean truncated,
            String source,
            String sender,
            Instant receivedAt,
            @Nullable Instant acceptedAt,
            @Nullable Instant dismissedAt) {
        Rejection rejection() {
            String key = recordKey == null ? null : new String(recordKey, StandardCharsets.UTF_8);
            String encoded = original == null ? null : Base64.getEncoder().encodeToString(original);
            String preview = original == null
                    ? null
                    : new String(original, 0, Math.min(original.length, PREVIEW), StandardCharsets.UTF_8);
            return new Rejection(
                    seq,
                    id,
                    kind,
                    fund,
                    member,
                    field,
                    reason,
                    key,
                    encoded,
                    truncated,
                    preview,
                    source,
                    sender,
                    receivedAt,
                    acceptedAt,
                    dismissedAt);
        }
    }

    /** Where and when a record was read, and its own timestamp. */
    public record Stamp(String topicId, long sentAt, Instant receivedAt) {}

    public void add(Input input, Stamp stamp, List<Subject> subjects, BadInput why) {
        Optional<Subject> subject = subjects.stream().min(Comparator.comparing(named -> named.member() == null));
        long seq = insert(
                input.kind().name(),
                subject.map(Subject::fund).orElse(null),
                subject.map(Subject::member).orElse(null),
                subjects.stream()
                        .flatMap(named -> named.key().stream())
                        .map(MemberKey::toString)
                        .toArray(String[]::new),
                input.key(),
                input.value(),
                Spelling.printable(why.field()),
                Spelling.printable(why.getMessage()),
                input.origin().source(),
                input.origin().sender(),
                stamp.receivedAt(),
                stamp.topicId(),
                stamp.sentAt());
        outbox.add(Entry.ofRefs(Entry.Kind.REJECTIONS, List.of(seq)));
    }

    /** Oldest first, which is the order to retry them in. */
    public List<Rejection> list(RejectionFilter filter, long afterSeq, int limit) {
        return list(filter, afterSeq, limit, false);
    }

    List<Rejection> newest(RejectionFilter filter, long beforeSeq, int limit) {
        return list(filter, beforeSeq, limit, true);
    }

    private List<Rejection> list(RejectionFilter filter, long from, int limit, boolean newest) {
        boolean accepted = Boolean.TRUE.equals(filter.accepted());
        boolean dismissed = Boolean.TRUE.equals(filter.dismissed());
        String kind = filter.kind() == null ? null : filter.kind().name();
        return page(
                        MOST_LISTED,
                        from,
                        newest,
                        accepted,
                        dismissed,
                        filter.fund(),
                        filter.member(),
                        kind,
                        filter.reason(),
                        limit)
                .stream()
                .map(Row::rejection)
                .toList();
    }

    /** With the whole of its original. */
    public Rejection get(String id) {
        String unknown = "There is no such rejection.";
        return withId(WHOLE, Checks.issued(id, unknown))
                .orElseThrow(() -> new NotFound(unknown))
                .rejection();
    }

    @Query("select count(*) from rejection where " + OPEN)
    public abstract long open();

    @Query("select count(*) from rejection where fund = :fund and " + OPEN)
    public abstract long openOf(String fund);

    /** Those that name no fund, or one that is not defined. */
    @Query("select count(*) from rejection r where not exists (select from fund where id = r.fund) and " + OPEN)
    public abstract long openOfNoFund();

    /** Returns how many of them were open. */
    @Query("update rejection set dismissed_at = clock_timestamp() where seq = any(:seqs) and " + OPEN)
    public abstract int dismiss(Long[] seqs);

    /** Locks a rejection that has not been accepted, and gives its input back. */
    public Optional<Input> claim(UUID id) {
        return lockOpen(id)
                .map(row -> new Input(
                        row.kind(),
                        row.recordKey(),
                        row.original(),
                        new Origin(row.source(), row.sender()),
                        row.receivedAt(),
                        true));
    }

    @Query("update rejection set accepted_at = clock_timestamp() where id = :id")
    public abstract void accepted(UUID id);

    public void refusedAgain(UUID id, BadInput why) {
        setReason(id, Spelling.printable(why.field()), Spelling.printable(why.getMessage()));
    }

    @Query("select exists (select from rejection where names @> array[cast(:memberKey as text)])")
    public abstract boolean anyNames(String memberKey);

    /** Every {@link MemberKey} that the next so many rejections name. */
    @Query("""
            select seq as number, unnest(names) as text
            from (select * from rejection where seq > :seq and names <> '{}' order by seq limit :rows) page""")
    public abstract List<Numbered> namesAfter(long seq, int rows);

    /** Removes all that name the member, and tombstones the keys that they were published under. */
    public void erase(MemberKey member) {
        Set<String> keys = new LinkedHashSet<>(removeNaming(member.toString()));
        keys.add(member.toString());
        outbox.add(Entry.ofKeys(Entry.Kind.REJECTION_TOMBSTONES, keys));
    }

    @Override
    public Set<Entry.Kind> kinds() {
        return Set.of(Entry.Kind.REJECTIONS, Entry.Kind.REJECTION_TOMBSTONES);
    }

    @Override
    public List<ProducerRecord<String, byte[]>> records(Entry entry) {
        if (entry.kind() == Entry.Kind.REJECTION_TOMBSTONES) {
            return entry.tombstones(settings.rejections());
        }
        return withSeqs(MOST_PUBLISHED, entry.refs()).stream()
                .map(Row::rejection)
                .map(rejection -> CloudEvents.record(
                        settings.rejections(),
                        rejection.topicKey(),
                        "advisor.rejection",
                        rejection.id(),
                        rejection.receivedAt(),
                        rejection))
                .toList();
    }

    /** Takes the kind's name: Micronaut Data would store an enum as it is spelt in JSON. */
    @Query("""
            insert into rejection (kind, fund, member, names, record_key, original, field, reason, source, sender, received_at,
                topic_id, sent_at)
            values (:kind, :fund, :member, :names, :key, :original, nullif(:field, ''), :reason, :source, :sender, :at,
                :topicId, :sentAt)
            returning seq""")
    abstract long insert(
            String kind,
            @Nullable String fund,
            @Nullable String member,
            String[] names,
            @jakarta.annotation.Nullable byte[] key,
            @jakarta.annotation.Nullable byte[] original,
            String field,
            String reason,
            String source,
            String sender,
            Instant at,
            String topicId,
            long sentAt);

    /** Only one of the two halves has rows. Each walks the index in its own direction. */
    @Query("select * from ((" + MATCHING + "and not :newest and seq > :seq order by seq limit :rows) union all ("
            + MATCHING + "and :newest and seq < :seq order by seq desc limit :rows)) found"
            + " order by case when :newest then -seq else seq end")
    abstract List<Row> page(
            int bytes,
            long seq,
            boolean newest,
            boolean accepted,
            boolean dismissed,
            @Nullable String fund,
            @Nullable String member,
            @Nullable String kind,
            @Nullable String reason,
            int rows);

    @Query(SELECT + "where id = :id")
    abstract Optional<Row> withId(int bytes, UUID id);

    @Query(SELECT + "where seq in (:seqs) order by seq")
    abstract List<Row> withSeqs(int bytes, List<Long> seqs);

    @Query("select *, false as truncated from rejection where id = :id and accepted_at is null for update")
    abstract Optional<Row> lockOpen(UUID id);

    @Query("update rejection set field = nullif(:field, ''), reason = :reason where id = :id")
    abstract void setReason(UUID id, String field, String reason);

    @Query("delete from rejection where names @> array[cast(:memberKey as text)] returning fund || '/' || member")
    abstract List<String> removeNaming(String memberKey);
}
