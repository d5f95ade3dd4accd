package advisor.service.intake;

import advisor.input.Checks;
import advisor.input.Origin;
import advisor.platform.db.Database;
import advisor.platform.outbox.Entry;
import advisor.platform.outbox.Outbox;
import advisor.service.fund.Audit;
import advisor.service.fund.Funds;
import advisor.service.member.Erasures;
import advisor.service.rejection.Rejections;
import jakarta.inject.Singleton;
import java.util.List;

/** Removes all that is stored about a member, and tombstones their key on both output topics. */
@Singleton
public class Eraser {
    private static final List<String> TABLES_BY_MEMBER = List.of("statement", "recommendation", "lapse", "run_failure");

    private final Database database;
    private final Funds funds;
    private final Erasures erasures;
    private final Rejections rejections;
    private final Outbox outbox;
    private final Audit audit;

    Eraser(Database database, Funds funds, Erasures erasures, Rejections rejections, Outbox outbox, Audit audit) {
        this.database = database;
        this.funds = funds;
        this.erasures = erasures;
        this.rejections = rejections;
        this.outbox = outbox;
        this.audit = audit;
    }

    /**
     * A member who is not known is erased too, since their statement may still be on its way. Returns whether the fund
     * or the member was known; if neither was, the address is a mistake and nothing is done.
     */
    public boolean erase(String fund, String member, Origin origin) {
        String memberKey = Checks.id("fund", fund) + "/" + Checks.id("member", member);
        return database.transaction(() -> {
            // Exclusive, so that no statement or rejection of theirs is stored beside this transaction.
            funds.lock(List.of(fund));
            List<Gone> gone = database.list(
                    "delete from member where fund = ? and id = ? returning key, last_version",
                    row -> new Gone(row.getLong(1), row.getLong(2)),
                    fund,
                    member);
            if (gone.isEmpty() && funds.find(fund).isEmpty() && !rejections.name(memberKey)) {
                return false;
            }
            gone.forEach(row -> TABLES_BY_MEMBER.forEach(
                    table -> database.execute("delete from " + table + " where member = ?", row.key())));
            erasures.add(memberKey, gone.stream().mapToLong(Gone::lastVersion).sum());
            rejections.erase(memberKey);
            outbox.add(Entry.ofKeys(Entry.Kind.TOMBSTONES, List.of(memberKey)));
            audit.record(fund, "erase", "one member", origin);
            return true;
        });
    }

    private record Gone(long key, long lastVersion) {}
}
