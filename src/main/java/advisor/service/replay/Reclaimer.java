package advisor.service.replay;

import advisor.input.Origin;
import advisor.json.Json;
import advisor.json.Recommendation;
import advisor.platform.db.Database;
import advisor.platform.outbox.Entry;
import advisor.platform.outbox.Outbox;
import advisor.service.fund.Funds;
import advisor.service.intake.Eraser;
import advisor.service.member.Erasures;
import advisor.service.recommendation.Recommendations;
import advisor.service.recommendation.Recommendations.Stored;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings erasures and recommendations back from their topics into a restored database. */
@Singleton
class Reclaimer {
    private static final Logger LOG = LoggerFactory.getLogger(Reclaimer.class);
    private static final int CHUNK = 5000;

    private final Database database;
    private final Funds funds;
    private final Erasures erasures;
    private final Eraser eraser;
    private final Recommendations recommendations;
    private final Outbox outbox;

    Reclaimer(
            Database database,
            Funds funds,
            Erasures erasures,
            Eraser eraser,
            Recommendations recommendations,
            Outbox outbox) {
        this.database = database;
        this.funds = funds;
        this.erasures = erasures;
        this.eraser = eraser;
        this.recommendations = recommendations;
        this.outbox = outbox;
    }

    void takeErasures(List<ConsumerRecord<byte[], byte[]>> records) {
        database.inTransaction(() -> values(records, Erasures.Erasure.class).forEach(erasures::apply));
    }

    /** A hash cannot be turned back into an id, so every id on record is hashed. Returns how many were erased. */
    long eraseAgain(Origin origin) {
        return eraseAgain("select key, fund || '/' || id from member where key > ? order by key limit ?", origin)
                + eraseAgain(
                        "select seq, unnest(names) from (select * from rejection where seq > ? and names <> '{}' order by seq limit ?) r",
                        origin);
    }

    /** Stores those that the database lacks, and returns how many that were. */
    long takeRecommendations(List<ConsumerRecord<byte[], byte[]>> records) {
        List<Recommendation> published = values(records, Recommendation.class);
        return database.transaction(() -> {
            funds.lock(published.stream().map(Recommendation::fund).toList());
            Map<String, Erasures.Mark> marks =
                    erasures.marks(published.stream().map(Recommendation::key).toList());
            List<Recommendation> kept = new ArrayList<>();
            Set<String> erased = new LinkedHashSet<>();
            for (Recommendation each : published) {
                Erasures.Mark mark = marks.get(each.key());
                if (mark != null && !mark.lifted()) {
                    erased.add(each.key());
                } else if (mark == null || each.version() > mark.lastVersion()) {
                    kept.add(each);
                }
            }
            // The erasure's own tombstone may have been lost with the database.
            outbox.add(Entry.ofKeys(Entry.Kind.TOMBSTONES, List.copyOf(erased)));
            database.execute(
                    "update service set version_floor = greatest(version_floor, ?)",
                    published.stream().mapToLong(Recommendation::version).max().orElse(0));
            return store(kept);
        });
    }

    private long store(List<Recommendation> published) {
        String[] fundIds = published.stream().map(Recommendation::fund).toArray(String[]::new);
        String[] ids = published.stream().map(Recommendation::member).toArray(String[]::new);
        database.execute("""
                insert into member (fund, id, counter) select fund, id, 0 from unnest(?::text[], ?::text[]) p (fund, id)
                on conflict (fund, id) do nothing""", fundIds, ids);
        List<Stored> lacking = database.list(
                """
                select distinct on (m.key, p.version) m.key, p.place
                from unnest(?::text[], ?::text[], ?::bigint[]) with ordinality p (fund, id, version, place),
                     lateral (select key from member where fund = p.fund collate "C" and id = p.id collate "C" offset 0) m
                where not exists (select from recommendation r where (r.member, r.version) = (m.key, p.version))""",
                row -> new Stored(row.getLong(1), published.get(row.getInt(2) - 1), true),
                fundIds,
                ids,
                published.stream().map(Recommendation::version).toArray(Long[]::new));
        recommendations.add(lacking);
        database.execute(
                """
                update member m set last_version = r.version, current_version = case when slot is not null then r.version end
                from (select key, max(version) as version from unnest(?::bigint[], ?::bigint[]) r (key, version) group by key) r
                where m.key = r.key and r.version > m.last_version""",
                lacking.stream().map(Stored::member).toArray(Long[]::new),
                lacking.stream()
                        .map(stored -> stored.recommendation().version())
                        .toArray(Long[]::new));
        return lacking.size();
    }

    /** The query gives a page of ascending numbers, each with a {@code fund/member}. */
    private long eraseAgain(String query, Origin origin) {
        long erased = 0;
        List<Map.Entry<Long, String>> page = List.of(Map.entry(0L, ""));
        while (!page.isEmpty()) {
            page = database.list(
                    query,
                    row -> Map.entry(row.getLong(1), row.getString(2)),
                    page.get(page.size() - 1).getKey(),
                    CHUNK);
            for (String key :
                    erasures.among(page.stream().map(Map.Entry::getValue).toList())) {
                String[] ids = key.split("/", 2);
                erased += eraser.erase(ids[0], ids[1], origin) ? 1 : 0;
            }
        }
        return erased;
    }

    /** A stray record of someone else's must not keep the service from being restored. */
    private static <T> List<T> values(List<ConsumerRecord<byte[], byte[]>> records, Class<T> type) {
        List<T> values = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            try {
                if (record.value() != null) {
                    values.add(Json.read(new String(record.value(), StandardCharsets.UTF_8), type));
                }
            } catch (UncheckedIOException foreign) {
                LOG.warn(
                        "Skipped {}/{}@{}, which this service did not write",
                        record.topic(),
                        record.partition(),
                        record.offset());
            }
        }
        return values;
    }
}
