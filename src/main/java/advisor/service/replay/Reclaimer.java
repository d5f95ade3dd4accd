package advisor.service.replay;

import advisor.input.MemberKey;
import advisor.input.Origin;
import advisor.json.Recommendation;
import advisor.platform.db.Database;
import advisor.platform.db.Numbered;
import advisor.platform.http.Conditions;
import advisor.platform.outbox.Entry;
import advisor.platform.outbox.Outbox;
import advisor.platform.recovery.ServiceTable;
import advisor.service.fund.Funds;
import advisor.service.intake.Eraser;
import advisor.service.member.Erasures;
import advisor.service.member.Members;
import advisor.service.member.Versions;
import advisor.service.recommendation.Recommendations;
import advisor.service.recommendation.Recommendations.Stored;
import advisor.service.rejection.Rejections;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Brings erasures and recommendations back from their topics into a restored database. */
@Singleton
record Reclaimer(
        Database database,
        Funds funds,
        Erasures erasures,
        Eraser eraser,
        Recommendations recommendations,
        Members members,
        Versions versions,
        Rejections rejections,
        ServiceTable service,
        Outbox outbox) {

    private static final int CHUNK = 5000;

    void takeErasures(List<ConsumerRecord<byte[], byte[]>> records) {
        database.inTransaction(() -> ReadBack.erasures(records)
                .forEach(mark -> erasures.apply(mark.hash(), mark.lastVersion(), mark.erasedAt())));
    }

    /** A hash cannot be turned back into an id, so every id on record is hashed. Returns how many were erased. */
    long eraseAgain(Origin origin) {
        return eraseAgain(after -> members.namesAfter(after, CHUNK), origin)
                + eraseAgain(after -> rejections.namesAfter(after, CHUNK), origin);
    }

    /** Stores those that the database lacks, and returns how many that were. */
    long takeRecommendations(List<ConsumerRecord<byte[], byte[]>> records) {
        List<Recommendation> published = ReadBack.recommendations(records);
        return database.transaction(() -> {
            funds.lock(published.stream().map(Recommendation::fund).toList());
            Map<MemberKey, Erasures.Mark> marks =
                    erasures.marks(published.stream().map(Recommendation::key).toList());
            List<Recommendation> kept = new ArrayList<>();
            Set<MemberKey> erased = new LinkedHashSet<>();
            for (Recommendation each : published) {
                Erasures.Mark mark = marks.get(each.key());
                if (mark != null && !mark.lifted()) {
                    erased.add(each.key());
                } else if (mark == null || each.version() > mark.lastVersion()) {
                    kept.add(each);
                }
            }
            // The erasure's own tombstone may have been lost with the database.
            outbox.add(Entry.ofKeys(Entry.Kind.TOMBSTONES, erased));
            service.raiseVersionFloor(
                    published.stream().mapToLong(Recommendation::version).max().orElse(0), 0);
            return store(kept);
        });
    }

    private long store(List<Recommendation> published) {
        Iterator<Long> keys = versions.revive(
                        published.stream().map(Recommendation::key).toList())
                .iterator();
        List<Stored> rows = new ArrayList<>();
        published.forEach(each -> rows.add(new Stored(keys.next(), each, true)));
        List<Stored> lacking = recommendations.lacking(rows);
        recommendations.add(lacking);
        versions.raise(
                lacking.stream().map(Stored::member).toArray(Long[]::new),
                lacking.stream()
                        .map(stored -> stored.recommendation().version())
                        .toArray(Long[]::new));
        return lacking.size();
    }

    private long eraseAgain(LongFunction<List<Numbered>> namesAfter, Origin origin) {
        long erased = 0;
        for (List<Numbered> page = namesAfter.apply(0);
                !page.isEmpty();
                page = namesAfter.apply(page.get(page.size() - 1).number())) {
            for (MemberKey member : erasures.among(
                    page.stream().map(name -> MemberKey.parse(name.text())).toList())) {
                erased += eraser.erase(member, Conditions.NONE, origin) ? 1 : 0;
            }
        }
        return erased;
    }
}
