package advisor.service.rejection;

import advisor.input.BadInput;
import advisor.input.Origin;
import advisor.platform.db.Database;
import advisor.platform.kafka.CloudEvents;
import advisor.platform.kafka.KafkaSettings;
import advisor.platform.outbox.Entry;
import advisor.platform.outbox.Outbox;
import advisor.platform.outbox.Publisher;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The rejections table and topic. */
@Singleton
public class Rejections implements Publisher {
    /** A whole 1 MiB input with its reason would be too large for the topic, and would block the outbox. */
    private static final int MOST_PUBLISHED = 256 << 10;

    private static final int MOST_LISTED = 4 << 10;
    private static final int PREVIEW = 1 << 10;
    private static final String SELECT = """
            select seq, id, kind, fund, member, field, reason, source, sender, received_at, accepted_at,
                   substr(record_key, 1, 1024) as record_key, substr(original, 1, ?) as original, length(original) as size
            from rejection\s""";

    private final Database database;
    private final Outbox outbox;
    private final KafkaSettings settings;

    Rejections(Database database, Outbox outbox, KafkaSettings settings) {
        this.database = database;
        this.outbox = outbox;
        this.settings = settings;
    }

    public void add(Input input, List<Subject> subjects, BadInput why) {
        Optional<Subject> subject = subjects.stream().min(Comparator.comparing(named -> named.member() == null));
        long seq = database.number(
                """
                insert into rejection (kind, fund, member, names, record_key, original, field, reason, source, sender)
                values (?, ?, ?, ?, ?, ?, nullif(?, ''), ?, ?, ?) returning seq""",
                input.kind(),
                subject.map(Subject::fund).orElse(null),
                subject.map(Subject::member).orElse(null),
                subjects.stream().flatMap(named -> named.key().stream()).toArray(String[]::new),
                input.key(),
                input.value(),
                Origin.storable(why.field()),
                Origin.storable(why.getMessage()),
                input.origin().source(),
                input.origin().sender());
        outbox.add(Entry.ofRefs(Entry.Kind.REJECTIONS, List.of(seq)));
    }

    /** Oldest first, which is the order to retry them in. */
    public List<Rejection> list(RejectionFilter filter, long afterSeq, int limit) {
        filter.check();
        return database.list(
                SELECT + """
                where seq > ? and (accepted_at is not null) = ?
                  and (?::text is null or fund = ?) and (?::text is null or member = ?) and (?::text is null or kind = ?)
                  and strpos(lower(reason), lower(coalesce(?::text, ''))) > 0
                order by seq limit ?""",
                Rejections::read,
                MOST_LISTED,
                afterSeq,
                Boolean.TRUE.equals(filter.accepted()),
                filter.fund(),
                filter.fund(),
                filter.member(),
                filter.member(),
                filter.kind(),
                filter.kind(),
                filter.reason(),
                limit);
    }

    /** With the whole of its original. */
    public Optional<Rejection> find(UUID id) {
        return database.first(SELECT + "where id = ?", Rejections::read, 1 << 30, id);
    }

    public long open(String fund) {
        return database.number("select count(*) from rejection where fund = ? and accepted_at is null", fund);
    }

    /** Locks a rejection that has not been accepted, and gives its input back. */
    public Optional<Input> claim(UUID id) {
        return database.first(
                "select kind, record_key, original, source, sender from rejection where id = ? and accepted_at is null for update",
                row -> new Input(
                        Input.Kind.valueOf(row.getString(1)),
                        row.getBytes(2),
                        row.getBytes(3),
                        new Origin(row.getString(4), row.getString(5))),
                id);
    }

    public void accepted(UUID id) {
        database.execute("update rejection set accepted_at = clock_timestamp() where id = ?", id);
    }

    public void refusedAgain(UUID id, BadInput why) {
        database.execute(
                "update rejection set field = nullif(?, ''), reason = ? where id = ?",
                Origin.storable(why.field()),
                Origin.storable(why.getMessage()),
                id);
    }

    /** Whether any names the member. */
    public boolean name(String memberKey) {
        return database.number("select count(*) from rejection where names @> array[?::text]", memberKey) > 0;
    }

    /** Removes all that name the member, and tombstones the keys that they were published under. */
    public void erase(String memberKey) {
        List<String> published = database.list(
                "delete from rejection where names @> array[?::text] returning fund || '/' || member",
                row -> row.getString(1),
                memberKey);
        Set<String> keys = new LinkedHashSet<>(published);
        keys.add(memberKey);
        outbox.add(Entry.ofKeys(Entry.Kind.REJECTION_TOMBSTONES, List.copyOf(keys)));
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
        return database
                .list(
                        SELECT + "where seq = any(?) order by seq",
                        Rejections::read,
                        MOST_PUBLISHED,
                        entry.refs().toArray(Long[]::new))
                .stream()
                .map(rejection -> CloudEvents.record(
                        settings.rejections(),
                        rejection.topicKey(),
                        "advisor.rejection",
                        rejection.id(),
                        rejection.receivedAt(),
                        rejection))
                .toList();
    }

    private static Rejection read(ResultSet row) throws SQLException {
        byte[] key = row.getBytes("record_key");
        byte[] original = row.getBytes("original");
        return new Rejection(
                row.getLong("seq"),
                row.getObject("id", UUID.class),
                Input.Kind.valueOf(row.getString("kind")),
                row.getString("fund"),
                row.getString("member"),
                row.getString("field"),
                row.getString("reason"),
                key == null ? null : new String(key, StandardCharsets.UTF_8),
                original == null ? null : Base64.getEncoder().encodeToString(original),
                original != null && original.length < row.getInt("size"),
                original == null
                        ? null
                        : new String(original, 0, Math.min(original.length, PREVIEW), StandardCharsets.UTF_8),
                row.getString("source"),
                row.getString("sender"),
                Database.instant(row, "received_at"),
                row.getObject("accepted_at") == null ? null : Database.instant(row, "accepted_at"));
    }
}
