package advisor.service.recommendation;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.input.MemberKey;
import advisor.json.Cause;
import advisor.json.Recommendation;
import advisor.platform.db.Database;
import advisor.platform.outbox.Entry;
import advisor.platform.outbox.Outbox;
import advisor.platform.recovery.ServiceTable;
import advisor.service.fund.FundState;
import advisor.service.member.Ledgers;
import advisor.service.member.Member;
import advisor.service.member.StoredStatement;
import advisor.service.member.Versions;
import advisor.service.recommendation.Recommendations.Stored;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Stores advice and queues it for the topic. Advice is stored only under the member's row lock, and only if the fund's
 * generation and the member's counter are both still current and that pair is not yet advised on. That one rule makes
 * repeats harmless, and drops what a newer input has overtaken.
 */
@Singleton
public record Issuer(
        Database database,
        Recommendations recommendations,
        Versions versions,
        ServiceTable service,
        Outbox outbox,
        AdvicePublisher publisher) {

    /** Advice that is not stored yet. */
    public record Solved(Member member, Advice advice) {
        /** A retired member whose figures are as they were gets no new version. */
        private Versions.Claim claim(long floor) {
            String retired = AdviceColumns.retired(advice);
            boolean told = retired != null && retired.equals(member.retired());
            return new Versions.Claim(member, advice, told ? null : Math.max(member.lastVersion(), floor) + 1, retired);
        }
    }

    /** The caller's transaction holds the fund's lock, and has seen that {@code fund} is still its state. */
    public void issue(FundState fund, List<Solved> batch, Cause cause, @Nullable UUID run) {
        long floor = service.row().versionFloor();
        List<Versions.Claim> claimed = versions.claim(
                fund.generation(),
                batch.stream().map(solved -> solved.claim(floor)).toList());
        Instant now = database.now();
        List<Stored> issued = new ArrayList<>();
        for (Versions.Claim claim : claimed) {
            Member member = claim.member();
            Long version = claim.version();
            if (version != null) {
                StoredStatement standing = member.standing();
                Recommendation.Inputs inputs = new Recommendation.Inputs(
                        fund.revision(), fund.historyVersion(), standing.year(), standing.revision(), Advisor.ENGINE);
                Recommendation recommendation = new Recommendation(
                        UUID.randomUUID(), fund.id(), member.id(), version, claim.advice(), inputs, cause, run, now);
                issued.add(new Stored(member.key(), recommendation, false));
            }
        }
        recommendations.add(issued);
        Entry entry = new Entry(
                Entry.Kind.RECOMMENDATIONS,
                issued.stream().map(Stored::member).toList(),
                issued.stream().map(stored -> stored.recommendation().version()).toList(),
                List.of());
        outbox.add(entry);
        database.afterCommit(() -> publisher.issued(entry, issued));
    }

    /** Ends the advice of members whom the caller has locked. */
    public void tombstone(String fund, List<Ledgers.Change> ended) {
        if (!ended.isEmpty()) {
            Long[] keys = ended.stream().map(Ledgers.Change::key).toArray(Long[]::new);
            database.byIndex(() -> {
                recommendations.lapse(keys);
                return versions.end(keys);
            });
            outbox.add(Entry.ofKeys(
                    Entry.Kind.TOMBSTONES,
                    ended.stream()
                            .map(member -> new MemberKey(fund, member.id()))
                            .toList()));
        }
    }
}
