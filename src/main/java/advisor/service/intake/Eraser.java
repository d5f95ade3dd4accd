package advisor.service.intake;

import advisor.input.MemberKey;
import advisor.input.Origin;
import advisor.platform.db.Database;
import advisor.platform.http.Conditions;
import advisor.platform.outbox.Entry;
import advisor.platform.outbox.Outbox;
import advisor.service.fund.Audit;
import advisor.service.fund.Funds;
import advisor.service.member.Erasures;
import advisor.service.member.Members;
import advisor.service.member.StoredStatement;
import advisor.service.recommendation.Recommendations;
import advisor.service.recommendation.Tallies;
import advisor.service.rejection.Rejections;
import advisor.service.run.Runs;
import jakarta.inject.Singleton;
import java.util.List;

/** Removes all that is stored about a member, and tombstones their key on both output topics. */
@Singleton
public record Eraser(
        Database database,
        Funds funds,
        Members members,
        Erasures erasures,
        Recommendations recommendations,
        Tallies tallies,
        Runs runs,
        Rejections rejections,
        Outbox outbox,
        Audit audit) {

    /**
     * A member who is not known is erased too, since their statement may still be on its way. Returns whether
     * anything of theirs was on record.
     */
    public boolean erase(MemberKey member, Conditions conditions, Origin origin) {
        String fund = member.fund();
        return database.transaction(() -> {
            // Exclusive, so that no statement or rejection of theirs is stored beside this transaction.
            funds.lock(List.of(fund));
            boolean known = erasures.isOnRecord(member) || rejections.anyNames(member.toString());
            if (!known) {
                // If the fund is not known either, the address is a mistake.
                funds.get(fund);
            }
            conditions.require(members.standing(fund, member.member()).map(StoredStatement::etag), "statement");
            tallies.erase(member);
            erasures.erase(member).ifPresent(key -> {
                recommendations.erase(key);
                runs.eraseFailures(key);
            });
            rejections.erase(member);
            outbox.add(Entry.ofKeys(Entry.Kind.TOMBSTONES, List.of(member)));
            audit.record(fund, "erase", known ? "one member" : "an id that was not on record", origin);
            return known;
        });
    }
}
