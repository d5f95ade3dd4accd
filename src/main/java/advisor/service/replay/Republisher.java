package advisor.service.replay;

import advisor.platform.db.Database;
import advisor.platform.outbox.Entry;
import advisor.platform.outbox.Outbox;
import advisor.service.fund.Funds;
import jakarta.inject.Singleton;
import java.util.List;

/** Queues members' current recommendations and tombstones again. */
@Singleton
public class Republisher {
    private final Database database;
    private final Funds funds;
    private final Outbox outbox;

    Republisher(Database database, Funds funds, Outbox outbox) {
        this.database = database;
        this.funds = funds;
        this.outbox = outbox;
    }

    /** How many records were queued. */
    public record Republished(long recommendations, long tombstones) {
        public static final Republished NONE = new Republished(0, 0);

        public Republished plus(Republished other) {
            return new Republished(recommendations + other.recommendations, tombstones + other.tombstones);
        }
    }

    /** A {@code version} of 0 is none. */
    private record Standing(long key, String id, long version) {}

    /** Under the members' locks, so that an old version cannot be queued behind a new one. */
    Republished queue(String fund, List<Long> keys, boolean tombstonesOnly) {
        return database.transaction(() -> {
            funds.lockShared(List.of(fund));
            List<Standing> members = database.list(
                    """
                    select key, id, current_version from member
                    where key = any(?) and (slot is null or (current_version is not null and not ?)) order by key for share""",
                    row -> new Standing(row.getLong(1), row.getString(2), row.getLong(3)),
                    keys.toArray(Long[]::new),
                    tombstonesOnly);
            List<Standing> advised =
                    members.stream().filter(member -> member.version() > 0).toList();
            List<String> ended = members.stream()
                    .filter(member -> member.version() == 0)
                    .map(member -> fund + "/" + member.id())
                    .toList();
            outbox.add(new Entry(
                    Entry.Kind.RECOMMENDATIONS,
                    advised.stream().map(Standing::key).toList(),
                    advised.stream().map(Standing::version).toList(),
                    List.of()));
            outbox.add(Entry.ofKeys(Entry.Kind.TOMBSTONES, ended));
            return new Republished(advised.size(), ended.size());
        });
    }
}
