package advisor.service.rejection;

import advisor.platform.db.Database;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Finds the records whose very bytes are on record as a rejection. */
@Singleton
public record RejectedBefore(Database database) {

    /**
     * @param first when those bytes first came
     * @param copy the same record, by its timestamp, was read from an earlier topic
     */
    public record Repeat(Instant first, boolean copy) {}

    /** By their place in the list. */
    public Map<Integer, Repeat> among(String topicId, List<ConsumerRecord<byte[], byte[]>> records) {
        if (records.isEmpty() || database.number("select count(*) from (select from rejection limit 1) one") == 0) {
            return Map.of();
        }
        // Each lookup stops at its first row, since a feed may have sent one bad value a million times.
        String sql = """
                select sent.place, first.received_at, coalesce((
                    select true from rejection where sha256(original) = sent.digest and sent_at = sent.at
                    and topic_id <> ? and coalesce(record_key, '') = sent.key limit 1), false)
                from unnest(?::bytea[], ?::bigint[], ?::bytea[]) with ordinality sent (digest, at, key, place),
                lateral (select received_at from rejection where sha256(original) = sent.digest
                    order by sent_at nulls first limit 1) first""";
        MessageDigest sha = sha256();
        return database
                .probe(
                        sql,
                        row -> Map.entry(
                                row.getInt(1) - 1, new Repeat(Database.instant(row, "received_at"), row.getBoolean(3))),
                        topicId,
                        records.stream()
                                .map(record -> sha.digest(Objects.requireNonNullElse(record.value(), new byte[0])))
                                .toArray(byte[][]::new),
                        records.stream().map(ConsumerRecord::timestamp).toArray(Long[]::new),
                        records.stream()
                                .map(record -> Objects.requireNonNullElse(record.key(), new byte[0]))
                                .toArray(byte[][]::new))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
