package advisor.service.replay;

import advisor.input.MemberKey;
import advisor.platform.db.Database;
import advisor.platform.outbox.Entry;
import advisor.platform.outbox.Outbox;
import advisor.service.fund.Funds;
import advisor.service.member.Versions;
import jakarta.inject.Singleton;
import java.util.List;

/** Queues members' current recommendations and tombstones again. */
@Singleton
public record Republisher(Database database, Funds funds, Versions versions, Outbox outbox) {

    /** How many records were queued. */
    public record Republished(long recommendations, long tombstones) {
        public static final Republished NONE = new Republished(0, 0);

        public Republished plus(Republished other) {
            return new Republished(recommendations + other.recommendations, tombstones + other.tombstones);
        }
    }

    /** Under the members' locks, so that an old version cannot be queued behind a new one. */
    Republished queue(String fund, List<Long> keys, boolean tombstonesOnly) {
        return database.transaction(() -> {
            funds.lockShared(List.of(fund));
            List<Versions.Current> members =
                    database.byIndex(() -> versions.lockCurrent(keys.toArray(Long[]::new), tombstonesOnly));
            List<Versions.Current> advised = members.stream()
                    .filter(member -> member.currentVersion() != null)
                    .toList();
            List<MemberKey> ended = members.stream()
                    .filter(member -> member.currentVersion() == null)
                    .map(member -> new MemberKey(fund, member.id()))
                    .toList();
            outbox.add(new Entry(
                    Entry.Kind.RECOMMENDATIONS,
                    advised.stream().map(Versions.Current::key).toList(),
                    advised.stream().map(Versions.Current::currentVersion).toList(),
                    List.of()));
            outbox.add(Entry.ofKeys(Entry.Kind.TOMBSTONES, ended));
            return new Republished(advised.size(), ended.size());
        });
    }
}
